// VS Code shows an extension's README with no address to resolve a relative path against.
import fs from "node:fs";
import path from "node:path";

const IMAGE = /!\[([^\]]*)\]\(([^):]+)\)/g;
const RELATIVE_LINK = /(?<!!)\[([^\]]*)\]\([^):]+\)/g;
/** What follows is for someone who has a clone. */
const END_OF_PAGE = "<!-- The extension's page ends here. -->";

/** The README with its images inside it, and its links to other files as plain text. */
export function extensionPage(root) {
  const [page] = fs.readFileSync(path.join(root, "README.md"), "utf8").split(END_OF_PAGE);
  return page.replace(RELATIVE_LINK, "$1").replace(IMAGE, (_, description, file) => {
    return `![${description}](data:image/png;base64,${fs.readFileSync(path.join(root, file), "base64")})`;
  });
}
