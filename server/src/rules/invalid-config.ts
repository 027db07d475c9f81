import { hasPrivateComments, shownName } from "../analysis/gate";
import { findLoader } from "../loaders";
import { directivesOf, type Directive } from "../syntax/directives";
import { say, type Shown } from "../values/shown";
import { nearest } from "../values/spelling";
import { CONFIG_NAME, unknownLoader, type Settings } from "../workspace/config";
import { atTop, type EnvRule } from "./rule";

/** A function of the other rules' names, since it checks them. */
export function invalidConfig(otherNames: readonly string[]): EnvRule {
  const names = [...otherNames, "invalid-config"];
  const unknownRules = (written: Iterable<string>): string[] =>
    [...written]
      .filter((name) => !names.includes(name))
      .map((name) => {
        const likely = nearest(name, names, 2);
        return `"${name}" is not a rule${likely ? `, but "${likely}" is` : ""}`;
      });
  const problemsOf = (settings: Settings): string[] => [...settings.problems, ...unknownRules(settings.rules.keys())];
  const problemOf = ({ name, values }: Directive): Shown | undefined => {
    if (!["loader", "ignore", "disable"].includes(name) || values.length === 0)
      return say`it must say loader=ID, ignore=RULE or disable=RULE`;
    if (values.some((value) => !/^[a-z_-]{1,40}(?:@[\d.]{1,12})?$/i.test(value)))
      return say`what follows ${shownName(name)}= is not a name`;
    return name === "loader"
      ? shownName(values.filter((id) => !findLoader(id)).map(unknownLoader)[0])
      : shownName(unknownRules(values)[0]);
  };
  return {
    kind: "cross-line",
    name: "invalid-config",
    severity: "error",
    docs: {
      what: "`envsight.json` has a mistake; the rest of it still applies. A mistake in the editor's settings or in a `# envsight:` comment is a warning.",
      example: { env: "# envsight: loader=dotnev\n" },
    },
    *checkFile(file) {
      const { config, settings } = file.context;
      for (const problem of problemsOf(config))
        yield { ...atTop(file), message: say`${CONFIG_NAME} has a mistake: ${shownName(problem)}.` };
      for (const problem of problemsOf(settings))
        yield {
          ...atTop(file),
          severity: "warning",
          message: say`The envsight settings have a mistake: ${shownName(problem)}.`,
        };
      for (const index of file.document.keys.directives) {
        const { statement } = file.line(index);
        const faulty = (statement.kind === "comment" ? directivesOf(statement) : []).find(problemOf);
        const problem = faulty && problemOf(faulty);
        if (!faulty || !problem) continue;
        const reason = hasPrivateComments(file) ? say`it names no rule or loader` : problem;
        yield { index, span: faulty, severity: "warning", message: say`This has no effect: ${reason}.` };
      }
    },
  };
}
