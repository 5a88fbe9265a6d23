import { findAll, type Policy } from './engine/finder.js';
import type { Finding } from './finding.js';
import { asWords, LABEL_REACH } from './rules/number-labels.js';
import { isStandIn, SECRET_NAMES } from './rules/secret-names.js';

const SECRET_FIELDS = [
  ...SECRET_NAMES,
  { type: 'password', names: ['\\bpass', 'password confirm(?:ation)?', '\\bpin', '\\bcv[vc]'], least: 1 },
  { type: 'token', names: ['authorization', '\\bcookie', '\\bcredentials?'], least: 12 },
].map(({ type, names, least }) => ({
  type,
  least,
  name: new RegExp(`(?:${names.join('|').replaceAll(' ', ' ?')})$`),
}));

/** A cursor for paging is called a token, and opens nothing. */
const CURSOR = /(?:page|next|continuation|pagination|sync) token$/;

/** The findings in the value of a field. The field's name counts as a word that names the value. */
export function findInField(policy: Policy, text: string, field: string): Finding[] {
  const findings = findAll(policy, text);
  if (field === '' || text === '') return findings;
  const words = asWords(field.slice(-LABEL_REACH));
  const secret = SECRET_FIELDS.find(({ name }) => name.test(words));
  if (secret && text.length >= secret.least && policy.wants('secrets', secret.type)) {
    if (CURSOR.test(words) || (text.length < 200 && isStandIn(text))) return findings;
    return [{ category: 'secrets', type: secret.type, start: 0, end: text.length }, ...findings];
  }
  if (text.length > LABEL_REACH || !/(?:\d\D{0,4}){7}/.test(text)) return findings;
  const shift = words.length + 2;
  const named = findAll(policy, `${words}: ${text}`)
    .filter(({ category, start }) => category === 'pii' && start >= shift)
    .map((finding) => ({ ...finding, start: finding.start - shift, end: finding.end - shift }));
  return [...findings, ...named].sort((a, b) => a.start - b.start);
}
