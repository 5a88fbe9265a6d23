const DIGITS = '0123456789';
const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();

let seed = 1;

const from =
  (alphabet: string) =>
  (length: number): string =>
    Array.from({ length }, () => {
      seed = (seed * 48_271) % 2_147_483_647;
      return alphabet[seed % alphabet.length];
    }).join('');

export const alnum = from(LOWER + UPPER + DIGITS);
export const hex = from(`${DIGITS}abcdef`);
const letters = from(LOWER + UPPER);
const digits = from(DIGITS);
const capitals = from(`${UPPER}234567`);
const url64 = from(`${LOWER + UPPER + DIGITS}-_`);
const base64 = from(`${LOWER + UPPER + DIGITS}+/`);

const part = (json: object): string => Buffer.from(JSON.stringify(json)).toString('base64url');
export const jwt = (): string => `${part({ alg: 'HS256' })}.${part({ sub: alnum(12) })}.${url64(43)}`;

export function pem(kind = 'RSA PRIVATE KEY', newline = '\n', lines = 25): string {
  const body = Array.from({ length: lines }, () => base64(64));
  return [`-----BEGIN ${kind}-----`, ...body, `${base64(6)}==`, `-----END ${kind}-----`].join(newline);
}

export interface Sample {
  type: string;
  secret: string;
  /** What stands before and after the secret, and must stay. */
  around?: [string, string];
}

const each = (type: string, prefixes: string, body: () => string): Sample[] =>
  prefixes.split(' ').map((prefix) => ({ type, secret: prefix + body() }));

