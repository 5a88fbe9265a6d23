import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SAVED_AS } from '../../../test/command-line.js';
import { createSecurity } from '../../pipeline/security.js';
import { parsePolicy, securityOptionsOf } from './policy.js';

const parse = (text: string | Buffer) => parsePolicy(Buffer.from(text), 'policy.json');
const fuzz = { seed: Number(process.env.FUZZ_SEED ?? 8), numRuns: Number(process.env.FUZZ_RUNS ?? 500) };

const POLICY = {
  name: 'Zoë',
  tools: {
    read: { acceptsUntrusted: true, trustedFields: ['sender'] },
    send: { args: { to: 'destination' }, permissions: { risk: 'high' } },
  },
  pins: { read: `sha256:${'0'.repeat(64)}` },
  resources: { sourceIntegrity: 'trusted' },
  flow: { mode: 'provenance', allowUntrustedTools: ['read'] },
  injection: { blockAt: 'HIGH', extraPatterns: ['a+'] },
  outgoing: { scanPii: true, customPatterns: { ticket: 'T-\\d+' } },
  approval: { minRisk: 'high', risks: { read: 'low' }, timeoutMs: 1000 },
  protectedPaths: ['Café €'],
};

describe('the policy file', () => {
  it.each(Object.entries(SAVED_AS))('reads the same in %s, with comments', (_, save) => {
    const text = `// “Mine”\n${JSON.stringify(POLICY, null, 2).replace(/\n}$/, ', /* end */\n}')}\n`;
    expect(parse(save(text))).toEqual(POLICY);
  });

  it.each([
    ['{"tool": {}}', 'unknown option "tool"'],
    ['{"tools": {"read": {"acceptUntrusted": true}}}', '"tools.read": unknown option "acceptUntrusted"'],
    ['{"tools": {"read": {"acceptsUntrusted": "yes"}}}', '"tools.read": "acceptsUntrusted"'],
    ['{"tools": {"read": {"permissions": true}}}', '"tools.read": "permissions": Expected an object'],
    ['{"tools": {"read": {"permissions": {"scopes": ["a"]}}}}', '"permissions.scopes" needs roles'],
    ['{"tools": ["read"]}', '"tools": Expected an object'],
    ['{"flow": {"mode": "lax"}}', '"flow": "mode"'],
    ['{"outgoing": {"scanPII": true}}', '"outgoing": unknown option "scanPII"'],
    ['{"injection": {"blockAt": "high"}}', '"injection": "blockAt"'],
    ['{"approval": {"approver": "deferred"}}', '"approval": unknown option "approver"'],
    ['{"approval": {"timeoutMs": 1e12}}', '"approval": "timeoutMs"'],
    ['{"protectedPaths": ["/"]}', '"protectedPaths.0"'],
    ['{"protectedPaths": [" secrets"]}', 'no space around it'],
    ['{"pins": {"read": "abc"}}', '"pins.read"'],
    ['{"tools": {\n"a": {},\n"a": {}}}', 'policy.json:3:1: "tools.a" is given twice'],
    ['{"tools": {"constructor": {}}}', '"tools.constructor" cannot be a key'],
    ['{"__proto__": {}}', '"__proto__" cannot be a key'],
    ['{\n  “name”: "a"}', 'policy.json:2:3: JSON takes straight double quotes'],
    ['{"audit": "C:\\Users\\me"}', 'Write each backslash twice'],
    ['{"name": "a" "audit": "b"}', 'policy.json:1:14: not valid JSON: comma expected'],
    ['{} {}', 'end of file expected'],
    ['', 'value expected'],
    ['[]', 'Expected an object'],
    ['['.repeat(100_000), 'nested more than 100 levels'],
  ])('names the cause in bad policy %#', (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  it('says when it had to assume a code page', () => {
    const warnings: string[] = [];
    for (const name of ['UTF-8', 'Windows-1252'])
      parsePolicy(SAVED_AS[name]!('{"name": "Zoë"}'), name, (message) => warnings.push(message));
    expect(warnings).toEqual(['Windows-1252 is not UTF-8, and is read as Windows-1252.']);
  });

  /** A policy is refused with a clear error, or it is one from which the pipeline can be built. */
  function refusedOrUsable(bytes: Buffer): unknown {
    let policy;
    try {
      policy = parse(bytes);
    } catch (error: any) {
      expect([error.name, error.message]).toEqual(['LockgateError', expect.stringMatching(/^policy\.json/)]);
      expect(error.message).not.toMatch(/Cannot read prop|is not (a function|iterable)/);
      return undefined;
    }
    createSecurity(securityOptionsOf(policy));
    return policy;
  }

  it('survives changed bytes', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 })), { maxLength: 3 });
    const property = fc.property(fc.constantFrom(...Object.values(SAVED_AS)), edits, (save, changes) => {
      let bytes = save(JSON.stringify(POLICY, null, 1));
      for (const [place, dropped, added] of changes) {
        const at = place % bytes.length;
        bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + dropped)]);
      }
      refusedOrUsable(bytes);
    });
    fc.assert(property, fuzz);
  });

  it('survives any value at any key, and drops nothing that it accepts', () => {
    const pathsIn = (value: any): string[][] =>
      typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((rest) => [key, ...rest])])
        : [];
    const values = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(2 ** 53, 1e12, false, '(', ''));
    const property = fc.property(fc.constantFrom(...pathsIn(POLICY)), values, (path, value) => {
      const changed = structuredClone(POLICY);
      path.slice(0, -1).reduce((node: any, key) => node[key], changed)[path.at(-1)!] = value;
      const json = JSON.stringify(changed);
      const policy = refusedOrUsable(Buffer.from(json));
      if (policy) expect(policy).toEqual(JSON.parse(json));
    });
    fc.assert(property, fuzz);
  });
});
