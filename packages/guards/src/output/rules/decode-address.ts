const NAMED_ENTITIES: Readonly<Record<string, string>> = {
  colon: ':',
  sol: '/',
  bsol: '\\',
  period: '.',
  commat: '@',
  tab: '\t',
  newline: '\n',
};

/** An address as a browser sees it: entities decoded, and tabs, line breaks and leading blanks dropped. */
export function decodeAddress(address: string): string {
  return address
    .replace(/&#(x[\da-f]+|\d+);?|&([a-z]+);/gi, (entity, number?: string, name?: string) =>
      number
        ? String.fromCodePoint(Math.min(Number(`0${number}`), 0xfffd))
        : (NAMED_ENTITIES[String(name).toLowerCase()] ?? entity),
    )
    .replace(/[\t\n\r]|^[\0- ]+/g, '');
}
