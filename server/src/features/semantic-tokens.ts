import type { SemanticTokens } from "vscode-languageserver";
import { outcomeOf } from "../analysis/outcome";
import { SemanticTokensBuilder } from "./lsp-values";
import type { Analysis } from "../analysis/analysis";
import type { Line } from "../analysis/line";
import { decoratorsIn } from "../document/decorator-lines";
import type { Span } from "../syntax/edits";
import { keySpan } from "../syntax/statements";
import { isExpandedBy } from "../analysis/occurrences";

export const TOKEN_TYPES = ["property", "string", "variable", "comment", "decorator"] as const;

interface Token extends Span {
  readonly type: (typeof TOKEN_TYPES)[number];
}

/** Colours what the file's loader takes as value, comment and reference, where the grammar can only guess. */
export function semanticTokens(file: Analysis): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const index of file.document.source.items.keys()) {
    for (const token of tokensOf(file.passingLine(index))) {
      for (const { start, end } of file.document.lineRangesOf(token, index)) {
        builder.push(start.line, start.character, end.character - start.character, TOKEN_TYPES.indexOf(token.type), 0);
      }
    }
  }
  return builder.build();
}

function tokensOf(line: Line): Token[] {
  const { setting, statement, mainLoader: loader } = line;
  const decorators = decoratorsIn(statement).map(({ start, end }): Token => ({ start, end, type: "decorator" }));
  if (!setting || !loader) return decorators;
  const { taken, isSwallowed } = outcomeOf(line, loader);
  if (isSwallowed) return [{ start: setting.start, end: setting.end, type: "string" }];
  if (!taken) return decorators;
  const value = { start: Math.min(taken.start, setting.end), end: Math.min(taken.end, setting.end) };
  const expanded = setting.expansions
    .slice(0, 100)
    .filter((each) => each.end <= value.end && isExpandedBy(loader, setting, each));
  const hash = /^\s*#/.exec(setting.text.slice(value.end, setting.end));
  return [
    { ...keySpan(setting), type: "property" },
    ...filled(
      value,
      "string",
      expanded.map(({ start, end }) => ({ start, end, type: "variable" })),
    ),
    ...(hash ? filled({ start: value.end + hash[0].length - 1, end: setting.end }, "comment", decorators) : []),
  ];
}

/** The inner tokens, and tokens of `type` for the rest of the span. */
function filled(span: Span, type: Token["type"], inner: readonly Token[]): Token[] {
  let start = span.start;
  const tokens = inner.flatMap((token) => {
    const gap = { start, end: token.start, type };
    start = token.end;
    return [gap, token];
  });
  return [...tokens, { start, end: span.end, type }];
}
