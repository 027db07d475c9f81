// https://env.t3.gg/docs/core
import type { Program } from "../../program";
import type { Handover } from "./declarations";
import { fieldsIn, intersection, unjudged, type Fields } from "./fields";
import type { Call, Library } from "./handovers";
import { objectOf } from "./operations";
import { standardValidator } from "./standard-schema";
import { constantOf, ENVIRONMENT, itemsOf, propertyOf, type Term } from "./terms";
import { valibotEntriesOf } from "./valibot";
import { zodShapeOf } from "./zod";

function fieldsOf(options: Term, program: Program): Fields {
  const groups = ["server", "client", "shared"].map((group) =>
    fieldsIn(propertyOf(options, group), {
      library: "t3-env",
      validatorOf: (term) => standardValidator(term, program),
      spreadOf: (term) => zodShapeOf(term, program) ?? valibotEntriesOf(term, program),
    }),
  );
  return intersection(groups);
}

function inputOf(options: Term): Term {
  const whole = propertyOf(options, "runtimeEnvStrict") ?? propertyOf(options, "runtimeEnv");
  const added = propertyOf(options, "experimental__runtimeEnv");
  if (!whole) return added ? objectOf([{ spread: ENVIRONMENT }, { spread: added }]) : ENVIRONMENT;
  // It is meant to be the environment, even where that cannot be shown.
  const isFollowed = ["object", "environment", "either"].includes(whole.kind);
  return isFollowed ? whole : objectOf([{ spread: ENVIRONMENT }, { spread: whole }]);
}

function handoversOf(call: Call, program: Program): Handover[] {
  const [options] = call.given;
  const isOurs = call.callee.kind === "external" && /^@t3-oss\/env-\w+\.createEnv$/.test(call.callee.name);
  if (!isOurs || !options) return [];
  const fields = fieldsOf(options, program);
  const isSkipped = Boolean(constantOf(propertyOf(options, "skipValidation")));
  const isReplaced = propertyOf(options, "createFinalSchema") !== undefined;
  const empties = propertyOf(options, "emptyStringAsUndefined");
  const own: Handover = {
    fields: isSkipped || isReplaced ? unjudged(fields) : fields,
    input: inputOf(options),
    stopping: call.ifThrown,
    emptyIsMissing: empties !== undefined && (empties.kind !== "constant" || Boolean(empties.value)),
  };
  const bases = itemsOf(propertyOf(options, "extends")).filter((base) => base.kind === "call");
  return [own, ...bases.flatMap(({ callee, given }) => handoversOf({ ...call, callee, given }, program))];
}

export const t3Env: Library = {
  name: "t3-env",
  clues: ["@t3-oss/env"],
  packages: /@t3-oss\/env-/,
  functions: /\bcreateEnv\b/,
  readsItself: true,
  comesWithOthers: true,
  handoversOf,
};
