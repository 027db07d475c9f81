import { loadCrypto } from "./on-demand";

export function randomBytes(count: number): Uint8Array {
  return loadCrypto().randomBytes(count);
}
