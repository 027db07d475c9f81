import { runtimeValue } from "./loader";

/** Replaces each `$(...)` by a run-time value, and `\$(...)` by its text, as Ruby's dotenv and Symfony find them. */
export function withCommandsMarked(value: string): string {
  if (!value.includes("$(")) return value;
  const closers = pairParentheses(value);
  let result = "";
  let copied = 0;
  for (let at = value.indexOf("$("); at !== -1; at = value.indexOf("$(", Math.max(at + 2, copied))) {
    const close = closers.get(at + 1);
    if (close === undefined) continue;
    const command = value.slice(at, close + 1);
    result +=
      value[at - 1] === "\\" ? value.slice(copied, at - 1) + command : value.slice(copied, at) + runtimeValue(command);
    copied = close + 1;
  }
  return result + value.slice(copied);
}

/** Where each `(` closes. An empty pair is no command, and neither is any pair around it. */
function pairParentheses(value: string): Map<number, number> {
  const closers = new Map<number, number>();
  const opened: number[] = [];
  for (let at = 0; at < value.length; at++) {
    if (value[at] === "(") opened.push(at);
    if (value[at] !== ")") continue;
    const open = opened.pop();
    if (open === at - 1) opened.length = 0;
    else if (open !== undefined) closers.set(open, at);
  }
  return closers;
}
