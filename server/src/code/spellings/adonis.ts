// https://docs.adonisjs.com/guides/getting-started/environment-variables
import { callsOf } from "../semantics";
import { argumentRead, parsedSpelling, schemaEntries, SCRIPT_FILES } from "./places";

const CLUE = /start\/env|Adonis\/Core\/Env|@adonisjs\/(?:core\/)?env/;
const GETTER = /(?:\bstart\/env(?:\.js)?|^@ioc:Adonis\/Core\/Env)\.(?:get|getOrFail)$/;
const SCHEMAS = ["@adonisjs/core/env.Env.schema.", "@adonisjs/env.Env.schema.", "@ioc:Adonis/Core/Env.schema."];

export const ADONIS = parsedSpelling(
  (path, text) => SCRIPT_FILES.test(path) && CLUE.test(text),
  (file) => [
    ...callsOf(file, (callee) => GETTER.test(callee)).flatMap((call) => argumentRead(file, call)),
    ...SCHEMAS.flatMap((prefix) => schemaEntries(file, prefix)),
  ],
);
