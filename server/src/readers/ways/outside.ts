// What may give a program its keys before its start command runs.
import { DOCKERFILE_NAME } from "../../formats/file-names";
import { folderOf, isWithin } from "../../workspace/paths";
import { scriptCall } from "../commands/launchers";
import { commandsOf } from "../commands";
import { filesOf, type Reader } from "../reader";
import type { Survey } from "../survey";
import { readersOn, type Start } from "./program";
import type { Step, WayInputs } from "./way";

/** The files of platforms and process managers that keep a program's keys themselves. */
const HOSTING = [
  "Procfile heroku.yml app.json app.yaml apphosting.yaml fly.toml render.yaml railway.json railway.toml nixpacks.toml",
  "vercel.json netlify.toml serverless.yml vapor.yml Chart.yaml kustomization.yaml deployment.yaml .replit",
  "ecosystem.config.js ecosystem.config.cjs compose.yaml compose.yml docker-compose.yml docker-compose.yaml",
].flatMap((line) => line.split(" "));
const HOSTING_NAME = new RegExp(`^(?:${HOSTING.join("|")})$|${DOCKERFILE_NAME.source}`);

function unknownAt(path: string, text: string): Step {
  return { kind: "unknown", place: { path, start: 0, end: 0 }, text };
}

/** For a start on a server. */
export function hostingSteps(survey: Survey, folder: string): Step[] {
  const hosts = (path: string): boolean => isWithin(folder, survey.packages.folderRound(folderOf(path)) ?? survey.root);
  const path = survey.filesNamed(HOSTING_NAME).find(hosts);
  return path === undefined ? [] : [unknownAt(path, `${survey.label(path)} is for a host that may set it`)];
}

/** Another tool that loads env files may be what runs the command: direnv, Compose, Make or an outer script. */
export function outerSteps(inputs: WayInputs, start: Start, files: readonly string[]): Step[] {
  const { survey } = inputs;
  const own = readersOn(inputs, start);
  const [first] = start.commands;
  const callers = commandsOf(survey).filter(
    ({ source, words }) => source === first?.source && scriptCall(words)[0] === first.script,
  );
  const isApart = ({ commands, place, fillsWhenCalled }: Reader): boolean =>
    commands
      ? commands.every(
          ({ source, script }) => source === first?.source && !callers.some((each) => each.script === script),
        )
      : place !== undefined && fillsWhenCalled === true;
  const isRound = (reader: Reader): boolean =>
    isWithin(start.folder, reader.folder) || files.some((path) => filesOf(reader).has(path));
  const outer = inputs.readers.find((reader) => !own.includes(reader) && !isApart(reader) && isRound(reader));
  if (outer)
    return [
      { kind: "unknown", place: outer.place ?? start.place, text: `${outer.tool} may have set it: ${outer.evidence}` },
    ];
  const pipfile = survey.packages.nearest(start.folder, "Pipfile");
  return pipfile === undefined ? [] : [unknownAt(pipfile, "Pipenv loads .env for the commands that it runs")];
}
