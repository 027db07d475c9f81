// The questions of `envsight setup`. The library draws them, so their text is made inert here.
import { loadPrompts } from "../node/on-demand";
import type { Help } from "../operations/setup/documentation";
import type { Todo } from "../operations/setup/todos";
import { assumeSizeIfUnknown, inert } from "./terminal";

/** The user pressed Ctrl+C or Escape. */
export class Cancelled extends Error {}

const MOST_DOCUMENTATION_LINES = 6;

function prompts(): ReturnType<typeof loadPrompts> {
  assumeSizeIfUnknown();
  return loadPrompts();
}

function unlessCancelled<T>(answer: T | symbol): T {
  if (typeof answer === "symbol") throw new Cancelled();
  return answer;
}

/** The lines nearest to the key, and its link if they lack it. */
export function linesOf({ documentation, link }: Help): string[] {
  const lines = documentation.split("\n").filter(Boolean).slice(-MOST_DOCUMENTATION_LINES);
  return link === undefined || lines.some((line) => line.includes(link)) ? lines : [...lines, link];
}

export async function confirm(question: string): Promise<boolean> {
  return unlessCancelled<boolean>(await prompts().confirm({ message: inert(question), initialValue: false }));
}

export function introduce({ key, reason }: Todo, help: Help, position: string): void {
  prompts().log.info([`${key} (${position}): ${reason}`, ...linesOf(help)].map(inert).join("\n"));
}

/** Empty if the user only pressed Enter. A secret is hidden as it is typed. */
export async function askValue({ key, canGenerate, isSecret }: Todo): Promise<string> {
  const { password, text } = prompts();
  const message = `${key} (Enter ${canGenerate ? "generates a secret" : "skips it"})`;
  const answer = await (isSecret ? password : text)({ message });
  return (unlessCancelled<string | undefined>(answer) ?? "").trim();
}

export function tell(kind: "success" | "error", message: string): void {
  prompts().log[kind](inert(message));
}
