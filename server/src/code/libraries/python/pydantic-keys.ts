// The keys of one settings class.
import type { Located } from "../../parse/source-file";
import type { Program } from "../../program";
import { asSetting, textOf } from "../../semantics/constants";
import { isUnknown, type Value } from "../../semantics/value";
import { callAt } from "../../source-facts";
import { type Naming, toDeclaration } from "../common/declaration";
import { afterPrefix, inLowerCase, REFUSED, type Rename, replacing } from "../common/renames";
import { argumentAt, hasSpread, placeIn, valueIfGiven } from "../common/syntax";
import { alsoAccepting, lenient, type Validator } from "../common/validator";
import type { KeyDeclaration } from "../schema";
import { parsedJson } from "./built-ins";
import { envFilesOf, type Use } from "./pydantic-files";
import { argumentOf, type Field, isSettings, type Model, modelOf } from "./pydantic-models";
import { aliasAdder } from "./pydantic-renames";
import { knownName } from "./pydantic-types";
import { coercing, constrained, isComplex } from "./pydantic-values";

interface Level {
  readonly model: Model;
  readonly prefix: string;
  readonly property: readonly string[];
  readonly isJudged: boolean;
}

const COERCION = "coerce_numbers_to_str";
const MOST_LEVELS = 4;
const MOST_FIELDS = 2_000;

export class SettingsKeys {
  /** The entries of its dictionaries, as in `Schema`. `all` fills it. */
  readonly prefixed: KeyDeclaration[] = [];
  private fieldCount = 0;

  constructor(
    private readonly program: Program,
    private readonly root: Model,
    private readonly use: Use,
  ) {}

  all(): KeyDeclaration[] {
    const prefix = this.prefix();
    return prefix === undefined ? [] : this.ofLevel({ model: this.root, prefix, property: [], isJudged: true });
  }

  /** Whether a key of an env file may belong to a field. Nothing if not all the fields' keys are known. */
  keyTest(): ((key: string) => boolean) | undefined {
    const prefix = this.prefix();
    const { fields } = this.root;
    if (prefix === undefined || !fields.every((field) => this.isNamed(field))) return undefined;
    const level = { model: this.root, prefix, property: [], isJudged: true };
    const keysOf = (field: Field): string[] => this.namingsOf(field, level).map(({ key }) => key);
    const plain = new Set(fields.flatMap((field) => [this.cased(field.name), ...keysOf(field)]));
    // Older releases give a field that may hold JSON every key that starts with its name.
    const starts = fields.filter(({ type }) => /list|JSON|^$/.test(type.validator.type ?? "")).flatMap(keysOf);
    return (key) => plain.has(this.cased(key)) || starts.some((start) => this.cased(key).startsWith(start));
  }

  private prefix(): string | undefined {
    const written = this.use.options.has("env_prefix") ? textOf(this.use.options.get("env_prefix")) : "";
    return written === undefined ? undefined : this.cased(written);
  }

  /** An option that cannot be followed may be on. */
  private mayBeOn(name: string): boolean {
    const value = this.use.options.get(name);
    return value !== undefined && value.kind !== "nothing" && asSetting(value) !== "false";
  }

  private cased(name: string): string {
    return this.mayBeOn("case_sensitive") ? name : name.toUpperCase();
  }

  private ofLevel(level: Level): KeyDeclaration[] {
    this.fieldCount += level.model.fields.length;
    if (level.property.length > MOST_LEVELS || this.fieldCount > MOST_FIELDS) return [];
    return level.model.fields.flatMap((field) => this.ofField(field, level));
  }

