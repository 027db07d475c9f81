// https://docs.adonisjs.com/guides/getting-started/environment-variables
import { SCRIPT_FILES } from "../../../packages/source-names";
import { callsOf } from "../../semantics";
import { argumentRead, parsedFramework, schemaEntries } from "./places";

const GETTER = /(?:\bstart\/env(?:\.js)?|^@ioc:Adonis\/Core\/Env)\.(?:get|getOrFail)$/;
const SCHEMAS = ["@adonisjs/core/env.Env.schema.", "@adonisjs/env.Env.schema.", "@ioc:Adonis/Core/Env.schema."];

export const ADONIS = parsedFramework(SCRIPT_FILES, ["start/env", "Adonis/Core/Env", "@adonisjs/"], (file) => [
  ...callsOf(file, (callee) => GETTER.test(callee)).flatMap((call) => argumentRead(file, call)),
  ...SCHEMAS.flatMap((prefix) => schemaEntries(file, prefix)),
]);
