import type { BinaryExpr, Expr, Select } from 'sqlite3-parser';
import { checkOrBranch } from '../../injection/always-true.js';
import { checkFormatPlaceholder, mayBePlaceholder } from '../../injection/format-placeholders.js';
import { checkUnion } from '../../injection/union-probe.js';
import { words } from '../../text/words.js';
import { toTerm, toUnionArm } from './terms.js';

export function checkStoredValue(value: Expr): void {
  if (value.type === 'StringLiteral' && mayBePlaceholder(value.value)) {
    checkFormatPlaceholder(value.value, undefined, 'sqlite');
  }
}

const COMPARISONS = words('Equals NotEquals Less LessEquals Greater GreaterEquals');

export function scanOperator({ op, left, right }: BinaryExpr): void {
  if (right.type === 'StringLiteral' && COMPARISONS.has(op)) {
    checkStoredValue(right);
  } else if (op === 'Or') {
    // A chain of ORs nests to the left, and the walk comes to each link.
    if (left.type !== 'BinaryExpr' || left.op !== 'Or') checkOrBranch(toTerm(left));
    checkOrBranch(toTerm(right));
  }
}

export function scanCompounds({ select, compounds = [] }: Select): void {
  let left = select;
  for (const { operator, select: right } of compounds) {
    if (operator === 'Union' || operator === 'UnionAll') checkUnion(toUnionArm(left), toUnionArm(right));
    left = right;
  }
}
