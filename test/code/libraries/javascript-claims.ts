import { codeOf, npm } from "../../support/project";

export function declared(source: string, others = {}) {
  return codeOf({ "package.json": npm("zod", "joi", "envalid", "valibot"), "env.ts": source, ...others }).declarations;
}

/** Each key, with `required`, and with what it refuses of "x" and the empty value. */
export function claims(source: string, others = {}) {
  const described = declared(source, others).map(({ key, isRequired, judge }) => {
    const objection = judge("x");
    const verdict = objection && (objection.stopsProgram ? "stops" : "objects");
    return [key, isRequired && "required", verdict, judge("") && "filled"].filter(Boolean).join(" ");
  });
  return described.join("; ");
}
