// What may give a program its keys before its start command runs.
import { hasWord } from "../../code/parse/text-search";
import { DOCKERFILE_NAME } from "../../formats/file-names";
import { folderOf, isWithin } from "../../workspace/paths";
import { scriptCall } from "../commands/launchers";
import { commandsOf } from "../commands";
import { isForDevelopment } from "../commands/command";
import { composeProjectsAndIncluded } from "../compose/projects";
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

/** The files of tools that load `.env` and then run a program, and for which no reader stands. */
const LOADING_RUNNERS: readonly { readonly name: string; readonly setting?: RegExp }[] = [
  { name: "Pipfile" },
  { name: "langgraph.json" },
  { name: "chainlit.md" },
  // The scripts of PDM, Poe and Rye.
  { name: "pyproject.toml", setting: /\benv[_-]?file *=/ },
  // The modules that ts-node loads first.
  { name: "tsconfig.json", setting: /"require"\s*:/ },
];

function unknownAt(path: string, text: string): Step {
  return { kind: "unknown", place: { path, start: 0, end: 0 }, text };
}

/** For a start on a server. */
export function hostingSteps(survey: Survey, folder: string): Step[] {
  const hosts = (path: string): boolean => isWithin(folder, survey.packages.folderRound(folderOf(path)) ?? survey.root);
  const path = survey.filesNamed(HOSTING_NAME).find(hosts);
  return path === undefined ? [] : [unknownAt(path, `${survey.label(path)} is for a host that may set it`)];
}

/** A container may run the script, unless it is the developers' and nothing that sets up a container names it. */
function mayRunInContainer(survey: Survey, { commands: [first] }: Start): boolean {
  const projects = composeProjectsAndIncluded(survey);
  const services = projects.flatMap((project) => project.services);
  const dockerfiles = survey.filesNamed(DOCKERFILE_NAME);
  const mountsCode = services.some(({ command, mounts }) => command !== undefined && mounts.length > 0);
  if (dockerfiles.length === 0 && !mountsCode && !services.some(({ build }) => build)) return false;
  const script = first?.script;
  if (script === undefined || !isForDevelopment(script) || survey.filesNamed(/^\.?devcontainer\.json$/).length > 0)
    return true;
  const setUp = [...dockerfiles, ...projects.flatMap(({ sources }) => sources), ...survey.filesNamed(/\.sh$/)];
  return setUp.some((path) => hasWord(survey.text(path), script));
}

/** False for a reader that serves only other scripts, other programs or other containers. */
function mayRun(survey: Survey, { commands, place, fillsWhenCalled, tool }: Reader, start: Start): boolean {
  if (tool === "Docker Compose") return mayRunInContainer(survey, start);
  if (!commands) return !(place && fillsWhenCalled);
  const [first] = start.commands;
  const callers = commandsOf(survey).filter(
    ({ source, words }) => source === first?.source && scriptCall(words)[0] === first.script,
  );
  return commands.some(
    ({ source, script }) => source !== first?.source || callers.some((each) => each.script === script),
  );
}

/** Another tool that loads env files may be what runs the command: direnv, Compose, Make or an outer script. */
export function outerSteps(inputs: WayInputs, start: Start, files: readonly string[]): Step[] {
  const { survey } = inputs;
  const own = readersOn(inputs, start);
  const isRound = (reader: Reader): boolean =>
    isWithin(start.folder, reader.folder) || files.some((path) => filesOf(reader).has(path));
  const outer = inputs.readers.find(
    (reader) => !own.includes(reader) && isRound(reader) && mayRun(survey, reader, start),
  );
  if (outer) return [{ kind: "unknown", place: outer.place ?? start.place, text: `${outer.tool} may have set it` }];
  const [config] = LOADING_RUNNERS.flatMap(({ name, setting }) => {
    const path = survey.packages.nearest(start.folder, name);
    return path !== undefined && (!setting || setting.test(survey.text(path))) ? path : [];
  });
  return config === undefined ? [] : [unknownAt(config, `${survey.label(config)} is for a tool that may load .env`)];
}
