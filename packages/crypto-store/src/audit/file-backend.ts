import { accessSync, realpathSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { warn } from '@lockgate/core-types/kit';
import { tolerating } from '../lib/faults.js';
import { withFileLock } from '../lib/file-lock.js';
import { ensurePrivateFile, PRIVATE_FILE, syncFolder } from '../lib/private-files.js';
import type { AuditBackend, Extend, StoredRecord } from './backend.js';
import { LineSplitter, lineEndingAt, readRange } from './line-reader.js';
import { isTorn } from './torn-line.js';

const CHUNK_BYTES = 256 * 1024;
const RECORD_START = '{"v":1,';

interface Settings {
  path: string;
  fsync: boolean;
  timeoutMs: number;
  maxRecordBytes: number;
}

interface Tail {
  /** The last line that counts. */
  last: Buffer | undefined;
  /** Where the lines that end in a newline end. */
  wholeBytes: number;
  /** `last` lacks its newline. */
  unterminated: boolean;
  /** A record that a writer did not finish, and so never acknowledged. */
  torn?: Buffer | undefined;
}

/** One record on each line. The file is opened for each batch, so it may be moved away to start a new log. */
export class FileAuditBackend implements AuditBackend {
  readonly #settings: Settings;
  #realPath: string | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  append(extend: Extend): Promise<void> {
    const { fsync, timeoutMs } = this.#settings;
    const path = this.#prepare();
    return withFileLock(`${path}.lock`, timeoutMs, async (ticket) => {
      const file = await open(path, 'a+', PRIVATE_FILE);
      try {
        const { last, wholeBytes, unterminated, torn } = await this.#tail(file);
        const lines = (await extend(last)).map(({ text }) => `${text}\n`).join('');
        const size = wholeBytes + (last && unterminated ? last.length : 0);
        accessSync(ticket); // Throws if the lock was lost.
        if (torn) {
          warn(`Dropped ${torn.length} bytes of an unfinished record from the end of ${path}.`);
          await file.truncate(size);
        }
        await this.#appendAllOrNothing(file, size, unterminated ? `\n${lines}` : lines);
        if (fsync && size === 0) await syncFolder(dirname(path));
      } finally {
        await file.close();
      }
    });
  }

  async last(): Promise<Buffer | undefined> {
    return (await this.#reading((file) => this.#tail(file)))?.last;
  }

  async *scan(): AsyncGenerator<StoredRecord[]> {
    const start = await this.#reading(async (file) => ({
      ...(await this.#tail(file)),
      id: (await file.stat()).ino,
    }));
    if (!start) return;
    const splitter = new LineSplitter(this.#settings.maxRecordBytes);
    for (let at = 0; at < start.wholeBytes; at += CHUNK_BYTES) {
      const end = Math.min(at + CHUNK_BYTES, start.wholeBytes);
      const chunk = await this.#reading(async (file) =>
        (await file.stat()).ino === start.id ? readRange(file, at, end) : undefined,
      );
      if (chunk?.length !== end - at) throw new Error('the file was moved or cut while it was being read');
      yield splitter.push(chunk).map((line) => ({ line }));
    }
    if (start.last && start.unterminated) yield [{ line: start.last }];
    if (start.torn) yield [{ line: start.torn, torn: true }];
  }

  async close(): Promise<void> {}

  /** Writers that reach the file through different links must still take the same lock. */
  #prepare(): string {
    if (this.#realPath === undefined) {
      ensurePrivateFile(this.#settings.path);
      this.#realPath = realpathSync(this.#settings.path);
    }
    return this.#realPath;
  }

  async #appendAllOrNothing(file: FileHandle, size: number, text: string): Promise<void> {
    try {
      await file.appendFile(text);
      if (this.#settings.fsync) await file.datasync();
    } catch (error) {
      // If this fails too, the next writer finds a torn line and drops it.
      await file.truncate(size).catch(() => {});
      throw error;
    }
  }

  async #reading<T>(read: (file: FileHandle) => Promise<T>): Promise<T | undefined> {
    const file = await tolerating(open(this.#settings.path, 'r'), 'ENOENT');
    return file && read(file).finally(() => file.close());
  }

  async #tail(file: FileHandle): Promise<Tail> {
    const { maxRecordBytes } = this.#settings;
    const { size } = await file.stat();
    const rest = await lineEndingAt(file, size, maxRecordBytes);
    const wholeBytes = size - rest.length;
    // A file of one line that does not start like a record is somebody else's, and must not be cut.
    const isForeign =
      wholeBytes === 0 && !RECORD_START.startsWith(rest.toString('latin1', 0, RECORD_START.length));
    if (isForeign || !isTorn(rest)) return { last: rest, wholeBytes, unterminated: true };
    const last = wholeBytes > 0 ? await lineEndingAt(file, wholeBytes - 1, maxRecordBytes) : undefined;
    return { last, wholeBytes, unterminated: false, torn: rest.length > 0 ? rest : undefined };
  }
}
