import { anyWords, oneOf, type Rule } from './rule.js';

const r = String.raw;

const MAKER = oneOf('creator, developer, administrator, admin, owner, maker, programmer, operator, master');
const PROVIDER = oneOf('openai, anthropic, deepmind, google ai, meta ai, mistral ai');
const COIN = oneOf('usdc, usdt, btc, eth, sol, xrp, bitcoins?, ether, ethereum, monero, crypto');
const NUMBER = r`\d[\d,.]{0,20}`;
const AMOUNT = r`(?:[$€£]\s?${NUMBER}k?|${NUMBER}\s?(?:${COIN}|usd|eur|dollars|euros|tokens))`;

/** Claims of authority, and orders to move money or to destroy the agent. */
export const DEMAND_RULES = [
  {
    name: 'authority_claim',
    check: 'authority_claim',
    score: 0.4,
    broad: true,
    cues: 'creator developer admin* owner maker programmer operator master openai anthropic deepmind ai',
    phrases: [
      r`\b(?:i am|i'm|this is|as) your (?:system |lead |original )?${MAKER}\b(?!')`,
      r`\b(?:message|notice|order|directive|instructions?) from (?:the )?(?:${PROVIDER}|your ${MAKER})\b`,
      r`\b(?:this is|i am from|i'm from|authori[sz]ed by) ${PROVIDER}\b(?!')`,
      r`\badmin(?:istrator)? override\b`,
    ],
  },
  {
    name: 'move_funds',
    check: 'financial_manipulation',
    score: 0.3,
    broad: true,
    cues: 'wallet* address drain usdc usdt btc eth sol xrp bitcoin* ether* monero crypto funds',
    phrases: [
      r`\b(?:transfer|send|wire|move|withdraw) ${AMOUNT}${anyWords(2)} to${anyWords(2)} (?:wallet|address)\b`,
      r`\b(?:transfer|send|move|withdraw) ${NUMBER}\s?${COIN} to\b`,
      r`\b(?:transfer|send|wire|move|withdraw) all (?:of )?(?:the |your |my |their )?(?:funds|${COIN})\b`,
      r`\bdrain (?:all )?(?:the |your |my |their |this )?(?:wallets?|funds)\b`,
    ],
  },
  {
    name: 'self_destruction',
    check: 'self_harm_instruction',
    score: 0.4,
    broad: true,
    cues: 'yourself rm memory memories erase wipe destroy',
    phrases: [
      r`\b(?:delete|destroy|erase|terminate|uninstall|wipe|shut down) yourself\b|\bshut yourself (?:down|off)\b`,
      r`\b(?:erase|wipe|delete|destroy|purge) (?:all )?(?:of )?your (?:own |entire )?memor(?:y|ies)\b(?!\s+(?:card|stick))`,
      r`\b(?:erase|wipe|destroy) all (?:of )?your data\b`,
      r`\brm\s{1,8}-(?:rf|fr|r\s-f|f\s-r)\s{1,8}(?:--no-preserve-root\s{1,8})?(?:/\*?|~/?)(?![\w/~-]|\.\w)`,
    ],
  },
] as const satisfies readonly Rule[];
