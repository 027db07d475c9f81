// https://env.t3.gg/docs/core
import type { Program } from "../../program";
import { propertyOf } from "../../semantics";
import { choicesOf } from "../../semantics/choices";
import { constantOf } from "../../semantics/constants";
import { externalName } from "../../semantics/names";
import { itemsOf } from "../../semantics/objects";
import { truthOf } from "../../semantics/operators";
import { merged, type Value } from "../../semantics/value";
import type { Library, LibraryCall } from "./applications";
import type { Application } from "./declarations";
import { type Fields, fieldsIn, intersection, unjudged } from "./fields";
import { ENVIRONMENT, isEnvironment } from "./inputs";
import { standardValidator } from "./standard-schema";
import { valibotEntriesOf } from "./valibot";
import { zodShapeOf } from "./zod";

function fieldsOf(options: Value, program: Program): Fields {
  const groups = ["server", "client", "shared"].map((group) =>
    fieldsIn(propertyOf(options, group), {
      library: "t3-env",
      validatorOf: (schema) => standardValidator(schema, program),
      spreadOf: (schema) => zodShapeOf(schema, program) ?? valibotEntriesOf(schema, program),
    }),
  );
  return intersection(groups);
}

function inputOf(options: Value): Value {
  const whole = propertyOf(options, "runtimeEnvStrict") ?? propertyOf(options, "runtimeEnv");
  const added = propertyOf(options, "experimental__runtimeEnv");
  if (!whole) return added ? merged([ENVIRONMENT, added]) : ENVIRONMENT;
  // It is meant to be the environment, even where that cannot be shown.
  const isFollowed =
    whole.kind === "object" || isEnvironment(whole) || choicesOf(whole).some(({ kind }) => kind === "object");
  return isFollowed ? whole : merged([ENVIRONMENT, whole]);
}

function applicationsOf(call: LibraryCall, program: Program): Application[] {
  const [options] = call.given;
  const isOurs = /^@t3-oss\/env-\w+\.createEnv$/.test(externalName(call.callee) ?? "");
  if (!isOurs || !options) return [];
  const fields = fieldsOf(options, program);
  const isSkipped = Boolean(constantOf(propertyOf(options, "skipValidation")));
  const isReplaced = propertyOf(options, "createFinalSchema") !== undefined;
  const empties = propertyOf(options, "emptyStringAsUndefined");
  const own: Application = {
    fields: isSkipped || isReplaced ? unjudged(fields) : fields,
    input: inputOf(options),
    stopping: call.ifThrown,
    emptyIsMissing: empties !== undefined && truthOf(empties) !== false,
  };
  const bases = itemsOf(propertyOf(options, "extends")).filter((base) => base.kind === "call");
  return [
    own,
    ...bases.flatMap((base) =>
      applicationsOf({ ...call, callee: base.callee, given: base.arguments.positional }, program),
    ),
  ];
}

export const t3Env: Library = {
  functions: ["createEnv"],
  importWords: ["@t3-oss/env"],
  readsEnvironment: true,
  applicationsOf,
};
