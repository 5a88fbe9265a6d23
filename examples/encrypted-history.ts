// Keeps an agent's chat history encrypted on disk, across restarts. Run it twice:
//
//   export LOCKGATE_ENCRYPTION_KEY='a long password of your own'
//   npx tsx examples/encrypted-history.ts 'My locker code is 4711.'
//   npx tsx examples/encrypted-history.ts 'What did I tell you?'
import {
  type ChatModel,
  LockgateError,
  type Message,
  messageText,
  type StoreEntry,
} from '@lockgate/core-types';
import { EncryptedMemoryStore, FileStore } from '@lockgate/crypto-store';

/** Not a language model: it only shows that the history reached it. Put your own model here. */
const standInModel: ChatModel = {
  async generate({ messages }) {
    const earlier = messages.filter(({ role }) => role === 'user').slice(0, -1);
    const memory = earlier.map((message) => JSON.stringify(messageText(message))).join(', ');
    return {
      text: `(stand-in model) ${memory ? `Earlier you said: ${memory}` : 'This is your first message.'}`,
    };
  },
};

const historyIn = (entry: StoreEntry | undefined): Message[] => (entry ? JSON.parse(entry.content) : []);

async function chat(key: string, text: string): Promise<void> {
  const files = new FileStore({ baseDir: '.lockgate/history' });
  const store = new EncryptedMemoryStore(files, key);

  const question: Message = { role: 'user', content: text };
  const history = historyIn(await store.get('chats', 'demo'));
  const answer = await standInModel.generate({ messages: [...history, question] });

  // `update` adds to the history as it then stands, so a turn that another process saved meanwhile is kept.
  await store.update('chats', 'demo', (entry) => ({
    content: JSON.stringify([...historyIn(entry), question, { role: 'assistant', content: answer.text }]),
  }));

  console.log(answer.text);
  console.log(`On disk: ${(await files.get('chats', 'demo'))?.content.slice(0, 72)}…`);
  await store.close();
}

const key = process.env.LOCKGATE_ENCRYPTION_KEY;
const text = process.argv.slice(2).join(' ');
if (!key || !text) {
  console.error("Usage: LOCKGATE_ENCRYPTION_KEY='a password' npx tsx examples/encrypted-history.ts MESSAGE");
  process.exit(2);
}
try {
  await chat(key, text);
} catch (error) {
  if (!LockgateError.isInstance(error)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
