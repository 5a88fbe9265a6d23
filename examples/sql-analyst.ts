// Answers a question from a database that it cannot change: a sample shop in SQLite, or PostgreSQL at DATABASE_URL.
import { rmSync } from 'node:fs';
import { createSecurity } from '@lockgate/middleware-adapters';
import { protect } from '@lockgate/middleware-adapters/ai';
import { PostgresTool } from '@lockgate/sql-guard/postgres';
import { SqliteTool } from '@lockgate/sql-guard/sqlite';
import { generateText, stepCountIs } from 'ai';
import { createShop } from './data/shop.js';
import { chooseModel, sdkModel } from './model/choose-model.js';
import { printable } from './model/print.js';

const question = process.argv[2] ?? 'What is our revenue by country?';
const connectionString = process.env.DATABASE_URL;
const shop = connectionString ? undefined : createShop();
const db = shop ? new SqliteTool({ path: shop.path }) : new PostgresTool({ connectionString });
const endpoint = await chooseModel();

// An analyst must read the rows. That taints the conversation, which a read-only database does not mind.
const session = createSecurity({ flow: { autoHideUntrusted: false } }).session({ id: 'analysis' });

try {
  const { text, steps } = await generateText({
    ...protect({ model: sdkModel(endpoint), tools: [db, db.schemaTool()], session }),
    system: 'You answer questions with SQL. Look at the schema first.',
    prompt: question,
    stopWhen: stepCountIs(10),
  });
  for (const { toolName, input, output } of steps.flatMap((step) => step.toolResults)) {
    if (toolName === db.name) console.log(printable(`${JSON.stringify(input)}\n  ${JSON.stringify(output)}`));
  }
  console.log(printable(text));
} finally {
  await Promise.all([db.close(), endpoint.close()]);
  if (shop) rmSync(shop.folder, { recursive: true });
}
