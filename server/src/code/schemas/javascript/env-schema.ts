// https://github.com/fastify/env-schema, which @fastify/env wraps. Its schema is JSON Schema, checked by Ajv.
import { childOf, folderOf } from "../../../workspace/paths";
import type { Program } from "../../program";
import type { SourceFile } from "../../source-file";
import { keyOf, type NodeOf } from "../../tree/nodes";
import type { Schema, SchemaLibrary } from "../schema";
import { candidatesOf } from "./candidates";
import { declarationsOf } from "./declarations";
import { unjudged } from "./fields";
import { fieldsOfJsonSchema } from "./json-schema";
import { isEnvironment } from "./operations";
import { Resolver } from "./resolver";
import { afterThrow, occasionOf, tamperingIn } from "./surroundings";
import { constantOf, ENVIRONMENT, propertyOf, textOf, type Term } from "./terms";

const NAME = "env-schema";
const CLUES = [NAME, "@fastify/env", "fastify-env"];
const PACKAGES = /["'](?:env-schema|@fastify\/env|fastify-env)["']/;
const FUNCTION = /^env-schema(?:\.default|\.envSchema)?$/;

/** What `data` holds beats the environment. */
function inputOf(options: Term): Term | undefined {
  const data = propertyOf(options, "data");
  if (isEnvironment(data)) return data;
  if (constantOf(propertyOf(options, "env")) === false) return undefined;
  return data ? { kind: "object", parts: [{ spread: ENVIRONMENT }, { spread: data }] } : ENVIRONMENT;
}

/** The plugin puts the values on the server, which it hands to every route. */
function decorationsOf({ files }: Program, path: string, options: Term): NonNullable<Schema["globals"]> {
  const home = files.upFrom(folderOf(path)).find((folder) => files.exists(childOf(folder, "package.json")));
  const property = textOf(propertyOf(options, "confKey")) ?? "config";
  return { folder: home ?? folderOf(path), names: [`.${property}`, ".getEnvs"] };
}

function schemaOf(program: Program, file: SourceFile, node: NodeOf<"object">): Schema[] {
  const options = new Resolver(program, new Resolver(program)).termOf({ file, node, bindings: new Map() });
  const fields = fieldsOfJsonSchema(propertyOf(options, "schema"), NAME);
  const input = inputOf(options);
  if (!fields || !input) return [];
  const call = file
    .callsOf((callee) => FUNCTION.test(callee))
    .find(({ positional: [first] }) => first && program.follow({ file, node: first }).node === node);
  const site = { file, node: call ?? node };
  const occasion = occasionOf(site, "always");
  // Another Ajv may convert values in other ways, and expansion changes them first.
  const isChanged = ["ajv", "expandEnv"].some((name) => propertyOf(options, name)) || occasion === "in-mode";
  const stopping = occasion === "always" ? afterThrow(site) : "sometimes";
  const handover = { fields: isChanged ? unjudged(fields) : fields, input, stopping };
  const declarations = declarationsOf(handover, tamperingIn(file));
  if (call) return [{ declarations, holder: { path: file.path, start: call.start, end: call.end } }];
  return [{ declarations, globals: decorationsOf(program, file.path, options) }];
}

export const envSchema: SchemaLibrary = {
  name: NAME,
  clues: CLUES,
  // The options are found by their shape, since @fastify/autoload takes them from an export and no call shows them.
  find: (program) =>
    candidatesOf(program, { clues: CLUES, packages: PACKAGES, functions: /schema/, readsItself: true })
      .flatMap((path) => program.fileAt(path) ?? [])
      .flatMap((file) =>
        file.outline
          .all("object")
          .filter(({ entries }) => entries.some((entry) => entry.kind === "entry" && keyOf(entry) === "schema"))
          .flatMap((options) => schemaOf(program, file, options)),
      ),
};
