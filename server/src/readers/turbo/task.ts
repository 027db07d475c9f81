// Which variables Turborepo's strict mode gives one task. https://turborepo.dev/docs/reference/configuration#env
import { parseJsonc } from "../../formats/json";
import { addingList, appendingStrings } from "../../formats/json-edits";
import { entriesOf, itemsOf, nodeAt, textOf, type ConfigNode, type Entry } from "../../formats/nodes";
import { isSelected, matchesWildcard } from "../../formats/wildcards";
import type { Package } from "../../packages/package";
import type { Place, Span } from "../../syntax/edits";
import { listOf } from "../../values/spelling";
import { childOf } from "../../workspace/paths";
import type { Survey } from "../survey";
import { MOST_IN_TITLE, type Filter, type Repair, type Step } from "../ways/way";

export interface TurboConfig {
  readonly path: string;
  readonly root: ConfigNode | undefined;
}

interface Listing {
  readonly path: string;
  readonly node: ConfigNode;
}

/** What every task gets. */
const ALWAYS_PASSED = `
  CI HOME USER TZ LANG SHELL PWD PATH TERM TERM_PROGRAM COLORTERM NO_COLOR FORCE_COLOR DISPLAY TMP TEMP APPDATA
  NODE_OPTIONS PNPM_HOME NPM_CONFIG_* COREPACK_* XDG_* LD_* DYLD_* NIX_* JB_* VSCODE_* ELECTRON_RUN_AS_NODE
  DOCKER_* BUILDKIT_* COMPOSE_* GITHUB_* RUNNER_* TURBO_* VERCEL VERCEL_* NEXT_*`
  .trim()
  .split(/\s+/);

