import { existsSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Lends `project` a module that is installed in `owner`, unless it has one of that name. */
export function linkModule(name: string, owner: string, project: string): void {
  const link = join(project, 'node_modules', name);
  if (existsSync(link)) return;
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(realpathSync(join(owner, 'node_modules', name)), link, 'junction');
}
