// Usage: node worker.mjs JOB JSON. It prints "ready", and starts the job once its input ends.
import { once } from 'node:events';
import { EncryptedMemoryStore, Keyring } from '@lockgate/crypto-store';
import { MEDIA, openMedium } from './media.mjs';

const settings = JSON.parse(process.argv[3]);
const { name } = settings;
const say = (...words) => console.log(words.join(' '));
const addOne = (entry) => ({ content: String(Number(entry?.content ?? 0) + 1) });

async function forever(label, write) {
  for (let n = 0; ; n++) {
    await write(`${name}-${n}`, n);
    say(label, `${name}-${n}`);
    // SQLite's driver is synchronous, and would leave the other media no turn.
    await new Promise(setImmediate);
  }
}

const jobs = {
  /** Writes to every medium at once, and prints each write that was acknowledged. */
  writeUntilKilled: () =>
    Promise.all(
      MEDIA.flatMap((medium) => {
        const { store, log } = openMedium(medium, settings);
        return [
          forever(`${medium} set`, (id) => store.set('entries', id, { content: id.repeat(500) })),
          forever(`${medium} update`, () => store.update('counters', 'total', addOne)),
          forever(`${medium} audit`, (id, n) =>
            log.logEvent({
              type: 'data_modify',
              sessionId: id,
              details: { pad: 'x'.repeat((n % 4) * 3000) },
            }),
          ),
        ];
      }),
    ),

  async count() {
    const { store, log } = openMedium(settings.medium, settings);
    const encrypted = new EncryptedMemoryStore(store, settings.key);
    for (let n = 0; n < settings.times; n++) {
      const { content } = await encrypted.update('counters', 'total', addOne);
      await log.logEvent({ type: 'data_modify', agentName: name, details: { total: Number(content) } });
    }
    await Promise.all([encrypted.close(), log.close()]);
  },

  /** Run under a limit on the size of files, which the large writes pass. */
  async overflow() {
    const { store, log } = openMedium(settings.medium, settings);
    for (const content of ['before', 'x'.repeat(4_000_000), 'after']) {
      const outcome = (work) => work.then(() => 'ok').catch((error) => `${error.code} ${error.message}`);
      say(await outcome(store.set('entries', content === 'after' ? 'other' : 'one', { content })));
      say(await outcome(log.logEvent({ type: 'data_modify', details: { content } })));
    }
  },

  async dieWhileReencrypting() {
    const { store } = openMedium(settings.medium, settings);
    await new EncryptedMemoryStore(store, new Keyring(settings.keyring)).reencrypt({
      onProgress: ({ rewritten }) => rewritten === settings.after && process.kill(process.pid, 'SIGKILL'),
    });
  },
};

say('ready');
await once(process.stdin.resume(), 'end');
await jobs[process.argv[2]]();
