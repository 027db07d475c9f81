import { shownName } from "../analysis/gate";
import type { AnalysedFile } from "../analysis/line";
import type { MissingFile, Reader } from "../readers/reader";
import { say, type Shown } from "../values/shown";
import { nameOf } from "../workspace/paths";
import { atTop, type EnvRule } from "./rule";

function describe({ project }: AnalysedFile, { tool }: Reader, { path, written, by }: MissingFile): Shown {
  const [template] = project.files.templatesOf(path);
  const remedy = template === undefined ? say`Create it` : say`Copy ${shownName(nameOf(template))} to it`;
  return say`${shownName(tool)} will not start: ${shownName(by)} loads ${shownName(written)}, which does not exist. ${remedy}, or give its entry \`required: false\`.`;
}

export const missingEnvFile: EnvRule = {
  kind: "file",
  name: "missing-env-file",
  severity: "warning",
  docs: {
    what: "A Compose service names an `env_file` that does not exist, so `docker compose up` stops. It is shown in the project's `.env`, or else in the first env file that is there. A fresh clone, a service behind a profile, and a file that a script may write are left alone.",
    example: {
      env: "NAME=shop\n",
      otherFiles: { "compose.yaml": "services:\n  app:\n    build: .\n    env_file: [.env, mail.env]\n" },
    },
  },
  checkFile: (file) => {
    const messages = new Map<string, Shown>();
    for (const reader of file.selection.readers) {
      for (const missing of reader.missingFiles ?? [])
        if (missing.reportedIn === file.path) messages.set(missing.path, describe(file, reader, missing));
    }
    // A committed file is there in a fresh clone too.
    if (messages.size === 0 || file.context.isTemplate || file.context.git?.isTracked()) return [];
    return Array.from(messages.values(), (message) => ({ ...atTop(file), message }));
  },
};
