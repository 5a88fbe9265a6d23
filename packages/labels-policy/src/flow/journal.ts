import { randomUUID } from 'node:crypto';
import type { ContentLabel, Store, StoreEntry } from '@lockgate/core-types';
import { KeyedQueue, LruCache } from '@lockgate/core-types/kit';
import { CLEAN } from '../labels/combine.js';
import { readRecord, writeRecord } from '../lib/records.js';
import { type Fact, Knowledge } from './knowledge.js';

/** All that a policy check needs, in one entry that changes atomically. */
export interface Context {
  /** Tells this conversation from an ended one of the same name. Empty until the first write. */
  epoch: string;
  /** The join of all that the model has seen. */
  label: ContentLabel;
  /** The join of the hidden content that answers have shown to the user. */
  released: ContentLabel;
  turn: number;
  /** An untrusted result scored as an injection, so provenance mode has fallen back to strict. */
  suspect: boolean;
  granted?: string[] | undefined;
  /** How many full pages of facts stand in entries of their own. */
  pages: number;
  recent: Fact[];
}

const CONTEXT_KEY = 'context';
const PAGE_SIZE = 8;
const PAGES_AT_ONCE = 16;
const CACHE_BYTES = 32_000_000;

const pageKey = (epoch: string, page: number): string => `facts/${epoch}/${page}`;

export const factCount = ({ pages, recent }: Context): number => pages * PAGE_SIZE + recent.length;

const EMPTY: Context = {
  epoch: '',
  label: CLEAN,
  released: CLEAN,
  turn: 0,
  suspect: false,
  pages: 0,
  recent: [],
};

/**
 * Keeps conversations in a store. Older facts move out of the context entry in pages, so that a call costs
 * the same however long the conversation is.
 */
export class Journal {
  readonly #store: Store;
  readonly #ttlMs: number;
  // Within a process, a read never overtakes a write that was asked for earlier, nor the reverse.
  readonly #queue = new KeyedQueue();
  readonly #cache = new LruCache<Knowledge>(CACHE_BYTES);
  /** The context that was last read or written. The store is always asked, but the same text is parsed once. */
  #last: { content: string; context: Context } | undefined;

  constructor(store: Store, ttlMs: number) {
    this.#store = store;
    this.#ttlMs = ttlMs;
  }

  read(namespace: string): Promise<Context> {
    return this.#queue.run(namespace, async () =>
      this.#decode(await this.#store.get(namespace, CONTEXT_KEY)),
    );
  }

  /** Changes the context atomically. `change` may run more than once. */
  write(namespace: string, change: (context: Context) => void): Promise<void> {
    return this.#queue.run(namespace, async () => {
      const context = await this.#update(namespace, change);
      if (context.recent.length > PAGE_SIZE) await this.#turnPage(namespace, context);
    });
  }

  /** The facts up to `context`, and perhaps some later ones. */
  recall(namespace: string, context: Context): Promise<Knowledge> {
    return this.#queue.run(namespace, async () => {
      const cached = this.#cache.get(namespace);
      const knowledge = cached?.epoch === context.epoch ? cached : new Knowledge(context.epoch);
      while (knowledge.count < context.pages * PAGE_SIZE)
        await this.#readPages(namespace, context, knowledge);
      return this.#catchUp(namespace, context, knowledge);
    });
  }

  erase(namespace: string): Promise<void> {
    return this.#queue.run(namespace, async () => {
      await this.#store.clear(namespace);
      this.#cache.delete(namespace);
    });
  }

  async #update(namespace: string, change: (context: Context) => void): Promise<Context> {
    let context = EMPTY;
    await this.#store.update(namespace, CONTEXT_KEY, (entry) => {
      // A copy, since a call that is under way holds the context of its own moment.
      const before = this.#decode(entry);
      context = { ...before, epoch: before.epoch || randomUUID(), recent: [...before.recent] };
      change(context);
      const record = writeRecord(context, Date.now() + this.#ttlMs);
      this.#last = { content: record.content, context };
      return record;
    });
    return context;
  }

  #decode(entry: StoreEntry | undefined): Context {
    if (!entry) return EMPTY;
    if (this.#last?.content !== entry.content)
      this.#last = { content: entry.content, context: readRecord<Context>(entry) };
    return this.#last.context;
  }

  /** A page's content is fixed by its number, so two processes may both do this. */
  async #turnPage(namespace: string, full: Context): Promise<void> {
    const { epoch, pages } = full;
    const cached = this.#cache.get(namespace);
    if (cached?.epoch === epoch && cached.count >= pages * PAGE_SIZE) this.#catchUp(namespace, full, cached);
    const page = writeRecord({ facts: full.recent.slice(0, PAGE_SIZE) }, Date.now() + this.#ttlMs);
    await this.#store.set(namespace, pageKey(epoch, pages), page);
    await this.#update(namespace, (context) => {
      if (context.epoch !== epoch || context.pages !== pages) return;
      context.pages++;
      context.recent.splice(0, PAGE_SIZE);
    });
  }

  async #readPages(namespace: string, { epoch, pages }: Context, knowledge: Knowledge): Promise<void> {
    const first = Math.floor(knowledge.count / PAGE_SIZE);
    const entries = await Promise.all(
      Array.from({ length: Math.min(PAGES_AT_ONCE, pages - first) }, (_, offset) =>
        this.#store.get(namespace, pageKey(epoch, first + offset)),
      ),
    );
    for (const entry of entries) {
      // An expired page may have held the values that the model supplied, so echoes can no longer be told.
      if (!entry) knowledge.evidence.complete = false;
      const facts = entry ? readRecord<{ facts: Fact[] }>(entry).facts : Array<Fact>(PAGE_SIZE).fill({});
      for (const fact of facts.slice(knowledge.count % PAGE_SIZE)) knowledge.add(fact);
    }
  }

  #catchUp(namespace: string, { pages, recent }: Context, knowledge: Knowledge): Knowledge {
    for (const fact of recent.slice(knowledge.count - pages * PAGE_SIZE)) knowledge.add(fact);
    this.#cache.set(namespace, knowledge, knowledge.weight);
    return knowledge;
  }
}
