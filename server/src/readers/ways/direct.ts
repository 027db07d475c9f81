// A program that no script starts is run by its file's name. Such a way is listed only where it loses a key.
import type { Code } from "../../code/code";
import { isTest } from "../../packages/roles";
import { JAVASCRIPT_OR_PYTHON_FILES } from "../../packages/source-names";
import { query } from "../../query";
import { childOf, nameOf } from "../../workspace/paths";
import { commandsOf, programFolder, startsProgram } from "../commands";
import type { Reader } from "../reader";
import { startUpAt } from "./late-load";
import { startSteps } from "./start";
import type { Way, WayInputs } from "./way";

const USUAL_ENTRIES = ["main.py", "app.py", "server.py", "bot.py", "run.py", "server.js", "app.js", "index.js"];
/** Each is parsed with what it imports first. */
const MOST_ENTRIES = 10;

/** Going by the last part of its name, so another module of that name counts too. It reads the whole project. */
const mayBeImported = query(({ index }: Code, path: string): boolean => {
  const stem = nameOf(path).replace(JAVASCRIPT_OR_PYTHON_FILES, "");
  if (!/^[\w-]+$/.test(stem) || stem === "__init__") return true;
  const inPython = String.raw`^\s*(?:from|import) .*\b${stem}\b`;
  const inScript = String.raw`(?:from|import|require)[ (]*["'][^"']*/${stem === "index" ? "(?:index)?" : stem}(?:\.\w+)?["']`;
  const pattern = new RegExp(path.endsWith(".py") ? inPython : inScript, "m");
  return (
    index.filesMatching(
      pattern,
      (other) => other !== path && JAVASCRIPT_OR_PYTHON_FILES.test(other) && !isTest(other, index.root),
    ).length > 0
  );
});

function waysIn(inputs: WayInputs, code: Code, folder: string, loaders: readonly Reader[]): Way[] {
  const { survey } = inputs;
  const calling = loaders.flatMap(({ place }) => place?.path ?? []);
  const usual = USUAL_ENTRIES.map((name) => childOf(folder, name)).filter((path) => survey.packages.isFile(path));
  return [...new Set([...usual, ...calling])].slice(0, MOST_ENTRIES).flatMap((entry) => {
    const { load, earlyReads } = startUpAt(code, entry);
    if (!load || !calling.includes(load.path) || earlyReads.length === 0 || mayBeImported(code, entry)) return [];
    const start = { path: entry, start: 0, end: 0 };
    const steps = startSteps(inputs, { folder, place: start, commands: [], entry });
    const name = `${entry.endsWith(".py") ? "python" : "node"} ${survey.label(entry)}`;
    return steps.some(({ kind }) => kind === "skip") ? { name, start, program: { folder }, steps } : [];
  });
}

export function directWays(inputs: WayInputs): Way[] {
  const { survey, code } = inputs;
  const loaders = inputs.readers.filter(({ role, fillsWhenCalled }) => role === "library" && fillsWhenCalled);
  if (!code || loaders.length === 0) return [];
  const started = new Set(
    commandsOf(survey)
      .filter(startsProgram)
      .map((command) => programFolder(survey, command)),
  );
  return [...new Set(loaders.map(({ folder }) => folder))]
    .filter((folder) => !started.has(folder))
    .flatMap((folder) =>
      waysIn(
        inputs,
        code,
        folder,
        loaders.filter((each) => each.folder === folder),
      ),
    );
}