/** Made at run time, so that the repository holds nothing that looks like a live key. */
export const SAMPLES: Sample[] = [
  ...each('openai_key', 'sk-proj- sk-svcacct- sk-admin-', () => `${url64(74)}T3BlbkFJ${url64(74)}`),
  ...each('openai_key', 'sk-', () => `${alnum(20)}T3BlbkFJ${alnum(20)}`),
  ...each('anthropic_key', 'sk-ant-api03- sk-ant-admin01-', () => `${url64(93)}AA`),
  ...each('google_api_key', 'AIza', () => url64(35)),
  ...each('gemini_key', 'AQ.Ab8RN6', () => url64(44)),
  ...each('google_oauth_secret', 'GOCSPX-', () => url64(28)),
  ...each('google_oauth_token', 'ya29.', () => url64(1024)),
  ...each('huggingface_token', 'hf_ api_org_', () => letters(34)),
  ...each('groq_key', 'gsk_', () => alnum(52)),
  ...each('xai_key', 'xai-', () => url64(70)),
  ...each('openrouter_key', 'sk-or-v1-', () => hex(64)),
  ...each('perplexity_key', 'pplx-', () => alnum(48)),
  ...each('replicate_token', 'r8_', () => alnum(37)),
  ...each('together_key', 'tgp_v1_', () => url64(43)),
  ...each('cerebras_key', 'csk-', () => alnum(48)),
  ...each('nvidia_key', 'nvapi-', () => url64(60)),
  ...each('deepseek_key', 'sk-', () => hex(32)),
  ...each('elevenlabs_key', 'sk_', () => hex(48)),
  ...each('langsmith_key', 'lsv2_pt_ lsv2_sk_', () => `${hex(32)}_${hex(10)}`),
  ...each('pinecone_key', 'pcsk_', () => `${alnum(5)}_${alnum(63)}`),
  ...each('aws_access_key', 'AKIA ASIA ABIA ACCA', () => capitals(16)),
  { type: 'aws_secret_key', secret: base64(40), around: ['aws_secret_access_key = ', ''] },
  ...each('aws_bedrock_key', 'ABSK bedrock-api-key-', () => `${base64(110)}==`),
  { type: 'azure_storage_key', secret: `${base64(86)}==`, around: ['AccountKey=', ';EndpointSuffix=core'] },
  { type: 'entra_secret', secret: `${alnum(3)}8Q~${url64(10)}.${url64(10)}~${url64(12)}` },
  ...each('github_token', 'ghp_ gho_ ghu_ ghs_ ghr_', () => alnum(36)),
  ...each('github_token', 'ghs_', () => `${digits(6)}_${jwt()}`),
  ...each('github_token', 'github_pat_', () => `${alnum(22)}_${alnum(59)}`),
  ...each('gitlab_token', 'glpat- gldt- glrt-', () => url64(20)),
  ...each('gitlab_token', 'glpat-', () => `${url64(40)}.${hex(9)}`),
  ...each('gitlab_token', 'gloas- glptt-', () => hex(40)),
  ...each('npm_token', 'npm_', () => alnum(36)),
  ...each('pypi_token', 'pypi-AgEIcHlwaS5vcmc', () => url64(50)),
  ...each('rubygems_key', 'rubygems_', () => hex(48)),
  ...each('docker_token', 'dckr_pat_', () => url64(27)),
  ...each('stripe_key', 'sk_live_ sk_test_ rk_live_ rk_test_', () => alnum(24)),
  ...each('square_token', 'sq0atp- EAAA', () => url64(22)),
  ...each('shopify_token', 'shpat_ shpca_ shppa_ shpss_', () => hex(32)),
  ...each(
    'slack_token',
    'xoxb- xoxp- xoxe- xapp- xoxa- xoxr-',
    () => `${digits(11)}-${digits(13)}-${alnum(24)}`,
  ),
  {
    type: 'slack_webhook',
    secret: `hooks.slack.com/services/${capitals(9)}/${capitals(9)}/${alnum(24)}`,
    around: ['https://', ''],
  },
  { type: 'telegram_token', secret: `${digits(10)}:A${url64(34)}` },
  ...each('twilio_key', 'SK', () => hex(32)),
  ...each('sendgrid_key', 'SG.', () => `${url64(22)}.${url64(43)}`),
  ...each('cloudflare_token', 'cfk_ cfut_ cfat_', () => alnum(40) + hex(8)),
  ...each('vercel_token', 'vcp_ vci_ vca_ vcr_ vck_', () => alnum(20)),
  ...each('supabase_key', 'sbp_ sb_secret_', () => url64(31)),
  ...each('neon_key', 'napi_', () => alnum(64)),
  ...each('planetscale_token', 'pscale_tkn_ pscale_pw_ pscale_oauth_', () => `${url64(20)}.${url64(10)}=`),
  ...each('digitalocean_token', 'dop_v1_ doo_v1_ dor_v1_', () => hex(64)),
  ...each('databricks_token', 'dapi', () => `${hex(32)}-2`),
  ...each('vault_token', 'hvs. hvr. hvb.', () => url64(90)),
  ...each('doppler_token', 'dp.pt.', () => alnum(43)),
  ...each('onepassword_token', 'ops_', () => `${base64(250)}==`),
  ...each('tailscale_key', 'tskey-', () => `auth-${alnum(8)}-${alnum(16)}`),
  ...each('grafana_token', 'glsa_', () => `${alnum(32)}_${hex(8)}`),
  ...each('grafana_token', 'glc_', () => base64(32)),
  ...each('sentry_token', 'sntryu_', () => hex(64)),
  ...each('sentry_token', 'sntrys_', () => `${base64(90)}==_${base64(43)}`),
  ...each('linear_key', 'lin_api_', () => alnum(40)),
  ...each('notion_token', 'ntn_', () => digits(11) + alnum(35)),
  ...each('age_key', 'AGE-SECRET-KEY-1', () => capitals(58)),
  ...['PRIVATE KEY', 'OPENSSH PRIVATE KEY', 'PGP PRIVATE KEY BLOCK'].map((kind) => ({
    type: 'private_key',
    secret: pem(kind, '\n', 3),
  })),
  { type: 'private_key', secret: pem('EC PRIVATE KEY', '\\n', 3) },
  { type: 'jwt', secret: jwt() },
  ...['postgres', 'mysql', 'mongodb+srv', 'https', 'ftp'].map(
    (scheme): Sample => ({
      type: 'url_password',
      secret: `${alnum(6)}!${alnum(6)}`,
      around: [`${scheme}://app:`, '@db.example.com/main'],
    }),
  ),
  { type: 'api_key', secret: alnum(32), around: ['my Mistral credential, ', ''] },
  { type: 'api_key', secret: alnum(40), around: ['cohere.Client("', '")'] },
];
