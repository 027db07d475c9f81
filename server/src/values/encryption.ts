// How dotenvx marks a file that it has encrypted. Envsight never decrypts.

export function isEncrypted(value: string): boolean {
  return value.startsWith("encrypted:");
}

/** For `.env.production`, both names end in `_PRODUCTION`. */
export function isPublicKeyName(key: string): boolean {
  return /^DOTENV_PUBLIC_KEY(?:_|$)/.test(key);
}

export function isPrivateKeyName(key: string): boolean {
  return /^DOTENV_PRIVATE_KEY(?:_|$)/.test(key);
}
