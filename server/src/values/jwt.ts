/** What a JSON Web Token says, unverified. Nothing for any other text. */
export function claimsOf(token: string): Readonly<Record<string, unknown>> | undefined {
  const payload = /^eyJ[\w-]+\.([\w-]+)\.[\w-]*$/.exec(token)?.[1];
  if (payload === undefined) return undefined;
  try {
    const claims: unknown = JSON.parse(atob(payload.replaceAll("-", "+").replaceAll("_", "/")));
    return typeof claims === "object" ? { ...claims } : undefined;
  } catch {
    return undefined;
  }
}
