// The builds of GitHub Actions that run a schema, because the bundler's configuration imports it.
import type { KeyDeclaration } from "../../code/libraries/schema";
import { entriesOf, nodeAt } from "../../formats/nodes";
import { type Job, jobsIn, WORKFLOW_FOLDER, type WorkflowStep } from "../../formats/workflow";
import { parseYaml } from "../../formats/yaml";
import { addingEntries, type Written } from "../../formats/yaml-edits";
import { withImports } from "../../packages/imports";
import { query } from "../../query";
import { isInside, type Place, type Span } from "../../syntax/edits";
import { listOf } from "../../values/spelling";
import { joinPath } from "../../workspace/paths";
import { type Command, commandsOfScript } from "../commands";
import { programName } from "../commands/command";
import { commandsIn } from "../commands/walk";
import type { Survey } from "../survey";
import { type Build, buildsStartedBy, configFilesOf, withScripts } from "./builds";
import { MOST_IN_TITLE, type Assignment, type Obstacle, type Step, type Way, type WayInputs } from "./way";

interface Run {
  readonly path: string;
  readonly job: Job;
  readonly step: WorkflowStep;
  readonly place: Place;
}

/** What a bundler runs before it builds. */
interface BundlerConfig {
  /** With all that they import. */
  readonly files: ReadonlySet<string>;
  /** Those that are checked as soon as the files are imported. */
  readonly declared: readonly KeyDeclaration[];
  readonly required: ReadonlySet<string>;
}

/** Actions that set none of a project's keys. */
const PLAIN_ACTION =
  /^actions\/(?:checkout|cache(?:\/restore)?|setup-\w+|configure-pages)$|^pnpm\/action-setup$|^oven-sh\/setup-bun$/;
/** The same for programs, unless their arguments name an env file. */
const PLAIN_PROGRAMS = "npm pnpm yarn bun corepack turbo next tsc eslint prettier biome vitest jest prisma husky".split(
  " ",
);
const INSTALL_SCRIPTS = ["preinstall", "postinstall", "prepare"];
/** The runner or the tools set these, and a schema may be switched off by them. */
const SET_BY_RUNNER = /^(?:CI|GITHUB_\w+|RUNNER_\w+|NEXT_PHASE|npm_\w+)$/;

function placeIn(path: string, { start, end }: Span): Place {
  return { path, start, end };
}

function commandsOfStep(survey: Survey, source: string, { run, workingDirectory }: WorkflowStep): Command[] {
  if (!run || workingDirectory.includes("$")) return [];
  const folders = [joinPath(survey.root, workingDirectory)];
  return commandsIn(survey, { source, name: undefined, folders, text: String(run.value) });
}

function isPlainCommand({ words, text }: Command): boolean {
  return PLAIN_PROGRAMS.includes(programName(words[0])) && !/env/i.test(text);
}

/** Whether the step surely sets no variable and writes no env file. */
function isPlainStep(survey: Survey, path: string, step: WorkflowStep): boolean {
  if (step.uses !== undefined) return PLAIN_ACTION.test(step.uses) && !nodeAt(step.node, "with", "repository");
  const commands = withScripts(survey, commandsOfStep(survey, path, step));
  return !/env/i.test(String(step.run?.value)) && commands.every(isPlainCommand);
}

/** What else than `env` may give the build its keys. */
function unclearIn({ survey }: WayInputs, { path, job, step }: Run, build: Build): string | undefined {
  if (!job.startsClean) return "the job's runner may set it";
  if (step.env.some(({ kind }) => kind !== "mapping")) return "its env is an expression";
  const earlier = job.steps.slice(0, job.steps.indexOf(step));
  if (!earlier.every((each) => isPlainStep(survey, path, each))) return "an earlier step may set it";
  const folders = [survey.root, build.bundler.folder];
  const onInstall = folders.flatMap((folder) =>
    INSTALL_SCRIPTS.flatMap((name) => commandsOfScript(survey, folder, name)),
  );
  if (/env/i.test(String(step.run?.value)) || !onInstall.every(isPlainCommand)) return "a command may set it";
  return undefined;
}

function assignmentsOf({ path, step }: Run): Map<string, Assignment> {
  const entries = step.env.flatMap((env) => [...entriesOf(env)]);
  return new Map(entries.map(([name, { key }]) => [name, { place: placeIn(path, key), uses: [] }]));
}

