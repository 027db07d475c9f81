// The commands with which the images of a Dockerfile start. https://docs.docker.com/reference/dockerfile/#cmd
import type { Dockerfile, Instruction } from "../../formats/dockerfile";
import type { Recipe } from "./recipes";

/** What a runtime loads unasked is seldom in an image, so only a command that names an env file or its loader counts. */
export const NAMES_ENV_FILE = /\.env|dotenv|env-file/;

/** `["node", "a b.js"]` as a shell would be given it. */
export function asShellText({ text, list }: Pick<Instruction, "text" | "list">): string {
  return list?.map((word) => (/[\s;&|]/.test(word) ? `'${word.replaceAll("'", `'"'"'`)}'` : word)).join(" ") ?? text;
}

function recipesOfStage(stage: readonly Instruction[]): Recipe[] {
  const last = (name: string): Instruction | undefined => stage.findLast(({ keyword }) => keyword === name);
  const parts = ["ENTRYPOINT", "CMD"].flatMap((name) => {
    const instruction = last(name);
    return instruction ? { name, text: asShellText(instruction) } : [];
  });
  const [entry, command] = parts;
  // CMD is a command of its own after a wrapper such as tini, and else the rest of the entry point's.
  const isRest = entry && command?.text.startsWith("-");
  const recipes = isRest ? [{ ...entry, text: parts.map(({ text }) => text).join(" ") }] : parts;
  // The project is taken to be copied into the working folder.
  const folder = last("WORKDIR")?.text.replace(/\/$/, "");
  const relative = (text: string): string => (folder?.startsWith("/") ? text.replaceAll(`${folder}/`, "./") : text);
  return recipes.map(({ name, text }) => ({ name, text: relative(text) }));
}

export function dockerfileRecipes({ stages }: Dockerfile): Recipe[] {
  return stages.flatMap(recipesOfStage).filter((recipe) => NAMES_ENV_FILE.test(recipe.text));
}
