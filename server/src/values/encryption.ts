// How dotenvx and SOPS mark what they have encrypted. Envsight never decrypts.

export function isEncrypted(value: string): boolean {
  return value.startsWith("encrypted:") || isSopsCiphertext(value);
}

export function isSopsCiphertext(value: string): boolean {
  return value.startsWith("ENC[AES256_GCM,");
}

/** For `.env.production`, both names end in `_PRODUCTION`. */
export function isPublicKeyName(key: string): boolean {
  return /^DOTENV_PUBLIC_KEY(?:_|$)/.test(key);
}

export function isPrivateKeyName(key: string): boolean {
  return /^DOTENV_PRIVATE_KEY(?:_|$)/.test(key);
}
