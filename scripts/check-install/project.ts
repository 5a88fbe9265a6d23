import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { attempt, type Outcome, run, TSC } from '../run.js';
import { ROOT } from '../workspace.js';

/** What the workspace's own npm and pnpm leave in the environment. Registry and proxy settings are kept. */
const INHERITED =
  /^(?:NODE_PATH$|LOCKGATE_|npm_(?!config_)|npm_config_(?:local_prefix|loglevel|package|reporter|user_agent)$)/i;

/** The environment of a user who has no checkout: nothing in it leads to the workspace's modules or tools. */
function strangersEnvironment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  const path = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return { ...Object.fromEntries(kept), PATH: path.join(delimiter) };
}

/** An empty npm project outside the checkout. */
export class Project {
  readonly folder: string;
  readonly #options: { cwd: string; env: NodeJS.ProcessEnv; timeout: number };

  constructor(folder: string) {
    this.folder = folder;
    // The bound only catches a hang.
    this.#options = { cwd: folder, env: strangersEnvironment(), timeout: 20 * 60_000 };
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }\n');
  }

  install(specs: string[]): void {
    run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...specs], this.#options);
  }

  /** Saves `code` as `file`, runs it and gives what it printed. */
  run(file: string, code: string, ...args: string[]): string {
    writeFileSync(join(this.folder, file), code);
    return run('node', [file, ...args], this.#options);
  }

  /** Runs the installed `lockgate` command. */
  lockgate(args: string[], input = ''): Outcome {
    return attempt(join(this.folder, 'node_modules/.bin/lockgate'), args, { ...this.#options, input });
  }

  /** Type-checks `code`, and with it every declaration file that it reaches. */
  typeCheck(code: string): void {
    writeFileSync(join(this.folder, 'typed.ts'), code);
    const nodeTypes = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
    const strictly = ['--noEmit', '--strict', '--skipLibCheck', 'false', '--module', 'nodenext'];
    run('node', [TSC, 'typed.ts', ...strictly, ...nodeTypes], this.#options);
  }
}
