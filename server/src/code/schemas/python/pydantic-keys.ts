// The keys of one settings class.
import type { Span } from "../../../syntax/edits";
import type { Program } from "../../program";
import { asSetting, textOf } from "../../semantics/constants";
import { isUnknown, type Value } from "../../semantics/value";
import { callAt } from "../../source-facts";
import type { Located } from "../../source-file";
import { alsoAccepting, type Expectation, judging, withoutClaim } from "../common/expectation";
import { afterPrefix, inLowerCase, REFUSED, type Rename, replacing } from "../common/renames";
import type { KeyDeclaration } from "../schema";
import { argumentOf, type Field, isSettings, type Model, modelOf } from "./pydantic-models";
import { aliasAdder } from "./pydantic-renames";
import { knownName } from "./pydantic-types";
import { constrained } from "./pydantic-values";

/** How the program creates the settings. */
export interface Use {
  /** The class's options, with those that the call gives. */
  readonly options: ReadonlyMap<string, Value>;
  /** The fields that a call gives itself; `*` for any. */
  readonly given: ReadonlySet<string>;
  readonly isSure: boolean;
}

interface Level {
  readonly model: Model;
  readonly prefix: string;
  readonly property: readonly string[];
  readonly isJudged: boolean;
}

interface Naming {
  readonly key: string;
  readonly path: string;
  readonly span: Span;
  readonly rename: Rename | undefined;
}

const MOST_LEVELS = 4;
const MOST_FIELDS = 2_000;

export class SettingsKeys {
  private fieldCount = 0;

  constructor(
    private readonly program: Program,
    private readonly root: Model,
    private readonly use: Use,
  ) {}

  all(): KeyDeclaration[] {
    const prefix = this.use.options.has("env_prefix") ? textOf(this.use.options.get("env_prefix")) : "";
    if (prefix === undefined) return [];
    return this.ofLevel({ model: this.root, prefix: this.cased(prefix), property: [], isJudged: true });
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

    const expectation = this.expectationOf(field);
    const isOnlySource = namings.length === 1 && level.property.length === 0 && !this.mayComeFromElsewhere(field);
    const description = argumentOf(field, "description");
    const shared = {
      library: this.root.isVersion1 ? "pydantic" : "pydantic-settings",
      ignoresCase: !this.mayBeOn("case_sensitive"),
      emptyIsMissing: this.mayBeOn("env_ignore_empty"),
      property,
      fallback: this.fallbackOf(field),
      isRequired: this.use.isSure && isJudged && isOnlySource && !this.hasDefault(field),
      documentation: (description && textOf(this.program.valueOf(description))) ?? field.node.doc ?? "",
      ...judging(isJudged && !this.use.given.has(field.name) ? expectation : withoutClaim(expectation), true),
    };
    return namings.map(({ key, path, span: { start, end }, rename }) => {
      return { ...shared, key, path, start, end, ...(rename && { rename }) };
    });
  }

  private mayComeFromElsewhere({ name }: Field): boolean {
    const { given } = this.use;
    return given.has("*") || given.has(name) || this.mayBeOn("secrets_dir") || this.mayBeOn("cli_parse_args");
  }

  private expectationOf(field: Field): Expectation {
    const [call] = field.calls;
    const { expectation: plain } = field.type;
    const hasOwnLimits = call && call !== field.type.field;
    const expectation = hasOwnLimits ? constrained(plain, callAt(call.file, call.node).named) : plain;
    if (expectation.members && this.mayBeOn("env_parse_enums")) return withoutClaim(expectation);
    const passedOver = [textOf(this.use.options.get("env_parse_none_str"))];
    if (this.mayBeOn("env_ignore_empty")) passedOver.push("");
    return acceptingEach(expectation, passedOver);
  }

  private defaultOf(field: Field): Located | undefined {
    const { file, node, calls } = field;
    if (node.value && node.value !== calls[0]?.node) return { file, node: node.value };
    const first = calls[0]?.node.positional[0];
    return first && calls[0] ? { file: calls[0].file, node: first } : argumentOf(field, "default");
  }

  private hasDefault(field: Field): boolean {
    const written = this.defaultOf(field)?.node;
    if (written) return written.kind !== "opaque" || written.type !== "ellipsis";
    const hasSpread = field.calls.some(({ node }) => node.named.some(({ kind }) => kind === "spread"));
    // A type that cannot be followed may bring a default, or be optional.
    const hasUnknownType = field.type.expectation.type === undefined;
    const isOptional = this.root.isVersion1 && field.type.isOptional === true;
    return hasSpread || hasUnknownType || isOptional || argumentOf(field, "default_factory") !== undefined;
  }

  private fallbackOf(field: Field): string | undefined {
    const written = this.defaultOf(field);
    if (!written) return undefined;
    const value = this.program.valueOf(written);
    const { node } = written;
    if (isUnknown(value) && node.kind === "member")
      return field.type.expectation.members?.find((member) => member.toUpperCase() === node.name.toUpperCase());
    if (value.kind !== "list") return asSetting(value);
    const items = value.items.map((item) => (item.kind === "number" ? item.number : textOf(item)));
    return items.includes(undefined) ? undefined : JSON.stringify(items);
  }

  private namingsOf(field: Field, level: Level): Naming[] {
    const isNested = level.property.length > 0;
    const usesEnv = this.root.isVersion1 && !isNested;
    const alias = usesEnv
      ? argumentOf(field, "env")
      : (argumentOf(field, "validation_alias") ?? argumentOf(field, "alias"));
    if (!alias) return level.model.options.has("alias_generator") && !usesEnv ? [] : [this.derived(field, level)];
    const target = textOf(this.use.options.get("env_prefix_target"));
    const prefix = isNested || target === "all" || target === "alias" ? level.prefix : "";
    const namings = this.choicesIn(alias).flatMap(({ file, node }): Naming[] => {
      if (node.kind !== "text") return [];
      const rename = this.renaming(prefix, isNested, replacing(node.content));
      return [{ key: prefix + this.cased(node.text), path: file.path, span: node.content, rename }];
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
    const place = { key, path: field.file.path, span: field.node.target };
    if (key === field.name) return { ...place, rename: undefined };
    // With an alias, the constructor no longer takes the field's name.
    if (this.use.given.has(field.name) || this.mayBeOn("env_prefix_target")) return { ...place, rename: REFUSED };
    const oldKeyword = isNested ? "alias" : "env";
    const text = this.program.files.readText(field.file.path) ?? "";
    const addAlias = aliasAdder(field, text, this.root.isVersion1 ? oldKeyword : "validation_alias");
    return { ...place, rename: this.renaming(isNested ? prefix : "", isNested, addAlias) };
  }

  /** Nested names reach their model in lower case. */
  private renaming(prefix: string, isNested: boolean, rename: Rename): Rename {
    return afterPrefix(prefix, isNested && !this.mayBeOn("case_sensitive") ? inLowerCase(rename) : rename);
  }
}

function acceptingEach(expectation: Expectation, values: readonly (string | undefined)[]): Expectation {
  return alsoAccepting(expectation, (value) => values.includes(value));
}
