export const CONCEPTS: Readonly<Record<string, string>> = {};
