// VS Code's page for an extension loads pictures and links only from the web, and the project has no address there.
const PICTURE = /^!\[.*\]\([^):]+\)\n+/gm;
const RELATIVE_LINK = /\[([^\]]*)\]\([^):]+\)/g;
/** What follows is for someone who has a clone. */
const END_OF_PAGE = "<!-- The extension's page ends here. -->";

/** The README without its pictures, and with its links to other files as plain text. */
export function extensionPage(readme) {
  return readme.split(END_OF_PAGE)[0].replace(PICTURE, "").replace(RELATIVE_LINK, "$1");
}
