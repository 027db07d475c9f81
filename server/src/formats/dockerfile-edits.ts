// Adds and removes the `ARG KEY` and `ENV KEY=$KEY` that take a key into an image's build.
import type { Edit, Span } from "../syntax/edits";
import { parseDockerfile, type DockerVariable, type Instruction } from "./dockerfile";
import { wholeLines } from "./members";
import { indentAt, lineEndAt, linesAt } from "./yaml-edits";

function passesOn({ keyword }: Instruction, { name, value = "" }: DockerVariable): boolean {
  return keyword === "ARG" || [`$${name}`, `\${${name}}`].includes(value.replace(/^"(.*)"$/, "$1"));
}

/** Empty unless the name at the span is only passed on. */
export function removingVariable(text: string, { start }: Span): Edit[] {
  return parseDockerfile(text).instructions.flatMap((instruction) => {
    const { variables, end } = instruction;
    const position = variables.findIndex((each) => each.start === start);
    const [variable, next] = [variables[position], variables[position + 1]];
    if (!variable || !passesOn(instruction, variable)) return [];
    if (variables.length === 1) return wholeLines(text, instruction);
    // A comment between continued lines could end up in the wrong place.
    if (text.slice(instruction.start, end).includes("#")) return [];
    if (next) return { start, end: next.start, text: "" };
    const before = text.slice(instruction.start, start).replace(/[\s\\`]+$/, "");
    return { start: instruction.start + before.length, end, text: "" };
  });
}

/** In each stage that takes one of `others` as an argument. With `keepsInImage`, also an `ENV` where those have one. */
export function addingArgument(text: string, key: string, others: readonly string[], keepsInImage: boolean): Edit[] {
  const { instructions, stages } = parseDockerfile(text);
  const beforeStages = instructions.slice(0, instructions.length - stages.flat().length);
  return [beforeStages, ...stages].flatMap((stage) => {
    if (stage.some(({ variables }) => variables.some(({ name }) => name === key))) return [];
    const passing = stage.filter((instruction) =>
      instruction.variables.some((each) => others.includes(each.name) && passesOn(instruction, each)),
    );
    const argument = passing.findLast(({ keyword }) => keyword === "ARG");
    const last = passing.at(-1);
    if (!argument || !last) return [];
    const after = ({ start, end }: Instruction, lines: readonly string[]): Edit =>
      linesAt(
        text,
        lineEndAt(text, end),
        lines.map((line) => indentAt(text, start) + line),
      );
    const declaration = `ARG ${key}`;
    if (!keepsInImage || !passing.some(({ keyword }) => keyword === "ENV")) return after(argument, [declaration]);
    const setting = `ENV ${key}=$${key}`;
    if (last === argument) return after(argument, [declaration, setting]);
    return [after(argument, [declaration]), after(last, [setting])];
  });
}
