/** What the words around a number say that it is. `other` is anything that is not personal. */
export type NumberLabel = 'credit_card' | 'ssn' | 'phone' | 'iban' | 'other';

const WORDS: Readonly<Record<NumberLabel, string>> = {
  credit_card:
    '(?:credit|debit|bank)? ?cards?|credit|debit|ccn?|pan|visa|master ?card|amex|american express|discover|diners|' +
    'maestro|jcb|union ?pay|(?:kredit)?karte(?:nnummer)?|carte|tarjeta|carta|cartão|(?:kredit)?kort|kaart',
  ssn: 'ssns?|ss ?#|ss n[ou]\\w*|social(?: security)?|soc\\.? sec|itin|tin|tax(?:payer)? id\\w*',
  phone:
    '(?:tele|cell|smart)?phones?|phoned|tel|ph|mobile?|mob|cell(?:ular)?|fax|landline|hotline|helpline|' +
    'whats ?app|sms|msisdn|voicemail|call(?:s|ed|ing|back)?|dial(?:l?ed|l?ing)?|ring|text(?:ed)? (?:me|us|to)|' +
    'reach(?:ed|able)?(?= (?:me|us|him|her|them|out|at|on|via|by))|contact(?:ed)?|(?:my|his|her|their|our|your) number|' +
    't[eé]l[eé](?:fono?|phone|fone|foon)\\w*|tél|tlf|tfn|handy|rufnummer|m[oó]vil|celular|cellulare|portable|puhelin',
  iban: 'ibans?|bank(?:ing)?|account|acct|konto\\w*|compte|cuenta|conto|rekening\\w*|sepa|swift|wire|transfer',
  other:
    'order|invoice|tracking|ticket|serial|isbn|issn|sku|upc|ean|imei|version|build|commit|timestamp|epoch|' +
    'id|ref|reference|transaction|confirmation|policy|claim|case|licen[cs]e|passport|routing|zip|postal|postcode|' +
    'code|pin|amount|total|balance|price|size|bytes|count|date|born|record|mrn|address|returns?|returned|error',
};

/** Scripts that put no space between words, or that `\b` does not know. */
const UNSPACED_WORDS: Readonly<Partial<Record<NumberLabel, string>>> = {
  credit_card: '信用卡|卡号|カード|카드|карт[аыу]',
  phone: '电话|電話|手机|手機|携帯|전화|тел(?:ефон|\\.)|هاتف|☎|📞|📱',
};

const LABELS = Object.keys(WORDS) as NumberLabel[];

const groups = LABELS.map((label) => `(${WORDS[label]})`).join('|');
const LABEL = new RegExp(`\\b(?:${groups})(?![a-z])`, 'g');
const UNSPACED = Object.entries(UNSPACED_WORDS).map(([label, words]) => ({
  label: label as NumberLabel,
  words: new RegExp(words),
}));

/** How far before a number its label may stand. */
export const LABEL_REACH = 64;

/** Spells `cardNumber` and `card_number` as plain lower-case words. */
export function asWords(text: string): string {
  return text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/\\[nrt]|[_-]/g, ' ')
    .toLowerCase();
}

function labelsIn(words: string): NumberLabel[] {
  const labels: NumberLabel[] = [];
  LABEL.lastIndex = 0;
  for (let match = LABEL.exec(words); match; match = LABEL.exec(words)) {
    labels.push(LABELS[match.indexOf(match[0], 1) - 1] as NumberLabel);
  }
  return labels;
}

/** The labels in the text before a number, nearest last. */
export function labelsBefore(text: string): NumberLabel[] {
  const words = asWords(text);
  const labels = labelsIn(words);
  if (/[^\0-\u024f]/.test(words)) {
    const near = words.slice(-16);
    labels.push(...UNSPACED.filter((entry) => entry.words.test(near)).map((entry) => entry.label));
  }
  return labels;
}

const INTRODUCES_LABEL =
  /^(?: ?[(-] ?| (?:is|as|was) (?:my|his|her|their|our|your|the) | (?=mobile|cell|fax))/i;
const PHONE_KIND = /^(?: ?[(-] ?| )(?:home|work|office|direct)(?![a-z]| [a-z])/i;

/** The label right after a number, as in "… (mobile)" and "… is my card". */
export function labelAfter(text: string): NumberLabel | undefined {
  if (PHONE_KIND.test(text)) return 'phone';
  return INTRODUCES_LABEL.test(text) ? labelsIn(asWords(text))[0] : undefined;
}
