// Keys that a bundler fills into an HTML page.
import { nameOf } from "../../../workspace/paths";
import { scriptElements } from "../../parse/embedded-scripts";
import type { LocalReference } from "../../../references/key-reference";
import { matchesOf, outsideComments, readAt, type Format } from "../../../references/patterns/format";
import { lexer, pattern, SLASH_COMMENTS, XML_COMMENT } from "../../../references/patterns/syntax";

const r = String.raw;
const PAGE = /\.(?:html?|ejs)$/;
const ENTRY_PAGE = /^(?:index|app)\.html$/;
const PREFIXES = ["VITE_", "REACT_APP_", "VUE_APP_", "STORYBOOK_"];
const PREFIXED_KEY = r`(?:${PREFIXES.join("|")})\w+`;

/** `%VITE_TITLE%` and `%sveltekit.env.PUBLIC_TITLE%`. */
const PLACEHOLDERS = [pattern(`%(?<key>${PREFIXED_KEY})%`), pattern(r`%sveltekit\.env\.(?<key>\w+)%`)];
/** The bundler supplies these itself. */
const BUILT_IN = "(?:BASE_URL|PUBLIC_URL|NODE_ENV)%";
/** The `E2` of `%E2_A%20` in a URL. */
const ESCAPED_BYTE = r`[A-F][A-F\d]_`;
/** A project may choose its own prefix, as in `%SHOP_TITLE%`. Elsewhere than in the entry page, that is more often prose. */
const OWN_PLACEHOLDER = pattern(r`%(?!${BUILT_IN}|${ESCAPED_BYTE})(?<key>[A-Z][A-Z\d]*_[A-Z\d_]+)%`);

/** `<%= ... %>`, which Vue CLI and webpack evaluate. `<%#` starts a comment. */
const TEMPLATE_TAG = /<%(?![#%])(?:(?!<%)[^])*?%>/g;
const IN_TAG = [
  pattern(r`(?<![\w.$"'])(?<key>${PREFIXED_KEY})`),
  pattern(r`\b(?:process|import\.meta)\.env\.(?<key>\w+)`),
];
/** Vite builds a page's inline modules like any others. */
const IN_SCRIPT = pattern(r`\bimport\.meta\.env\??\.(?<key>[A-Za-z_]\w*)`);

const HTML_COMMENTS = lexer(XML_COMMENT, "(?!)");
const SCRIPT_COMMENTS = lexer(SLASH_COMMENTS);

function inTemplateTags(text: string): LocalReference[] {
  return [...text.matchAll(TEMPLATE_TAG)].flatMap(({ 0: tag, index }) =>
    matchesOf(IN_TAG, tag).map(({ start, end }) => readAt(text, { start: index + start, end: index + end })),
  );
}

function inScripts(text: string): LocalReference[] {
  if (!text.includes("import.meta.env")) return [];
  const code = scriptElements(text);
  return outsideComments(SCRIPT_COMMENTS, code, matchesOf([IN_SCRIPT], code));
}

export function isPage(path: string): boolean {
  return PAGE.test(path);
}

export const HTML: Format = {
  files: ENTRY_PAGE,
  recognises: isPage,
  hints: ["%VITE_", "%REACT_APP_", "VUE_APP_", "%STORYBOOK_", "%sveltekit.env."],
  readsIn: ({ text, path }) => {
    const placeholders = ENTRY_PAGE.test(nameOf(path)) ? [...PLACEHOLDERS, OWN_PLACEHOLDER] : PLACEHOLDERS;
    // A template's tags are evaluated in a comment too, and one with an unknown name fails the build.
    return [
      ...outsideComments(HTML_COMMENTS, text, matchesOf(placeholders, text)),
      ...inTemplateTags(text),
      ...inScripts(text),
    ];
  },
};
