import type { Line } from "../analysis/line";
import { labelOf, shownValue } from "../analysis/gate";
import { lookupFrom, meaningOf } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import type { Proposal } from "../analysis/verification";
import { isRuntime } from "../loaders/loader";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

/** Not for secrets, which should stand in one place only. */
export function writeOut(line: Line): Proposal[] {
  const [loader] = line.loaders;
  if (!loader) return [];
  const lookup = lookupFrom(line, loader);
  const isKnown = meaningOf(line).references.every(({ name }) => lookup(name) !== undefined);
  const value = meaningOf(line).valueIn(loader);
  if (!isKnown || value.includes("$") || isRuntime(value) || shownValue(line, value) !== value) return [];
  const proposals = respell(line, { segments: [value], title: "Replace the references with their values" });
  return proposals.map((proposal) => ({ ...proposal, isAlternative: true }));
}

export const unexpandedReference = mismatchRule({
  name: "unexpanded-reference",
  docs: {
    what: "The loader leaves a reference as text. dotenv, Node.js and Docker expand nothing; python-dotenv and phpdotenv need braces; godotenv needs an upper-case name.",
    fix: "Adds braces where that helps, or writes the value out.",
    example: { env: "HOST=db\nURL=http://${HOST}/api\n", loader: "dotenv" },
  },
  describe: (line, { loaders }) => {
    const [reference] = meaningOf(line).references;
    const effect = reference
      ? say`does not expand the reference in ${labelOf(line)}`
      : say`does not run the command in ${labelOf(line)}`;
    return { span: reference, message: say`${loadersDo(loaders, effect)}, so the program gets it as text.` };
  },
  otherwise: "Write the value out, or load the file with a library that expands it.",
  moreFixes: writeOut,
});
