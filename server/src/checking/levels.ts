import type { Analysis } from "../analysis/analysis";
import type { Level } from "../workspace/config";
import type { Rule } from "../rules/rule";
import { directivesOf } from "../syntax/directives";

/** What settings, envsight.json and `# envsight:` comments say about the rules in one file. */
export class Levels {
  private readonly disabled = new Set<string>();
  /** By the statement that the comment stands above. */
  private readonly ignored = new Map<number, Set<string>>();

  constructor(private readonly file: Analysis) {
    const { source, keys } = file.document;
    let next = 0;
    for (const index of keys.directives) {
      const comment = source.items[index];
      next = Math.max(next, index + 1);
      while (/^(?:comment|blank)$/.test(source.items[next]?.kind ?? "")) next++;
      for (const { name, values } of comment?.kind === "comment" ? directivesOf(comment) : []) {
        if (name === "disable") for (const rule of values) this.disabled.add(rule);
        // The statement right below counts too, for the rules that speak of comments.
        for (const target of name === "ignore" ? [index + 1, next] : []) {
          this.ignored.set(target, new Set([...(this.ignored.get(target) ?? []), ...values]));
        }
      }
    }
  }

  /** Nothing if the rule keeps its own levels. */
  of(rule: Rule): Level | undefined {
    const { config, settings } = this.file.context;
    return this.disabled.has(rule.name) ? "off" : (config.rules.get(rule.name) ?? settings.rules.get(rule.name));
  }

  ignores(rule: Rule, index: number): boolean {
    return this.ignored.get(index)?.has(rule.name) ?? false;
  }
}
