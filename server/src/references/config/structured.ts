// YAML, JSON and TOML: workflows and other CI, Kubernetes, package.json, turbo.json, launch configurations and their kin.
import { type ConfigNode, type ConfigTree, type Entry, nodeAt, textOf } from "../../formats/nodes";
import { endOfLine } from "../../syntax/characters";
import { isInside, type Span } from "../../syntax/edits";
import { outsideReadersOf, startsReaderOf } from "../outside-readers";
import { useInCommand } from "./commands";
import { copying } from "./copying";
import { type ConfigFile, FORWARD, KEPT, MENTION, READ, SET, type Use, type UseFinder } from "./file";

/** The names under which tools list variables: `env`, `globalEnv`, `containerEnv`, `env_variables` and so on. */
const ENV_BLOCK = /env(?!elop)|^(?:variables|vars|(?:build.?)?args)$/i;
/** Kamal divides its `env` into these. */
const ENV_SECTION = /^(?:clear|secret)$/;
/** These services put variables from their own settings in a job's environment, where `$KEY` finds them. */
const CI_WITH_STORE = /\/\.(?:gitlab|circleci|travis|drone|woodpecker|buildkite)\b|\/(?:bitbucket|azure)-pipelines/;
/** In this file of node-config, each value is the name of a key. */
const NAMES_AS_VALUES = /\/custom-environment-variables\.\w+$/;

/** One step down a tree. */
interface Step {
  readonly parent: ConfigNode;
  /** The key that leads to the parent. */
  readonly parentName: string;
  /** Absent in a sequence. */
  readonly entry: Entry | undefined;
  readonly node: ConfigNode;
}

/** The steps to the scalar round a span, the innermost first. None in a comment. */
function stepsTo(span: Span, parent: ConfigNode, parentName: string = ""): Step[] {
  const entries = parent.kind === "mapping" ? [...parent.entries.values()] : [];
  const children = [
    ...entries.flatMap((entry) => [entry.key, entry.value].map((node) => ({ entry, node }))),
    ...(parent.kind === "sequence" ? parent.items : []).map((node) => ({ entry: undefined, node })),
  ];
  // The parts of one TOML table may lie on both sides of another, so several children can be round the span.
  for (const child of children.filter(({ node }) => isInside(span, node))) {
    const step = { parent, parentName, ...child };
    if (child.node.kind === "scalar") return [step];
    const inner = stepsTo(span, child.node, textOf(child.entry?.key) ?? parentName);
    if (inner.length > 0) return [...inner, step];
  }
  return [];
}

function spanOfMember(text: string, { entry, node }: Step): Span {
  if (!entry) return node;
  // The node of an alias stands at its anchor.
  return { start: entry.key.start, end: entry.value.end > entry.key.end ? entry.value.end : endOfLine(text, node.end) };
}

/** Whether the variables are for a service's image, an action or a command that reads the key under this name. */
function isForOtherProgram({ path, key }: ConfigFile, steps: readonly Step[]): boolean {
  if (path.includes("/.github/") && steps.some(({ parentName }) => parentName === "services")) return true;
  const [firstWord = ""] = key.toLowerCase().split("_");
  return steps.some(({ parent }) => {
    const action = textOf(nodeAt(parent, "uses"));
    const isItsKey = action?.split(/\W/).includes(firstWord) || firstWord === "github" || firstWord === "gh";
    if (action && !action.startsWith(".") && isItsKey) return true;
    return ["image", "run"].some((name) => startsReaderOf(textOf(nodeAt(parent, name)) ?? "", key));
  });
}

/** An action from elsewhere may read its step's variables itself, or run the project's code with them. */
function isForOutsideAction(steps: readonly Step[]): boolean {
  return steps.some(({ parent, parentName, entry }) => {
    const action = textOf(nodeAt(parent, "uses"));
    return parentName === "steps" && textOf(entry?.key) === "env" && action !== undefined && !action.startsWith(".");
  });
}

