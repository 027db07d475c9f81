// Which source files get the values of an env file: those of its readers and of the packages that they depend on.
import { pushTo } from "../collections";
import { Query, query, QueryMap } from "../query";
import { isTemplate } from "../workspace/file-names";
import { ancestorsOf, isWithin } from "../workspace/paths";
import type { Context } from "./context";
import type { Evidence } from "./evidence";
import type { Project } from "./project";
import { Reach } from "./reach";
import { declaresKey, Scopes } from "./scopes";

class ServedCode {
  readonly scopes: Scopes;
  readonly reaches = new QueryMap((envPath) => new Reach(envPath, this.evidence, this.scopes));
  readonly envFiles = new QueryMap((sourcePath) => this.findEnvFiles(sourcePath));
  private readonly templatesLast: readonly string[];
  /** Positions in that list. */
  private readonly byPlace = new Query(() => this.findPlaces());

  constructor(
    private readonly evidence: Evidence,
    root: string,
  ) {
    this.scopes = new Scopes(evidence.survey.files, root);
    this.templatesLast = evidence.envFiles.toSorted((a, b) => Number(isTemplate(a)) - Number(isTemplate(b)));
  }

  mayServe(envPath: string, sourcePath: string): boolean {
    const reach = this.reaches.get(envPath);
    return reach.isLoadedBy(sourcePath) || reach.folderRound(sourcePath) !== undefined;
  }

  serves(envPath: string, sourcePath: string, key: string): boolean {
    const reach = this.reaches.get(envPath);
    if (reach.isLoadedBy(sourcePath)) return true;
    const folder = reach.folderRound(sourcePath, key);
    if (folder === undefined) return false;
    const nearest = this.scopes.above(sourcePath).find((scope) => this.scopes.declares(scope, key));
    if (nearest === undefined || reach.homes.includes(nearest)) return true;
    // A package further in has its own env file with that key.
    if (!isWithin(folder, nearest)) return false;
    const isDeclaredHere = declaresKey(this.evidence.survey.files, envPath, key);
    return isDeclaredHere || reach.homes.some((home) => this.scopes.declares(home, key));
  }

  envFilesGiving(sourcePath: string, key: string): string[] {
    const { files } = this.evidence.survey;
    const all = new Set([...this.envFiles.get(sourcePath), ...this.templatesLast]);
    return [...all].filter((path) => declaresKey(files, path, key) && this.serves(path, sourcePath, key));
  }

  /** Spares each source file a look at the env files of every other package. */
  private mayReach(sourcePath: string): string[] {
    const byPlace = this.byPlace.get();
    const positions = ancestorsOf(sourcePath).flatMap((place) => byPlace.get(place) ?? []);
    return positions.sort((a, b) => a - b).flatMap((position) => this.templatesLast[position] ?? []);
  }

  private findPlaces(): Map<string, number[]> {
    const byPlace = new Map<string, number[]>();
    this.templatesLast.forEach((path, position) => {
      for (const place of this.reaches.get(path).places) pushTo(byPlace, place, position);
    });
    return byPlace;
  }

  /** Following the imports of every program reads the whole project, so that is for a file with no other source. */
  private findEnvFiles(sourcePath: string): string[] {
    const above = this.scopes.above(sourcePath).flatMap((scope) => this.scopes.envFilesOf(scope));
    const reaches = (path: string): boolean => this.mayServe(path, sourcePath);
    const near = [...new Set([...above, ...this.mayReach(sourcePath)])].filter(reaches);
    return near.length > 0 ? near : this.templatesLast.filter(reaches);
  }
}

const servedCodeOf = query((evidence: Evidence, root: string) => new ServedCode(evidence, root));

function servedBy(project: Project, path: string, evidence: Evidence | undefined): ServedCode | undefined {
  return evidence && servedCodeOf(evidence, project.rootOf(path) ?? evidence.survey.root);
}

/** Nothing for a document that is not on disk. */
export function reachOf(project: Project, context: Context): Reach | undefined {
  return servedBy(project, context.path, context.evidence)?.reaches.get(context.path);
}

/** False if `serves` is false for every key. */
export function mayServe(project: Project, context: Context, sourcePath: string): boolean {
  return servedBy(project, context.path, context.evidence)?.mayServe(context.path, sourcePath) ?? false;
}

/** Whether the code in that file gets the key from this env file, or would if it were set here and nowhere else. */
export function serves(project: Project, context: Context, sourcePath: string, key: string): boolean {
  return servedBy(project, context.path, context.evidence)?.serves(context.path, sourcePath, key) ?? false;
}

/**
 * The env files that may give a source file its values, its own package's first, and templates last among them.
 * With a key, those that have it and give it to that file.
 */
export function envFilesServing(project: Project, sourcePath: string, key?: string): string[] {
  const served = servedBy(project, sourcePath, project.evidenceFor(sourcePath));
  if (!served) return [];
  return key === undefined ? [...served.envFiles.get(sourcePath)] : served.envFilesGiving(sourcePath, key);
}

/** Where the env files round this one lie. Nothing for a document that is not on disk. */
export function scopesRound(project: Project, context: Context): Scopes | undefined {
  return servedBy(project, context.path, context.evidence)?.scopes;
}
