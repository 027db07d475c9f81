// Why a key of an env file does not get into an image's build, and how to pass it.
import { insertion } from "../../syntax/edits";
import { filesOf } from "../reader";
import type { Obstacle, Repair, Skip, WayInputs } from "../ways/way";
import type { Bundling } from "./bundling";
import type { ProjectImage } from "./project-images";

const CAUSE = "not-in-build";

class Arguments {
  constructor(
    private readonly inputs: WayInputs,
    private readonly built: ProjectImage,
    private readonly bundling: Bundling,
  ) {}

  /** The files that Compose reads or gives the container, and those that the bundler would load. */
  get files(): string[] {
    const { compose } = this.built;
    const ofBundler = this.bundling.steps.flatMap((step) => (step.kind === "load" ? step.files : []));
    return [...new Set([...this.containerFiles, ...(compose?.project.envFiles ?? []), ...ofBundler])];
  }

  private get containerFiles(): string[] {
    const { compose } = this.built;
    if (compose) return compose.service.envFiles.flatMap(({ path }) => path ?? []).reverse();
    const started = this.inputs.readers.filter(({ role, container, folder }) => {
      return role === "container" && !container && folder === this.bundling.bundler.folder;
    });
    return started.flatMap((reader) => [...filesOf(reader).keys()]);
  }

  /** An `ARG` counts only in the stage that builds, and before the build. */
  isDeclared(key: string): boolean {
    return this.bundling.earlier.some(({ instruction: { keyword, variables } }) => {
      return keyword === "ARG" && variables.some(({ name }) => name === key);
    });
  }

  isPassed(key: string): boolean {
    return this.built.image.args?.has(key) === true;
  }

  /** Whether the files show that the key is meant to reach this image, and the Dockerfile has no value of its own. */
  private isMeant(key: string): boolean {
    const { compose, image } = this.built;
    const { files } = this.inputs.survey;
    const own = this.bundling.layer.variables.get(key)?.written;
    if (own && ![`$${key}`, `\${${key}}`].includes(own)) return false;
    const isInDockerfile = image.stages.some(({ variables }) => variables.has(key));
    const reachesContainer =
      compose?.service.environment.has(key) === true ||
      this.containerFiles.some((path) =>
        (files.document(path) ?? files.document(files.templatesOf(path)[0] ?? path))?.keys.last.has(key),
      );
    return reachesContainer || this.isPassed(key) || (compose !== undefined && isInDockerfile);
  }

  get undeclared(): Obstacle {
    const { bundler, layer } = this.bundling;
    const pass = (key: string): string => {
      if (this.isPassed(key)) return "";
      return this.built.compose ? ", and pass it under build.args" : ", and pass it with --build-arg";
    };
    return {
      cause: CAUSE,
      place: layer.place,
      text: `${bundler.tool} needs it while the image is built, and that stage has no ARG for it`,
      advice: (key) => `Add \`ARG ${key}\` before the build${pass(key)}.`,
      repair: (keys) => this.declaring(keys),
      isDeliberate: (key) => !this.isMeant(key),
    };
  }

  get unpassed(): Obstacle | undefined {
    const build = this.built.compose?.service.build;
    return (
      build && {
        cause: CAUSE,
        place: build.place,
        text: `${this.bundling.bundler.tool} needs it while the image is built, and it is not under build.args`,
        advice: (key) => `Add \`${key}: \${${key}}\` there.`,
        isDeliberate: (key) => !this.isMeant(key),
      }
    );
  }

  /** Above the build, or above an `ENV` that hands the argument on. */
  private declaring(keys: readonly string[]): Repair | undefined {
    const { earlier, layer } = this.bundling;
    const { path } = layer.place;
    const text = this.inputs.survey.text(path);
    const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
    const edits = keys.map((key) => {
      const user = earlier.find(({ instruction }) => instruction.variables.some(({ name }) => name === key)) ?? layer;
      return insertion(user.place.start, `ARG ${key}${lineBreak}`);
    });
    return {
      title: `Make ${keys.length === 1 ? `${keys.join()} a build argument` : "the keys build arguments"}`,
      path,
      edits,
    };
  }
}

/** The first steps of a build's way. A later one may still bring the key. */
export function missingArguments(inputs: WayInputs, built: ProjectImage, bundling: Bundling): Skip[] {
  const args = new Arguments(inputs, built, bundling);
  const { files, undeclared, unpassed } = args;
  const steps: Skip[] = [{ kind: "skip", files, takes: (key) => !args.isDeclared(key), obstacle: undeclared }];
  if (unpassed)
    steps.push({
      kind: "skip",
      files,
      takes: (key) => args.isDeclared(key) && !args.isPassed(key),
      obstacle: unpassed,
    });
  return steps;
}
