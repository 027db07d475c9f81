import { hasWord } from "../../code/parse/text-search";
import { UNIT_NAME } from "../../formats/file-names";
import { parseUnit } from "../../formats/systemd-unit";
import { systemd as loader } from "../../loaders/systemd";
import type { Place } from "../../syntax/edits";
import { childOf, folderOf, joinPath, nameOf } from "../../workspace/paths";
import { commandsOf } from "../commands";
import { programName } from "../commands/command";
import { entryOf } from "../commands/entries";
import { scriptCall } from "../commands/launchers";
import type { Reader } from "../reader";
import { isExpected } from "../stacks";
import type { Survey } from "../survey";
import type { Tool } from "../tool";
import { startSteps } from "../ways/start";
import type { Step, Way, WayInputs } from "../ways/way";

const SEARCH_WORD = "EnvironmentFile=";
const UNIT = /\.(?:service|conf)(?:\.\w+)?$/;

/** A unit names the path on the server. The project's file is the one that the longest end of that path leads to. */
function placeOf(survey: Survey, unit: string, written: string): string | undefined {
  const parts = written.split("/").filter(Boolean);
  const folders = survey.files.upFrom(folderOf(unit));
  for (let start = 0; start < parts.length; start++) {
    const end = parts.slice(start).join("/");
    // Any project has a `.env`, so that name alone proves nothing about a file in /etc.
    if (end === ".env" && parts[0] === "etc") return undefined;
    const found = folders.map((folder) => joinPath(folder, end)).find((path) => isExpected(survey.files, path));
    if (found !== undefined) return found;
  }
  return undefined;
}

function readersOf(survey: Survey, unit: string): Reader[] {
  const written = settingsOf(survey, unit, "EnvironmentFile").map(({ value }) => value.replace(/^-/, ""));
  const files = written.flatMap((path) => placeOf(survey, unit, path) ?? []).reverse();
  if (files[0] === undefined) return [];
  const evidence = `${survey.label(unit)} names it in EnvironmentFile`;
  return [
    {
      tool: "systemd",
      evidence,
      loader,
      role: "container",
      folder: folderOf(files[0]),
      stacks: [{ files }],
      sees: "own",
      winner: "file",
    },
  ];
}

function settingsOf(survey: Survey, unit: string, ...names: string[]): { place: Place; value: string }[] {
  return survey
    .parsed(unit, parseUnit)
    .filter(({ name }) => names.includes(name))
    .map(({ start, end, value }) => ({ place: { path: unit, start, end }, value }));
}

function unitSteps(survey: Survey, unit: string): Step[] {
  const fixed = settingsOf(survey, unit, "Environment", "PassEnvironment").map(({ place, value }): Step => {
    const text = "the unit sets it";
    return { kind: "unknown", place, text, takes: (key) => hasWord(value, key) };
  });
  const loads = settingsOf(survey, unit, "EnvironmentFile").map(({ place, value }): Step => {
    const file = placeOf(survey, unit, value.replace(/^-/, ""));
    if (file === undefined) return { kind: "unknown", place, text: "the unit loads a file from outside the project" };
    return { kind: "load", place, text: `systemd loads ${survey.label(file)}`, files: [file], winner: "file" };
  });
  return [...fixed, ...loads];
}

/** Only for a unit that runs a script of the package round it, or one of its files. */
function waysOf(inputs: WayInputs, unit: string): Way[] {
  const { survey } = inputs;
  const start = settingsOf(survey, unit, "ExecStart").at(-1)?.place;
  const own = commandsOf(survey).filter(({ source }) => source === unit);
  const folder = own[0]?.folders[0];
  if (!start || folder === undefined) return [];
  const [program, ...words] = own[0]?.words ?? [];
  const [script] = scriptCall([programName(program), ...words]);
  const manifest = childOf(folder, "package.json");
  const inScript = commandsOf(survey).filter(
    (each) => each.source === manifest && script !== undefined && each.script === script,
  );
  const commands = inScript.length > 0 ? inScript : own;
  if (inScript.length === 0 && !own.some((command) => entryOf(survey, command))) return [];
  const before = unitSteps(survey, unit);
  const steps = startSteps(inputs, { folder, place: start, commands, isUnit: true });
  return [{ name: `systemd unit ${nameOf(unit)}`, start, program: { folder }, steps: [...before, ...steps] }];
}

export const systemd: Tool = {
  name: "systemd",
  docs: {
    link: "https://www.freedesktop.org/software/systemd/man/latest/systemd.exec.html#EnvironmentFile=",
    evidence: "`EnvironmentFile=` in a unit, with a path that ends like one of the project's files",
    loads: "The files named; a later one wins",
  },
  searchWords: [SEARCH_WORD],
  find: (survey) =>
    survey
      .filesWith(SEARCH_WORD)
      .filter((path) => UNIT.test(path))
      .flatMap((unit) => readersOf(survey, unit)),
  ways: (inputs) => inputs.survey.filesNamed(UNIT_NAME).flatMap((unit) => waysOf(inputs, unit)),
};
