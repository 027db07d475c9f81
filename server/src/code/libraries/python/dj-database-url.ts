// dj-database-url: https://github.com/jazzband/dj-database-url#usage
import type { Program } from "../../program";
import { callsOf } from "../../semantics";
import { hasWord } from "../../parse/text-search";
import { anything } from "../common/expectation";
import { ownPaths, parsedIf } from "../common/program-files";
import type { Schema, SchemaLibrary } from "../schema";
import { argumentAt, argumentValue, declarationOf } from "./typed-calls";

const NAME = "dj-database-url";
const MODULE = "dj_database_url";

function find(program: Program): Schema[] {
  const files = parsedIf(program, ownPaths(program, ".py", program.filesWith(MODULE)), (text) =>
    hasWord(text, "config"),
  );
  const calls = files.flatMap((file) =>
    callsOf(file, (name) => name === `${MODULE}.config`).map((node) => ({ file, node })),
  );
  const declarations = calls.flatMap((call) => {
    const meaning = {
      name: argumentAt(call, 0, "env"),
      defaultName: "DATABASE_URL",
      prefix: "",
      // Unlike a schema's URL type, it leaves the usual checks of a password's characters on.
      expectation: anything(),
      fallback: argumentValue(program, argumentAt(call, 1, "default")),
      isNeeded: false,
    };
    return declarationOf(program, NAME, call, meaning, false);
  });
  return declarations.length > 0 ? [{ declarations }] : [];
}

export const djDatabaseUrl: SchemaLibrary = { searchWords: [MODULE], find };
