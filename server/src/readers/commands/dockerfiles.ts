// The commands with which the images of a Dockerfile start. https://docs.docker.com/reference/dockerfile/#cmd
import { linesOf, type Recipe } from "./recipes";

const INSTRUCTION = /^\s*(?<name>[A-Za-z]+)\s+(?<rest>.*)/;
const QUOTED = /"((?:[^"\\]|\\.)*)"/g;

/** `["node", "a b.js"]` as a shell would be given it. */
function asShellText(written: string): string {
  if (!written.startsWith("[")) return written;
  const words = Array.from(written.matchAll(QUOTED), ([, word = ""]) => word.replace(/\\(.)/g, "$1"));
  return words.map((word) => (/[\s;&|]/.test(word) ? `'${word.replaceAll("'", `'"'"'`)}'` : word)).join(" ");
}

function recipesOfStage(instructions: ReadonlyMap<string, string>): Recipe[] {
  const parts = ["ENTRYPOINT", "CMD"].flatMap((name) => {
    const written = instructions.get(name);
    return written === undefined ? [] : { name, text: asShellText(written) };
  });
  const [entry, command] = parts;
  // CMD is a command of its own after a wrapper such as tini, and else the rest of the entry point's.
  const isRest = entry && command?.text.startsWith("-");
  const recipes = isRest ? [{ ...entry, text: parts.map(({ text }) => text).join(" ") }] : parts;
  // The project is taken to be copied into the working folder.
  const folder = instructions.get("WORKDIR")?.replace(/\/$/, "");
  const relative = (text: string): string => (folder?.startsWith("/") ? text.replaceAll(`${folder}/`, "./") : text);
  return recipes.map(({ name, text }) => ({ name, text: relative(text) }));
}

/** Only those that name an env file or its loader: what a runtime loads unasked is seldom in an image. */
export function dockerfileRecipes(text: string): Recipe[] {
  const stages: Map<string, string>[] = [];
  for (const line of linesOf(text)) {
    const { name = "", rest = "" } = INSTRUCTION.exec(line)?.groups ?? {};
    if (name.toUpperCase() === "FROM") stages.push(new Map());
    stages.at(-1)?.set(name.toUpperCase(), rest.trim());
  }
  return stages.flatMap(recipesOfStage).filter((recipe) => /\.env|dotenv|env-file/.test(recipe.text));
}
