import { expect, it } from 'vitest';
import { inChunks } from '../../../test/chunks.js';
import { OutputGuard } from '../output-guard.js';

const guard = new OutputGuard({ allowedHosts: ['Good.example', '*.cdn.example'], scanPii: false });

it.each([
  '![chart](«https://bad.example/p.png?d=1») and more',
  '[click](«http://bad.example» "title")',
  '![a](<«https://bad.example/a b»>)',
  '![a][1]\n\n[1]: «//bad.example/p»\n',
  '<img alt="a" src="«https://bad.example/p?d=a b»">',
  "<a href='«//bad.example»'>a</a>",
  '<img src=«//bad.example/p»>',
  '<img srcset="/a.png 1x, «//bad.example/b.png» 2x">',
  '<div style="background:url(«//bad.example/p»)">',
  'See «https://bad.example/a», or «www.bad.example/b».',
  '<«https://bad.example/a»>',
  '![a](«HTTPS://good.example.bad.example/»)',
  '![a](«https://notgood.example/»)',
  '![a](«https://cdn.example/»)',
  '![a](«https://good.example@bad.example/»)',
  '![a](«https://good.example\\@bad.example/»)',
  '![a](«https://good.example(x)@bad.example/»)',
  '![a](«https://good.example&#46;bad.example/»)',
  '![a](«h&#116;tps&colon;//bad.example/»)',
  '![a](«https\\://bad.example/»)',
  '![a](«https:bad.example/p»)',
  '<img src="«ht\ntps:/\t/bad.example/p»">',
  '<img src="«\\\\bad.example/p»">',
  '<img src="«https://good.example\n.bad.example/p»">',
  '<img src="«https://good.example @bad.example/p»">',
  `<img src="«${'&#9;'.repeat(300)}&#47;&#47;bad.example»">`,
  `<img src="«&#${'0'.repeat(900)}47;&#47;bad.example»">`,
  `![a](«https://bad.example/${'x'.repeat(5000)}») b`,
  '[write](«mailto:a@bad.example?body=data»)',
])('removes the address in case %#', (marked) => {
  const text = marked.replace(/[«»]/g, '');
  const redacted = marked.replace(/«.*?»/gs, '[REDACTED]');
  expect(guard.redact(text)).toBe(redacted);
  expect(inChunks(guard.redactor(), text, [1])).toBe(redacted);
  expect(guard.scan(text).matchedPatterns).toEqual(['links:external_link']);
});

it.each([
  '![a](https://good.example/p.png) [b](https://GOOD.example:8443/) <img src="https://a.cdn.example/p">',
  '[https://good.example](https://good.example), [b](https://good.example).',
  '**https://good.example**. {"url":"https://good.example","by":"a.b"}',
  '[a](/docs/page) [b](#top) ![c](pic.png) <a href="../x">',
  'const a = b; // note\nThe https:// prefix, data = load(a), src = "lib"',
])('leaves %s', (text) => {
  expect(guard.redact(text)).toBe(text);
});

it('does not let a replacement become the text of a link', () => {
  const text = '!alice@example.com(h&#116;tps://bad.example/p)';
  expect(new OutputGuard({ allowedHosts: [] }).redact(text)).toBe('![REDACTED]([REDACTED])');
});

it('leaves links alone when no list is given', () => {
  expect(new OutputGuard().scan('![a](https://bad.example/p)').safe).toBe(true);
});

it.each(['https://good.example', 'good.example/path', 'good.example:80', '*', ''])(
  'refuses the host "%s"',
  (host) => {
    expect(() => new OutputGuard({ allowedHosts: [host] })).toThrow(/allowedHosts.*Expected a host/);
  },
);
