// VS Code's page for an extension loads pictures and links only from the web, and the project has no address there.
const PICTURE = /^!\[.*\]\([^):]+\)\n+/gm;
const RELATIVE_LINK = /\[([^\]]*)\]\([^):]+\)/g;
/** The parts that are for someone who has a clone. */
const LEFT_OUT = /<!-- Not on the extension's page\. -->[^]*?<!-- end -->\n*/g;

/** The README without its pictures, and with its links to other files as plain text. */
export function extensionPage(readme) {
  return readme.replace(LEFT_OUT, "").replace(PICTURE, "").replace(RELATIVE_LINK, "$1");
}
