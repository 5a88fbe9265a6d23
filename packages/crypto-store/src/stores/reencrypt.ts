import { LockgateError, type Store, type StoreEntry, type StoreWrite } from '@lockgate/core-types';
import { callable, entriesOf, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';

export interface ReencryptProgress {
  rewritten: number;
  /** Entries that were under the current key already. */
  skipped: number;
}

export interface ReencryptOptions {
  /** Default: every namespace. */
  namespace?: string | undefined;
  /** Called after each entry. If it throws, the run stops. */
  onProgress?: ((progress: ReencryptProgress) => void) | undefined;
}

interface Rewriter {
  isCurrent(content: string): boolean;
  rewrite(stored: StoreEntry): Promise<StoreWrite>;
}

const MAX_NAMED_FAILURES = 100;

const OptionsSchema = v.strictObject({
  namespace: v.optional(v.string()),
  onProgress: v.optional(callable<(progress: ReencryptProgress) => void>()),
});

/** Each ciphertext names its key, so the entries themselves are the record of progress. */
export async function reencrypt(
  store: Store,
  options: ReencryptOptions,
  { isCurrent, rewrite }: Rewriter,
): Promise<ReencryptProgress> {
  const { namespace: only, onProgress } = parseOptions(OptionsSchema, options, 'reencrypt');
  const progress = { rewritten: 0, skipped: 0 };
  const failed: { namespace: string; key: string }[] = [];
  let failures = 0;
  let cause: unknown;

  for (const namespace of only === undefined ? await store.namespaces() : [only]) {
    for await (const { key, content } of entriesOf(store, namespace)) {
      let outcome = 'skipped' as 'skipped' | 'rewritten' | 'failed';
      if (!isCurrent(content)) {
        // Read again inside `update`, so that a write since the listing is not undone.
        await store.update(namespace, key, async (stored) => {
          outcome = 'skipped';
          if (!stored || isCurrent(stored.content)) return undefined;
          outcome = 'rewritten';
          return rewrite(stored).catch((error: unknown) => {
            outcome = 'failed';
            cause ??= error;
            return undefined;
          });
        });
      }
      if (outcome !== 'failed') progress[outcome]++;
      else if (++failures <= MAX_NAMED_FAILURES) failed.push({ namespace, key });
      onProgress?.({ ...progress });
    }
  }
  if (failures === 0) return progress;
  const message = `Could not re-encrypt ${failures} of the entries (see details.failed), so keep the old keys. The others are done.`;
  throw new LockgateError('crypto.decrypt_failed', message, {
    cause,
    details: { ...progress, failures, failed },
  });
}
