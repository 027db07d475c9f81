// What a key is, in plain text: its type, its marks and its description.
import type { KeyDeclaration } from "../code/libraries/schema";
import { settingIn } from "../document/decorator-lines";
import { contentOf } from "../syntax/statements";
import { isEncrypted } from "../values/encryption";
import { joined, say, type Shown } from "../values/shown";
import { inferType, type ValueType } from "../values/types";
import { WELL_KNOWN_KEYS } from "../values/well-known";
import { isWithheld, shownCodeComment, shownDocumentation, shownName, shownType } from "./gate";
import type { AnalysedFile, Line } from "./line";
import { valueOf } from "./value";

/** Even if the setting is commented out. */
export function keyOf(line: Line): string {
  return settingIn(line.statement)?.key ?? "";
}

/** The one that says most comes first. */
export function declarationsToShow(file: AnalysedFile, key: string): KeyDeclaration[] {
  const weight = ({ type, limits, documentation }: KeyDeclaration): number =>
    (type && type !== "string" ? 2 : 0) + Number(limits.length > 0) + Number(documentation !== "");
  return file.code.declarationsOf(key).toSorted((a, b) => weight(b) - weight(a));
}

export function docCommentOf(file: AnalysedFile, { key, documentation }: KeyDeclaration): Shown {
  return shownCodeComment(file, key, documentation);
}

/** From its value or, where that is empty, from the template's. */
export function inferredTypeOf(line: Line): ValueType {
  const written = line.declarations.map(({ setting }) => contentOf(setting));
  return inferType(keyOf(line), [valueOf(line) ?? written[0], ...written.slice(1)].find(Boolean) ?? "");
}

/** What a schema in code calls its type. */
export function schemaTypeOf(line: Line): Shown | undefined {
  return shownName(declarationsToShow(line.file, keyOf(line))[0]?.type);
}

export function typeNameOf(line: Line): Shown {
  const { type } = line.spec;
  return type ? shownType(line.file, keyOf(line), type) : (schemaTypeOf(line) ?? shownName(inferredTypeOf(line)));
}

export function isRequiredKey(line: Line): boolean {
  return line.spec.required ?? line.file.code.declarationsOf(keyOf(line)).some(({ isRequired }) => isRequired);
}

export function marksOf(line: Line): Shown[] {
  const { type, deprecated } = line.spec;
  const marks = [
    type !== undefined && isEncrypted(line.content) && say`encrypted`,
    isRequiredKey(line) && say`required`,
    isWithheld(line) && say`secret`,
    deprecated !== undefined && say`deprecated`,
  ];
  return marks.filter((mark) => mark !== false);
}

/** From the comments in env files and in the schema or, for a well-known key, our own. */
export function descriptionOf(line: Line): Shown {
  const key = keyOf(line);
  const inCode = declarationsToShow(line.file, key).map((each) => docCommentOf(line.file, each));
  const comments = new Set([shownDocumentation(line), inCode.find(Boolean)]);
  return joined([...comments], "\n") || (shownName(WELL_KNOWN_KEYS.get(key)?.documentation) ?? "");
}
