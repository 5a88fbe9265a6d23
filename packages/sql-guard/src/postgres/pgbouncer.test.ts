import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventually, rowsOf, usePostgres } from '../../test/engines.js';

/** Starts a pooler in transaction mode with one server connection, on a socket in a folder of its own. */
function startPgBouncer(server: URL): string {
  const folder = mkdtempSync(join(tmpdir(), 'lockgate-pgbouncer-'));
  chmodSync(folder, 0o777);
  const { hostname, port, pathname, username, password } = server;
  const settings = `
    [databases]
    shop = host=${hostname} port=${port || 5432} dbname=${pathname.slice(1)} user=${username} password=${password}
    [pgbouncer]
    unix_socket_dir = ${folder}
    auth_type = any
    pool_mode = transaction
    default_pool_size = 1`;
  writeFileSync(join(folder, 'pgbouncer.ini'), settings.replace(/^ +/gm, ''));
  const asUser = process.getuid?.() === 0 ? ['-u', 'nobody'] : [];
  const child = spawn('pgbouncer', [...asUser, join(folder, 'pgbouncer.ini')], { stdio: 'ignore' });
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
    rmSync(folder, { recursive: true });
  });
  return `postgres://anyone@${encodeURIComponent(folder)}:6432/shop`;
}

describe.skipIf(spawnSync('pgbouncer', ['--version']).error)(
  'behind PgBouncer, where it is installed',
  () => {
    const engine = usePostgres();

    it('reads, writes and aborts, and leaves the shared connection as it was', async () => {
      const connectionString = startPgBouncer(new URL(engine.server.url));
      const db = engine.open({
        connectionString,
        allowFunctions: ['pg_sleep'],
        maxRows: 2,
        timeoutMs: 600_000,
      });
      await eventually(() => rowsOf(db, 'SELECT 1'));
      const query = 'SELECT id FROM orders WHERE id >= ? ORDER BY id';
      expect(await Promise.all([1, 2, 3].map((id) => rowsOf(db, query, [id])))).toEqual([
        [[1], [2]],
        [[2], [3]],
        [[3]],
      ]);
      await rowsOf(
        engine.open({ connectionString, readOnly: false }),
        'INSERT INTO logins VALUES (1) RETURNING *',
      );
      expect(await engine.admin('TABLE logins')).toEqual([[1]]);

      const other = new pg.Client(connectionString);
      await other.connect();
      const { rows } = await other.query('SHOW statement_timeout').finally(() => other.end());
      expect(rows).toEqual([{ statement_timeout: '0' }]);

      const sleepers = () =>
        engine.admin(
          "SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()",
        );
      const controller = new AbortController();
      const running = db.execute({ query: 'SELECT pg_sleep(600)' }, controller).catch((error) => error.code);
      await eventually(async () => expect(await sleepers()).toHaveLength(1));
      controller.abort();
      expect(await running).toBe('sql.aborted');
      await eventually(async () => expect(await sleepers()).toHaveLength(0));
      expect(await rowsOf(db, 'SELECT 1')).toEqual([[1]]);
    });
  },
);
