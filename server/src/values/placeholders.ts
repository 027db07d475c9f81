/** For a value in lower case: ignoring case would make them slow to compile. */
const PLACEHOLDERS: readonly RegExp[] = [
  /^(?:please[-_ ]?)?(?:change|replace|generate|fill|set)[-_ ]?(?:me|it|this|in)(?:[-_ !][\w !-]*|\d*)$/,
  /^(?:[a-z]{2,6}[-_])?(?:(?:insert|enter|put|paste|add)[-_ ])?your(?:[-_][\w .@-]*| [\w ]*(?:key|token|secret|password|url|here))$/,
  /^your(?:user|pass|key|token|secret|api|db|email|domain)\w*$/,
  /^[\w -]+[-_ ](?:key|token|secret|password|value|id|url|goes)[-_ ]here$|^(?:key|token|secret|password)[-_]here$/,
  /^(?:todo|tbd|fixme|placeholder|(?:[a-z]{2,4}[-_])?(?:x{3,}|\.{3})|\*{3,})$/,
  /^<[\w .-]+>$/,
  /^(?:please[-_ ])?(?:replace|change|fill)[-_ ](?:(?:this|me)[-_ ])?(?:with|to)[-_ ](?:your|an?|real|actual)[-_ ][\w -]+$/,
  /^(?:generate|create|choose|insert|enter)[-_ ](?:an?|your)[-_ ](?:[a-z\d]+[-_ ]){0,4}(?:key|token|secret|password|string)$/,
  /^your\.(?:[a-z]+\.)*(?:here|domain(?:\.[a-z]+)?)$/,
];

const ANY_PLACEHOLDER = new RegExp(PLACEHOLDERS.map(({ source }) => source).join("|"));

/** Plainly a value that someone was meant to replace. */
export function isPlaceholder(value: string): boolean {
  return value.length <= 100 && ANY_PLACEHOLDER.test(value.toLowerCase().replace(/^(?:\[|__)(.+?)(?:\]|__)$/, "$1"));
}

/** Looser: enough to keep quiet about a value, not to report it. */
export function mayBePlaceholder(value: string): boolean {
  const marks =
    /<[\w .-]{1,60}>|\{\{|%\(|\{[\w-]{1,60}\}|\.\.\.|!!!|x{4}|\*{3}|(?<![a-z])your[-_ ]|change[-_]?(?:me|it|this)|replace[-_]/i;
  return marks.test(value) || isPlaceholder(value);
}

const SAMPLE_PART = /<[a-z][\w .-]{2,60}>|(?<![a-z])your[-_]|change[-_]?(?:me|it|this|secret)|replace[-_]?(?:me|with)/i;
/** The start of a vendor's token, such as `sk_test_`. */
const BARE_PREFIX = /^[a-z]{2,6}_(?:[a-z]{4}_)?$/;

/** For a value that is still the template's: it has a part to replace, as in `https://<project>.example.com`. */
export function isUnfinishedSample(key: string, value: string): boolean {
  return (
    SAMPLE_PART.test(value) ||
    /[/_-]\.\.\.$/.test(value) ||
    (BARE_PREFIX.test(value) && /(?:KEY|SECRET|TOKEN)$/i.test(key))
  );
}