const configIn = query((inputs: WayInputs, folder: string): BundlerConfig => {
  const { survey, code } = inputs;
  const files = withImports(survey.packages, configFilesOf(survey, folder), () => true);
  const applied = (code?.schemas ?? []).filter(({ holder }) => {
    const file = holder && files.has(holder.path) ? code?.program.fileAt(holder.path) : undefined;
    return holder && file && !file.outline.all("function").some((each) => isInside(holder, each));
  });
  const declared = applied.flatMap(({ declarations }) => declarations);
  return { files, declared, required: new Set(declared.filter(({ isRequired }) => isRequired).map(({ key }) => key)) };
});

/** A key that is read beside the schema, and is set, may switch it off, as `SKIP_ENV_VALIDATION` does. It parses. */
function switchIn(
  inputs: WayInputs,
  { files, declared }: BundlerConfig,
  isSet: (key: string) => boolean,
): string | undefined {
  const keys = [...files].flatMap((path) => inputs.code?.readsIn(path).map(({ key }) => key) ?? []);
  const isData = (key: string): boolean =>
    declared.some((each) => each.key === key) && !["CI", "NODE_ENV"].includes(key);
  const switched = keys.find((key) => !isData(key) && (SET_BY_RUNNER.test(key) || isSet(key)));
  return switched && `${switched} may switch the schema off`;
}

function obstacleOf(survey: Survey, { path, job, step, place }: Run): Obstacle {
  const field = { owner: ["jobs", job.name, "steps", job.steps.indexOf(step)], name: "env" };
  return {
    cause: "not-in-workflow",
    place,
    text: "the workflow does not set it, and the schema that the build runs requires it",
    advice: (key) => `Add \`${key}: \${{ secrets.${key} }}\` under env of that step.`,
    repair: (keys) => {
      const added = keys.map((key): Written => [key, `\${{ secrets.${key} }}`]);
      const edits = addingEntries(survey.text(path), field, added, "");
      return edits && { title: `Take ${listOf(keys, MOST_IN_TITLE)} from the repository's secrets`, path, edits };
    },
  };
}

function wayOf(inputs: WayInputs, run: Run, build: Build): Way[] {
  const { survey, isCommitted } = inputs;
  const { folder } = build.bundler;
  const config = configIn(inputs, folder);
  const { files, required } = config;
  if (required.size === 0) return [];

  const variables = assignmentsOf(run);
  const loaded = build.steps.flatMap((step) => (step.kind === "load" ? step.files : []));
  const committed = loaded.filter(isCommitted);
  const isSet = (key: string): boolean =>
    variables.has(key) ||
    build.commands.some(({ text }) => text.includes(`${key}=`)) ||
    committed.some((path) => survey.files.document(path)?.keys.last.has(key));
  const unclear = unclearIn(inputs, run, build) ?? switchIn(inputs, config, isSet);
  const { place } = run;
  const steps: Step[] = [
    {
      kind: "skip",
      files: loaded.filter((path) => !isCommitted(path)),
      takes: (key) => !variables.has(key),
      obstacle: obstacleOf(survey, run),
    },
    { kind: "assign", text: "the workflow sets it", variables },
    ...build.steps.map((step) =>
      step.kind === "load" ? { ...step, files: step.files.filter(isCommitted), filesInMode: undefined } : step,
    ),
    ...(unclear === undefined ? [] : [{ kind: "unknown", place, text: unclear } as const]),
  ];
  const program = { folder, runs: (path: string) => files.has(path), needs: (key: string) => required.has(key) };
  return [{ name: `GitHub Actions job ${run.job.name}`, start: place, program, steps }];
}

function waysIn(inputs: WayInputs, path: string): Way[] {
  const { survey } = inputs;
  return jobsIn(survey.parsed(path, parseYaml)).flatMap((job) =>
    job.steps.flatMap((step) => {
      if (!step.run || !String(step.run.value).includes("build")) return [];
      const place = placeIn(path, entriesOf(step.node).get("run")?.key ?? step.run);
      const builds = buildsStartedBy(inputs, commandsOfStep(survey, path, step), place);
      return builds.flatMap((build) => wayOf(inputs, { path, job, step, place }, build));
    }),
  );
}

export function workflowFiles({ files, root }: Survey): readonly string[] {
  return files.filesIn(joinPath(root, WORKFLOW_FOLDER), (name) => /\.ya?ml$/.test(name));
}

export function workflowWays(inputs: WayInputs): Way[] {
  const { survey, readers } = inputs;
  const bundlers = readers.filter(({ role, publicPrefixes }) => role === "framework" && publicPrefixes?.length);
  if (!bundlers.some(({ folder }) => configIn(inputs, folder).required.size > 0)) return [];
  return workflowFiles(survey)
    .filter((path) => survey.text(path).includes("build"))
    .flatMap((path) => waysIn(inputs, path));
}
