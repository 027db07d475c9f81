import type { Analysis } from "../analysis/analysis";
import { labelOf } from "../analysis/gate";
import { readText } from "../loaders";
import type { Loader } from "../loaders/loader";
import { BOM } from "../syntax/characters";
import { say } from "../values/shown";
import { atTop, type EnvRule } from "./rule";
import { loadersDo } from "./wording";

/** The mark can only harm the first statement. */
function effectOfBom(file: Analysis, loader: Loader): "rejects" | "misreads" | undefined {
  const { text } = file.line(0).statement;
  const [plain, marked] = [readText(loader, text), readText(loader, BOM + text)];
  if (marked.failures.size > plain.failures.size) return "rejects";
  return [...plain.values.keys()].some((key) => !marked.values.has(key)) ? "misreads" : undefined;
}

export const byteOrderMark: EnvRule = {
  kind: "file",
  name: "byte-order-mark",
  severity: "warning",
  docs: {
    what: "The file starts with a UTF-8 byte order mark, which the loader reads as part of the first key, or rejects.",
    fix: "Removes it. VS Code hides the mark from extensions: there, choose Save with Encoding, then UTF-8.",
    example: { env: "\ufeffPORT=8080\n", loader: "node" },
  },
  checkFile: (file) => {
    const tripping = file.hasBom ? file.loaders.filter((loader) => effectOfBom(file, loader)) : [];
    if (tripping.length === 0) return [];
    const rejecting = tripping.filter((loader) => effectOfBom(file, loader) === "rejects");
    const effect =
      rejecting.length > 0
        ? loadersDo(rejecting, say`rejects the file`)
        : loadersDo(tripping, say`does not set ${labelOf(file.line(0))}`);
    const message = say`The file starts with a byte order mark (BOM), so ${effect}. Save it as UTF-8 without one.`;
    return [{ ...atTop(file), message, severity: rejecting.length > 0 ? "error" : undefined }];
  },
  fixes: ({ file }) =>
    file.document.hasBom ? [{ title: say`Remove the byte order mark`, edits: [{ start: -1, end: 0, text: "" }] }] : [],
};
