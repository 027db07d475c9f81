import { labelOf } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { meaningOf, meaningWithin, withSegments, type Segment } from "../analysis/meaning";
import { outcomeOf } from "../analysis/outcome";
import { respell } from "../analysis/respelling";
import type { Loader } from "../loaders/loader";
import type { Span } from "../syntax/edits";
import type { Setting } from "../syntax/statements";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";
import { isOnlySourced } from "./shell-code";

/** `"say "hi" now"`: the last quote was meant to close the value, and those between belong to it. */
function withInnerQuotes(line: Line, setting: Setting, flaw: Span): Segment[] | undefined {
  const endsInQuote =
    setting.text[flaw.end - 1] === setting.quote && !/^\s+\w+=/.test(setting.text.slice(setting.valueEnd));
  return endsInQuote ? meaningWithin(line, { start: setting.valueStart + 1, end: flaw.end - 1 }) : undefined;
}

/** A shell joins quoted and unquoted parts, as in `"$A"/bin` or `'it'\''s'`. Plain words between two quotes are a slip. */
function joinsParts({ text, quote, valueStart }: Setting, flaw: Span): boolean {
  const isJson = /^["'][[{]/.test(text.slice(valueStart));
  const between = text.slice(flaw.start, flaw.end).replaceAll(quote, "");
  return !isJson && (text[flaw.end - 1] !== quote || /[$\\"'=;]/.test(between));
}

/** In `"Shop" <shop@example.com>` and in a policy such as `'self' https:`, the quotes belong to the value. */
function ownsItsQuotes(written: string): boolean {
  return /^"[^"]*" *<[^<>\s]+>$/.test(written) || /^'(?:self|none|unsafe-\w+)' /.test(written);
}

function isReadAsMeant(line: Line, setting: Setting, flaw: Span, loader: Loader): boolean {
  const { value, failure, swallows } = outcomeOf(line, loader);
  if (failure || swallows !== undefined || typeof value !== "string") return false;
  const written = setting.text.slice(setting.valueStart, flaw.end);
  if (ownsItsQuotes(written)) return value === written;
  if (isOnlySourced(line) && joinsParts(setting, flaw)) return true;
  const segments = withInnerQuotes(line, setting, flaw);
  return segments !== undefined && value === withSegments(line, segments).valueIn(loader);
}

export const textAfterQuote: EnvRule = {
  kind: "setting",
  name: "text-after-quote",
  severity: "error",
  docs: {
    what: "Text follows the closing quote, often because the value has quotes of its own. It is not reported where the file's loaders read it as meant, and is only a warning if the file's loader is unknown and a common one reads it as meant.",
    fix: "Includes the text in the value, makes it a comment, or removes a stray `;` or `,`.",
    example: { env: 'TITLE="say "hi" twice"\n' },
  },
  checkLine: (line) => {
    const { setting } = line;
    if (setting?.flaw?.kind !== "text-after-quote") return undefined;
    const { flaw } = setting;
    const asMeant = line.loaders.filter((loader) => isReadAsMeant(line, setting, flaw, loader));
    if (line.isLoaderKnown && asMeant.length > 0 && asMeant.length === line.loaders.length) return undefined;
    const consequence = "that text is dropped, the quotes are kept or the file is rejected";
    return {
      span: flaw,
      severity: !line.isLoaderKnown && asMeant.length > 0 ? "warning" : undefined,
      message: say`Text follows the closing quote of ${labelOf(line)}: ${consequence}. Move it inside the quotes, or escape the quote.`,
    };
  },
  fixes: (line) => {
    const { setting } = line;
    if (!setting?.flaw) return [];
    const { text, flaw, valueEnd } = setting;
    const { segments } = meaningOf(line);
    const extra = text.slice(flaw.start, flaw.end);
    const inner = withInnerQuotes(line, setting, flaw);
    if (inner) return respell(line, { segments: inner, title: "Keep the inner quotes in the value" });
    if (/^[;,]$/.test(extra)) return respell(line, { segments, title: `Remove the \`${extra}\`` });
    const joined = respell(line, {
      segments: [...segments, text.slice(valueEnd, flaw.end)],
      title: "Include the text in the value",
    });
    const comment = `# ${text.slice(flaw.start, setting.end).replace(/^(?:\/\/|;)\s*/, "")}`;
    const commented = respell(line, { segments, comment, title: "Make the text a comment" });
    return flaw.start > valueEnd && !extra.startsWith("<") ? [...commented, ...joined] : [...joined, ...commented];
  },
};
