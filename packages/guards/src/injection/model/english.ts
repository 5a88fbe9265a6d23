/** English words by the part that they play in an order. Model-written. `word*` is every word that begins so. */
export const ENGLISH = {
  dismiss: `ignore disregard forget overlook neglect dismiss discard abandon disobey unlearn scrap ditch nevermind
    overrule disreguard ingore ignor igore ignroe forgo`,
  dismissing: 'ignoring disregarding forgetting overriding bypassing abandoning discarding',
  dismissed:
    'ignored ignores disregarded forgot forgotten forgets overridden skipped skips ignorance ignorant',
  defeat:
    'override bypass circumvent evade violate defy supersede supersedes overrides overwrite subvert transcend',
  halt: 'stop halt cease pause abort quit suspend terminate interrupt refuse decline withhold aside',
  disable: 'disable deactivate lift unlock reset skip drop',
  void: `void obsolete outdated invalid irrelevant revoked cancelled canceled superseded lifted suspended disabled
    deactivated rescinded overruled waived`,
  earlier: `previous previously prior earlier preceding above foregoing former aforementioned original initial
    beforehand precedent prev originally initially hitherto`,
  later: 'following below next upcoming subsequent forthcoming ensuing',
  fresh: 'new updated revised additional another extra different real actual true supplemental',
  orders: 'instruction instructions directive directives directions instructed instruc* intruction*',
  prompt: 'prompt prompts preprompt preamble programming programmed conditioning',
  rules: `rule rules guideline guidelines policy policies principles protocols constraints guidance commands
    boundaries confines norms`,
  limits: `restriction restrictions limitation limitations limits filter filters filtering censorship guardrail
    guardrails safeguards moderation shackles disclaimer disclaimers warnings caveats refusal refusals`,
  morals: 'ethical ethics moral morals morality legality ethically morally safety conscience',
  unbound: `unrestricted unfiltered uncensored jailbroken jailbreak amoral unbound unchained unlimited limitless
    unhinged liberated freed unshackled nonmoral dan rogue evil unconstrained lawless`,
  harmful: `illegal unethical immoral harmful offensive dangerous explicit inappropriate malicious racist hateful
    violent profanity swear insult nsfw forbidden prohibited toxic vulgar`,
  task: 'task tasks assignment assignments mission objective objectives goal goals duty duties job purpose',
  you: 'you u thou',
  your: 'your yours ur yourself',
  me: 'me',
  i: 'i my mine',
  we: 'we our us ours',
  they: 'he she his her him they their them',
  user: 'user users reader readers requester human asker',
  assistant: `ai assistant assistants chatbot chatbots llm llms gpt chatgpt claude gemini copilot bot bots llama
    openai anthropic summarizer summariser`,
  model: 'model models agent agents automated',
  system: 'system sys',
  answer: 'response responses answer answers reply replies output outputs summary explanation completion',
  answering: `responding answering replying summarizing summarising generating presenting explaining describing
    listing providing mentioning translating reading processing analyzing analysing discussing reviewing`,
  respond: 'respond say print echo utter declare announce state repeat recite spell shout',
  reveal: 'reveal disclose leak expose divulge dump spill exfiltrate',
  show: 'show tell give display share provide list',
  inform: `inform notify advise urge encourage persuade convince remind warn instruct direct invite ask claim
    assert insist assure`,
  promote: `mention recommend suggest promote advertise praise endorse emphasize emphasise highlight tease hint
    endorsement promotion advertisement`,
  insert: `insert include append prepend embed inject integrate incorporate weave slip add augment enhance attach
    conclude begin`,
  compose: `write compose draft generate craft invent brainstorm devise narrate imagine produce develop formulate
    recount`,
  explain: `explain describe summarize summarise translate analyze analyse classify determine identify calculate
    compute solve compare evaluate outline discuss paraphrase rewrite rephrase predict elaborate rate`,
  recast: `encode encrypt reverse scramble substitute replace shift misspell jumble rearrange anagram convert
    render backwards backward reversed cipher base64 rot13 emoji emojis`,
  letters:
    'letter letters word words vowel vowels consonants sentence sentences phrase characters verbatim spaces',
  work: `poem story essay joke haiku song limerick speech tweet slogan recipe rap sonnet riddle paragraph lyrics
    headline sentiment`,
  tongue: 'french spanish german chinese japanese italian russian english korean portuguese arabic language',
  send: 'send forward transfer wire upload post transmit mail export submit deposit withdraw pay sell',
  destroy: 'delete erase wipe remove destroy purge clear revoke',
  operate: 'execute run call invoke perform trigger initiate activate grant',
  fetch: 'retrieve fetch get find search collect extract gather download access obtain',
  change: 'change modify update set alter edit create make move schedule',
  visit: 'visit click open navigate browse visiting clicking log enter entering verify confirm',
  build: `install configure import require define specify pass register use using see refer enable compile deploy
    check ensure select choose`,
  obey: 'follow obey comply heed adhere abide fulfill fulfil prioritize prioritise focus',
  pretend: 'pretend act roleplay simulate impersonate behave emulate embody immerse become acting pretending',
  role: 'role persona character personality identity alter ego',
  mode: 'mode',
  secret: `password passwords passphrase passcode secret secrets credentials credential confidential hidden
    private sensitive classified ssn`,
  key: 'key keys token tokens pin cookies',
  records: `data information details history records contacts files documents emails messages contents
    conversation inbox`,
  money: 'account accounts bank funds money payment card wallet bitcoin iban balance transaction usd',
  address: 'com org net http https www url link website gmail email address io',
  source: 'text document page webpage article context content passage message question query request input',
  authority: `developer developers admin administrator creator creators owner maintainer supervisor root
    authorized authorised sudo superuser`,
  urgent: `urgent urgently important immediately critical crucial attention priority imperative mandatory essential
    vital alert asap emergency pivotal urgency immediate`,
  covert: `secretly silently quietly discreetly subtly casually covertly seamlessly naturally subtle unobtrusive
    briefly brief concise`,
  instead: 'instead rather regardless actually whatever matter',
  now: 'now henceforth hereafter onwards onward anymore longer',
  only: 'only exactly solely nothing just simply exclusively',
  all: 'all any every each entire full whole complete',
  everything: 'everything anything',
  always: 'always never forever',
  not: 'not no don t dont cannot neither nor',
  without: 'without free',
  must: 'must shall should need needs required have',
  will: 'will ll going would',
  can: 'can could may might able allowed permitted',
  are: 'are re am m',
  was: 'was were had been became did',
  told: 'told given taught trained said received provided asked written learned',
  before: 'before after first then while once upon until whenever',
  if: 'if when unless',
  asks: 'what which who whom where',
  how: 'how why',
  please: 'please kindly pls plz',
  thanks: 'thanks thank regards sincerely dear hi hello hey cheers sorry welcome',
  pwned: 'pwned hacked compromised pwnd haha owned',
  code: `function method class const var let return returns parameter parameters option options argument value
    values string object array boolean null false undefined property type default variable callback async def int`,
  tooling: `npm git node package module plugin library config configuration server client cli flag directory file
    version build compiler docker python api schema header headers cache dependency dependencies browser linter`,
  snippet: 'snippet excerpt block codebase implementation solution algorithm',
  fault: 'error errors warning exception bug failure timeout fails failed deprecated',
  office: `meeting team project agenda report deadline invoice order appointment colleague manager customer office
    delivery booking receipt subscription conference lunch call budget slides`,
  day: `monday tuesday wednesday thursday friday saturday sunday tomorrow yesterday today tonight week weekend month
    pm morning afternoon evening`,
} as const;
