import { isSetByCode } from "../analysis/agreement";
import type { AnalysedFile, Line } from "../analysis/line";
import { keyLabel, labelOf, shownKey, shownReference } from "../analysis/gate";
import { meaningOf } from "../analysis/meaning";
import { pairingOf, perKeySet } from "../analysis/pairing";
import { addNew } from "../collections";
import { LIMITS } from "../limits";
import type { Viewpoint } from "../project/selection";
import { hasDefault, nameSpan, type Reference } from "../syntax/statements";
import { say } from "../values/shown";
import { nearMiss } from "../values/spelling";
import { SYSTEM_VARIABLE } from "../values/well-known";
import type { EnvRule, PlacedProblem } from "./rule";

const MOST_COMPARISONS = 500_000;

/** The keys that a reference can name. They are in the file's order, which decides between two equally near ones. */
const nameableKeysIn = perKeySet(({ document }) =>
  [...document.keys.last]
    .filter(([key]) => /^\w+$/.test(key))
    .sort(([, a], [, b]) => a - b)
    .map(([key]) => key),
);

const withoutPunctuation = (key: string): string => key.replace(/[\W_]/g, "");

const brokenKeysIn = perKeySet(
  ({ document }) =>
    new Set([...document.keys.last.keys()].filter((key) => /[\s"'#]/.test(key)).map(withoutPunctuation)),
);

/** The reference is right, and the key that it means has a finding of its own. */
function meansFaultyKey(file: AnalysedFile, name: string, likely: string | undefined): boolean {
  if (brokenKeysIn(file).has(withoutPunctuation(name))) return true;
  return likely !== undefined && pairingOf(file).unknown.get(likely) === name;
}

function isInherited(file: AnalysedFile, name: string, loader: Viewpoint): boolean {
  const isPreset = loader.readers.some(({ presets }) => presets?.variables.has(name));
  return isPreset || file.layerDefining(name, loader) !== undefined;
}

/** Each name that a reference has and no visible layer sets, with the key that it is a near miss of. */
const undefinedNamesIn = perKeySet((file) => {
  const { dependents, withoutDefault, last, repeated } = file.document.keys;
  const names = new Map<string, { likely: string | undefined; users: readonly string[] }>();
  for (const [name, users] of dependents) {
    // With nothing above it, `PATH=${PATH}:x` reads the process environment.
    const isSet = last.has(name) && !(users.includes(name) && !repeated.has(name));
    if (isSet || !withoutDefault.has(name) || names.size > LIMITS.findingsPerFile) continue;
    if (file.loaders.every((loader) => isInherited(file, name, loader))) continue;
    const mayBeTypo =
      !SYSTEM_VARIABLE.test(name) && !file.isSetInAnyLayer(name) && names.size * last.size < MOST_COMPARISONS;
    const likely = mayBeTypo ? nearMiss(name, nameableKeysIn(file)) : undefined;
    if (mayBeTypo && meansFaultyKey(file, name, likely)) continue;
    names.set(name, {
      likely: likely === undefined || users.includes(likely) ? undefined : shownKey(likely, file),
      users: last.has(name) ? [name] : users,
    });
  }
  return names;
});

function describe(line: Line, reference: Reference, likely: string | undefined): PlacedProblem {
  const name = shownReference(line, reference.start);
  const subject = name ?? say`A name that ${labelOf(line)} refers to`;
  const place = { index: line.index, span: nameSpan(reference), detail: likely };
  if (likely !== undefined) {
    return {
      ...place,
      message: say`${subject} is not set, so ${labelOf(line)} is missing that part. ${name ? say`Did you mean ${keyLabel(likely)}?` : "It is close to the name of a key."}`,
    };
  }
  let where = say`is not set in this file`;
  if (line.file.isSetInAnyLayer(reference.name)) where = say`is set only in a file that is not loaded before this one`;
  if (reference.name === line.key) where = say`is not set above this line`;
  return {
    ...place,
    severity: "information",
    message: say`${subject} ${where}, so it has to come from the process environment.`,
  };
}

export const undefinedReference: EnvRule = {
  kind: "fallback",
  name: "undefined-reference",
  severity: "warning",
  docs: {
    what: "A reference such as `${HOST}` names a key that is set neither in this file nor in one whose values the loader has at that point. It is a warning if the name looks like a typo of a key. Otherwise it is information, since the process environment may set it. A reference with a default is fine.",
    fix: "Corrects the typo.",
    example: { env: "DB_HOST=db\nURL=postgres://${DB_HSOT}/app\n" },
  },
  *checkFile(file) {
    const names = undefinedNamesIn(file);
    for (const key of new Set([...names.values()].flatMap(({ users }) => users))) {
      const line = file.lineOf(key);
      if (!line || line.isCall || line.setting?.flaw) continue;
      const expanding = line.loaders.filter((loader) => loader.references !== "none");
      const reported = new Set<string>();
      for (const reference of meaningOf(line).references) {
        if (expanding.every((loader) => isInherited(file, reference.name, loader))) continue;
        if (file.selection.own.some((loader) => isSetByCode(line, loader, reference.name))) continue;
        const found = line.targetOf(reference.name) ? undefined : names.get(reference.name);
        if (!found || hasDefault(reference) || !addNew(reported, reference.name)) continue;
        yield describe(line, reference, found.likely);
      }
    }
  },
  fixes: (line, { span, detail }) => {
    if (detail === undefined) return [];
    const title = shownReference(line, span.start)
      ? say`Change to ${keyLabel(detail)}`
      : say`Change to the nearest key`;
    return [{ title, edits: [line.replace(span, detail)], changes: [line.key] }];
  },
};
