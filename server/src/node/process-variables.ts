/** On Windows, `process.env` itself finds a name in any letter case. */
export function processVariable(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}
