import type { ChunkRewriter } from '../src/output/index.js';

/** Feeds a text in pieces whose lengths cycle through `lengths`. Cuts fall between code units, not characters. */
export function inChunks(rewriter: ChunkRewriter, text: string, lengths: readonly number[]): string {
  let output = '';
  for (let at = 0, turn = 0; at < text.length; turn++) {
    const length = lengths[turn % lengths.length] ?? 1;
    output += rewriter.push(text.slice(at, at + length));
    at += length;
  }
  return output + rewriter.flush();
}
