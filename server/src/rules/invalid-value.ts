import type { Line } from "../analysis/line";
import { lookupFrom, meaningOf } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import { valueOf } from "../analysis/value";
import { contentOf, hasDefault, valueSpan } from "../syntax/statements";
import { checkDeclared, membersOf } from "../values/declared-types";
import { isEncrypted } from "../values/encryption";
import { checkInferred, type Doubt } from "../values/inferred-types";
import { mayBePlaceholder } from "../values/placeholders";
import { nearest } from "../values/spelling";
import type { EnvRule } from "./rule";
import { capitalised } from "./wording";

/** With one of these as the template's value, the inferred checks know how to correct a slip. */
const SAMPLES = new Map(Object.entries({ boolean: "true", number: "0", port: "0" }));

/** The value that the program gets, unless the process environment or a decryption has a part in it. */
function settledValue(line: Line): string | undefined {
  const { setting, mainLoader } = line;
  if (!setting || !mainLoader || setting.flaw || line.isOverridden || line.content === "") return undefined;
  const lookup = lookupFrom(line, mainLoader);
  const isOpen =
    setting.expansions.length > 0 &&
    meaningOf(line).references.some((each) => lookup(each.name) === undefined && !hasDefault(each));
  return isOpen || isEncrypted(line.content) || line.content.startsWith("op://")
    ? undefined
    : valueOf(line) || undefined;
}

function doubtAbout(line: Line): (Doubt & { isDeclared?: boolean }) | undefined {
  const value = settledValue(line);
  if (value === undefined) return undefined;
  const { file, key } = line;
  const { type } = line.spec;
  if (!type) {
    const [sample] = file.templateDeclarations(key);
    return checkInferred(key, value, sample ? contentOf(sample.setting) : "");
  }
  const isExempt =
    (file.context.isTemplate && mayBePlaceholder(value)) || (type.text === "port" && isPortMapping(line, value));
  const expected = isExempt ? undefined : checkDeclared(type, value, file.project.host.testPattern);
  if (expected === undefined) return undefined;
  if (line.isSecret && type.text === "enum") return { isDeclared: true, problem: "must be one of its declared values" };
  const member = type.text === "enum" ? nearestMember(value, membersOf(type) ?? []) : undefined;
  return {
    isDeclared: true,
    problem: `must be ${expected}`,
    correction:
      member === undefined
        ? checkInferred(key, value, SAMPLES.get(type.text) ?? "")?.correction
        : { title: `Change to ${member}`, value: member },
  };
}

function isPortMapping({ file }: Line, value: string): boolean {
  return file.selection.own.some((loader) => loader.takesPortMappings) && /^[\d.:[\]]+:\d+$/.test(value);
}

function nearestMember(value: string, members: readonly string[]): string | undefined {
  const lower = value.toLowerCase();
  const sharesStart = (member: string): boolean =>
    member.toLowerCase().startsWith(lower) || lower.startsWith(member.toLowerCase());
  return (
    nearest(value, members, 1) ?? members.find(sharesStart) ?? nearest(value, members, Math.min(3, value.length >> 1))
  );
}

export const invalidValue: EnvRule = {
  kind: "setting",
  name: "invalid-value",
  severity: "error",
  docs: {
    what: "The value that the loader reads breaks its declared `@type`. With no declared type, it is a warning for a port above 65535, a letter in a number, a misspelt boolean, broken JSON, or a URL that its password breaks.",
    fix: "Offers the nearest enum member, the right spelling, or the password percent-encoded.",
    example: { env: "# @type=enum(development, production)\nAPP_ENV=prodution\n" },
  },
  checkLine: (line) => {
    const doubt = doubtAbout(line);
    if (!doubt || !line.setting) return undefined;
    return {
      span: valueSpan(line.setting),
      severity: doubt.isDeclared ? undefined : "warning",
      message: `${capitalised(line.label)} ${doubt.problem}.`,
    };
  },
  fixes: (line) => {
    const correction = doubtAbout(line)?.correction;
    // Writing the result out would copy what the references stand for.
    if (!correction || meaningOf(line).references.length > 0) return [];
    return respell(line, { segments: [correction.value], title: correction.title });
  },
};
