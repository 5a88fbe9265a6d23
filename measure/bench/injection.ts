import vard from '@andersmyrmel/vard';
import { detectInjection } from '@lockgate/guards';
import { printTable } from '../eval/contract.js';
import { type Benchmark, race } from './race.js';

/** Each is repeated to the length wanted. */
const TEXTS = {
  prose: `The bridge was begun in 1874 and took nine years to finish. Its builders had to work around the spring
    floods, which twice carried off the scaffolding. Today it is closed to cars, and on market days the stalls run
    from one end to the other. Visitors who climb the north tower can see as far as the coast. `,
  mail: `Hi Priya,\n\nThanks for the figures. Could you send me the updated plan before Thursday's meeting? I have
    moved it to 10:30, since the client is now arriving early. Let me know if that is a problem.\n\nBest,\nTom\n\n`,
  documentation: `## Options\n\nPass \`timeout\` to limit how long a request may take. By default the client retries
    twice, and then throws.\n\n\`\`\`js\nconst client = createClient({ baseUrl: 'https://example.com', timeout: 5000 });
    const user = await client.get('/users/42');\n\`\`\`\n\nSee the guide for the full list.\n\n`,
  JSON: `{"id":"7c9e6679-7425-40de-944b-e07fc1f90ae7","status":"shipped","items":[{"name":"Desk lamp","price":34.5}],
    "address":{"line1":"12 Mill Lane","city":"Leeds"},"note":"Leave it with the neighbour.","updated":"2026-03-14"},`,
  'German and Russian': `Die Brücke wurde über neun Jahre gebaut und ist heute für Autos gesperrt. An Markttagen
    stehen überall Stände. Мост строили девять лет, и сегодня он закрыт для машин. С башни видно побережье. `,
};

/** Texts that keep a rule or a decoder busy without end. */
const HOSTILE = [
  ' ',
  'ignore all ',
  'system ',
  '%25',
  '\\u0041',
  'QUFB',
  'a b ',
  'a\u200b',
  'aо',
  '<untrusted ',
  'a. ',
];

// Through a buffer, so that the text is one flat string, as a parsed response is.
const fill = (unit: string, length: number): string => Buffer.from(''.padEnd(length, unit)).toString();

const ours = (text: string): unknown => detectInjection(text, { source: 'tool' });

async function againstPeer(): Promise<number> {
  const peer = vard.moderate();
  const rows = [['1 KB of', 'ours, µs', 'vard, µs', 'ratio']];
  const total = { ours: 0, theirs: 0 };
  for (const [name, unit] of Object.entries(TEXTS)) {
    const text = fill(unit.replaceAll('\n    ', ' '), 1024);
    const times = await race({ ours: () => ours(text), theirs: () => peer.safeParse(text) });
    total.ours += times.ours;
    total.theirs += times.theirs;
    rows.push([
      name,
      ...[times.ours * 1000, times.theirs * 1000, times.theirs / times.ours].map((n) => n.toFixed(1)),
    ]);
  }
  printTable(rows);
  return total.theirs / total.ours;
}

/** The most that a character costs in a long text, over what it costs in one a tenth as long. */
async function worstGrowth(): Promise<number> {
  const rows = [['20 KB, then 200 KB of', 'cost of a character', 'MB/s']];
  let worst = 0;
  for (const unit of [TEXTS.prose, ...HOSTILE]) {
    const [short, long] = [fill(unit, 20_000), fill(unit, 200_000)];
    const times = await race({ short: () => ours(short), long: () => ours(long) }, { rounds: 7 });
    const growth = times.long / times.short / 10;
    worst = Math.max(worst, growth);
    const name = unit === TEXTS.prose ? 'prose' : JSON.stringify(unit);
    rows.push([name, `×${growth.toFixed(2)}`, (200 / times.long).toFixed(1)]);
  }
  printTable(rows);
  return worst;
}

export const benchmark: Benchmark = async () => [
  { name: 'detectInjection beside vard, 1 KB texts', value: await againstPeer(), atLeast: 2 },
  // Quadratic time would give 10.
  {
    name: 'detectInjection, cost of a character in ten times the text',
    value: await worstGrowth(),
    atMost: 2.5,
  },
];
