import { expect, test } from "vitest";
import { COMPARISON_PAGE } from "../../client/src/comparison/page";
import { pageShell } from "../../client/src/pages/shell";
import { filterSections } from "../../client/webview/filter";
import { placeAfter } from "../../client/webview/moves";
import { countText, noticeText } from "../../client/webview/summary";
import { columnWidths } from "../../client/webview/widths";
import { rowWording } from "../../client/webview/wording";

const sections = [
  {
    title: "Server",
    rows: [
      { key: "HOST", cells: [{ state: "set", value: "localhost" }] },
      { key: "PORT", differs: true, cells: [{ state: "set", value: "80" }] },
    ],
  },
  {
    rows: [
      { key: "DB_HOST", hasProblem: true, cells: [{ state: "missing" }] },
      { key: "TOKEN", cells: [{ state: "set", mask: "Z" }] },
    ],
  },
];
const comparison = { view: "files", files: [{ name: ".env" }, { name: ".env.local" }], columns: [], sections };

test.each([
  ["", false, ["HOST PORT", "DB_HOST TOKEN"]],
  [" host ", false, ["HOST", "DB_HOST"]],
  ["server", false, ["HOST PORT"]],
  ["80 SERVER", false, ["PORT"]],
  [".*", false, []],
  ["z", false, []],
  ["undefined", false, []],
  ["", true, ["PORT", "DB_HOST"]],
  ["host", true, ["DB_HOST"]],
])("the filter %j, with only differences %j, leaves %j", (text, onlyNotable, expected) => {
  const left = filterSections(sections, { text, onlyNotable });
  expect(left.map(({ rows }) => rows.map(({ key }) => key).join(" "))).toEqual(expected);
});

test.each([
  ["ArrowDown", [3, 2], [4, 2]],
  ["ArrowDown", [29, 2], [29, 2]],
  ["ArrowUp", [3, 2], [2, 2]],
  ["ArrowUp", [0, 2], [0, 2]],
  ["ArrowLeft", [3, 2], [3, 1]],
  ["ArrowLeft", [3, 0], [3, 0]],
  ["ArrowRight", [3, 2], [3, 3]],
  ["ArrowRight", [3, 4], [3, 4]],
  ["Home", [3, 2], [3, 0]],
  ["End", [3, 2], [3, 4]],
  ["PageDown", [3, 2], [13, 2]],
  ["PageUp", [3, 2], [0, 2]],
  ["ctrl+Home", [3, 2], [0, 0]],
  ["meta+End", [3, 2], [29, 4]],
  ["ctrl+PageDown", [3, 2], undefined],
  ["alt+ArrowLeft", [3, 2], undefined],
  ["Tab", [3, 2], undefined],
])("%s moves from %j to %j", (keys, [row, column], expected) => {
  const [key, modifier] = keys.split("+").reverse();
  const to = placeAfter({ key, [`${modifier}Key`]: true }, { row, column }, { rows: 30, columns: 5, page: 10 });
  expect(to && [to.row, to.column]).toEqual(expected);
});

const OPENS = "Click or press Enter to open line 3 of .env.";
const ADDS = "Click or press Enter to add it to .env.local.";
const at = { file: 0, line: 2 };

test.each([
  ["files", { state: "set", value: "<b>", ...at }, ["<b>", "", OPENS]],
  ["files", { state: "set", mask: "B", ...at }, ["•••• B", "", OPENS]],
  ["files", { state: "set", value: "db://u:••••••@h", mask: "A", ...at }, ["db://u:••••••@h", "•••• A", OPENS]],
  ["files", { state: "empty", ...at }, ["", "empty", OPENS]],
  ["files", { state: "invalid", value: "x", note: "No.", ...at }, ["x", "✕ invalid", `No. ${OPENS}`]],
  ["files", { state: "missing", addTo: 1 }, ["", "+ missing", ADDS]],
  ["files", { state: "set", value: "x", finding: "a-rule", note: "No.", ...at }, ["x", "⚠ a-rule", `No. ${OPENS}`]],
  ["modes", { state: "set", value: "x", finding: "a-rule", note: "No.", ...at }, ["x", "⚠ .env", `No. ${OPENS}`]],
  ["files", { state: "unset" }, ["", "not set", ""]],
  [
    "files",
    { state: "set", value: "1", overriddenBy: 1, ...at },
    ["1", "overridden", `Overridden by .env.local. ${OPENS}`],
  ],
  ["modes", { state: "set", value: "1", ...at }, ["1", ".env", OPENS]],
  ["modes", { state: "empty", ...at }, ["", "empty · .env", OPENS]],
])("among %s, %j is put in words", (view, cell, expected) => {
  const { text, tag, detail } = rowWording({ key: "A", cells: [cell] }, { ...comparison, view })[2];
  expect([text, tag, detail]).toEqual(expected);
});

test.each([
  [{}, "", false, "4 keys, 1 with a problem", ""],
  [{}, "port", false, "1 of 4 keys", ""],
  [{}, "db_", false, "1 of 4 keys, 1 with a problem", ""],
  [
    { sections: [{ rows: [sections[0].rows[0]] }], otherProblems: Array(4).fill({ file: 1, line: 0, message: "No." }) },
    "",
    true,
    "0 of 1 key",
    `There are no differences.\n${"⚠ .env.local:1: No.\n".repeat(3)}And 1 more.`,
  ],
  [{}, "nothing", false, "0 of 4 keys", "No key matches the filter."],
  [
    { sections: [{ rows: [sections[0].rows[0]] }] },
    "",
    true,
    "0 of 1 key",
    "There are no differences and no problems.",
  ],
  [{ sections: [] }, "", false, "", "These env files set no keys."],
  [{ sections: [], note: "No reader is known." }, "", false, "", "No reader is known."],
])("the sentences round the table, case %#", (changes, text, onlyNotable, count, notice) => {
  const table = { ...comparison, ...changes };
  const shown = filterSections(table.sections, { text, onlyNotable });
  expect([countText(table, shown), noticeText(table, shown, { text, onlyNotable })]).toEqual([count, notice]);
});

test("a column may cut long values short, but not its title", () => {
  const row = (...lengths) => lengths.map((length) => ({ text: "x".repeat(length), tag: "" }));
  expect(columnWidths(row(3, 16, 4), [row(1, 20, 500), row(5, 12, 1)])).toEqual([
    { least: 8, wanted: 8 },
    { least: 19, wanted: 23 },
    { least: 15, wanted: 43 },
  ]);
});

test("the keys want all their length", () => {
  expect(columnWidths([{ text: "Key", tag: "" }], [[{ text: "K".repeat(70), tag: "" }]])[0].wanted).toBe(73);
});

test("the page may load only its own script and styles", () => {
  const html = pageShell(COMPARISON_PAGE, {
    cspSource: "'self' https://cdn.test",
    nonce: "n0",
    script: 'a".js',
    styles: "a.css",
  });
  expect(/Content-Security-Policy" content="([^"]*)"/.exec(html)[1].split("; ")).toEqual([
    "default-src 'none'",
    "style-src 'self' https://cdn.test",
    "script-src 'nonce-n0'",
    "base-uri 'none'",
    "form-action 'none'",
  ]);
  expect(html.match(/<script.*/g)).toEqual(['<script nonce="n0" src="a&quot;.js"></script>']);
  expect(html).not.toMatch(/<style|\sstyle=|\son\w+=/);
});
