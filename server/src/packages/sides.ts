// Which files of a web application run in the browser, and which on the server. Imports decide, and not folders.
import { query, sameList } from "../query";
import type { Files } from "../workspace/files";
import { folderOf, joinPath, relativePath } from "../workspace/paths";
import { sourcesWithin, withImports } from "./imports";
import { resolveImport } from "./javascript-paths";
import type { Packages } from "./packages";
import { isTest } from "./roles";

const DIRECTIVE = /^["']use (client|server)["']/m;
const HEAD_LENGTH = 2000;
/** A bundler leaves other scripts as they are. */
const MODULE_TAG = /<script\s[^>]*\btype=["']?module\b[^>]*>/g;
const LOCAL_SOURCE = /\ssrc=["']([^"':]+)["']/;
/** Files that a framework runs on the server because of their place, though browser code may import a type from them. */
const ROUTE = /(?:^|\/)pages\/|(?:^|\/)(?:page|layout|route|middleware|proxy|instrumentation)\.\w+$/;

/** React's mark on the files at which imports cross from one side to the other. */
export function directiveIn(text: string): string | undefined {
  return DIRECTIVE.exec(text.slice(0, HEAD_LENGTH))?.[1];
}

const directiveOf = query((files: Files, path: string) => directiveIn(files.skim(path)?.text() ?? ""));

function scriptsOfPage(packages: Packages, page: string, home: string): string[] {
  const tags = packages.files.text(page)?.match(MODULE_TAG) ?? [];
  return tags.flatMap((tag) => {
    const written = LOCAL_SOURCE.exec(tag)?.[1];
    if (written === undefined) return [];
    // A path that starts with a slash is below the bundler's root, which is the page's folder or the package's.
    const folders = written.startsWith("/") ? [folderOf(page), home] : [folderOf(page)];
    return folders.flatMap((folder) => resolveImport(packages, joinPath(folder, "page"), `./${written}`) ?? []);
  });
}

/** The source files that the HTML pages of a package load. */
export const pageScriptsOf = query((packages: Packages, home: string) => {
  const pages = packages.pathsWithin(home).filter((path) => path.endsWith(".html"));
  return pages
    .filter((page) => packages.folderRound(folderOf(page)) === home && !isTest(page, home))
    .flatMap((page) => scriptsOfPage(packages, page, home));
}, sameList);

const browserFiles = query((packages: Packages, home: string): ReadonlySet<string> => {
  const { files } = packages;
  const components = sourcesWithin(packages, home).filter((path) => directiveOf(files, path) === "client");
  const starts = [...pageScriptsOf(packages, home), ...components];
  return withImports(packages, starts, (path) => directiveOf(files, path) !== "server");
});

/** Whatever starts elsewhere than in the browser: the routes, and every file that browser code does not import. */
const serverFiles = query((packages: Packages, home: string): ReadonlySet<string> => {
  const { files } = packages;
  const inBrowser = browserFiles(packages, home);
  const isOutsideBrowser = (path: string): boolean => directiveOf(files, path) !== "client";
  const starts = sourcesWithin(packages, home).filter(
    (path) => !inBrowser.has(path) || (ROUTE.test(relativePath(home, path)) && isOutsideBrowser(path)),
  );
  return withImports(packages, starts, isOutsideBrowser);
});

/** A page or a client component of the package in `home` imports the file, directly or not, or it is one. */
export function runsInBrowser(packages: Packages, home: string, path: string): boolean {
  return browserFiles(packages, home).has(path);
}

export function runsOnlyInBrowser(packages: Packages, home: string, path: string): boolean {
  return runsInBrowser(packages, home, path) && !serverFiles(packages, home).has(path);
}
