import fs from "node:fs";
import path from "node:path";
import { extensionPage } from "./docs/extension-page.mjs";
import { root } from "./import-source.mjs";

fs.writeFileSync(path.join(root, "dist/README.md"), extensionPage(root));
