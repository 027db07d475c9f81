import { say } from "../values/shown";
import type { EnvRule } from "./rule";
import { loadersDo } from "./wording";

export const lineEnding: EnvRule = {
  kind: "file",
  name: "line-ending",
  severity: "warning",
  docs: {
    what: "The loader misreads the file's line ends: bash keeps the CR of a CRLF in every value, and several loaders do not end a line at a lone CR. Other findings for that loader appear once this is fixed.",
    fix: "Converts the line ends to LF. In VS Code it also saves the file, unless that has unsaved edits.",
    example: { env: "PORT=8080\r\n", loader: "bash" },
  },
  checkFile: (file) => {
    const { lineBreaks, last } = file.document.keys;
    const kind = lineBreaks.has("\r") ? "\r" : "\r\n";
    const tripping = file.selection.own.filter((loader) => loader.misreads.includes(kind));
    const index = lineBreaks.get(kind);
    if (index === undefined || tripping.length === 0 || last.size === 0) return [];
    const message =
      kind === "\r"
        ? say`Lines end in a lone CR, so ${loadersDo(tripping, say`reads them as one`)}. Use LF.`
        : say`Lines end in CRLF, so ${loadersDo(tripping, say`keeps a carriage return at the end of each value`)}. Use LF.`;
    const { start, end } = file.line(index).statement;
    return [{ index, span: { start, end }, message }];
  },
  fixes: ({ file: { document } }) => {
    const edits = [...document.body.matchAll(/\r\n?/g)].map(({ index, 0: found }) => ({
      start: index,
      end: index + found.length,
      text: "\n",
    }));
    return [
      { title: say`Convert the line ends to LF`, edits, makesLineFeeds: true, changes: [...document.keys.last.keys()] },
    ];
  },
};
