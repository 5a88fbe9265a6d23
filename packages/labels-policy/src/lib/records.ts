import { LockgateError, type Store, type StoreEntry, type StoreWrite } from '@lockgate/core-types';

const VERSION = 1;
const PAGE_SIZE = 200;

export function writeRecord<T extends object>(record: T, expiresAt?: number): StoreWrite {
  return { content: JSON.stringify({ version: VERSION, ...record }), expiresAt };
}

function unreadable({ namespace }: StoreEntry, why: string, cause?: unknown): LockgateError {
  return new LockgateError('store.failed', `A record in "${namespace}" ${why}.`, { cause });
}

/** Refuses a record that another release wrote, since guessing at its meaning could grant access. */
export function readRecord<T>(entry: StoreEntry): T {
  let record: (T & { version?: unknown }) | null;
  try {
    record = JSON.parse(entry.content);
  } catch (cause) {
    throw unreadable(entry, 'is not JSON. If it is encrypted, open the store with its key', cause);
  }
  if (record?.version === VERSION) return record;
  throw unreadable(entry, `has version ${record?.version}, and this release reads version ${VERSION}`);
}

/** Every entry of a namespace, a page at a time. */
export async function* entriesOf(store: Store, namespace: string, prefix = ''): AsyncGenerator<StoreEntry> {
  let page: StoreEntry[] = [];
  do {
    const last = page.at(-1);
    page = await store.list(namespace, { prefix, limit: PAGE_SIZE, ...(last && { after: last.key }) });
    yield* page;
  } while (page.length === PAGE_SIZE);
}
