import { labelOf, shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { declarationsOf } from "../document/declarations";
import type { Reader } from "../readers/reader";
import { keySpan } from "../syntax/statements";
import { say } from "../values/shown";
import { nameOf } from "../workspace/paths";
import type { EnvRule } from "./rule";

/** By the file that Compose does take `${...}` from, or by the template of that file. */
function isSupplied({ file, key }: Line, { alsoSees = [] }: Reader): boolean {
  const { files } = file.project;
  return alsoSees.some((path) => {
    const candidates = [path, ...files.templatesOf(path)];
    return (
      file.context.family.names.includes(path) ||
      candidates.some((each) => {
        const document = files.document(each);
        return document !== undefined && declarationsOf(document).has(key);
      })
    );
  });
}

export const notInterpolated: EnvRule = {
  kind: "setting",
  name: "not-interpolated",
  severity: "warning",
  docs: {
    what: "A Compose file has `${KEY}`, and only a service's `env_file` sets the key. An `env_file` goes into the container; `${KEY}` is filled in earlier, from the shell, the project's `.env` or `--env-file`.",
  },
  checkLine: (line) => {
    const { file, setting, key } = line;
    if (!setting || line.isOverridden || file.context.isTemplate) return undefined;
    const needing = file.selection.readers.filter(({ container }) => container?.interpolated.has(key));
    const reader = needing.find((each) => !isSupplied(line, each));
    if (!reader?.container) return undefined;
    const proper = shownName(nameOf(reader.alsoSees?.[0] ?? ".env"));
    return {
      span: keySpan(setting),
      message: say`\${${labelOf(line)}} in ${shownName(nameOf(reader.container.composeFile))} does not get this value: an env_file only goes into the container. Set the key in the project's ${proper}, or pass this file with --env-file.`,
    };
  },
};
