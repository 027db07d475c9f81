// The parts of a key's description, which hover and completion share.
import type { AnalysedFile, Line } from "../analysis/line";
import { isMasked, maskedOn, maskedSample } from "../analysis/masking";
import { valueOf } from "../analysis/value";
import { settingIn } from "../document/declarations";
import { contentOf } from "../syntax/statements";
import { printTerm } from "../values/decorators";
import { isEncrypted } from "../values/encryption";
import { MASK, maskSecretParts } from "../values/secrets";
import { counted } from "../values/spelling";
import { inferType, type ValueType } from "../values/types";
import { WELL_KNOWN_KEYS } from "../values/well-known";
import { ancestorsOf, folderOf, isWithin, relativePath } from "../workspace/paths";
import { declarationsToShow, describeDeclarations, docCommentOf } from "./declaration-card";
import { code, link, paragraphs, prose, valueText } from "./markdown";

function keyOf(line: Line): string {
  return settingIn(line.statement)?.key ?? "";
}

/** From its value or, where that is empty, from the template's. */
export function inferredTypeOf(line: Line): ValueType {
  const written = line.declarations.map(({ setting }) => contentOf(setting));
  return inferType(keyOf(line), [valueOf(line) ?? written[0], ...written.slice(1)].find(Boolean) ?? "");
}

/** What a schema in code calls its type. */
export function schemaTypeOf(line: Line): string | undefined {
  return declarationsToShow(line.file, keyOf(line))[0]?.type;
}

export function typeNameOf(line: Line): string {
  const { type } = line.spec;
  return type ? printTerm(type) : (schemaTypeOf(line) ?? inferredTypeOf(line));
}

export function headingOf(line: Line): string {
  const { type, required, deprecated } = line.spec;
  const marks = [
    type && isEncrypted(line.content) && "encrypted",
    (required ?? line.file.code.declarationsOf(keyOf(line)).some(({ isRequired }) => isRequired)) && "required",
    isMasked(line) && "secret",
    deprecated !== undefined && "deprecated",
  ];
  return [`**${prose(keyOf(line))}**`, type ? code(printTerm(type)) : typeNameOf(line), ...marks]
    .filter(Boolean)
    .join(" · ");
}

export function documentationOn(line: Line): string {
  const key = keyOf(line);
  const { deprecated, example, links } = line.spec;
  const declarations = declarationsToShow(line.file, key);
  const comments = [
    maskSecretParts(line.documentation),
    declarations.map((each) => docCommentOf(line.file, each)).find(Boolean),
  ];
  const text = [...new Set(comments.filter(Boolean))].join("\n") || (WELL_KNOWN_KEYS.get(key)?.documentation ?? "");
  // A comment may repeat the secret that it is about.
  const safe = isMasked(line) && line.content.length > 3 ? text.replaceAll(line.content, MASK) : text;
  return paragraphs([
    prose(safe),
    describeDeclarations(line.file, declarations),
    deprecated && `Deprecated: ${prose(maskSecretParts(deprecated))}`,
    example !== undefined && `Example: ${valueText(maskedSample(line.file, key, example))}`,
    links.map(({ title, url }) => link(title, maskSecretParts(url))).join(" · "),
  ]);
}

export function lengthOf(value: string): string {
  return counted(Array.from(value).length, "character");
}

/** As Markdown. */
export function shownValue(line: Line, value: string | undefined): string {
  if (value === undefined) return "*known only at run time*";
  const shown = maskedOn(line, value);
  return shown === MASK ? `${MASK} (${lengthOf(value)})` : valueText(shown);
}

/** Another env file, as seen from this one's folder. */
export function nameFrom({ path }: AnalysedFile, other: string): string {
  const shared = ancestorsOf(folderOf(path)).findIndex((folder) => isWithin(other, folder));
  return "../".repeat(Math.max(0, shared)) + relativePath(ancestorsOf(folderOf(path))[shared] ?? "", other);
}
