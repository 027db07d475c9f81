import { systemd as loader } from "../../loaders/systemd";
import { folderOf, joinPath } from "../../workspace/paths";
import type { Reader } from "../reader";
import { isExpected } from "../stacks";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const CLUE = "EnvironmentFile=";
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
  const written = [...survey.text(unit).matchAll(/^[ \t]*EnvironmentFile=-?(.*)$/gm)].map(([, path = ""]) =>
    path.trim(),
  );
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

export const systemd: Tool = {
  name: "systemd",
  docs: {
    link: "https://www.freedesktop.org/software/systemd/man/latest/systemd.exec.html#EnvironmentFile=",
    evidence: "`EnvironmentFile=` in a unit, with a path that ends like one of the project's files",
    loads: "The files named; a later one wins",
  },
  clues: [CLUE],
  find: (survey) =>
    survey
      .filesWith(CLUE)
      .filter((path) => UNIT.test(path))
      .flatMap((unit) => readersOf(survey, unit)),
};
