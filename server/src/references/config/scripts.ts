// Shell scripts, Makefiles and Dockerfiles. Their own variables may look like a key.
import { parseDockerfile } from "../../formats/dockerfile";
import { parseMakefile } from "../../formats/make";
import { parseShell } from "../../formats/shell";
import { shellVariablesIn } from "../../formats/shell-variables";
import { endOfLine } from "../../syntax/characters";
import { isInside, type Span } from "../../syntax/edits";
import { imageName, imageReads } from "../outside-readers";
import { lineBefore, useInCommand } from "./commands";
import { type ConfigFile, FORWARD, KEPT, MENTION, READ, SET, type UseFinder } from "./file";

const EXPORTS_ALL = /\bset +(?:-\w*a|-o +allexport)/;
const PRINTS = /^(?:echo|printf|log|warn|error|info|die|fail)/;

function isAmong(spans: readonly Span[], { start }: Span): boolean {
  return spans.some((each) => each.start === start);
}

/** A name that is a whole argument, as in `require_variable KEY` and `for name in KEY OTHER`. */
function isArgument({ parsed, key }: ConfigFile, span: Span): boolean {
  return parsed(parseShell).statements.some(
    ({ words }) =>
      words.some((word) => word.value === key && isInside(span, word)) &&
      !words.some(({ value }) => PRINTS.test(value)),
  );
}

export function usesInShell(file: ConfigFile): UseFinder {
  const { text, key } = file;
  const variables = file.parsed(shellVariablesIn);
  const uses = variables.uses.filter(({ name }) => name === key);
  const bindings = variables.bindings.filter(({ name }) => name === key);
  const firstSet = Math.min(...bindings.map(({ end }) => endOfLine(text, end)));
  const isExported =
    bindings.some(({ isExported }) => isExported) ||
    EXPORTS_ALL.test(text) ||
    file.spans.some((span) => useInCommand(text, span) === FORWARD);
  const isLocal = bindings.length > 0 && !isExported && uses.every(({ start }) => start > firstSet);
  return (span) => {
    if (isLocal && isAmong([...uses, ...bindings], span)) return undefined;
    const use = useInCommand(text, span);
    if (use !== MENTION) return use;
    if (isAmong(uses, span)) return READ;
    if (isAmong(bindings, span)) return SET;
    return isArgument(file, span) ? FORWARD : MENTION;
  };
}

export function usesInMakefile({ text, key, parsed }: ConfigFile): UseFinder {
  const { assignments, exported, exportsAll, tested } = parsed(parseMakefile);
  const own = assignments.filter(({ name }) => name === key);
  const isExported =
    exported.some(({ name }) => name === key) ||
    exportsAll ||
    own.some(({ start }) => lineBefore(text, start).includes("export"));
  const isLocal = !isExported && own.some(({ operator }) => operator !== "?=" && operator !== "+=");
  return (span) => {
    const isMakeReference = /(?<!\$)\$[({]$/.test(text.slice(Math.max(0, span.start - 3), span.start));
    if (!isMakeReference && !isAmong([...own, ...exported, ...tested], span)) return useInCommand(text, span);
    if (isLocal) return undefined;
    return isMakeReference ? useInCommand(text, span) : SET;
  };
}

export function usesInDockerfile({ text, key, parsed }: ConfigFile): UseFinder {
  const { instructions, stages } = parsed(parseDockerfile);
  return (span) => {
    const instruction = instructions.find(({ variables }) => isAmong(variables, span));
    const from = stages.find((stage) => stage.some((each) => isInside(span, each)))?.[0]?.text ?? "";
    if (imageReads(imageName(from.split(" ")[0] ?? ""), key) && instruction?.keyword === "ENV") return KEPT;
    if (instruction) return instruction.keyword === "ARG" ? FORWARD : SET;
    return useInCommand(text, span);
  };
}
