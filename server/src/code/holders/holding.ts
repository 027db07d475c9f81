// What an expression may hold, as far as that matters to the keys.
import type { Located, Module } from "../modules/module-system";
import type { Schema } from "../schemas/schema";
import type { NodeOf } from "../tree/nodes";

export type Holding =
  | { readonly kind: "environment" }
  /** What a schema gives, or the part of it that the steps lead to. */
  | { readonly kind: "parsed"; readonly schema: Schema; readonly steps: readonly string[] }
  /** What a function such as `defineEnv` makes of the keys of that object. */
  | ({ readonly kind: "keyed" } & Located<NodeOf<"object">>)
  | ({ readonly kind: "object" } & Located<NodeOf<"object">>)
  /** The class or one of its instances. */
  | ({ readonly kind: "class" } & Located<NodeOf<"class">>)
  /** Anything with the properties that a TypeScript type lists. */
  | ({ readonly kind: "shape" } & Located<NodeOf<"opaque">>)
  | ({ readonly kind: "function" } & Located<NodeOf<"function">>)
  | ({ readonly kind: "module" } & Module);

/** By their dotted names. The properties of these are found without following anything. */
export const ENVIRONMENTS = new Set([
  ...["process.env", "import.meta.env", "Bun.env", "os.environ"],
  ...["$env/dynamic/private.env", "$env/dynamic/public.env"],
  ...["vite.loadEnv()", "Deno.env.toObject()", "dotenv.config().parsed"],
]);
