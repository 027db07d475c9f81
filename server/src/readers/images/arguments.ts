// Why a key of an env file does not get into an image's build, and how to pass it.
import { passingToBuild } from "../../formats/compose/edits";
import { indentAt, lineStartAt } from "../../formats/yaml-edits";
import { insertion } from "../../syntax/edits";
import { listOf } from "../../values/spelling";
import { variablesOf } from "../compose/inputs";
import { labelsOf } from "../compose/substitution";
import { filesOf } from "../reader";
import type { Survey } from "../survey";
import { MOST_IN_TITLE, type FileEdits, type Obstacle, type Repair, type Skip, type WayInputs } from "../ways/way";
import type { Bundling } from "./bundling";
import type { ProjectImage } from "./project-images";
import type { Layer } from "./stages";

function declares({ instruction }: Layer, keyword: string, key: string): boolean {
  return instruction.keyword === keyword && instruction.variables.some(({ name }) => name === key);
}

/** The comments above an instruction stay with it. */
function startOfComments(text: string, offset: number): number {
  const lines = text.slice(0, lineStartAt(text, offset)).split(/(?<=\n)/);
  return lines.slice(0, lines.findLastIndex((line) => !line.trimStart().startsWith("#")) + 1).join("").length;
}

class BuildArguments {
  private readonly survey: Survey;

  constructor(
    private readonly inputs: WayInputs,
    private readonly built: ProjectImage,
    private readonly bundling: Bundling,
  ) {
    this.survey = inputs.survey;
  }

  get steps(): Skip[] {
    const { compose } = this.built;
    const { bundler, layer, steps } = this.bundling;
    const ofBundler = steps.flatMap((step) => (step.kind === "load" ? step.files : []));
    const files = [...new Set([...this.containerFiles, ...(compose?.envFiles ?? []), ...ofBundler])];
    const obstacleAt = (place: Obstacle["place"], why: string): Obstacle => ({
      cause: "not-in-build",
      place,
      text: `${bundler.tool} needs it while the image is built, and ${why}`,
      advice: (key) => this.advice(key),
      repair: (keys) => this.repair(keys),
      isDeliberate: (key) => !this.isMeant(key),
    });
    const obstacle = obstacleAt(layer.place, "that stage has no ARG for it");
    const undeclared: Skip = { kind: "skip", files, takes: (key) => !this.isDeclared(key), obstacle };
    if (!compose?.service.build) return [undeclared];
    const takes = (key: string): boolean => this.isDeclared(key) && !this.isPassed(key);
    const unpassed = obstacleAt(compose.service.build.place, "it is not under build.args");
    return [undeclared, { kind: "skip", files, takes, obstacle: unpassed }];
  }

  /** Those of `env_file`, or of `docker run --env-file`. */
  private get containerFiles(): string[] {
    const { compose } = this.built;
    if (compose) return compose.service.envFiles.flatMap(({ path }) => path ?? []).reverse();
    const { folder } = this.bundling.bundler;
    const runs = this.inputs.readers.filter(
      (each) => each.role === "container" && !each.container && each.folder === folder,
    );
    return runs.flatMap((reader) => [...filesOf(reader).keys()]);
  }

  /** An `ARG` counts only in the stage that builds, and before the build. */
  private isDeclared(key: string): boolean {
    return this.bundling.earlier.some((layer) => declares(layer, "ARG", key));
  }

  private isPassed(key: string): boolean {
    return this.built.image.args?.has(key) === true;
  }

  /** Whether `${KEY}` in the Compose file has a value. An `env_file` gives it none. */
  private canBePassed(key: string): boolean {
    return variablesOf(this.survey, this.built.compose?.envFiles ?? [])(key) !== undefined;
  }

  /** Whether the files show that the env file's value is meant for this image. */
  private isMeant(key: string): boolean {
    const { compose, image } = this.built;
    const valuesBy = (keyword: string): string[] =>
      this.bundling.earlier
        .filter(({ instruction }) => instruction.keyword === keyword)
        .flatMap(({ instruction }) =>
          instruction.variables.flatMap(({ name, value }) => (name === key && value) || []),
        );
    if (valuesBy("ENV").some((value) => value !== `$${key}` && value !== `\${${key}}`)) return false;
    if (this.isPassed(key) || compose?.service.environment.has(key)) return true;
    // An `env_file` has every key, so it does not speak against the argument's default.
    if (valuesBy("ARG").length > 0) return false;
    const isInDockerfile = image.stages.some(({ variables }) => variables.has(key));
    return (
      (compose !== undefined && isInDockerfile) || variablesOf(this.survey, this.containerFiles)(key) !== undefined
    );
  }

  private advice(key: string): string {
    const { compose } = this.built;
    const means = compose ? `under build.args of ${compose.service.name}` : "with --build-arg";
    const needsFile = compose && !this.isPassed(key) && !this.canBePassed(key);
    const source = needsFile ? ` Compose takes its value from ${labelsOf(this.survey, compose.envFiles)}.` : "";
    if (this.isDeclared(key)) return `Pass ${key} ${means}.${source}`;
    return `Add \`ARG ${key}\` before the build${this.isPassed(key) ? "" : `, and pass it ${means}`}.${source}`;
  }

  /** Above the build, or above an `ENV` that hands the argument on. */
  private declaring(keys: readonly string[]): FileEdits[] {
    const { earlier, layer } = this.bundling;
    const { path } = layer.place;
    const text = this.survey.text(path);
    const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
    const edits = keys.map((key) => {
      const { start } = (earlier.find((each) => declares(each, "ENV", key)) ?? layer).place;
      return insertion(startOfComments(text, start), `${indentAt(text, start)}ARG ${key}${lineBreak}`);
    });
    return keys.length > 0 ? [{ path, edits }] : [];
  }

  /** Nothing if it cannot be done. */
  private passing(keys: readonly string[]): FileEdits[] | undefined {
    const service = this.built.compose?.service;
    if (keys.length === 0 || !service?.build) return [];
    const { path } = service.build.place;
    const edits = keys.every((key) => this.canBePassed(key)) && passingToBuild(this.survey.text(path), service, keys);
    return edits ? [{ path, edits }] : undefined;
  }

  private repair(keys: readonly string[]): Repair | undefined {
    const passing = this.passing(keys.filter((key) => !this.isPassed(key)));
    const [first, ...also] = passing
      ? [...this.declaring(keys.filter((key) => !this.isDeclared(key))), ...passing]
      : [];
    const names = listOf(keys, MOST_IN_TITLE);
    return (
      first && { ...first, also, title: this.built.compose ? `Pass ${names} to the build` : `Add an ARG for ${names}` }
    );
  }
}

/** The first steps of a build's way. A later one may still bring the key. */
export function missingArguments(inputs: WayInputs, built: ProjectImage, bundling: Bundling): Skip[] {
  return new BuildArguments(inputs, built, bundling).steps;
}
