import * as vscode from "vscode";
import { SETUP_REQUEST, type SetupStatus, type ValueStatus } from "../../../server/src/protocol";
import { COPY_SCHEME, LANGUAGE, type Connection } from "../connection";

export const HINTS_SETTING = "envsight.setupHints";

export function showsHints(): boolean {
  return vscode.workspace.getConfiguration().get(HINTS_SETTING) !== false;
}

export async function setupStatusOf(
  connection: Connection,
  document: vscode.TextDocument,
): Promise<SetupStatus | undefined> {
  if (document.languageId !== LANGUAGE || document.uri.scheme === COPY_SCHEME) return undefined;
  return connection.ask<SetupStatus>(SETUP_REQUEST, document);
}

export function valuesLeftIn(status: SetupStatus | undefined): ValueStatus[] {
  return status?.values.filter(({ isOptional }) => !isOptional) ?? [];
}

export function countText({ length }: readonly ValueStatus[]): string {
  return `${length} ${length === 1 ? "value" : "values"} to fill in`;
}

export function rangeOf({ range }: ValueStatus): vscode.Range | undefined {
  return range && new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
}
