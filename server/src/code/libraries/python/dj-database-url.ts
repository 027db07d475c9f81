// dj-database-url: https://github.com/jazzband/dj-database-url#usage
import { argumentAt, valueIfGiven } from "../common/syntax";
import { ANYTHING } from "../common/validator";
import type { SchemaLibrary } from "../schema";
import { callLibrary } from "./typed-calls";

export const djDatabaseUrl: SchemaLibrary = callLibrary({
  name: "dj-database-url",
  searchWords: ["dj_database_url"],
  objects: /^dj_database_url\.config$/,
  meaningOf: (program, call) => ({
    name: argumentAt(call, 0, "env"),
    defaultName: "DATABASE_URL",
    // Unlike a schema's URL type, it leaves the usual checks of a password's characters on.
    validator: ANYTHING,
    fallback: valueIfGiven(program, argumentAt(call, 1, "default")),
    isNeeded: false,
  }),
});
