// The findings in a source file, as diagnostics and quick fixes.
import type { CodeAction, CodeActionParams, Diagnostic } from "vscode-languageserver";
import type { SourceFinding } from "../checking/source-checker";
import { ACTION_KINDS } from "./code-actions";
import { rangeIn } from "./code-places";
import { diagnostic, type DocsLink } from "./diagnostics";
import type { SourceFile } from "./source-files";

export function sourceDiagnostic({ document }: SourceFile, finding: SourceFinding, docs: DocsLink): Diagnostic {
  return diagnostic(finding.rule, rangeIn(document, finding.span), finding.severity, finding.message, docs);
}

export function sourceActions(
  source: SourceFile,
  findings: readonly SourceFinding[],
  { range, context }: Pick<CodeActionParams, "range" | "context">,
  docs: DocsLink,
): CodeAction[] {
  const { project, path, document } = source;
  if (context.only && !context.only.includes(ACTION_KINDS.quickFix)) return [];
  const start = document.offsetAt(range.start);
  const end = document.offsetAt(range.end);
  return findings
    .filter(({ span }) => span.start <= end && start <= span.end)
    .flatMap((finding) =>
      (finding.fixes ?? []).map(({ title, edits }, order) => {
        const changes = edits.map((edit) => ({ range: rangeIn(document, edit), newText: edit.text }));
        return {
          title,
          kind: ACTION_KINDS.quickFix,
          isPreferred: order === 0,
          diagnostics: [sourceDiagnostic(source, finding, docs)],
          edit: { changes: { [project.uriOf(path)]: changes } },
        };
      }),
    );
}
