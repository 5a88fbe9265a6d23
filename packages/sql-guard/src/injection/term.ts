export type Literal = string | number | boolean | null;

/**
 * An expression in a form that both grammars can give, so that each sign of injection is written once.
 * Operators are spelt as in SQL, in lower case.
 */
export type Term =
  | { readonly kind: 'literal'; readonly value: Literal }
  | { readonly kind: 'column'; readonly name: string }
  | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Term[] }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Term[] }
  | { readonly kind: 'other' };

/** Below this many levels a term is `other`, which keeps the cost of nested conditions linear. */
export const TERM_DEPTH = 16;

export const OTHER: Term = { kind: 'other' };

export const literal = (value: Literal): Term => ({ kind: 'literal', value });

export const operation = (operator: string, operands: readonly Term[]): Term => ({
  kind: 'operation',
  operator,
  operands,
});

export const negatedIf = (negated: boolean, term: Term): Term => (negated ? operation('not', [term]) : term);
