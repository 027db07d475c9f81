/** Has the form of SOPS's ciphertext, and encrypts nothing. */
export const sealed = "ENC[AES256_GCM,data:ZmFrZTEyMw==,iv:ZmFrZUl2MDk4Nw==,tag:ZmFrZVRhZzQ1Ng==,type:str]";

export function sopsFile(settings: string) {
  const key = "-----BEGIN AGE ENCRYPTED FILE-----\\nZmFrZQ==\\n-----END AGE ENCRYPTED FILE-----\\n";
  return `${settings}sops_age__list_0__map_enc=${key}\nsops_mac=${sealed}\nsops_version=3.13.1\n`;
}
