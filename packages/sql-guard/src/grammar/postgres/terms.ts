import type { A_Const, A_Expr, Node, SelectStmt, SubLink } from 'libpg-query';
import { literal, negatedIf, OTHER, operation, TERM_DEPTH, type Term } from '../../injection/term.js';
import type { UnionArm } from '../../injection/union-probe.js';
import { itemsOf, nameOf, textOf } from './nodes.js';

type Convert = (node: Node | undefined) => Term;

/** The tree leaves out a value that is zero, false or empty. */
function constantTerm({ ival, fval, boolval, sval, isnull }: A_Const): Term {
  if (ival) return literal(ival.ival ?? 0);
  if (fval) return literal(Number(fval.fval));
  if (boolval) return literal(boolval.boolval ?? false);
  if (sval) return literal(sval.sval ?? '');
  return isnull ? literal(null) : OTHER;
}

function operatorTerm({ kind = 'AEXPR_OP', name, lexpr, rexpr }: A_Expr, convert: Convert): Term {
  const [, operator] = nameOf(name);
  const operands = [...itemsOf(lexpr), ...itemsOf(rexpr)].map(convert);
  switch (kind) {
    case 'AEXPR_OP':
      return operation(operator, operands);
    case 'AEXPR_IN':
      return negatedIf(operator === '<>', operation('in', operands));
    case 'AEXPR_LIKE':
    case 'AEXPR_ILIKE':
      return negatedIf(operator.startsWith('!'), operation('like', operands));
    case 'AEXPR_BETWEEN':
    case 'AEXPR_NOT_BETWEEN':
      return negatedIf(kind === 'AEXPR_NOT_BETWEEN', operation('between', operands));
    case 'AEXPR_DISTINCT':
    case 'AEXPR_NOT_DISTINCT':
      return negatedIf(kind === 'AEXPR_DISTINCT', operation('is', operands));
    default:
      return operation(kind, operands);
  }
}

function columnsOf(select: SelectStmt, convert: Convert): Term[] {
  return (select.targetList ?? []).map((target) =>
    convert('ResTarget' in target ? target.ResTarget.val : undefined),
  );
}

/** `(SELECT 1)` and `EXISTS (SELECT 1)` are constants in disguise. */
function subqueryTerm({ subLinkType, subselect }: SubLink, convert: Convert): Term {
  const select = subselect && 'SelectStmt' in subselect ? subselect.SelectStmt : undefined;
  if (!select?.targetList || select.fromClause || select.whereClause) return OTHER;
  if (subLinkType === 'EXISTS_SUBLINK') return literal(true);
  return subLinkType === 'EXPR_SUBLINK' ? (columnsOf(select, convert)[0] ?? OTHER) : OTHER;
}

export function toTerm(node: Node | undefined, depth = TERM_DEPTH): Term {
  if (!node || depth === 0) return OTHER;
  const convert: Convert = (child) => toTerm(child, depth - 1);
  if ('A_Const' in node) return constantTerm(node.A_Const);
  if ('ColumnRef' in node)
    return { kind: 'column', name: (node.ColumnRef.fields ?? []).map(textOf).join('.') };
  if ('A_Expr' in node) return operatorTerm(node.A_Expr, convert);
  if ('TypeCast' in node) return convert(node.TypeCast.arg);
  if ('SubLink' in node) return subqueryTerm(node.SubLink, convert);
  if ('BoolExpr' in node) {
    const { boolop = '', args = [] } = node.BoolExpr;
    return operation(boolop.replace('_EXPR', '').toLowerCase(), args.map(convert));
  }
  if ('NullTest' in node) {
    const { arg, nulltesttype } = node.NullTest;
    return negatedIf(nulltesttype === 'IS_NOT_NULL', operation('is', [convert(arg), literal(null)]));
  }
  if ('BooleanTest' in node) {
    const { arg, booltesttype: test = 'IS_TRUE' } = node.BooleanTest;
    const expected = test.endsWith('UNKNOWN') ? null : test.endsWith('TRUE');
    return negatedIf(test.startsWith('IS_NOT'), operation('is', [convert(arg), literal(expected)]));
  }
  if ('FuncCall' in node) {
    const { funcname, args = [] } = node.FuncCall;
    return { kind: 'call', name: nameOf(funcname)[1], operands: args.map(convert) };
  }
  if ('CoalesceExpr' in node) {
    return { kind: 'call', name: 'coalesce', operands: (node.CoalesceExpr.args ?? []).map(convert) };
  }
  if ('SQLValueFunction' in node) {
    return {
      kind: 'call',
      name: (node.SQLValueFunction.op ?? '').replace('SVFOP_', '').toLowerCase(),
      operands: [],
    };
  }
  return OTHER;
}

export function toUnionArm(select: SelectStmt): UnionArm {
  return {
    hasFrom: select.fromClause !== undefined,
    hasWhere: select.whereClause !== undefined,
    hasJoin: select.fromClause?.some((item) => 'JoinExpr' in item) ?? false,
    columns: () => columnsOf(select, (node) => toTerm(node)),
    where: () => select.whereClause && toTerm(select.whereClause),
  };
}