const NITRO = ["NITRO_*", "SERVER_*", "AWS_APP_ID"];
/** What a package gets because of a dependency. */
const INFERRED: readonly (readonly [dependency: RegExp, patterns: readonly string[]])[] = [
  [/^astro$/, ["PUBLIC_*"]],
  [/^react-(?:scripts|dev-utils)$/, ["REACT_APP_*"]],
  [/^expo$/, ["EXPO_PUBLIC_*"]],
  [/^gatsby$/, ["GATSBY_*"]],
  [/^nitro(?:pack)?(?:-nightly)?$/, NITRO],
  [/^nuxt3?(?:-edge)?$/, ["NUXT_*", ...NITRO]],
  [/^@redwoodjs\/core$/, ["REDWOOD_ENV_*"]],
  [/^@remix-run\//, ["REMIX_*"]],
  [/^@sanity\/cli$|^sanity$/, ["SANITY_STUDIO_*"]],
  [/^@sveltejs\/kit$/, ["VITE_*", "PUBLIC_*"]],
  [/^vite$|^solid-start$/, ["VITE_*"]],
  [/^@vue\/cli-service$/, ["VUE_APP_*"]],
];

export function configIn(survey: Survey, folder: string): TurboConfig | undefined {
  const path = ["turbo.json", "turbo.jsonc"]
    .map((name) => childOf(folder, name))
    .find((each) => survey.files.exists(each));
  return path === undefined ? undefined : { path, root: survey.parsed(path, parseJsonc).documents[0] };
}

function placeIn(path: string, { start, end }: Span): Place {
  return { path, start, end };
}

function textsIn(node: ConfigNode | undefined): string[] {
  return itemsOf(node).flatMap((item) => textOf(item) ?? []);
}

function listing(path: string, node: ConfigNode | undefined): Listing[] {
  return node ? [{ path, node }] : [];
}

/** One task of one package. */
export class Task {
  /** The definitions that count, the package's own last. */
  private readonly definitions: readonly (Entry & { readonly path: string })[];
  private readonly own: TurboConfig | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly top: TurboConfig,
    private readonly member: Package,
    readonly name: string,
  ) {
    this.own = configIn(survey, member.folder);
    const tasks = entriesOf(nodeAt(top.root, "tasks"));
    // `web#build` stands in place of `build`, and inherits nothing from it.
    const shared = tasks.get(`${member.name}#${name}`) ?? tasks.get(name);
    const own = entriesOf(nodeAt(this.own?.root, "tasks")).get(name);
    this.definitions = [
      ...(shared ? [{ ...shared, path: top.path }] : []),
      ...(own && this.own ? [{ ...own, path: this.own.path }] : []),
    ];
  }

  /** Absent if no file defines the task, so that Turborepo does not run it. */
  get place(): Place | undefined {
    const last = this.definitions.at(-1);
    return last && placeIn(last.path, last.key);
  }

  get isLoose(): boolean {
    const { root } = this.top;
    return textOf(nodeAt(root, "envMode") ?? nodeAt(root, "global", "envMode")) === "loose";
  }

  /** `place` is the task's own. */
  strictMode(place: Place): Step {
    if (this.own && textsIn(nodeAt(this.own.root, "extends")).join() !== "//")
      return { kind: "unknown", place, text: "its turbo.json extends that of another package", mayDrop: true };
    const target = this.usualList;
    const file = this.survey.label(target?.path ?? place.path);
    const filter: Filter = {
      kind: "filter",
      text: "Turborepo passes it on",
      passes: (key) => this.placeThatLists(key) ?? (this.isImplied(key) ? place : undefined),
      obstacle: {
        cause: "not-in-turbo",
        place: target?.place ?? place,
        text: "Turborepo passes on only the keys that turbo.json lists",
        advice: (key) => `Add "${key}" to ${target?.name ?? `env of the task ${this.name}`} in ${file}.`,
        repair: (keys) => this.repair(keys),
      },
    };
    return filter;
  }

  /** A package's list replaces the inherited one, unless it starts with a mark. */
  private listsNamed(field: string): Listing[] {
    const lists = this.definitions.flatMap(({ path, value }) => listing(path, nodeAt(value, field)));
    const last = lists.at(-1);
    return last && textsIn(last.node)[0] !== "$TURBO_EXTENDS$" ? [last] : lists;
  }

  /** A `!` in one list takes nothing from another. */
  private placeThatLists(key: string): Place | undefined {
    const { path, root } = this.top;
    const fields = [["globalEnv"], ["globalPassThroughEnv"], ["global", "env"], ["global", "passThroughEnv"]];
    const global = fields.map((field) => listing(path, nodeAt(root, ...field)));
    const groups = [this.listsNamed("env"), this.listsNamed("passThroughEnv"), ...global];
    const selecting =
      groups.find((lists) =>
        isSelected(
          lists.flatMap(({ node }) => textsIn(node)),
          key,
        ),
      ) ?? [];
    const matching = ({ path, node }: Listing): Place[] =>
      itemsOf(node).flatMap((item) => (matchesWildcard(textOf(item) ?? "", key) ? placeIn(path, item) : []));
    return selecting.flatMap(matching)[0];
  }

  private isImplied(key: string): boolean {
    const dependencies = [...this.member.dependencies.keys()];
    const inferred = INFERRED.flatMap(([name, patterns]) =>
      dependencies.some((each) => name.test(each)) ? patterns : [],
    );
    return isSelected([...ALWAYS_PASSED, ...inferred], key);
  }

  /** The list that a new key belongs in: the task's own, or else the one in which the project keeps its keys. */
  private get usualList(): (Listing & { readonly name: string; readonly place: Place }) | undefined {
    const ofTask = (name: string): Owner[] =>
      this.definitions.map(({ path, value }) => ({ path, node: value, name })).reverse();
    const ofProject = (name: string): Owner => ({ path: this.top.path, node: this.top.root, name });
    const owners = [
      ...ofTask("env"),
      ...ofTask("passThroughEnv"),
      ofProject("globalEnv"),
      ofProject("globalPassThroughEnv"),
    ];
    for (const { path, node, name } of owners) {
      const entry = entriesOf(node).get(name);
      if (entry?.value.kind === "sequence") return { path, node: entry.value, name, place: placeIn(path, entry.key) };
    }
    return undefined;
  }

  private repair(keys: readonly string[]): Repair | undefined {
    const last = this.definitions.at(-1);
    const target = this.usualList ?? (last && { path: last.path, node: last.value });
    if (!target || target.node.kind === "scalar") return undefined;
    const { path, node } = target;
    // To list a key does not undo a `!` for it.
    if (keys.some((key) => !isSelected([...textsIn(node), key], key))) return undefined;
    const text = this.survey.text(path);
    const edits = node.kind === "sequence" ? appendingStrings(text, node, keys) : addingList(text, node, "env", keys);
    return { title: `List ${listOf(keys, MOST_IN_TITLE)} in ${this.survey.label(path)}`, path, edits };
  }
}

/** An object that may have a list of that name. */
interface Owner {
  readonly path: string;
  readonly node: ConfigNode | undefined;
  readonly name: string;
}
