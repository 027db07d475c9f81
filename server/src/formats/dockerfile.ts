// The stages and instructions of a Dockerfile. https://docs.docker.com/reference/dockerfile/
import type { Instruction as LibraryInstruction } from "dockerfile-ast";
import type { Span } from "../syntax/edits";
import { loadDockerfileAst } from "../workspace/on-demand";
import type { ParseProblem } from "./data";
import type { Named } from "./shell-variables";

export interface Instruction extends Span {
  /** In upper case. */
  readonly keyword: string;
  /** Such as `from` for `--from=build`. */
  readonly flags: ReadonlyMap<string, string>;
  /** What follows the keyword and the flags, with continued lines joined. */
  readonly text: string;
  /** The strings of the form `["node", "app.js"]`. Absent for the shell form. */
  readonly list: readonly string[] | undefined;
  /** What `ARG` or `ENV` sets. */
  readonly variables: readonly DockerVariable[];
}

export interface DockerVariable extends Named {
  /** Absent for an `ARG` with no default. */
  readonly value: string | undefined;
}

export interface Dockerfile {
  readonly instructions: readonly Instruction[];
  /** Each starts with its `FROM`. An `ARG` before the first belongs to none. */
  readonly stages: readonly (readonly Instruction[])[];
  readonly comments: readonly Span[];
  readonly problem?: ParseProblem;
}

type Range = ReturnType<LibraryInstruction["getRange"]>;

/** The library gives lines and columns. */
function spansIn(text: string): (range: Range) => Span {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  const offsetOf = ({ line, character }: Range["start"]): number => (lineStarts[line] ?? text.length) + character;
  return ({ start, end }) => ({ start: offsetOf(start), end: offsetOf(end) });
}

function listIn(text: string): string[] | undefined {
  try {
    const list: unknown = text.startsWith("[") ? JSON.parse(text) : undefined;
    return Array.isArray(list) && list.every((each) => typeof each === "string") ? list : undefined;
  } catch {
    // Docker takes what is not JSON for the shell form.
    return undefined;
  }
}

function variablesOf(instruction: LibraryInstruction, spanOf: (range: Range) => Span): DockerVariable[] {
  const keyword = instruction.getKeyword();
  if (!(instruction instanceof loadDockerfileAst().PropertyInstruction) || keyword === "LABEL") return [];
  const words = instruction.getPropertyArguments();
  // The library takes `ARG A B` for one variable with a value, as `ENV A B` is.
  if (keyword === "ARG" && !words[0]?.getValue().includes("="))
    return words.map((word) => {
      const [name = "", value] = word.getValue().split(/=(.*)/s);
      const { start } = spanOf(word.getRange());
      return { start, end: start + name.length, name, value: value?.replace(/^(["'])(.*)\1$/s, "$2") };
    });
  return instruction.getProperties().map((property) => ({
    ...spanOf(property.getNameRange()),
    name: property.getName(),
    value: property.getValue() ?? undefined,
  }));
}

function convert(instruction: LibraryInstruction, spanOf: (range: Range) => Span): Instruction {
  const { ModifiableInstruction } = loadDockerfileAst();
  const keyword = instruction.getKeyword();
  const flags = instruction instanceof ModifiableInstruction ? instruction.getFlags() : [];
  const text = instruction.getArgumentsContent()?.trim() ?? "";
  return {
    ...spanOf(instruction.getRange()),
    keyword,
    flags: new Map(flags.map((flag) => [flag.getName(), flag.getValue() ?? ""])),
    text,
    list: listIn(text),
    variables: variablesOf(instruction, spanOf),
  };
}

function stagesOf(instructions: readonly Instruction[]): Instruction[][] {
  const stages: Instruction[][] = [];
  for (const instruction of instructions) {
    if (instruction.keyword === "FROM") stages.push([]);
    stages.at(-1)?.push(instruction);
  }
  return stages;
}

export function parseDockerfile(text: string): Dockerfile {
  const { DockerfileParser } = loadDockerfileAst();
  try {
    const parsed = DockerfileParser.parse(text);
    const spanOf = spansIn(text);
    const instructions = parsed.getInstructions().map((each) => convert(each, spanOf));
    const comments = parsed.getComments().map((each) => spanOf(each.getRange()));
    return { instructions, stages: stagesOf(instructions), comments: comments.sort((a, b) => a.start - b.start) };
  } catch {
    return { instructions: [], stages: [], comments: [], problem: { reason: "it is not a valid Dockerfile" } };
  }
}
