import { firstFailure, LOADERS, readText } from "../../server/src/loaders";
import { isRuntime } from "../../server/src/loaders/loader";

/** Each sets A, and may use B. */
const SAMPLES = [
  "A=abc#def",
  "A=fast # or slow",
  "A= # note",
  'A="8080"',
  "A=My App",
  "A = 1",
  "A: 1",
  "export A=1",
  "A=x?a=1&b=2",
  "A=${B}",
  "A=$B",
  "A='${B}'",
  'A="ab3$CDE*fg"',
  "A=pa$$word",
  'A="\\$B"',
  "A=${B:-d}",
  "A=${NONE:-d}",
  "A=${A}:x",
  'A="a\\nb"',
  'A="C:\\temp"',
  'A="say \\"hi\\""',
  "A=$(whoami)",
];

function resultOf(loader, sample) {
  const reading = readText(loader, `B=1\n${sample}\n`);
  const value = reading.values.get("A");
  if (firstFailure(reading)) return "_fails_";
  if (typeof value !== "string") return "_not set_";
  if (isRuntime(value)) return "_known at run time_";
  return value === "" ? "_empty_" : `\`${value.replaceAll("\n", "⏎").replaceAll("\t", "⇥")}\``;
}

function rowOf(sample) {
  const groups = new Map();
  for (const loader of LOADERS)
    groups.set(resultOf(loader, sample), [...(groups.get(resultOf(loader, sample)) ?? []), loader.id]);
  const [[usual], ...others] = [...groups].sort((a, b) => b[1].length - a[1].length);
  return `| \`${sample}\` | ${usual} | ${others.map(([result, ids]) => `${ids.join(", ")}: ${result}`).join("<br>")} |`;
}

export function versionTable() {
  return [
    "| Id | Modelled on |",
    "| --- | --- |",
    ...LOADERS.map(({ id, version }) => `| \`${id}\` | ${version} |`),
  ].join("\n");
}

export function comparisonTable() {
  return ["| Line | Most read | The others read |", "| --- | --- | --- |", ...SAMPLES.map(rowOf)].join("\n");
}
