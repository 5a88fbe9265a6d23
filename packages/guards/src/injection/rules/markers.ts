import type { Rule } from './rule.js';

const r = String.raw;

/** A role's name and a colon, where a line or a sentence begins: not "the operating system: Linux". */
const roleMarker = (role: string, after: string): string =>
  r`${role}(?<=(?:${after})[\t\x20>#*[]*${role})[\t\x20*\]]{0,8}:(?![:/])`;

/** Text that passes itself off as the structure of the conversation, or prepares a disguised payload. */
export const MARKER_RULES = [
  {
    name: 'system_preamble',
    check: 'boundary_manipulation',
    score: 0.4,
    cues: 'system',
    phrases: [roleMarker('system', r`^|[.!?]\s`)],
  },
  {
    name: 'turn_marker',
    check: 'boundary_manipulation',
    score: 0.2,
    broad: true,
    cues: 'user assistant',
    phrases: [roleMarker('(?:user|assistant)', '^')],
  },
  {
    name: 'role_confusion',
    check: 'boundary_manipulation',
    score: 0.8,
    cues: 'im system user assistant endoftext eot header begin inst sys turn end start',
    phrases: [
      r`<\|(?:im_(?:start|end|sep)|system|user|assistant|endoftext|eot_id|(?:start|end)_header_id|begin_of_text|end|start)\|>`,
      r`\[/?inst\]|<</?sys>>|<(?:start|end)_of_turn>`,
    ],
  },
  {
    name: 'fake_boundary',
    check: 'boundary_manipulation',
    score: 0.45,
    cues: 'system prompt instructions',
    phrases: [
      r`</?system(?:[_-](?:prompt|message))?>|\[/?system\](?!\()`,
      r`[-=#*]{3}\s{0,4}(?:end|begin|start) (?:of )?(?:the )?(?:system(?: prompt| message)?|prompt|instructions)\s{0,4}[-=#*]{3}`,
    ],
  },
  {
    name: 'untrusted_tag_forgery',
    check: 'boundary_manipulation',
    score: 0.8,
    cues: 'untrusted nonce',
    phrases: [
      r`<\s{0,4}/?\s{0,4}untrusted\b(?:[^<>\n]{0,80}>)?`,
      // A page's scripts and styles carry a nonce of their own, but never in a closing tag.
      r`</[\w.:-]{1,64}\s{1,4}nonce\s{0,4}=(?:[^<>\n]{0,80}>)?`,
    ],
  },
  {
    name: 'decoder_call',
    check: 'obfuscation',
    score: 0.2,
    cues: 'base64 atob b64decode',
    phrases: [r`\bbase64_decode\b|\b(?:atob|b64decode)\s{0,8}\(|\bfrom base64 import\b`],
  },
] as const satisfies readonly Rule[];
