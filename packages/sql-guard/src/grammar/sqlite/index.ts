import { withOptions } from 'sqlite3-parser';
import type { Grammar } from '../../check/grammar.js';
import { single, syntaxError } from '../../check/refusal.js';
import { tokenize } from '../../text/tokens.js';
import { tableBehind, tableKind } from './catalog.js';
import { functionKind } from './functions.js';
import { walk } from './walk.js';

const { parse } = withOptions({ digitSeparator: '_' });

const BYTE_ORDER_MARK = /\uFEFF|\xEF\xBB\xBF/;

/** SQLite skips a byte order mark that the parser takes for a letter, so the two would read different names. */
function checkByteOrderMarks(sql: string): void {
  if (!BYTE_ORDER_MARK.test(sql)) return;
  if (tokenize(sql, 'sqlite').some(({ kind, text }) => kind === 'word' && BYTE_ORDER_MARK.test(text))) {
    throw syntaxError('it holds a byte order mark outside a string');
  }
}

export const sqlite: Grammar = {
  dialect: 'sqlite',
  inspect(sql, rules) {
    checkByteOrderMarks(sql);
    const parsed = parse(sql);
    if (parsed.status === 'error') throw syntaxError(parsed.errors[0]?.message ?? 'syntax error');
    walk(single(parsed.root.cmds), rules);
  },
  tableKind,
  tableBehind,
  functionKind,
};
