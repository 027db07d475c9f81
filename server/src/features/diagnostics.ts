import type { Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { DiagnosticTag } from "./lsp-values";
import type { Analysis } from "../analysis/analysis";
import type { Finding } from "../checking/checker";
import { LEVELS, type Severity } from "../workspace/config";
import type { Range } from "../document/document";
import type { Rule } from "../rules/rule";

/** Gives the address of a rule's documentation. */
export type DocsLink = (rule: Rule) => string;

export function diagnostic(rule: Rule, range: Range, severity: Severity, message: string, docs: DocsLink): Diagnostic {
  const level = (LEVELS.indexOf(severity) + 1) as DiagnosticSeverity;
  return {
    range,
    message,
    severity: level,
    source: "envsight",
    code: rule.name,
    codeDescription: { href: docs(rule) },
  };
}

export function diagnosticOf({ document, project, path }: Analysis, finding: Finding, docs: DocsLink): Diagnostic {
  const { span, tag, related } = finding.problem;
  const result = diagnostic(
    finding.rule,
    document.rangeOf(span, finding.index),
    finding.severity,
    finding.message,
    docs,
  );
  if (tag) result.tags = [tag === "deprecated" ? DiagnosticTag.Deprecated : DiagnosticTag.Unnecessary];
  if (related) {
    const uri = project.uriOf(path);
    result.relatedInformation = related.map((each) => ({
      message: each.message,
      location: { uri, range: document.rangeOf(each.span, each.index) },
    }));
  }
  return result;
}
