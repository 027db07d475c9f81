import { comparisonTable, versionTable } from "./loaders";
import { rulesManual } from "./rules";
import { configSchema } from "./schema";
import { readerTable } from "./readers";

function withTable(page, name, table) {
  return page.replace(
    new RegExp(`(<!-- ${name} -->)[^]*?(<!-- end -->)`),
    (_, start, end) => `${start}\n\n${table}\n\n${end}`,
  );
}

/** The files that are made from the source, by path. `read` gives a file's present text. */
export function generatedFiles(read) {
  return {
    "docs/rules.md": rulesManual(),
    "docs/loaders.md": withTable(
      withTable(read("docs/loaders.md"), "versions", versionTable()),
      "comparison",
      comparisonTable(),
    ),
    "docs/readers.md": withTable(read("docs/readers.md"), "tools", readerTable()),
    "syntaxes/envsight.schema.json": `${JSON.stringify(configSchema(), null, 2)}\n`,
  };
}
