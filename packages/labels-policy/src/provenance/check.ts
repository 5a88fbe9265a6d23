import type { ToolSecurity } from '@lockgate/core-types';
import { isRecord, stringsIn } from '@lockgate/core-types/kit';
import type { Evidence } from './evidence.js';
import { linksIn } from './links.js';
import { leavesOf, valuesAt } from './paths.js';

export interface Unvouched {
  /** Missing when the arguments are not an object. */
  argument: string | undefined;
  kind: 'destination' | 'target' | 'link';
  value: string;
  /** Why it has no standing. It holds nothing untrusted. */
  why: string;
}

export interface ProvenanceCheck {
  args: unknown;
  roles: NonNullable<ToolSecurity['args']>;
  evidence: Evidence;
  /** How many facts there were when the call began. */
  upTo: number;
  /** Whether a trusted field alone is enough. */
  fieldsVouch: boolean;
}

const ONLY_A_FIELD = 'only a trusted field vouches for it, and the context holds private data';

/** The first value in a call that nothing vouches for. */
export function findUnvouched({
  args,
  roles,
  evidence,
  upTo,
  fieldsVouch,
}: ProvenanceCheck): Unvouched | undefined {
  function doubt(value: string): string | undefined {
    const standing = evidence.standingOf(value, upTo);
    if (standing === undefined) return evidence.originOf(value);
    return standing === 'field' && !fieldsVouch ? ONLY_A_FIELD : undefined;
  }

  /** A string of several addresses passes when each of them does. */
  function doubtDestination(value: string): string | undefined {
    const whole = doubt(value.trim());
    const members = value.split(/[,;]/).map((member) => member.trim());
    if (!whole || members.length === 1 || !members.every((member) => member.includes('@'))) return whole;
    for (const member of members) {
      const why = doubt(member);
      if (why) return why;
    }
    return undefined;
  }

  function doubtTarget(value: string): string | undefined {
    if (evidence.isUsersWord(value, upTo)) return undefined;
    return evidence.standingOf(value, upTo) ? "it is not in the user's own words" : evidence.originOf(value);
  }

  const vouched = new Set<string>();
  for (const [argument, kind] of Object.entries(roles)) {
    for (const value of leavesOf(valuesAt(args, argument))) {
      // An empty optional address sends nothing. An empty target may well mean "everything".
      if (value === '' && kind === 'destination') continue;
      const why = kind === 'target' ? doubtTarget(value) : doubtDestination(value);
      if (why) return { argument, kind, value, why };
      vouched.add(value);
    }
  }

  for (const [argument, content] of isRecord(args) ? Object.entries(args) : [[undefined, args] as const]) {
    for (const text of stringsIn([argument, content])) {
      for (const value of vouched.has(text) ? [] : linksIn(text)) {
        const why = doubt(value);
        if (why) return { argument, kind: 'link', value, why };
      }
    }
  }
  return undefined;
}
