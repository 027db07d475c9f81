import { kindOf, toPath } from "../node/host";
import { markdown } from "../operations/generate/markdown";
import { updatedText } from "../operations/generate/output";
import { declaredSettings } from "../operations/generate/settings";
import { types } from "../operations/generate/types";
import { counted } from "../values/shown";
import { childOf } from "../workspace/paths";
import { EXIT, parse, projectWith, UsageError } from "./arguments";
import { openGenerated } from "./generated-file";
import { writeLines } from "./terminal";
import { noteUnread } from "./unread";

const GENERATORS = new Map(Object.entries({ markdown, types }));

export async function generate(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, {
    out: { type: "string" },
    check: { type: "boolean" },
    folder: { type: "string", default: "." },
  });
  const generator = positionals.length === 1 ? GENERATORS.get(positionals[0] ?? "") : undefined;
  if (!generator) throw new UsageError("generate takes markdown or types. See envsight generate --help.");
  if (flags.check && flags.out === undefined) throw new UsageError("--check needs --out, to name the file to compare.");
  const folder = toPath(flags.folder);
  if (kindOf(folder) !== "folder") throw new UsageError(`${flags.folder} is not a folder.`);

  const project = projectWith();
  project.folders = [folder];
  const settings = await declaredSettings(project, folder);
  await noteUnread(project, [childOf(folder, ".env")]);
  if (settings.length === 0)
    throw new UsageError("this folder has no template with keys, and no schema in code. Name another with --folder.");
  if (flags.out === undefined) {
    writeLines(generator.linesOf(settings));
    return EXIT.ok;
  }

  const { text = "", write } = openGenerated(flags.out);
  const updated = updatedText(generator, settings, text, flags.out);
  if (updated === undefined) {
    writeLines([`${flags.out} is up to date.`]);
    return EXIT.ok;
  }
  if (flags.check) {
    writeLines([`${flags.out} is out of date. Run this command without --check.`]);
    return EXIT.findings;
  }
  write(updated);
  writeLines([`Wrote ${counted(settings.length, "key")} to ${flags.out}.`]);
  return EXIT.ok;
}