  private ofField(field: Field, level: Level): KeyDeclaration[] {
    const { preprocessed } = level.model;
    const isJudged =
      level.isJudged && !preprocessed.has("*") && !preprocessed.has(field.name) && !field.type.isPreprocessed;
    const property = [...level.property, field.name];
    const namings = this.namingsOf(field, level);
    const model = field.type.model && modelOf(this.program, field.type.model);
    const delimiter = textOf(this.use.options.get("env_nested_delimiter"));
    if (model && delimiter)
      return namings.flatMap(({ key }) => this.ofLevel({ model, prefix: key + delimiter, property, isJudged }));
    if (model && isSettings(model.lineage)) return [];

    const entry = delimiter ? field.type.entry : undefined;
    const isOnlySource = level.property.length === 0 && !entry && !this.mayComeFromElsewhere(field);
    const isRequired = this.use.isSure && isJudged && isOnlySource && !this.hasDefault(field) && this.isNamed(field);
    const description = argumentOf(field, "description");
    const common = {
      library: this.root.isVersion1 ? "pydantic" : "pydantic-settings",
      ignoresCase: !this.mayBeOn("case_sensitive"),
      emptyIsMissing: this.mayBeOn("env_ignore_empty"),
      stopsProgram: true,
      property,
      envFiles: envFilesOf(this.use),
      documentation: textOf(valueIfGiven(this.program, description)) ?? field.node.doc ?? "",
    };
    const own = { ...common, validator: this.claimed(field, level, isJudged), fallback: this.fallbackOf(field) };
    const choices = namings.length > 1 ? namings.map(({ key }) => key) : undefined;
    if (entry && delimiter) {
      // A dictionary of models or of lists has keys of its own further down.
      const isPlain = isJudged && !this.root.isVersion1 && !isComplex(entry);
      const validator = isPlain ? this.passingOver(entry) : lenient(entry);
      for (const { key, place } of namings)
        this.prefixed.push(toDeclaration({ ...common, key: key + delimiter, place, validator }));
    }
    return namings.map((naming, at) =>
      toDeclaration({ ...own, ...naming, choices, isRequired: isRequired && at === 0 }),
    );
  }

  /** As much of the field's type and limits as surely holds. */
  private claimed(field: Field, level: Level, isJudged: boolean): Validator {
    const [call] = field.calls;
    const limits = call && call !== field.type.field ? callAt(call.file, call.node).named : new Map<string, Value>();
    const validator = this.passingOver(constrained(field.type.validator, limits));
    const decoding = this.use.options.get("enable_decoding");
    const decodes = !decoding || asSetting(decoding) === "true";
    if (this.use.given.has(field.name) || (isComplex(validator) && !decodes)) return lenient(validator);
    const coerces = this.root.isVersion1 || level.model.options.has(COERCION) || argumentOf(field, COERCION);
    if (isJudged) return coerces ? coercing(validator) : validator;
    // A validator gets only what the JSON decoder has let through.
    const isDecoded = field.type.isDecoded === true && !this.root.isCustom && level.property.length === 0;
    return isDecoded ? alsoAccepting(validator, (value) => parsedJson(value) !== undefined) : lenient(validator);
  }

  private mayComeFromElsewhere({ name }: Field): boolean {
    const { given } = this.use;
    return given.has("*") || given.has(name) || this.mayBeOn("secrets_dir") || this.mayBeOn("cli_parse_args");
  }

  /** With the values that the options keep from being converted as they are. */
  private passingOver(validator: Validator): Validator {
    if (validator.members && this.mayBeOn("env_parse_enums")) return lenient(validator);
    const passedOver = [textOf(this.use.options.get("env_parse_none_str"))];
    if (this.mayBeOn("env_ignore_empty")) passedOver.push("");
    return alsoAccepting(validator, (value) => passedOver.includes(value));
  }

  private defaultOf(field: Field): Located | undefined {
    const { file, node, calls } = field;
    if (node.value && node.value !== calls[0]?.node) return { file, node: node.value };
    return (calls[0] && argumentAt(calls[0], 0)) ?? argumentOf(field, "default");
  }

