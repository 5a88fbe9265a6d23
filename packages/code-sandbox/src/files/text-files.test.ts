import { describe, expect, it } from 'vitest';
import { project } from '../../test/folder.js';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16le = (text: string) => Buffer.from(text, 'utf16le');
const utf32le = (text: string) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)!).buffer);

const FORMATS = [
  { encoding: 'utf-8', bom: false, save: (text) => Buffer.from(text) },
  { encoding: 'utf-8', bom: true, save: (text) => Buffer.from(`\ufeff${text}`) },
  { encoding: 'utf-16le', bom: true, save: (text) => utf16le(`\ufeff${text}`) },
  { encoding: 'utf-16be', bom: true, save: (text) => utf16le(`\ufeff${text}`).swap16() },
  { encoding: 'utf-32le', bom: true, save: (text) => utf32le(`\ufeff${text}`) },
  { encoding: 'utf-16le', bom: false, told: true, save: utf16le },
  { encoding: 'windows-1252', bom: false, told: true, save: (text) => latin1(text.replaceAll('€', '\x80')) },
];

describe.each(FORMATS)('$encoding, mark: $bom', ({ encoding, bom, told, save }) => {
  it.each([
    ['lf', '\n'],
    ['crlf', '\r\n'],
    ['cr', '\r'],
  ])('is read, edited and replaced in its own format, with %s', async (lineEndings, ending) => {
    const typed = (text: string) => text.replaceAll('\n', ending);
    const { tools, bytes } = project({ a: save(typed('café\n5 €\n')) });
    const file = { path: 'a', ...(told && { encoding }) };
    const format = { path: 'a', encoding, bom, lineEndings };

    expect(await tools.readFile.handler(file)).toEqual({ ...format, content: typed('café\n5 €\n') });
    const diff = '@@ -1,2 +1,3 @@\n-café\n+thé\n+2 €\n 5 €\n';
    expect(await tools.applyDiff.handler({ ...file, diff })).toMatchObject(format);
    expect(bytes('a')).toEqual(save(typed('thé\n2 €\n5 €\n')));
    expect(await tools.writeFile.handler({ ...file, content: 'é\n€\n' })).toMatchObject(format);
    expect(bytes('a')).toEqual(save(typed('é\n€\n')));
  });
});

it.each([
  ['a code page', latin1('one\ncaf\xe9\n'), 'Line 2 of "a" is not valid utf-8. Pass its encoding'],
  ['UTF-16 with no mark', utf16le('one\n'), 'utf-16le'],
  ['a binary file', Buffer.from([0x89, 0x50, 0, 1]), 'binary'],
  ['UTF-8 that is cut short', Buffer.from('one\n€').subarray(0, -1), 'Line 2'],
  ['UTF-16 that is cut short', utf16le('\ufeffone\nt').subarray(0, -1), 'Line 2'],
  ['half a surrogate pair', utf16le('\ufeffone\n\ud800'), 'Line 2'],
  ['a mark before a code page', latin1('\xef\xbb\xbfcaf\xe9'), 'byte-order mark'],
  ['a declaration that the bytes contradict', Buffer.from('# coding: latin-1\n"é"\n'), 'reads as UTF-8'],
])('neither guesses at nor rewrites %s', async (_, content, message) => {
  const { tools, refuses } = project({ a: content });
  await refuses(() => tools.readFile.handler({ path: 'a' }), 'file.encoding', message);
  await refuses(() => tools.writeFile.handler({ path: 'a', content: 'new' }), 'file.encoding', message);
  await refuses(
    () => tools.applyDiff.handler({ path: 'a', diff: '@@ -0,0 +1 @@\n+x' }),
    'file.encoding',
    message,
  );
});

it.each([
  '#!/usr/bin/env python\n# -*- coding: cp1252 -*-\n',
  '<?xml version="1.0" encoding="ISO-8859-1"?>\n',
  '<!DOCTYPE html>\n<html><meta charset="windows-1252">\n',
])('follows the declaration in %j', async (head) => {
  const { tools, bytes } = project({ a: head });
  await tools.writeFile.handler({ path: 'a', content: `${head}é\n` });
  expect(bytes('a')).toEqual(latin1(`${head}\xe9\n`));
  expect((await tools.readFile.handler({ path: 'a' })).content).toBe(`${head}é\n`);
});

it('refuses new text that declares another encoding than it would be saved in', async () => {
  const { tools, refuses, text } = project({ a: latin1('# coding: latin-1\n"\xe9"\n') });
  const diff = '@@ -1 +1 @@\n-# coding: latin-1\n+# coding: utf-8\n';
  await refuses(() => tools.applyDiff.handler({ path: 'a', diff }), 'file.encoding', 'declares another');
  await refuses(
    () => tools.writeFile.handler({ path: 'b', content: '# coding: latin-1\né' }),
    'file.encoding',
  );
  await tools.writeFile.handler({ path: 'a', content: '# coding: utf-8\n"é"\n', encoding: 'utf8' });
  expect(text('a')).toBe('# coding: utf-8\n"é"\n');
});

it('refuses a character that the encoding cannot hold, and a byte that it does not define', async () => {
  const { tools, refuses } = project({ a: latin1('caf\xe9\n'), b: latin1('\x81') });
  const file = { path: 'a', encoding: 'windows-1252' };
  const diff = '@@ -1,0 +2 @@\n+😀\n';
  await refuses(() => tools.applyDiff.handler({ ...file, diff }), 'file.encoding', 'Line 2 holds U+1F600');
  await refuses(() => tools.writeFile.handler({ path: 'c', content: '\ud800' }), 'file.encoding', 'U+D800');
  await refuses(() => tools.writeFile.handler({ path: 'c', content: 'a\0' }), 'file.encoding', 'U+0000');
  await refuses(() => tools.readFile.handler({ ...file, path: 'b' }), 'file.encoding', 'windows-1252');
});

it.each(['base64', 'hex', 'utf-7', 'utf-16', 'constructor', '__proto__', ''])(
  'knows no encoding %j',
  async (encoding) => {
    const { tools, refuses } = project({ a: 'a' });
    await refuses(
      () => tools.readFile.handler({ path: 'a', encoding }),
      'file.encoding',
      'not one that is known',
    );
  },
);

it('believes a byte-order mark over the argument, and keeps U+FFFD that is really there', async () => {
  const { tools } = project({ a: '\ufeffé\ufffd' });
  expect(await tools.readFile.handler({ path: 'a', encoding: 'windows-1252' })).toMatchObject({
    content: 'é\ufffd',
    encoding: 'utf-8',
  });
});

it('changes a format when told to, and reports it', async () => {
  const { tools, bytes } = project({ a: utf16le('\ufeffa\r\n') });
  const written = await tools.writeFile.handler({
    path: 'a',
    content: 'é\r\n',
    encoding: 'utf-8',
    lineEndings: 'lf',
  });
  expect(written).toEqual({ path: 'a', bytes: 3, encoding: 'utf-8', bom: false, lineEndings: 'lf' });
  expect(bytes('a')).toEqual(Buffer.from('é\n'));
  await tools.writeFile.handler({ path: 'b', content: 'b', encoding: 'UTF-16LE' });
  expect(bytes('b')).toEqual(utf16le('\ufeffb'));
  expect(await tools.writeFile.handler({ path: 'c', content: '\ufeffc' })).toMatchObject({
    bom: true,
    bytes: 4,
  });
});
