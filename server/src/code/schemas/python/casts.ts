// Reads that go straight into Python's `int()` or `float()`, which raise an error on any other text.
import type { Program } from "../../program";
import { type Access, accessesIn } from "../../reading/accesses";
import { python } from "../../reading/python";
import type { SourceFile } from "../../source-file";
import { detached } from "../../text-search";
import { alsoAccepting, judging } from "../common/expectation";
import { isBesideProgram, ownPaths } from "../common/program-files";
import type { KeyDeclaration } from "../schema";
import { FLOAT, INT } from "./built-ins";
import { alwaysRuns, isInFunction, isInTry } from "./control-flow";
import { isForOneMode } from "./modules";

const CASTS = new Map(Object.entries({ int: INT, float: FLOAT }));
const CAST = /\b(int|float)\(\s*[\w.]+[([]\s*["'](\w+)/g;

/** By the file's glance, so that they last until it changes. */
const sighted = new WeakMap<object, ReadonlyMap<string, string>>();

function declarationOf(file: SourceFile, { site, key }: Access, isOnlyRead: boolean): KeyDeclaration[] {
  const parent = file.outline.parentOf(site);
  const alternative =
    parent?.kind === "binary" && parent.operator === "||" && parent.left === site ? parent : undefined;
  const node = alternative ? file.outline.parentOf(alternative) : parent;
  // A second argument is the base.
  if (key.kind !== "text" || node?.kind !== "call" || node.positional.length + node.named.length !== 1) return [];
  const expectation = CASTS.get(file.names.of(node.callee));
  const cast = { file, node };
  if (!expectation || isInTry(cast)) return [];
  const isSure = alwaysRuns(cast);
  // Another read may be the test that lets only a number through.
  if (!isSure && !isOnlyRead) return [];
  const stopsProgram = isSure && !isInFunction(cast) && !isForOneMode(file.path);
  const mayBeEmpty = alternative !== undefined || !stopsProgram;
  return [
    {
      key: key.text,
      path: file.path,
      start: key.content.start,
      end: key.content.end,
      library: "Python",
      property: [],
      isRequired: false,
      documentation: "",
      ...judging(
        alsoAccepting(expectation, (value) => mayBeEmpty && value === ""),
        stopsProgram,
      ),
    },
  ];
}

/** Going by the text alone, the function round each key. */
function sightedIn(program: Program, path: string): ReadonlyMap<string, string> {
  const glance = program.index.glanceOf(path);
  if (!glance) return new Map();
  let casts = sighted.get(glance);
  if (!casts) {
    const matches = (program.textOf(path) ?? "").matchAll(CAST);
    casts = new Map(Array.from(matches, ([, cast = "", key = ""]) => [detached(key), detached(cast)]));
    sighted.set(glance, casts);
  }
  return casts;
}

/** Unlike a schema, these are not searched for: a file is parsed only if it seems to refuse the value. */
export function castsAgainst(program: Program, paths: readonly string[], key: string, value: string): KeyDeclaration[] {
  const suspects = ownPaths(program, ".py", paths).filter(
    (path) => CASTS.get(sightedIn(program, path).get(key) ?? "")?.refuse(value) && !isBesideProgram(program, path),
  );
  return suspects
    .flatMap((path) => program.fileAt(path) ?? [])
    .flatMap((file) => {
      const reads = accessesIn(file, python).all.filter(
        (each) => each.gives === "text" && each.key.kind === "text" && each.key.text === key,
      );
      return reads.flatMap((read) => declarationOf(file, read, reads.length === 1));
    });
}
