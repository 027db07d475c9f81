import { LOADERS } from "../../server/src/loaders";
import { LEVELS } from "../../server/src/workspace/config";
import { KEY_PATTERN } from "../../server/src/workspace/key-patterns";
import { RULES } from "../../server/src/rules";

/** The listed ids are offered, and any of them may carry a version. */
export function loaderSchema() {
  const ids = LOADERS.map(({ id }) => id);
  const versioned = `^(${ids.filter((id) => !id.includes("@")).join("|")})@\\d+(\\.\\d+){0,2}$`;
  return { type: "string", anyOf: [{ enum: ids }, { pattern: versioned }] };
}

export function configSchema() {
  const loader = loaderSchema();
  const rules = RULES.map(({ name, docs }) => [
    name,
    { description: docs.what.split(/(?<=\.) /)[0], $ref: "#/definitions/level" },
  ]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "envsight.json",
    type: "object",
    additionalProperties: false,
    definitions: { loader, level: { enum: LEVELS } },
    properties: {
      $schema: { type: "string" },
      loaders: {
        description: "The loaders of the env files that each glob matches. The last match wins.",
        type: "object",
        additionalProperties: {
          anyOf: [{ type: "array", items: { $ref: "#/definitions/loader" } }, { $ref: "#/definitions/loader" }],
        },
      },
      rules: {
        description: "A level for each rule to change.",
        type: "object",
        additionalProperties: false,
        properties: Object.fromEntries(rules),
      },
      exclude: {
        description: "Globs of files and folders that get no findings.",
        type: "array",
        items: { type: "string" },
      },
      secrets: {
        description:
          "More keys whose values are masked, such as *_PIN. A * stands for any text, and case does not count.",
        type: "array",
        items: {
          type: "string",
          pattern: KEY_PATTERN.source,
          patternErrorMessage: "Write a key's name, with * for any text, such as *_PIN.",
        },
      },
    },
  };
}
