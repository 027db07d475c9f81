// pydantic-settings, and the `BaseSettings` of pydantic 1: https://docs.pydantic.dev/latest/concepts/pydantic_settings/
import type { SourceFile } from "../../parse/source-file";
import type { Program } from "../../program";
import type { Class } from "../../semantics/classes";
import { asText, constant } from "../../semantics/constants";
import { judgeByAll } from "../common/declaration";
import { filesNaming, filesWith, isBesideProgram, PYTHON_FILES } from "../common/program-files";
import { refusingSharedRenames } from "../common/renames";
import { type Call, classAt, idOf, placeIn } from "../common/syntax";
import type { ClosedSchema, KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { lineageOf } from "./classes";
import { alwaysRuns } from "./control-flow";
import { envFilesOf, forbidsOtherKeys, type Use } from "./pydantic-files";
import { SettingsKeys } from "./pydantic-keys";
import { isSettings, type Model, modelOf, optionsAmong } from "./pydantic-models";

interface Settings extends Class {
  readonly name: string;
}

const BASE = "BaseSettings";
const MOST_ROUNDS = 4;

function settingsIn(program: Program, file: SourceFile): Settings[] {
  return file.outline.all("class").flatMap((node) => {
    const name = file.scopes.nameGiven(node)?.name ?? "";
    return isSettings(lineageOf(program, { file, node })) ? { file, node, name } : [];
  });
}

/** The settings classes, and the files that extend or call them. */
function search(program: Program): { classes: Settings[]; files: SourceFile[] } {
  const files = filesWith(program, PYTHON_FILES, [BASE]);
  const classes = files.flatMap((file) => settingsIn(program, file));
  for (let round = 0, known = 0; round < MOST_ROUNDS && known < classes.length; round++) {
    const names = classes.slice(known).map(({ name }) => name);
    known = classes.length;
    const added = filesNaming(program, PYTHON_FILES, names).filter((file) => !files.includes(file));
    files.push(...added);
    classes.push(...added.flatMap((file) => settingsIn(program, file)));
  }
  return { classes, files };
}

function constructionsOf(program: Program, settings: Settings, files: readonly SourceFile[]): Call[] {
  return files.flatMap((file) =>
    file.outline.all("call").flatMap((node) => {
      const { callee } = node;
      const called = "name" in callee && callee.name === settings.name && classAt(program, { file, node: callee });
      return called && idOf(called) === idOf(settings) ? [{ file, node }] : [];
    }),
  );
}

/** Calls that give different prefixes or files are different uses. */
function usesOf(program: Program, model: Model, calls: readonly Call[]): Use[] {
  const passed = calls.map((call) => ({ call, named: optionsAmong(program, call, call.node.named) }));
  const given = new Set(passed.flatMap(({ named }) => named.map(([name]) => name)));
  const uses = new Map<string, Use>();
  for (const { call, named } of passed) {
    const options = new Map(model.options);
    for (const [name, value] of named) if (name.startsWith("_")) options.set(name.slice(1), value);
    if (named.some(([name]) => name === "*")) options.delete("env_file");
    const use = { options, given, isSure: alwaysRuns(call) && !isBesideProgram(program, call.file.path) };
    const id = JSON.stringify([asText(options.get("env_prefix") ?? constant("")), envFilesOf(use)]);
    if (!uses.get(id)?.isSure) uses.set(id, use);
  }
  return uses.size > 0 ? [...uses.values()] : [{ options: model.options, given, isSure: false }];
}

/** Of classes such as one for each mode, it cannot be told which is used: a value need suit only one. */
function judgedWithRivals(all: readonly KeyDeclaration[], own: readonly KeyDeclaration[]): KeyDeclaration[] {
  return own.map((declaration) => {
    const rivals = all.filter(({ key }) => key === declaration.key);
    return { ...declaration, judge: judgeByAll([declaration, ...rivals]) };
  });
}

function closedSchemaOf({ file, node }: Settings, model: Model, use: Use, keys: SettingsKeys): ClosedSchema[] {
  const envFiles = envFilesOf(use);
  const knows = forbidsOtherKeys(model, use) ? keys.keyTest() : undefined;
  const remedy = 'set extra="ignore" in its model_config';
  return envFiles && knows ? [{ ...placeIn(file, node), envFiles, knows, remedy }] : [];
}

function find(program: Program): Schema[] {
  const { classes, files } = search(program);
  const candidates = classes.map((settings) => {
    const model = modelOf(program, settings);
    const calls = constructionsOf(program, settings, files);
    const uses = usesOf(program, model, calls);
    const keysByUse = uses.map((use) => ({ use, keys: new SettingsKeys(program, model, use) }));
    const declarations = keysByUse.flatMap(({ keys }) => keys.all());
    const isSure = uses.some((use) => use.isSure);
    const prefixed = keysByUse.flatMap(({ keys }) => keys.prefixed);
    const closed = keysByUse.flatMap(({ use, keys }) => closedSchemaOf(settings, model, use, keys));
    return { settings, model, isCalled: calls.length > 0, isSure, declarations, prefixed, closed };
  });
  const all = candidates.flatMap(({ declarations }) => declarations);
  const found = candidates.map((each) =>
    each.isSure ? each : { ...each, declarations: judgedWithRivals(all, each.declarations) },
  );
  const schemas = found.map(({ settings, model, isCalled, declarations, prefixed, closed }): Schema => {
    const holder = placeIn(settings.file, settings.node);
    const heirs = found.filter((each) => each.model.lineage.classes.slice(0, -1).map(idOf).includes(idOf(settings)));
    if (isCalled || heirs.length === 0) return { holder, declarations, prefixed, closed };
    // A mere base has the keys that its subclasses give to its fields.
    const names = new Set(model.fields.map(({ name }) => name));
    const heir = heirs.find((each) => each.isCalled) ?? heirs.at(-1);
    return { holder, declarations: heir?.declarations.filter(({ property }) => names.has(property[0] ?? "")) ?? [] };
  });
  return refusingSharedRenames(schemas);
}

export const pydantic: SchemaLibrary = { searchWords: [BASE], find };
