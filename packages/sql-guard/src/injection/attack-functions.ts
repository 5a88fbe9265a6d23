const SIGNS: ReadonlyArray<readonly [RegExp, string]> = [
  [/^(?:pg_sleep(?:_for|_until)?|sleep|benchmark)$/, 'a time delay'],
  [
    /^(?:pg_(?:read_|ls_|file_|stat_file)|lo_(?:im|ex)port$|load_(?:file|extension)$|(?:read|write)file$)/,
    'file access',
  ],
];

/** Names what an attack uses a function for. This only words the refusal: the allow-list has already decided. */
export function attackSign(functionName: string): string | undefined {
  return SIGNS.find(([pattern]) => pattern.test(functionName))?.[1];
}