  private hasDefault(field: Field): boolean {
    const written = this.defaultOf(field)?.node;
    if (written) return written.kind !== "opaque" || written.type !== "ellipsis";
    // A type that cannot be followed may bring a default, or be optional.
    const hasUnknownType = field.type.validator.type === undefined;
    const isOptional = this.root.isVersion1 && field.type.isOptional === true;
    return (
      field.calls.some(hasSpread) || hasUnknownType || isOptional || argumentOf(field, "default_factory") !== undefined
    );
  }

  private fallbackOf(field: Field): string | undefined {
    const written = this.defaultOf(field);
    if (!written) return undefined;
    const value = this.program.valueOf(written);
    const { node } = written;
    if (isUnknown(value) && node.kind === "member")
      return field.type.validator.members?.find((member) => member.toUpperCase() === node.name.toUpperCase());
    if (value.kind !== "list") return asSetting(value);
    const items = value.items.map((item) => (item.kind === "number" ? item.number : textOf(item)));
    return items.includes(undefined) ? undefined : JSON.stringify(items);
  }

  /** Whether all its keys are known. */
  private isNamed(field: Field): boolean {
    const alias = this.aliasOf(field, false);
    if (!alias) return !this.root.options.has("alias_generator");
    return this.choicesIn(alias).every(({ node }) => node.kind === "text");
  }

  private aliasOf(field: Field, isNested: boolean): Located | undefined {
    if (this.root.isVersion1 && !isNested) return argumentOf(field, "env");
    return argumentOf(field, "validation_alias") ?? argumentOf(field, "alias");
  }

  private namingsOf(field: Field, level: Level): Naming[] {
    const isNested = level.property.length > 0;
    const usesEnv = this.root.isVersion1 && !isNested;
    const alias = this.aliasOf(field, isNested);
    if (!alias) return level.model.options.has("alias_generator") && !usesEnv ? [] : [this.derived(field, level)];
    const target = textOf(this.use.options.get("env_prefix_target"));
    const prefix = isNested || target === "all" || target === "alias" ? level.prefix : "";
    const namings = this.choicesIn(alias).flatMap(({ file, node }): Naming[] => {
      if (node.kind !== "text") return [];
      const rename = this.renaming(prefix, isNested, replacing(node.content));
      return [{ key: prefix + this.cased(node.text), place: placeIn(file, node.content), rename }];
    });
    if (!this.mayBeOn("populate_by_name") && !this.mayBeOn("validate_by_name")) return namings;
    const byName = { ...this.derived(field, level), rename: REFUSED };
    return namings.some(({ key }) => key === byName.key) ? namings : [...namings, byName];
  }

  private choicesIn(alias: Located): Located[] {
    const { file, node } = this.program.follow(alias);
    const isChoices = node.kind === "call" && knownName({ file, node: node.callee }) === "AliasChoices";
    const listed = node.kind === "list" ? node.items : [node];
    return (isChoices ? node.positional : listed).map((each) => this.program.follow({ file, node: each }));
  }

  private derived(field: Field, { prefix, property }: Level): Naming {
    const isNested = property.length > 0;
    const takesPrefix = isNested || textOf(this.use.options.get("env_prefix_target")) !== "alias";
    const key = (takesPrefix ? prefix : "") + this.cased(field.name);
    const naming = { key, place: placeIn(field.file, field.node.target) };
    if (key === field.name) return naming;
    // With an alias, the constructor no longer takes the field's name.
    if (this.use.given.has(field.name) || this.mayBeOn("env_prefix_target")) return { ...naming, rename: REFUSED };
    const oldKeyword = isNested ? "alias" : "env";
    const addAlias = aliasAdder(field, this.root.isVersion1 ? oldKeyword : "validation_alias");
    return { ...naming, rename: this.renaming(isNested ? prefix : "", isNested, addAlias) };
  }

  /** Nested names reach their model in lower case. */
  private renaming(prefix: string, isNested: boolean, rename: Rename): Rename {
    return afterPrefix(prefix, isNested && !this.mayBeOn("case_sensitive") ? inLowerCase(rename) : rename);
  }
}
