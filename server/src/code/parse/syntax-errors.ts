// Which syntax errors may hide a schema. The grammars also stumble over some valid code, so not every error counts.
import { lineAt, type ParseProblem } from "../../formats/data";
import type { Span } from "../../syntax/edits";
import type { Syntax, SyntaxTree } from "../../workspace/host";

const NAMES_SETTINGS = /env|Env|ENV|Settings/;
/** As in `PORT: z.string()` and `mapstructure:"PORT"`. */
const NAMES_KEY = /\b[A-Z][A-Z\d_]{2,}"?[:`]/;
/** No schema stands in markup or in the parameters of a type. */
const HOLDS_NO_SCHEMA = /^jsx_|^type_(?:parameter|argument)/;

/** From the statement at the top of the file inwards. */
function nodesRound(root: Syntax, span: Span): Syntax[] {
  const child = root.children.find(({ start, end }) => start <= span.start && span.end <= end);
  return child ? [child, ...nodesRound(child, span)] : [];
}

function mayHideSchema(code: string, root: Syntax, error: Span): boolean {
  const nodes = nodesRound(root, error);
  if (nodes.some(({ type }) => HOLDS_NO_SCHEMA.test(type))) return false;
  const { start, end } = nodes[0] ?? error;
  const statement = code.slice(start, end);
  return NAMES_SETTINGS.test(statement) || NAMES_KEY.test(statement);
}

/** With no tree, the parser has given up. */
export function syntaxProblemOf(code: string, tree: SyntaxTree | undefined): ParseProblem | undefined {
  if (!tree) return { reason: "the parser gave up on it" };
  const error = tree.errors.find((each) => mayHideSchema(code, tree.root, each));
  return (
    error && { reason: "it has a syntax error, or syntax that Envsight does not know", line: lineAt(code, error.start) }
  );
}
