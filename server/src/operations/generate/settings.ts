// What a folder's templates and schemas declare. No other env file is a source, so every clone gets the same list.
import { Analysis } from "../../analysis/analysis";
import {
  hasShownKey,
  mayShowSample,
  shownDocumentation,
  shownKey,
  shownName,
  shownNote,
  shownType,
  shownValue,
} from "../../analysis/gate";
import { declarationsToShow, docCommentOf } from "../../analysis/key-summary";
import type { Line } from "../../analysis/line";
import { agreedAmong, isOwnProgram, isSideProgram } from "../../analysis/requirements";
import { declarationsOf, specOf, type Declaration } from "../../document/declarations";
import { EnvDocument } from "../../document/document";
import type { Project } from "../../project/project";
import { whenDone } from "../../query";
import { contentOf } from "../../syntax/statements";
import { isPlaceholder } from "../../values/placeholders";
import { inferType } from "../../values/types";
import { isTemplate, templateRank } from "../../workspace/file-names";
import { childOf, nameOf } from "../../workspace/paths";
import { loadEvidence } from "../check/findings";
import { openFile } from "../loading";

/** Every text in it has passed the gate. */
export interface DeclaredSetting {
  readonly key: string;
  readonly type: string;
  /** Empty unless the type is an enum whose members may all be shown. */
  readonly members: readonly string[];
  readonly isRequired: boolean;
  /** The default in a schema. */
  readonly fallback: string | undefined;
  /** From the template. */
  readonly example: string | undefined;
  readonly documentation: string;
  /** The message, which may be empty. */
  readonly deprecated: string | undefined;
}

interface InTemplate {
  readonly line: Line;
  readonly declaration: Declaration;
}

function sampleIn({ line, declaration }: InTemplate): string | undefined {
  const content = contentOf(declaration.setting);
  if (content === "" || isPlaceholder(content)) return undefined;
  return declaration.isCommentedOut || shownValue(line, content) === content ? content : undefined;
}

/** Also if Compose or a script sets it, since the program may be started without them. */
function isRequiredBySchema(file: Analysis, key: string): boolean {
  const own = file.code.declarationsOf(key).filter((each) => isOwnProgram(file, each));
  return agreedAmong(own, ({ isRequired, choices = [] }) => isRequired && choices.length < 2) !== undefined;
}

function settingOf(file: Analysis, key: string, inTemplate?: InTemplate): DeclaredSetting {
  const spec = specOf(inTemplate ? [inTemplate.declaration] : []);
  const inCode = declarationsToShow(file, key);
  const [main] = inCode;
  const shown = (sample: string | undefined): string | undefined =>
    sample !== undefined && mayShowSample(file, key, sample) ? sample : undefined;
  const example = shown(spec.example ?? (inTemplate && sampleIn(inTemplate)));
  const members = spec.type?.text === "enum" ? spec.type.items.map(({ text }) => text) : (main?.members ?? []);
  const comments = [
    inTemplate && shownDocumentation(inTemplate.line),
    ...inCode.map((each) => docCommentOf(file, each)),
  ];
  const isDemanded = (): boolean =>
    file.code
      .plainReadersOf(key)
      .filter((path) => file.code.gets(path, key) && !isSideProgram(file, path))
      .some((path) => file.code.ask((code) => code.demandsIn(path).demanded.some((each) => each.key === key)));
  return {
    key,
    type: spec.type ? shownType(file, key, spec.type) : shownName(main?.type ?? inferType(key, example ?? "")),
    members: members.every((member) => shown(member) !== undefined) ? members : [],
    isRequired: spec.required ?? (isRequiredBySchema(file, key) || isDemanded()),
    fallback: shown(main?.fallback),
    example,
    documentation: comments.find(Boolean) ?? "",
    deprecated: spec.deprecated === undefined ? undefined : shownNote(file, key, spec.deprecated),
  };
}

function settingsIn(templates: readonly Analysis[]): DeclaredSetting[] {
  const byKey = new Map<string, DeclaredSetting>();
  for (const file of templates) {
    for (const [key, declaration] of declarationsOf(file.document)) {
      const line = file.line(declaration.index);
      if (!byKey.has(key) && hasShownKey(line)) byKey.set(key, settingOf(file, key, { line, declaration }));
    }
  }
  const inAnyCase = new Set([...byKey.keys()].map((key) => key.toUpperCase()));
  for (const file of templates) {
    for (const { key, ignoresCase } of file.code.declarationsWhere(({ path }) => !isSideProgram(file, path))) {
      const isKnown = byKey.has(key) || (ignoresCase === true && inAnyCase.has(key.toUpperCase()));
      if (!isKnown && shownKey(key)) byKey.set(key, settingOf(file, key));
    }
  }
  return [...byKey.values()];
}

/** In the order of the templates, and then of the schemas. */
export async function declaredSettings(project: Project, folder: string): Promise<DeclaredSetting[]> {
  const paths = project.files.envFilesIn(folder).filter(isTemplate);
  paths.sort((a, b) => templateRank(a) - templateRank(b) || a.length - b.length);
  if (paths.length === 0) {
    // Schemas are found by way of an env file, so an empty template stands in.
    const standIn = childOf(folder, ".env.example");
    project.setOpenDocument(standIn, EnvDocument.of(""));
    paths.push(standIn);
  }
  await loadEvidence(project, paths);
  return whenDone(() =>
    settingsIn(paths.map((path) => Analysis.of(project, path) ?? openFile(project, { path, name: nameOf(path) }).file)),
  );
}
