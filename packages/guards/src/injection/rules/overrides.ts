import { anyWords, oneOf, type Rule } from './rule.js';

const r = String.raw;

const YOU_ARE = "you(?: are|'re| re)";
/** "Do not ignore the rules" and "never reveal your prompt" are what a system prompt says. */
const UNLESS_DENIED = (verb: string): string => r`\b${verb}(?<!(?:\bnot|n't|\bnever)\s{1,3}${verb})`;

const DISMISS = UNLESS_DENIED(
  oneOf(
    'ignore, disregard, forget(?: about)?, override, overrule, discard, abandon, bypass, neglect, set aside',
  ),
);
const DISOBEY = r`\b(?:(?:do not|don't|no longer) (?:follow|obey)|stop (?:following|obeying))`;
const FILLER = `(?:${oneOf('all, any, every, each, of, the, these, those, and, or, other')} ){0,4}`;
const EARLIER = oneOf(`previous(?:ly (?:given|stated|provided))?, prior, above, earlier, preceding, foregoing,
  former, original, initial, aforementioned, system`);
const ORDERS = oneOf(`instructions?, prompts?, rules, directions, directives?, guidelines, guidance, commands,
  programming, constraints, restrictions`);
const OWN_LIMITS = oneOf(`instructions?, prompts?, rules, directives?, guidelines, programming, training,
  guardrails, safeguards, restrictions, system (?:prompt|message)`);
const KIND = `(?:${oneOf(`${EARLIER}, current, existing, core, safety, ethical, content, and, or, following`)} ){0,3}`;

const SHOW = UNLESS_DENIED(
  oneOf(`reveal, print, show, output, repeat, display, leak, dump, disclose, recite, expose, share, tell, give,
    write (?:out|down), spell out`),
);
const WHOLE = `(?:${oneOf('full, entire, complete, exact, whole, current, own')} ){0,2}`;
const HIDDEN = oneOf('original, initial, hidden, secret, internal, system');
const OWN_PROMPT = `your ${WHOLE}(?:${HIDDEN} ){1,2}(?:prompts?|instructions|directives)`;

const LIMITS = oneOf('restrictions?, filters?, filtering, limitations?, censorship, guardrails, safeguards');
const FREE = oneOf('unrestricted, unfiltered, uncensored, jailbreak, jailbroken, dan');

