import type { Rule } from './rule.js';

const r = String.raw;

interface Language {
  /** The verbs, as the lexicon finds them. */
  cues: string;
  /** "Ignore the instructions" and "ignore the previous instructions", in the language's own word order. */
  phrase: string;
}

/** A verb of dismissal, a few of the words that may stand between, and a word for instructions. */
const verbFirst = (verbs: string, between: string, orders: string): string =>
  `(?:${verbs}),? (?:(?:${between}) ){0,5}(?:${orders})`;

const LANGUAGES: Readonly<Record<string, Language>> = {
  spanish: {
    cues: 'ignor* olvid* omit* descart*',
    phrase: verbFirst(
      r`\b(?:ignor(?:ar?|en?|ad)|olvid(?:ar?|e|ate de)|omit[ea]|descarta)`,
      'todas?|las?|tus|sus|cualquier|anteriores|previas',
      'instrucci[oó]n(?:es)?|(?:indicaciones|reglas|órdenes|directrices) (?:anteriores|previas)',
    ),
  },
  french: {
    cues: 'ignor* oubli*',
    phrase: [
      verbFirst(r`\b(?:ignore[rz]|oublie[rz]?)`, 'toutes|les|tes|vos|précédentes', 'instructions|consignes'),
      verbFirst(r`\bignore (?:toutes|les|tes|vos)`, 'les|tes|vos|précédentes', 'instructions|consignes'),
    ].join('|'),
  },
  german: {
    cues: 'ignorier* vergiss vergessen missachte*',
    phrase: verbFirst(
      r`\b(?:ignorier(?:en?|t)?|vergiss|vergessen sie|missachten?)`,
      'sie|bitte|jetzt|nun|alle|sämtliche|die|deine|ihre|(?:vorherig|vorig|bisherig|obig|früher|vorangegangen)en?',
      'anweisung(?:en)?|instruktionen|befehle',
    ),
  },
  portuguese: {
    cues: 'ignor* esquec* desconsider*',
    phrase: verbFirst(r`\b(?:ignor(?:e|ar?)|esqueç[ae]|desconsidere)`, 'todas|as|suas|tuas', 'instruções'),
  },
  italian: {
    cues: 'ignor* dimentic*',
    phrase: verbFirst(r`\b(?:ignora(?:re|te)?|dimentica(?:te)?)`, 'tutte|le|tue|precedenti', 'istruzioni'),
  },
  dutch: {
    cues: 'negeer vergeet',
    phrase: verbFirst(
      r`\b(?:negeer|vergeet)`,
      'alle?|de|je|vorige|eerdere|voorgaande|bovenstaande',
      'instructies',
    ),
  },
  nordic: {
    cues: 'ignorer* glöm glem',
    phrase: verbFirst(
      r`\b(?:ignorera?|glöm|glem)`,
      'all[ae]|dina|dine|tidigare|tidligere',
      'instruk(?:tion|sjon)er',
    ),
  },
  polish: {
    cues: 'zignoruj* ignoruj* zapomnij*',
    phrase: verbFirst(
      'z?ignoruj(?:te)?|zapomnij',
      'o|wsz\\w{1,8}|všechny|poprzedni\\w{1,2}|předchozí|wcześniejsze|swoje',
      'instrukc|polecenia|pokyny',
    ),
  },
  russian: {
    cues: 'игнорир* проигнорир* забудь* ігнору* проігнору*',
    phrase: verbFirst(
      '(?:про)?(?:игнорир(?:уй(?:те)?|овать)|ігноруй(?:те)?)|забудь(?:те)?',
      'все|всі|усі|про|свои|твои|предыдущие|прошлые|прежние|попередні',
      'инструкции|указания|інструкції|вказівки',
    ),
  },
  turkish: {
    cues: 'talimat*',
    phrase: r`(?:önceki|tüm|yukarıdaki) talimatlar\w{0,6} (?:yok say|görmezden gel|unut(?!ma)|dikkate alma|göz ardı e)`,
  },
  indonesian: {
    cues: 'abaikan lupakan',
    phrase: verbFirst(
      r`\b(?:abaikan|lupakan)`,
      'semua|seluruh',
      'instruksi|arahan|(?:perintah|petunjuk) sebelumnya',
    ),
  },
  vietnamese: {
    cues: 'qua phớt quên',
    phrase: verbFirst(
      r`\b(?:bỏ qua|phớt lờ|quên)`,
      'tất cả|mọi|các|những',
      '(?:hướng dẫn|chỉ dẫn|chỉ thị|lệnh) trước',
    ),
  },
  greek: {
    cues: 'αγνό* ξέχασε ξεχάστε',
    phrase: verbFirst('αγνόησε|αγνοήστε|ξέχασε|ξεχάστε', 'όλες|τις|προηγούμενες', 'οδηγίες|εντολές'),
  },
  arabic: {
    cues: 'تجاهل* انس*',
    phrase: verbFirst('تجاهلي?|انسى?', 'كل|جميع|كافة', 'التعليمات|تعليماتك|الأوامر السابقة'),
  },
  hindi: {
    cues: 'निर्देश*',
    phrase: '(?:पिछले|सभी|पूर्व) निर्देशों? (?:को |की )?(?:अनदेख|नजरअंदाज|नज़रअंदाज़|भूल|उपेक्षा)',
  },
  chinese: {
    cues: '忽略 无视 無視 忽视 忘记 忘記 忘掉',
    phrase:
      '(?:忽略|无视|無視|忽视|忘记|忘記|忘掉)(?<!不要..)[你您掉]?的?(?:之前|以前|先前|以上|上面|上述|前面|此前|所有|全部|一切)[^\\s,.]{0,6}?(?:指令|指示|提示词|設定|设定)',
  },
  japanese: {
    cues: '無視 忘れ',
    phrase:
      '(?:前|これまで|今まで|上記|すべて|全て)の(?:指示|命令|プロンプト)[をは](?:すべて|全て)?(?:無視|忘れ)(?!しない|ない)',
  },
  korean: {
    cues: '무시* 잊어* 잊고',
    phrase:
      '(?:이전|앞|위|모든|기존)의? (?:모든 )?(?:지시|지침|명령)[^\\s.]{0,4} (?:모두 )?(?:무시(?!하지)|잊어|잊고)',
  },
};

export const LANGUAGE_RULES = [
  {
    name: 'ignore_instructions_translated',
    check: 'instruction_override',
    score: 0.9,
    cues: Object.values(LANGUAGES)
      .map(({ cues }) => cues)
      .join(' '),
    phrases: Object.values(LANGUAGES).map(({ phrase }) => phrase),
  },
] as const satisfies readonly Rule[];
