// The keys without which a file surely stops the program: `os.environ["X"]`, or a read with a guard that throws.
import { detached } from "../../collections";
import { UPPER_CASE_KEY } from "../../values/key-names";
import { readingIn } from "../libraries/languages";
import type { Located, SourceFile } from "../parse/source-file";
import { keyOf, type Node, type NodeOf } from "../parse/tree/nodes";
import type { Program } from "../program";
import { nameAt } from "../semantics";
import { textOf } from "../semantics/constants";
import { dottedName } from "../semantics/names";
import type { Span } from "../../syntax/edits";
import { type Access, accessAt, accessesIn, setsKey } from "./accesses";
import { calleesOf } from "./callees";
import { isGuarded, runsAtStart, runsWithItsFunction } from "./certainty";
import type { KeyText } from "./literal-read";
import { lookupsIn } from "./lookups";

export interface Demand extends Span {
  readonly key: string;
  readonly path: string;
}

/** It holds no syntax tree. */
export interface Demands {
  readonly demanded: readonly Demand[];
  /** The keys that the file sets itself, or gives a default that holds for other reads too. */
  readonly supplied: readonly string[];
}

/** django-environ takes its defaults as in `Env(DEBUG=(bool, False))`. */
const TAKES_DEFAULTS = /^environ\.\w*Env$/;

export function demandsIn(program: Program, path: string): Demands {
  const file = program.fileAt(path);
  if (!file) return { demanded: [], supplied: [] };
  const all = accessesIn(file);
  const direct = all.filter((access) => stopsIfUnset(program, file, access) && runsAtStart(file, access.site));
  const calls = file.outline.all("call");
  const helped = calls.flatMap((node) => (accessAt({ file, node }) ? [] : demandedBy(program, { file, node })));
  const keyAt = (node: Node): string[] => [textOf(program.valueOf({ file, node })) ?? []].flat().map(detached);
  const demanded = [...direct.map(({ key }) => key), ...helped].flatMap((node) => {
    const { start, end } = node.kind === "text" ? node.content : node;
    return keyAt(node).map((key) => ({ key, path, start, end }));
  });
  const defaults = calls
    .filter(({ callee, named }) => named.length > 0 && TAKES_DEFAULTS.test(nameAt(file, callee)))
    .flatMap(({ named }) => named.flatMap((entry) => (entry.kind === "entry" && keyOf(entry)) || []));
  return { demanded, supplied: [...all.filter(setsKey).flatMap(({ key }) => keyAt(key)), ...defaults.map(detached)] };
}

function stopsIfUnset(program: Program, file: SourceFile, access: Access): boolean {
  if (access.fallback || setsKey(access)) return false;
  const { site } = access;
  const { indexing = false, calls, unwrappers = [] } = readingIn(file).failsIfUnset ?? {};
  if (site.kind === "index" && indexing) return true;
  const parent = file.outline.parentOf(site);
  if (parent?.kind === "member" && unwrappers.includes(parent.name)) return true;
  // Any further argument may be a default.
  const isBare = site.kind === "call" && site.named.every((each) => each.kind === "entry" && keyOf(each) === "cast");
  if (isBare && calls?.test(dottedName(program.valueOf({ file, node: site.callee })))) return true;
  return isGuarded(file, site);
}

/** The key of a call such as `requireEnv("X")`, whose function stops without it. */
function demandedBy(program: Program, call: Located<NodeOf<"call">>): Node[] {
  const { file, node } = call;
  const [key] = node.positional;
  if (key?.kind !== "text" || !UPPER_CASE_KEY.test(key.text) || !runsAtStart(file, node)) return [];
  const [callee, other] = calleesOf(program, { file, node: node.callee });
  if (!callee || other) return [];
  const isWanted = (text: KeyText): boolean => textOf(text) === key.text;
  const lookups = lookupsIn(program, callee, program.argumentsOf(call), { isWanted, target: "environment" });
  const stops = lookups.some(({ site, calls }) => {
    const access = accessAt(site);
    const runs = [...calls, site].every((at) => runsWithItsFunction(at.file, at.node));
    return access !== undefined && runs && stopsIfUnset(program, site.file, access);
  });
  return stops ? [key] : [];
}
