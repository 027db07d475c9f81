/** Whether shells, make and systemd take it for the name of an environment variable. */
export function isVariableName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}
