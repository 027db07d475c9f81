import fs from "node:fs";
import path from "node:path";
import { importSource, root } from "./import-source.mjs";

const { generatedFiles } = await importSource("scripts/docs/index.ts");
const files = generatedFiles((file) => fs.readFileSync(path.join(root, file), "utf8"));
for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(root, file), text);
