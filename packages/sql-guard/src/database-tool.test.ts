import { RefusalError, tool } from '@lockgate/core-types';
import { validateArguments } from '@lockgate/core-types/kit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { DatabaseTool, type QueryParams } from './index.js';

class Recorder extends DatabaseTool<string> {
  readonly #seen: unknown[] = [];

  get seen() {
    return this.#seen;
  }

  protected async runQuery(query: string, params?: QueryParams) {
    this.#seen.push([query, params]);
    return 'ran';
  }
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

it('hands a checked query to the subclass as it was written, by every way in', async () => {
  const db = new Recorder();
  const request = { query: 'SELECT * FROM users WHERE id = :id', params: { id: 7 } };
  const { handler } = tool({ ...db });
  const results = [
    await db.execute(request),
    await db.executeQuery(request.query, request.params),
    await handler(request),
  ];
  expect(results).toEqual(['ran', 'ran', 'ran']);
  expect(db.seen).toEqual(Array(3).fill([request.query, request.params]));
});

it('refuses a write and an unsafe pattern with different codes, before the subclass sees them', async () => {
  const db = new Recorder();
  const write = await db.executeQuery('DELETE FROM users').catch((error) => error);
  const unsafe = await db
    .handler({ query: "SELECT * FROM users WHERE a = '' OR '1'='1'" })
    .catch((error) => error);
  expect([write.code, unsafe.code]).toEqual(['sql.read_only', 'sql.unsafe_pattern']);
  expect([write, unsafe].every(RefusalError.isInstance)).toBe(true);
  expect(db.seen).toEqual([]);
});

it('declares untrusted, private rows, and accepts a tainted context only when read-only', () => {
  const security = { sourceIntegrity: 'untrusted', confidentiality: 'private' };
  expect(new Recorder()).toMatchObject({
    name: 'database',
    security: { ...security, acceptsUntrusted: true },
  });
  expect(new Recorder({ readOnly: false })).toMatchObject({
    security: { ...security, acceptsUntrusted: false },
    permissions: { destructive: true },
  });
  expect(new Recorder({ security: { confidentiality: 'public' } }).security).toMatchObject({
    ...security,
    confidentiality: 'public',
  });
});

it("validates a model's arguments", async () => {
  const { input } = new Recorder();
  for (const params of [undefined, [1, 'a', null, [1]], { a: true }]) {
    expect(await validateArguments(input, { query: 'q', params })).toEqual({ query: 'q', params });
  }
  await expect(validateArguments(input, { sql: 'q' })).rejects.toMatchObject({
    code: 'tool.invalid_arguments',
  });
});

it('rejects a misspelt option', () => {
  expect(() => new Recorder({ read_only: false } as any)).toThrow('Recorder: unknown option "read_only"');
  expect(() => new Recorder({ permissions: { scope: [] } } as any)).toThrow(
    'unknown option "permissions.scope"',
  );
});

it('runs nothing once the signal has fired', async () => {
  const db = new Recorder();
  await expect(db.execute({ query: 'SELECT 1' }, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: 'sql.aborted',
  });
  expect(db.seen).toEqual([]);
});

describe('guards', () => {
  it('let a query through only when all say yes', async () => {
    const db = new Recorder({
      guards: [() => true, ({ query }) => ({ allowed: query.includes('LIMIT'), reason: 'Add a LIMIT.' })],
    });
    expect(await db.executeQuery('SELECT 1 LIMIT 1')).toBe('ran');
    await expect(db.executeQuery('SELECT 1')).rejects.toMatchObject({
      code: 'sql.guard_denied',
      message: expect.stringContaining('Add a LIMIT.'),
    });
  });

  it.each([() => false, () => undefined, () => 'yes', () => Promise.reject(new Error('down'))])(
    'fail closed: %s',
    async (guard: any) => {
      const db = new Recorder({ guards: [guard] });
      await expect(db.executeQuery('SELECT 1')).rejects.toThrow();
      expect(db.seen).toEqual([]);
    },
  );
});

describe('without a dialect', () => {
  it.each([
    ['SELECT a FROM t UNION SELECT a FROM u', 'sql.unsafe_pattern'],
    ["SELECT 1 WAITFOR DELAY '0:0:5'", 'sql.unsafe_pattern'],
    ["SELECT a FROM t INTO OUTFILE 'x'", 'sql.unsafe_pattern'],
    ['WITH d AS (DELETE FROM t RETURNING 1) SELECT * FROM d', 'sql.read_only'],
    ['SELECT * FROM sqlite_master', 'sql.catalog_denied'],
    ['SELECT * FROM pg_class', 'sql.catalog_denied'],
    ['SELECT xp_cmdshell(1)', 'sql.function_denied'],
    ["SELECT 'a\\', ' FROM secrets WHERE a = 1 OR b = '", 'sql.syntax'],
    ['SELECT TOP 5 * FROM t', 'sql.syntax'],
  ])('refuses %s', async (query, code) => {
    await expect(new Recorder().executeQuery(query)).rejects.toMatchObject({ code });
  });

  it("allows either engine's syntax and functions, and can drop the strict list", async () => {
    const db = new Recorder({ heuristics: 'standard' });
    for (const query of ['SELECT now()::date', 'SELECT julianday(`a`) FROM t', 'SELECT 1 UNION SELECT 2']) {
      expect(await db.executeQuery(query)).toBe('ran');
    }
  });
});

describe('LOCKGATE_DATABASE_ALLOW_UNSAFE_QUERIES', () => {
  it('turns off only the injection scan, and warns', async () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    vi.stubEnv('LOCKGATE_DATABASE_ALLOW_UNSAFE_QUERIES', 'true');
    const db = new Recorder();
    expect(warning).toHaveBeenCalledExactlyOnceWith(
      expect.stringContaining('ALLOW_UNSAFE_QUERIES'),
      expect.anything(),
    );
    expect(await db.executeQuery('SELECT * FROM t WHERE a = 1 OR 1=1')).toBe('ran');
    await expect(db.executeQuery('DELETE FROM t')).rejects.toMatchObject({ code: 'sql.read_only' });
  });

  it('must be true or false', () => {
    vi.stubEnv('LOCKGATE_DATABASE_ALLOW_UNSAFE_QUERIES', 'maybe');
    expect(() => new Recorder()).toThrow('must be true or false');
  });
});
