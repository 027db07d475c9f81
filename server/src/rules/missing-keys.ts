import { whyKeyNotCopied } from "../analysis/copying";
import { keyLabel, shownName } from "../analysis/gate";
import type { AnalysedFile } from "../analysis/line";
import { linesToSet, pairingOf } from "../analysis/pairing";
import type { Proposal } from "../analysis/verification";
import type { Declaration } from "../document/declarations";
import { counted, listed, say, type Shown } from "../values/shown";
import { nameOf } from "../workspace/paths";
import { atTop, type EnvRule } from "./rule";

export function addKeys(file: AnalysedFile, declarations: readonly Declaration[], title: Shown): Proposal {
  const { document } = file;
  const last = document.source.items.at(-1);
  // A blank line keeps each comment with its own key.
  const lines = declarations.map(linesToSet).flatMap((block, position) => {
    const needsGap =
      position === 0 ? last?.kind === "comment" || (block.length > 1 && last?.kind === "setting") : block.length > 1;
    return needsGap ? ["", ...block] : block;
  });
  const edits = [document.appendingLines(lines)];
  return { title, edits, changes: declarations.map(({ setting }) => setting.key) };
}

export function templateNameOf(file: AnalysedFile, declaration?: Declaration): Shown {
  const { templates } = file.context;
  return shownName(
    nameOf((templates.find(({ document }) => document === declaration?.document) ?? templates[0])?.path ?? ""),
  );
}

/** Such as " in production mode", for a file that is loaded with others. */
export function inMode({ project, selection }: AnalysedFile): Shown {
  const [main] = selection.placements;
  const mode = main && main.higher.length + main.lower.length > 0 ? shownName(main.stack.mode) : undefined;
  if (mode === undefined) return "";
  // Which mode a file is judged in can tell the value of a key such as APP_ENV.
  return project.masking === "agent" ? say` in this file's mode` : say` in ${mode} mode`;
}

export const missingKeys: EnvRule = {
  kind: "file",
  name: "missing-keys",
  severity: "information",
  docs: {
    what: "The template has keys that are set neither in this file nor in those that are loaded with it. For example, a key that only `.env.staging` has is missing in `.env.production`. Keys that the template comments out or marks `@optional` do not count, nor do those that `required-key` reports.",
    fix: "Adds them with their comments and defaults, in the template's order. Placeholders are left empty.",
    example: { env: "HOST=db\n", otherFiles: { ".env.example": "HOST=\n# Where to listen\nPORT=3000\n" } },
  },
  checkFile: (file) => {
    const { missing } = pairingOf(file);
    if (missing.length === 0) return [];
    const names = listed(
      missing.map(({ setting }) => keyLabel(setting.key)),
      5,
    );
    const template = templateNameOf(file, missing[0]);
    const keys = counted(missing.length, "key");
    const message = inMode(file)
      ? say`${keys} from ${template} ${missing.length === 1 ? "is" : "are"} not set${inMode(file)}: ${names}.`
      : say`${template} has ${keys} that this file does not set: ${names}.`;
    return [{ ...atTop(file), message }];
  },
  fixes: ({ file }) => {
    const missing = pairingOf(file).missing.filter((each) => !whyKeyNotCopied(file, each));
    if (missing.length === 0) return [];
    return [
      addKeys(
        file,
        missing,
        say`Add ${counted(missing.length, "missing key")} from ${templateNameOf(file, missing[0])}`,
      ),
    ];
  },
};
