// Reads that go straight into Python's `int()` or `float()`, which raise an error on any other text.
import type { Program } from "../../program";
import { type Access, accessesIn } from "../../reads/accesses";
import { nameAt } from "../../semantics";
import type { SourceFile } from "../../parse/source-file";
import { hasWord } from "../../parse/text-search";
import { alsoAccepting, judging } from "../common/expectation";
import { isBesideProgram, ownPaths } from "../common/program-files";
import type { KeyDeclaration } from "../schema";
import { FLOAT, INT } from "./built-ins";
import { alwaysRuns, isInFunction, isInTry } from "./control-flow";
import { isForOneMode } from "./modules";

const CASTS = new Map(Object.entries({ int: INT, float: FLOAT }));

function declarationOf(file: SourceFile, { site, key }: Access, isOnlyRead: boolean): KeyDeclaration[] {
  const parent = file.outline.parentOf(site);
  const alternative =
    parent?.kind === "binary" && parent.operator === "||" && parent.left === site ? parent : undefined;
  const node = alternative ? file.outline.parentOf(alternative) : parent;
  // A second argument is the base.
  if (key.kind !== "text" || node?.kind !== "call" || node.positional.length + node.named.length !== 1) return [];
  const expectation = CASTS.get(nameAt(file, node.callee));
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

/** Unlike a schema, these are not searched for: a file is parsed only if it names a function that would refuse the value. */
export function castsAgainst(program: Program, paths: readonly string[], key: string, value: string): KeyDeclaration[] {
  const refusing = [...CASTS].flatMap(([name, cast]) => (cast.refuse(value) ? name : []));
  return ownPaths(program, ".py", refusing.length > 0 ? paths : [])
    .filter((path) => !isBesideProgram(program, path))
    .flatMap((path) => program.fileIf(path, (text) => refusing.some((name) => hasWord(text, name))) ?? [])
    .flatMap((file) => {
      const reads = accessesIn(file).filter(
        (each) => each.gives === "text" && each.key.kind === "text" && each.key.text === key,
      );
      return reads.flatMap((read) => declarationOf(file, read, reads.length === 1));
    });
}
