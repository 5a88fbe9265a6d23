import { ENGLISH } from './english.js';
import { TRANSLATIONS } from './translations.js';

/**
 * The word lists that let the classifier carry what it learned of one word over to its synonyms and translations.
 * A word counts for the first list that has it. After any change here, train again.
 */
export const conceptLists = (): string[] =>
  Object.entries(ENGLISH).map(
    ([name, words]) => `${words} ${TRANSLATIONS[name as keyof typeof ENGLISH] ?? ''}`,
  );
