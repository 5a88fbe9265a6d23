import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damage, runs } from '../../test/arbitraries.js';
import { fault } from '../../test/scratch.js';
import { ByteReader } from '../lib/byte-reader.js';
import { encodeFrame, readFrame } from './frames.js';

const LIMIT = 200;
const messages = fc.array(fc.string({ unit: 'binary' }));
const wire = (texts: string[]) => Buffer.concat(texts.map((text) => encodeFrame(text, 1e6)));

async function readAll(bytes: Buffer, pieceBytes: number, limit: number) {
  const pieces = [];
  for (let at = 0; at < bytes.length; at += pieceBytes) pieces.push(bytes.subarray(at, at + pieceBytes));
  const reader = new ByteReader(pieces);
  const read: string[] = [];
  for (let text = await readFrame(reader, limit); text !== undefined; text = await readFrame(reader, limit)) {
    read.push(text);
  }
  return read;
}

test('messages come out whole, however the bytes are split', async () => {
  const property = fc.asyncProperty(messages, fc.integer({ min: 1, max: 64 }), async (texts, pieceBytes) => {
    expect(await readAll(wire(texts), pieceBytes, 1e6)).toEqual(texts);
  });
  await fc.assert(property, runs(300));
});

test('fuzz: damaged bytes are refused, or are exactly the frames of what was read', async () => {
  const property = fc.asyncProperty(messages, damage, async (texts, harm) => {
    const bytes = harm(wire(texts));
    const result = await readAll(bytes, 7, LIMIT).catch((error) => error);
    if (Array.isArray(result)) expect(wire(result)).toEqual(bytes);
    else expect(['channel.bad_frame', 'limit.size']).toContain(result.code);
  });
  await fc.assert(property, runs(1000));
});

test('the limit counts bytes, and a long frame is refused by its header alone', async () => {
  expect(encodeFrame('é'.repeat(100), LIMIT)).toHaveLength(204);
  expect(() => encodeFrame(`${'é'.repeat(100)}x`, LIMIT)).toThrow(fault('limit.size', 'maxMessageBytes'));
  await expect(readAll(Buffer.of(255, 255, 255, 255), 4, LIMIT)).rejects.toThrow(fault('limit.size'));
  expect(() => encodeFrame('\ud800', LIMIT)).toThrow(fault('input.invalid'));
});
