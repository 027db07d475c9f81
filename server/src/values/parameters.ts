// Symfony's `resolve:` takes `%name%` in a value for a parameter, and `%%` for one percent sign.
const TOKEN = /%%|%[^%\s]+%|%/g;
/** `%C3%` is a percent-encoded byte, and no name. */
const PARAMETER = /^%(?:(?![A-F][A-F\d])[A-Za-z_][\w.-]+|env\([\w:]+\))%$/;

function isMeant(token: string): boolean {
  return token === "%%" || (PARAMETER.test(token) && !/^%[a-f][a-f\d]%$/.test(token));
}

/** Whether it has text between two percent signs that is evidently not meant as a parameter. */
export function hasStrayParameter(value: string): boolean {
  return value.includes("%") && (value.match(TOKEN) ?? []).some((token) => token !== "%" && !isMeant(token));
}

/** Parameters, and signs that are doubled already, stay as they are. */
export function withPercentsDoubled(value: string): string {
  return value.replace(TOKEN, (token) => (isMeant(token) ? token : token.replaceAll("%", "%%")));
}
