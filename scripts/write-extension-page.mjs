import fs from "node:fs";
import path from "node:path";
import { extensionPage } from "./docs/extension-page.mjs";
import { root } from "./import-source.mjs";

const readme = fs.readFileSync(path.join(root, "README.md"), "utf8");
fs.writeFileSync(path.join(root, "dist/README.md"), extensionPage(readme));
