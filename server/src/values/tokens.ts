import type { Span } from "../syntax/edits";
import { claimsOf } from "./jwt";

export interface VendorToken extends Span {
  /** Fits after "looks like". */
  readonly description: string;
  /** Some vendors expect their keys in a browser. */
  readonly mayBePublic: boolean;
}

const FORMATS: readonly (readonly [description: string, pattern: RegExp])[] = [
  [
    "a private key",
    /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,10}-----(?:\s|\\[nr]){0,20}(?:Proc-Type|[A-Za-z\d+/]{20})[^]*/,
  ],
  ["an AWS access key", /(?:AKIA|ASIA)[A-Z\d]{16}\b/],
  ["a GitHub token", /ghs_[\w.-]{36,}|gh[pour]_[A-Za-z\d]{36,}|github_pat_\w{40,}/],
  ["a GitLab token", /gl(?:pat|dt|rt|ptt)-[\w-]{20,}(?:\.[a-z\d]{2}\.[a-z\d]{9})?/],
  ["a Stripe secret key", /[sr]k_(?:live|test)_[A-Za-z\d]{20,}|whsec_[A-Za-z\d]{32,}/],
  [
    "a Slack token",
    /(?:xoxe\.)?(?:xox[abceoprs]|xapp|xwfp)-\d[\w-]{20,}|xoxd-[\w%+/=]{40,}|hooks\.slack\.com\/services\/T\w+\/B\w+\/\w{20,}/,
  ],
  ["an Anthropic key", /sk-ant-[\w-]{40,}/],
  ["an OpenRouter key", /sk-or-v1-[a-f\d]{64}/],
  ["a Groq key", /gsk_[A-Za-z\d]{52}/],
  ["an OpenAI key", /sk-(?:proj|svcacct|admin)-[\w-]{40,}|sk-[A-Za-z\d]{40,}/],
  ["a Google API key", /AIza[\w-]{35}/],
  ["a Gemini key", /AQ\.A[\w-]{40,}/],
  ["a Google OAuth secret", /GOCSPX-[\w-]{28}/],
  ["a SendGrid key", /SG\.[\w-]{22}\.[\w-]{43}/],
  ["an npm token", /npm_[A-Za-z\d]{36}/],
  ["a PyPI token", /pypi-AgE[\w-]{50,}/],
  ["a Hugging Face token", /hf_[A-Za-z]{34}/],
  ["a DigitalOcean token", /do[opr]_v1_[a-f\d]{64}/],
  ["a Shopify token", /shp(?:at|ss|ca|pa|ua)_[a-fA-F\d]{32}/],
  ["a Supabase secret key", /sb_secret_[\w-]{20,}/],
  ["a Supabase access token", /sbp_(?:oauth_|v0_)?[a-f\d]{40}/],
  ["a Supabase service_role key", /eyJ[\w-]{10,500}\.eyJ[\w-]{10,2000}\.[\w-]{10,}/],
];

const ANY_FORMAT = new RegExp(
  `(?<![A-Za-z\\d])(?:${FORMATS.map(([, pattern]) => `(${pattern.source})`).join("|")})`,
  "g",
);
const SHORTEST_TOKEN = 20;
const MADE_UP = /x{8}|0{12}|example|your[-_]?(?:key|token|api|secret)|placeholder|\.\.\./i;

/** Only its claims tell this key from any other JWT. The demo issuer's keys are in Supabase's manual. */
function isServiceRoleKey(jwt: string): boolean {
  const claims = claimsOf(jwt);
  return claims?.role === "service_role" && claims.iss !== "supabase-demo";
}

/** Tokens in a known vendor's format, apart from the made-up ones that manuals print. */
export function findTokens(text: string): VendorToken[] {
  if (text.length < SHORTEST_TOKEN) return [];
  return [...text.matchAll(ANY_FORMAT)].flatMap((match) => {
    const description = FORMATS.find((_, index) => match[index + 1] !== undefined)?.[0] ?? "";
    const span = { start: match.index, end: match.index + match[0].length };
    const isReal = match[0].startsWith("eyJ") ? isServiceRoleKey(match[0]) : !MADE_UP.test(match[0].slice(0, 120));
    return isReal ? [{ ...span, description, mayBePublic: match[0].startsWith("AIza") }] : [];
  });
}
