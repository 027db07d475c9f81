// https://github.com/fastify/env-schema, which @fastify/env wraps. Its schema is JSON Schema, checked by Ajv.
import { packagesAround } from "../../../packages/package";
import { JAVASCRIPT_FILES } from "../../../packages/source-names";
import { folderOf } from "../../../workspace/paths";
import type { SourceFile } from "../../parse/source-file";
import { keyOf, type NodeOf } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { callsOf, propertyOf } from "../../semantics";
import { constantOf, textOf } from "../../semantics/constants";
import { merged, type Value } from "../../semantics/value";
import { filesWith } from "../common/program-files";
import { placeIn } from "../common/syntax";
import type { Schema, SchemaLibrary } from "../schema";
import { afterThrow } from "./control-flow";
import { declarationsAt } from "./declarations";
import { unjudged } from "./fields";
import { ENVIRONMENT, isEnvironment } from "./inputs";
import { fieldsOfJsonSchema } from "./json-schema";

const NAME = "env-schema";
const SEARCH_WORDS = [NAME, "@fastify/env", "fastify-env"];
const FUNCTION = /^env-schema(?:\.default|\.envSchema)?$/;

/** What `data` holds beats the environment. */
function inputOf(options: Value): Value | undefined {
  const data = propertyOf(options, "data");
  if (isEnvironment(data)) return data;
  if (constantOf(propertyOf(options, "env")) === false) return undefined;
  return data ? merged([ENVIRONMENT, data]) : ENVIRONMENT;
}

/** The plugin puts the values on the server, which it hands to every route. */
function decorationsOf({ files }: Program, path: string, options: Value): NonNullable<Schema["globals"]> {
  const home = packagesAround(files, "npm", folderOf(path))[0]?.folder;
  const property = textOf(propertyOf(options, "confKey")) ?? "config";
  return { folder: home ?? folderOf(path), names: [`.${property}`, ".getEnvs"] };
}

function schemaOf(program: Program, file: SourceFile, node: NodeOf<"object">): Schema[] {
  const options = program.valueOf({ file, node });
  const fields = fieldsOfJsonSchema(propertyOf(options, "schema"), NAME);
  const input = inputOf(options);
  if (!fields || !input) return [];
  const call = callsOf(file, (callee) => FUNCTION.test(callee)).find(
    ({ positional: [first] }) => first && program.follow({ file, node: first }).node === node,
  );
  const site = { file, node: call ?? node };
  // Another Ajv may convert values in other ways, and expansion changes them first.
  const isChanged = ["ajv", "expandEnv"].some((name) => propertyOf(options, name));
  const application = { fields: isChanged ? unjudged(fields) : fields, input, stopping: afterThrow(site) };
  const declarations = declarationsAt(site, "always", [application]);
  if (call) return [{ declarations, holder: placeIn(file, call) }];
  return [{ declarations, globals: decorationsOf(program, file.path, options) }];
}

export const envSchema: SchemaLibrary = {
  searchWords: SEARCH_WORDS,
  // The options are found by their shape, since @fastify/autoload takes them from an export and no call shows them.
  find: (program) =>
    filesWith(program, JAVASCRIPT_FILES, SEARCH_WORDS)
      .filter((file) => file.imports.some((name) => SEARCH_WORDS.includes(name)))
      .flatMap((file) =>
        file.outline
          .all("object")
          .filter(({ entries }) => entries.some((entry) => entry.kind === "entry" && keyOf(entry) === "schema"))
          .flatMap((options) => schemaOf(program, file, options)),
      ),
};
