// Tells a bundler's output from code that people write. It repeats the sources and their libraries, and is slow to parse.

const SCRIPT = /\.[cm]?js$/;
/** Shorter files are read as any other, since a few lines cannot show how they came about. */
const LEAST_LENGTH = 20_000;

/** What bundlers write round the modules. Each starts a line, so that code about a bundler does not match. */
const MARKS: readonly RegExp[] = [
  // esbuild, tsup, Bun and Rolldown
  /^ *var __(?:defProp|commonJS|toESM|esm) = /m,
  /^ *\/\/(?:#region)? [./]*node_modules\/\S+\.[cm]?js$/m,
  // webpack, ncc and Rspack
  /^\/\*{6}\/ /m,
  // Rollup
  /^\s?(?:var commonjsGlobal = |function getDefaultExportFromCjs ?\()/m,
  // Browserify and Parcel
  /^\}[,}].{0,200}:\[function\(require,module,exports/m,
  // Any compiler
  /^\/\/# sourceMappingURL=\S+\s*$/m,
];

function countOf(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** Several blocks open on each line. Long lines alone would not do: an inlined picture has one too. */
function isMinified(text: string): boolean {
  const blocks = countOf(text, "){");
  return blocks > 50 && blocks > 2 * countOf(text, "\n");
}

export function isBundle(path: string, text: string): boolean {
  if (text.length < LEAST_LENGTH || !SCRIPT.test(path)) return false;
  return MARKS.some((mark) => mark.test(text)) || isMinified(text);
}
