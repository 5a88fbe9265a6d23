import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

/** A path in a new folder, which is removed after the test. */
export function scratchPath(name = ''): string {
  const folder = mkdtempSync(join(tmpdir(), 'lockgate-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

export function closing<T extends { close(): unknown }>(resource: T): T {
  onTestFinished(async () => void (await resource.close()));
  return resource;
}

/** Collects this test's process warnings, in place of printing them. */
export function captureWarnings(): string[] {
  const warnings: string[] = [];
  const spy = vi.spyOn(process, 'emitWarning').mockImplementation((text) => void warnings.push(String(text)));
  onTestFinished(() => spy.mockRestore());
  return warnings;
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const KEY = 'made-up-key-for-tests-0123456789';
export const OTHER_KEY = 'another-key-for-tests-0123456789';

/** Matches an error by its code and a part of its message, for `toThrow`. */
export const fault = (code: string, saying = ''): Error =>
  expect.objectContaining({ code, message: expect.stringContaining(saying) });
