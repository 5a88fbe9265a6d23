import type { Store, StoreEntry } from '@lockgate/core-types';

const PAGE_SIZE = 100;

/** Every entry of a namespace, a page at a time. */
export async function* entriesOf(store: Store, namespace: string): AsyncGenerator<StoreEntry> {
  let page = await store.list(namespace, { limit: PAGE_SIZE });
  for (let last = page.at(-1); last; last = page.at(-1)) {
    yield* page;
    page = await store.list(namespace, { after: last.key, limit: PAGE_SIZE });
  }
}
