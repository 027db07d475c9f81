import { masked, maskedKey } from "../analysis/masking";
import { describeFailure } from "../loaders";
import { isRuntime } from "../loaders/loader";
import { readStored } from "../workspace/stored-reading";
import { EXIT, note, parse, projectWith, requireOneLoader, UsageError } from "./arguments";
import { openFile, type Opened } from "./loading";

type Printed =
  | { readonly file: string; readonly values: Record<string, string | null>; readonly unknown: string[] }
  | { readonly file: string; readonly error: string };

export function print(args: string[]): number {
  const { values: flags, positionals: names } = parse(args, {
    loader: { type: "string", multiple: true },
    json: { type: "boolean" },
    reveal: { type: "boolean" },
  });
  if (names.length === 0) throw new UsageError("print needs a file, as in: envsight print .env");
  const project = projectWith(flags.loader);
  requireOneLoader(project.forcedLoaders);
  let exitCode: number = EXIT.ok;
  for (const name of names) {
    let printed: Printed;
    try {
      const opened = openFile(project, name);
      printed = read(opened, flags.reveal === true);
      const { encoding } = opened.stored;
      if (encoding !== "UTF-8")
        note(`${name} is not UTF-8 but ${encoding}; this is what ${opened.loader.id} makes of it. Save it as UTF-8.`);
      if (!flags.json && "values" in printed) process.stdout.write(asText(opened, printed));
      // In JSON a rejection is an answer like any other.
      if (!flags.json && "error" in printed) exitCode = Math.max(exitCode, EXIT.findings);
      if (!flags.json && "error" in printed) note(`${name}: ${printed.error}.`);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      note(error.message);
      printed = { file: name, error: error.message };
      exitCode = EXIT.usage;
    }
    if (flags.json) process.stdout.write(`${JSON.stringify(printed)}\n`);
  }
  return exitCode;
}

function read({ name, file, stored, loader }: Opened, reveal: boolean): Printed {
  const { values, failure } = readStored(loader, stored);
  if (failure) return { file: name, error: `${loader.id} ${describeFailure(failure)}` };
  const entries = [...values].map(([key, value], order) => ({
    key: reveal ? key : maskedKey(file, key, order),
    value: reveal || value === null ? value : masked(file, key, value),
    isUnknown: isRuntime(value),
  }));
  const known = entries.filter((each) => !each.isUnknown).map(({ key, value }) => [key, value] as const);
  return {
    file: name,
    values: Object.fromEntries(known),
    unknown: entries.filter((each) => each.isUnknown).map(({ key }) => key),
  };
}

function asText({ name, file, loader }: Opened, { values, unknown }: Extract<Printed, { unknown: string[] }>): string {
  // JSON's escapes make spaces, line breaks and control characters plain to see.
  const shown = (text: string): string =>
    /^[^\s"'\\#\p{C}]*$/u.test(text)
      ? text
      : JSON.stringify(text).replace(
          /[\p{Cf}\xa0\x7f-\x9f]/gu,
          (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
        );
  const lines = [
    `# ${name}, as ${loader.id} reads it${file.isLoaderKnown ? "" : " (no loader is known; choose one with --loader)"}`,
    ...Object.entries(values).map(([key, value]) =>
      value === null ? `${shown(key)} has no value` : `${shown(key)}=${shown(value)}`,
    ),
    ...unknown.map((key) => `${shown(key)} is known only at run time`),
  ];
  return `${lines.join("\n")}\n`;
}