/** The step to the entry or item that stands for the variable, if the name is that of one. */
function variableAt({ key }: ConfigFile, [own, outer]: readonly Step[]): { member: Step; use: Use } | undefined {
  if (!own || textOf(own.node)?.replace(/^!|=[^]*/g, "") !== key) return undefined;
  const { entry, node, parentName } = own;
  // A container of ECS gets each of its `secrets` as a variable.
  if (outer && textOf(entry?.key) === "name" && nodeAt(own.parent, "valueFrom")) return { member: outer, use: SET };
  if (!ENV_BLOCK.test(ENV_SECTION.test(parentName) ? (outer?.parentName ?? "") : parentName)) return undefined;
  if (entry?.key === node) return { member: own, use: SET };
  if (!entry) return { member: own, use: textOf(node)?.includes("=") ? SET : FORWARD };
  const isName = /^(?:name|key)$/i.test(textOf(entry.key) ?? "");
  return isName && outer && !outer.entry ? { member: outer, use: SET } : undefined;
}

/** `kind` is that of a manifest, or the name of a reference to one, as `secretKeyRef` is. */
function storeName(kind: string, name: ConfigNode | undefined): string {
  return `${/^secret/i.test(kind) ? "Secret" : "ConfigMap"} ${textOf(name)}`;
}

function isStoreEntry(document: ConfigNode, { entry, node, parentName }: Step): boolean {
  const isStore = /^(?:ConfigMap|Secret)$/.test(textOf(nodeAt(document, "kind")) ?? "");
  return isStore && entry?.key === node && /^(?:data|stringData)$/.test(parentName);
}

/** For a name that is not that of a variable in a list of them. */
function otherUse({ path, text, key }: ConfigFile, steps: readonly [Step, ...Step[]], span: Span): Use {
  const [{ entry, node, parent, parentName }] = steps;
  const name = textOf(entry?.key) ?? parentName;
  const isWhole = textOf(node) === key;
  if (entry?.key === node) return isWhole ? KEPT : useInCommand(text, span);
  if (isWhole && parentName.endsWith("KeyRef"))
    return { ...FORWARD, store: { name: storeName(parentName, nodeAt(parent, "name")), defines: false } };
  if (isWhole && (ENV_BLOCK.test(name) || NAMES_AS_VALUES.test(path))) return READ;
  // The `secrets` of an image build are found by their ids, which stay.
  if (name === "secrets") return KEPT;
  return isWhole ? MENTION : useInCommand(text, span);
}

export function usesInTree(file: ConfigFile, { documents }: ConfigTree): UseFinder {
  const { path, text, key } = file;
  const stepsAt = (span: Span): Step[] => documents.flatMap((document) => stepsTo(span, document));
  const variables = file.spans.flatMap((span) => variableAt(file, stepsAt(span)) ?? []);
  const isOwnValue = (span: Span): boolean =>
    variables.some(({ member }) => isInside(span, spanOfMember(text, member)));
  const takesFromStore = (span: Span): boolean =>
    CI_WITH_STORE.test(path) && (variables.length === 0 || isOwnValue(span));

  return (span) => {
    const [own, ...outer] = stepsAt(span);
    const document = (outer.at(-1) ?? own)?.parent;
    if (!own || !document) return MENTION;
    // An edit would break the checksum of a file that SOPS has encrypted.
    if (nodeAt(document, "sops")) return KEPT;
    const steps = [own, ...outer] as const;
    const withCopy = (use: Use, member: Step): Use => ({
      ...use,
      rename: copying(text, member.parent, spanOfMember(text, member), span),
    });
    if (isStoreEntry(document, own)) {
      const name = storeName(textOf(nodeAt(document, "kind")) ?? "", nodeAt(document, "metadata", "name"));
      const use: Use = { ...SET, store: { name, defines: true } };
      return file.isShared || outsideReadersOf("image", key).length > 0 ? withCopy(use, own) : use;
    }
    const variable = variableAt(file, steps);
    if (variable && isForOtherProgram(file, steps)) return KEPT;
    if (variable)
      return file.isShared || isForOutsideAction(steps) ? withCopy(variable.use, variable.member) : variable.use;
    const use = otherUse(file, steps, span);
    return use === READ && takesFromStore(span) ? KEPT : use;
  };
}
