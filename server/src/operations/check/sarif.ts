// https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html
import { RULES } from "../../rules";
import type { Rule } from "../../rules/rule";
import type { KeyedFinding } from "../findings";

const LEVELS = { error: "error", warning: "warning", information: "note", hint: "note", off: "none" } as const;
/** The rules' documentation links to pages of the manual, which a report cannot reach. */
const MARKDOWN_LINK = /\[([^\]]+)\]\([^)]+\)/g;

function describeRule({ name, severity, docs }: Rule): object {
  const what = docs.what.replace(MARKDOWN_LINK, "$1");
  const fix = docs.fix === undefined ? [] : [`Quick fix in the editor: ${docs.fix.replace(MARKDOWN_LINK, "$1")}`];
  const help = [what, ...fix, `To turn it off, set \`${name}\` to \`off\` under \`rules\` in envsight.json.`].join(
    "\n\n",
  );
  return {
    id: name,
    shortDescription: { text: what.split(/(?<=\.) /)[0] },
    fullDescription: { text: what },
    help: { text: help, markdown: help },
    defaultConfiguration: { enabled: severity !== "off", level: LEVELS[severity] },
  };
}

function resultOf({ rule, severity, message, range: { start, end } }: KeyedFinding, file: string): object {
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  const uri = file.split("/").map(encodeURIComponent).join("/");
  return {
    ruleId: rule.name,
    ruleIndex: RULES.indexOf(rule),
    level: LEVELS[severity],
    message: { text: message },
    locations: [{ physicalLocation: { artifactLocation: { uri }, region } }],
  };
}

/** `nameOf` gives a file's path from the top of the checkout. */
export function sarifOf(findings: readonly KeyedFinding[], version: string, nameOf: (path: string) => string): object {
  const run = {
    tool: { driver: { name: "Envsight", version, rules: RULES.map(describeRule) } },
    columnKind: "utf16CodeUnits",
    results: findings.map((finding) => resultOf(finding, nameOf(finding.path))),
  };
  return { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
}
