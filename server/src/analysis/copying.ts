// Text that could not be decoded must not be written anywhere: the bytes that it stood for would be lost.
import type { Declaration } from "../document/declarations";
import { isSopsFile } from "../document/sops";
import { say, type Shown } from "../values/shown";
import { hasNoText, isUndecoded } from "../workspace/encoding";
import type { Files } from "../workspace/files";
import { nameOf } from "../workspace/paths";
import { shownName } from "./gate";
import type { AnalysedFile } from "./line";

/** Why a file that is there gives no text. */
export function whyUnreadable(files: Files, path: string): Shown | undefined {
  if (files.isOpen(path) || !files.exists(path)) return undefined;
  const stored = files.stored(path);
  const name = shownName(nameOf(path));
  if ("reason" in stored) return say`${name} cannot be read: ${shownName(stored.reason)}.`;
  return hasNoText(stored) ? say`${name} cannot be read: it is ${shownName(stored.encoding)}.` : undefined;
}

/** `text` is from that file. An editor that has it open in the right encoding has decoded all of it. */
export function whyNotCopied(files: Files, path: string, text: string): Shown | undefined {
  const stored = files.stored(path);
  if ("reason" in stored || stored.encoding === "UTF-8" || !isUndecoded(text)) return undefined;
  return say`${shownName(nameOf(path))} is not UTF-8, so some of its characters would be lost. Save it as UTF-8 first.`;
}

/** For a template's key with its comments. */
export function whyKeyNotCopied({ project, context }: AnalysedFile, declaration: Declaration): Shown | undefined {
  const { document, firstComment, index } = declaration;
  const template = context.templates.find((each) => each.document === document);
  const statements = document.source.items.slice(firstComment, index + 1);
  return template && whyNotCopied(project.files, template.path, statements.map(({ text }) => text).join(""));
}

export function whySealed(files: Files, path: string): Shown | undefined {
  const document = files.document(path);
  if (!document || !isSopsFile(document)) return undefined;
  return say`SOPS could not decrypt ${shownName(nameOf(path))} after this edit. Change it with \`sops edit\`.`;
}

/** An editor that saves a file writes all of it again, as it has decoded it. */
export function whyNotEdited(files: Files, path: string): Shown | undefined {
  const text = files.document(path)?.body ?? "";
  return whyUnreadable(files, path) ?? whySealed(files, path) ?? whyNotCopied(files, path, text);
}
