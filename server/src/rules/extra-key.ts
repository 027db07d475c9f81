import { hasShownKey, labelOf, shownName } from "../analysis/gate";
import type { AnalysedFile } from "../analysis/line";
import { pairingOf, perKeySet } from "../analysis/pairing";
import { isSideProgram } from "../analysis/requirements";
import { valueOf } from "../analysis/value";
import type { ClosedSchema } from "../code/libraries/schema";
import { keySpan } from "../syntax/statements";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";

/** Each key with the first schema that refuses it. */
export const refusedKeys = perKeySet((file: AnalysedFile): ReadonlyMap<string, ClosedSchema> => {
  const { code, context, document } = file;
  const schemas = context.isTemplate ? [] : code.closedSchemas.filter(({ path }) => !isSideProgram(file, path));
  if (schemas.length === 0) return new Map();
  // `unknown-key` knows what a typo was meant to be.
  const keys = [...document.keys.last.keys()].filter((key) => pairingOf(file).unknown.get(key) === undefined);
  return new Map(
    keys.flatMap((key) => {
      const schema = schemas.find(({ knows, path }) => !knows(key) && code.gets(path, key));
      return schema ? [[key, schema] as const] : [];
    }),
  );
});

export const extraKey: EnvRule = {
  kind: "cross-line",
  name: "extra-key",
  severity: "error",
  docs: {
    what: 'A pydantic-settings class loads this file, has no field for the key, and does not set `extra="ignore"`. The program stops with "Extra inputs are not permitted". An empty value does no harm. A file that Compose passes to the program\'s container is not checked.',
    example: {
      env: "WORKERS=2\nOLD_FLAG=1\n",
      otherFiles: {
        "settings.py":
          'from pydantic_settings import BaseSettings, SettingsConfigDict\n\nclass Settings(BaseSettings):\n    model_config = SettingsConfigDict(env_file=".env")\n    workers: int = 1\n\nsettings = Settings()\n',
      },
    },
  },
  *checkFile(file) {
    for (const [key, schema] of refusedKeys(file)) {
      const line = file.lineOf(key);
      if (!line?.setting || !hasShownKey(line) || !valueOf(line)) continue;
      yield {
        index: line.index,
        span: keySpan(line.setting),
        message: say`The program stops because of ${labelOf(line)}: the class at ${shownName(file.code.placeOf(schema))} has no such field, and forbids other keys. Add the field, or ${shownName(schema.remedy)}.`,
      };
    }
  },
};
