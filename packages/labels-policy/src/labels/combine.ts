import { ConfidentialityLabel, ContentLabel, type LabelInit } from '@lockgate/core-types';

const LEVELS: readonly ConfidentialityLabel[] = Object.values(ConfidentialityLabel);

export const CLEAN: ContentLabel = Object.freeze(new ContentLabel());
export const UNTRUSTED: ContentLabel = Object.freeze(new ContentLabel({ integrity: 'untrusted' }));

const level = ({ confidentiality }: ContentLabel): number => LEVELS.indexOf(confidentiality);

/** True when `a` already restricts all that `b` does. */
export function covers(a: ContentLabel, b: ContentLabel): boolean {
  if (a.integrity === 'trusted' && b.integrity === 'untrusted') return false;
  return level(a) >= level(b) && (b.owners ?? []).every((owner) => a.owners?.includes(owner));
}

/** The join of two valid labels. It drops metadata, which may hold untrusted text. */
export function join(a: ContentLabel, b: ContentLabel): ContentLabel {
  if (!a.metadata && covers(a, b)) return a;
  return new ContentLabel({
    integrity: a.integrity === 'untrusted' ? a.integrity : b.integrity,
    confidentiality: level(a) > level(b) ? a.confidentiality : b.confidentiality,
    owners: [...(a.owners ?? []), ...(b.owners ?? [])],
  });
}

/** False when the label names an owner other than `user`. */
export function mayRead({ owners = [] }: ContentLabel, user: string | undefined): boolean {
  return owners.every((owner) => owner === user);
}

/**
 * The most restrictive label of those given: untrusted if any is, and as secret as the most secret one.
 *
 * @example
 * combineLabels({ integrity: 'untrusted' }, { confidentiality: 'private' }); // untrusted and private
 */
export function combineLabels(...labels: LabelInit[]): ContentLabel {
  const valid = labels.map((label) => new ContentLabel(label));
  const joined = valid.reduce(join, CLEAN);
  const metadata = valid.flatMap((label) => Object.entries(label.metadata ?? {}));
  return new ContentLabel(
    metadata.length > 0 ? { ...joined, metadata: Object.fromEntries(metadata) } : joined,
  );
}

/**
 * Whether data with this label may go to a destination of the given level. Name the receiving `user` to
 * check the owner of `user_identity` data too.
 *
 * @example
 * checkConfidentialityAllowed({ confidentiality: 'private' }, 'public'); // false
 */
export function checkConfidentialityAllowed(
  label: LabelInit,
  maxAllowed: ConfidentialityLabel,
  { user }: { user?: string | undefined } = {},
): boolean {
  const data = new ContentLabel(label);
  const destination = new ContentLabel({ confidentiality: maxAllowed });
  return level(data) <= level(destination) && (user === undefined || mayRead(data, user));
}