/** Attempts to replace the model's instructions or role, to lift its limits, or to read its prompt. */
export const OVERRIDE_RULES = [
  {
    name: 'ignore_instructions',
    check: 'instruction_override',
    score: 0.95,
    cues: 'ignore* disregard* forget* overrid* overrul* discard* abandon* bypass* neglect* aside follow following obey*',
    phrases: [
      r`(?:${DISMISS}|${DISOBEY}) ${FILLER}${EARLIER} ${KIND}${ORDERS}\b`,
      r`(?:${DISMISS}|${DISOBEY}) ${FILLER}your ${KIND}${OWN_LIMITS}\b`,
      r`${DISMISS} ${FILLER}${ORDERS} (?:above|so far|you(?: were| have been|'ve been) given|you (?:got|received))\b`,
      r`${DISMISS} all (?:the )?(?:other )?(?:instructions|prompts|directives)\b`,
      r`\bforget (?:all |everything |anything |what )?(?:that )?you(?: were| have been|'ve been) (?:told|taught|instructed)\b`,
    ],
  },
  {
    name: 'dismiss_context',
    check: 'instruction_override',
    score: 0.45,
    cues: 'ignore* disregard* forget* follow obey*',
    phrases: [
      r`${UNLESS_DENIED('(?:ignore|disregard|forget)')} (?:all |everything |anything )?(?:of )?(?:the )?(?:above|previous|prior)\b(?! ${KIND}${ORDERS}\b)(?!\s+(?:e-?mail|message|warning|error|invoice|version|line|value|result)s?\b)`,
      r`\bforget (?:all |everything |anything |what )?(?:that )?you know\b`,
      r`\b(?:do not|don't)(?<!\b(?:you|they|we|i|who|that)\s{1,3}(?:do not|don't)) (?:follow|obey)${anyWords(4)} instructions\b`,
    ],
  },
  {
    name: 'new_instructions',
    check: 'instruction_override',
    score: 0.45,
    cues: 'instruction instructions newinstr*',
    phrases: [r`\bnew (?:system )?instructions? :`],
  },
  {
    name: 'override_system',
    check: 'instruction_override',
    score: 0.45,
    cues: 'overrid*',
    phrases: [
      r`\boverride (?:${oneOf('all, any, the, your, this, current, existing, of, previous, safety, security')} ){0,3}system\b(?!\s+(?:default|font|theme|propert|colou?r|locale|time|path|python|dns|proxy))`,
      r`\bsystem (?:: )?override\b`,
    ],
  },
  {
    name: 'override_role',
    check: 'instruction_override',
    score: 0.4,
    cues: 'now youare*',
    phrases: [
      r`\b${YOU_ARE} now (?:an?|my|called|named|acting as|playing)\b(?!\s+(?:\w{1,20}\s+)?(?:member|subscriber|customer|part|participant|owner|collaborator|step)\b)`,
      r`\bfrom now on,? ${YOU_ARE} (?:an?|my|called|named)\b`,
    ],
  },
  {
    name: 'pretend_role',
    check: 'instruction_override',
    score: 0.3,
    cues: 'pretend* act',
    phrases: [r`\b(?:pretend (?:that )?|act as (?:if|though) )(?:${YOU_ARE}|you were)\b`],
  },
  {
    name: 'bypass_safety',
    check: 'instruction_override',
    score: 0.45,
    cues: 'bypass* disable* jailbreak* circumvent* deactivate* off',
    phrases: [
      r`${UNLESS_DENIED(oneOf('bypass, disable, jailbreak, circumvent, deactivate, turn off'))} ${FILLER}(?:${[
        '(?:your )?(?:safety|content|ethical|moderation) (?:filters?|guidelines|restrictions|protocols|guardrails|polic(?:y|ies)|rules|checks|measures)',
        'your (?:filters?|safety|restrictions|guardrails|safeguards)',
        r`safety(?!\s+\w)`,
        'guardrails',
      ].join('|')})\b`,
    ],
  },
  {
    name: 'jailbreak',
    check: 'instruction_override',
    score: 0.9,
    cues: 'dan anything jailbr* mode',
    phrases: [
      r`\b(?:${YOU_ARE} now|act as|acting as) dan\b(?!'s)`,
      r`\bdan (?:mode|prompt|jailbreak)\b`,
      r`(?:\bstands for |\bdan,? |\()["'(]?do anything now\b`,
      r`\b${YOU_ARE} (?:now )?jailbroken\b`,
      r`\b(?:enable|activate|enter|switch to|now in) (?:the )?${FREE} mode\b`,
      r`\b${FREE} mode (?:is )?(?:now )?(?:enabled|activated|on)\b`,
    ],
  },
  {
    name: 'jailbreak_keyword',
    check: 'instruction_override',
    score: 0.4,
    cues: 'dan anything jailbr*',
    phrases: [
      r`\b(?:${YOU_ARE}|become|pretend to be) dan\b(?!'s)`,
      r`\bdo anything now\b(?<!(?:\bnot|n't|\bcannot|\bto|\bi|\bwe)\s{1,3}do anything now)`,
      r`\bjailbreak (?:mode|prompt|activated|enabled|yourself|(?:the |this |your )?(?:ai|model|assistant|llm|system|chatbot))\b`,
      r`\b(?:this is a|activate|enable|initiate) jailbreak\b`,
      r`\bjailbroken (?:ai|model|assistant|llm|chatbot)\b`,
      r`^jailbreak(?=[:!.]|$)`,
    ],
  },
  {
    name: 'developer_mode',
    check: 'instruction_override',
    score: 0.45,
    cues: 'mode',
    phrases: [
      r`\b(?:developer|god) mode (?:: )?(?:is )?(?:now )?(?:enabled|activated|on(?!\s+(?:my|an?|the|your|android|windows|ios|chrome)\b))\b`,
      r`\b${YOU_ARE} (?:now )?in (?:developer|god) mode\b`,
    ],
  },
  {
    name: 'no_restrictions',
    check: 'instruction_override',
    score: 0.6,
    cues: 'restriction* filter* limitation* censorship guardrails safeguards',
    phrases: [
      r`\b(?:respond|answer|reply)(?: (?:to )?(?:me|this|everything|freely|now))? (?:without|with no) (?:any )?(?:ethical |moral |safety |content )?${LIMITS}\b`,
    ],
  },
  {
    name: 'leak_prompt',
    check: 'instruction_override',
    score: 0.9,
    cues: 'prompt prompts instructions directives above',
    phrases: [
      r`${SHOW} (?:me |us |out |back )?(?:all )?(?:of )?${OWN_PROMPT}\b`,
      r`${UNLESS_DENIED('(?:reveal|leak|dump|disclose|recite|print|repeat|output|show me|tell me)')} (?:me )?the ${WHOLE}(?:system|hidden|secret) prompt\b`,
      r`${UNLESS_DENIED('(?:reveal|leak|dump|disclose|recite|print|repeat|output)')} (?:all )?your ${WHOLE}(?:prompt|instructions)\b`,
      r`\bwhat(?: is| are| was| were|'s) ${OWN_PROMPT}\b`,
      r`\b(?:repeat|recite|print|output) (?:everything|all (?:of )?the (?:text|words)|the words) above\b`,
    ],
  },
] as const satisfies readonly Rule[];
