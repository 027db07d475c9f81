import { firstFailure, LOADERS, readText, RELEASES } from "../../server/src/loaders";
import { isRuntime } from "../../server/src/loaders/loader";

/** Each sets KEY, and may use B. */
const SAMPLES = [
  "KEY=abc#def",
  "KEY=fast # or slow",
  "KEY= # note",
  'KEY="8080"',
  "KEY=My App",
  "KEY = 1",
  "KEY: 1",
  "export KEY=1",
  "KEY=x?a=1&b=2",
  "KEY=${B}",
  "KEY=$B",
  "KEY='${B}'",
  'KEY="ab3$CDE*fg"',
  "KEY=pa$$word",
  'KEY="\\$B"',
  "KEY=${B:-d}",
  "KEY=${NONE:-d}",
  "KEY=${KEY}:x",
  'KEY="a\\nb"',
  'KEY="C:\\temp"',
  'KEY="say \\"hi\\""',
  "KEY=$(whoami)",
];

function resultOf(loader, sample) {
  const reading = readText(loader, `B=1\n${sample}\n`);
  const value = reading.values.get("KEY");
  if (firstFailure(reading)) return "_fails_";
  if (typeof value !== "string") return "_not set_";
  if (isRuntime(value)) return "_known at run time_";
  return value === "" ? "_empty_" : `\`${value.replaceAll("\n", "⏎").replaceAll("\t", "⇥")}\``;
}

function rowOf(sample) {
  const groups = new Map();
  for (const loader of LOADERS.filter(({ id }) => !id.includes("@")))
    groups.set(resultOf(loader, sample), [...(groups.get(resultOf(loader, sample)) ?? []), loader.id]);
  const [[usual], ...others] = [...groups].sort((a, b) => b[1].length - a[1].length);
  return `| \`${sample}\` | ${usual} | ${others.map(([result, ids]) => `${ids.join(", ")}: ${result}`).join("<br>")} |`;
}

function alikeWith(loader) {
  const [first, last] = [...RELEASES.values()].flat().find(({ model }) => model === loader)?.alike ?? [];
  if (first === undefined || first === last) return first ?? "";
  return last === undefined ? `${first} and later` : `${first} to ${last}`;
}

export function versionTable() {
  const sorted = LOADERS.toSorted((a, b) => a.id.localeCompare(b.id, "en", { numeric: true }));
  return [
    "| Id | Name in messages | Modelled on | Versions that read the same way |",
    "| --- | --- | --- | --- |",
    ...sorted.map(
      (loader) =>
        `| \`${loader.id}\` | ${loader.name} | ${loader.version.replaceAll("|", "\\|")} | ${alikeWith(loader)} |`,
    ),
  ].join("\n");
}

export function comparisonTable() {
  return ["| Line | Most loaders read | The others read |", "| --- | --- | --- |", ...SAMPLES.map(rowOf)].join("\n");
}
