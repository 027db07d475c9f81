import { labelOf } from "../analysis/gate";
import { perKeySet } from "../analysis/pairing";
import { valueOf } from "../analysis/value";
import { keySpan } from "../syntax/statements";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";

/** Pairs of statement numbers: the earlier key, and the later one that collides with it. */
const collisionsIn = perKeySet(({ document }) => {
  const { keys } = document;
  const firstByName = new Map<string, number>();
  return keys.withLowerCase.flatMap((index): [number, number][] => {
    const name = document.settingAt(index)?.key.toUpperCase() ?? "";
    const other = firstByName.get(name) ?? keys.definitionsOf(name)[0];
    if (other === undefined) firstByName.set(name, index);
    return other === undefined ? [] : [[Math.min(index, other), Math.max(index, other)]];
  });
});

export const caseCollision: EnvRule = {
  kind: "cross-line",
  name: "case-collision",
  severity: "warning",
  docs: {
    what: "Two keys differ only in letter case, and Windows has one variable for both. Proxy settings with the same value, such as `http_proxy` and `HTTP_PROXY`, are fine.",
    example: { env: "API_URL=a\napi_url=b\n" },
  },
  *checkFile(file) {
    for (const [earlier, later] of collisionsIn(file)) {
      const [first, second] = [file.line(earlier), file.line(later)];
      if (!first.setting || !second.setting || (/_proxy$/i.test(first.key) && valueOf(first) === valueOf(second)))
        continue;
      const message = say`On Windows, ${labelOf(second)} and ${labelOf(first)} are the same variable, so one value is lost. Rename one.`;
      yield {
        index: later,
        span: keySpan(second.setting),
        message,
        related: [{ index: earlier, span: keySpan(first.setting), message: say`The other key` }],
      };
    }
  },
};
