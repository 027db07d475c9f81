import { Cursor } from "../syntax/cursor";
import type { Span } from "../syntax/edits";
import { closingBracket } from "../syntax/expansions";

export interface Property extends Span {
  readonly isShorthand: boolean;
  /** What follows its `=`. */
  readonly initialiser: string;
}

const LONGEST_PATTERN = 20_000;
const OPENING = /(?:\b(?:const|let|var)|[(,])\s*\{/g;
const GAP = /(?:[\s,]|\/\/.*|\/\*[^]*?\*\/)*/y;
const NAME = /["']?([A-Za-z_]\w*)["']?(\s*:)?/dy;
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[^]/y;

/** The properties in `const { A, B: b = 1 } = SOURCE`, and their twins in an inline type. `source` must be sticky. */
export function destructuredFrom(text: string, source: RegExp): Property[] {
  return [...text.matchAll(OPENING)].flatMap((opening) => {
    const open = opening.index + opening[0].length - 1;
    const close = closingBracket(text, open, Math.min(text.length, open + LONGEST_PATTERN), "{", "}");
    const after = new Cursor(text, close + 1);
    const annotation = close === -1 ? null : after.take(/\s*(?::[^=]{1,2000})?=\s*/y);
    if (!annotation || !after.take(source)) return [];
    const properties = propertiesIn(new Cursor(text.slice(0, close), open + 1));
    const names = new Set(properties.map(({ start, end }) => text.slice(start, end)));
    const inType = [...annotation[0].matchAll(/\b\w+(?=\??:)/g)].filter(([name]) => names.has(name));
    return [
      ...properties,
      ...inType.map(({ index, 0: name }) => ({
        start: close + 1 + index,
        end: close + 1 + index + name.length,
        isShorthand: false,
        initialiser: "",
      })),
    ];
  });
}

function propertiesIn(cursor: Cursor): Property[] {
  const properties: Property[] = [];
  for (cursor.take(GAP); cursor.at < cursor.text.length; cursor.take(GAP)) {
    const name = cursor.take(NAME);
    const restStart = cursor.at;
    for (let depth = 0; cursor.at < cursor.text.length && (depth > 0 || cursor.text[cursor.at] !== ",");) {
      const token = cursor.take(TOKEN)?.[0] ?? "";
      depth += /^[[({]$/.test(token) ? 1 : /^[\])}]$/.test(token) ? -1 : 0;
    }
    const [start, end] = name?.indices?.[1] ?? [];
    const initialiser = cursor.text
      .slice(restStart, cursor.at)
      .replace(/^[^=]*=?/, "")
      .trim();
    if (start !== undefined && end !== undefined) properties.push({ start, end, isShorthand: !name?.[2], initialiser });
  }
  return properties;
}
