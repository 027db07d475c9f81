// Paths use forward slashes on every system: `/home/a`, `c:/work` or `//server/share`.
// A document that is not on disk goes by its URI.
import { URI } from "vscode-uri";

export function isOnDisk(path: string): boolean {
  return /^(?:[a-z]:)?\//i.test(path);
}

/** A query tells two versions of a file apart, so it stays, but in front, where it is no part of the name. */
function withNameLast(uri: string): string {
  const [, scheme, rest, query] = /^([^:]+):([^?#]*)([?#].*)$/s.exec(uri) ?? [];
  return query === undefined ? uri : `${scheme}:${query.replaceAll("/", "%2F")}/${rest}`;
}

export function pathOfUri(uri: string): string {
  if (!uri.startsWith("file:")) return withNameLast(uri);
  const { authority, path } = URI.parse(uri);
  if (authority) return `//${authority}${path}`;
  return joinPath(
    path.replace(/^\/([a-z]):/i, (_, drive: string) => `${drive.toLowerCase()}:`),
    "",
  );
}

/** Characters that a URI's path may hold as they are, and that most clients leave so, as in `app/(shop)/+page.ts`. */
const NEEDLESSLY_ESCAPED = /%(?:2[146789ABC]|3[BD]|40)/g;

export function uriOfPath(path: string): string {
  return isOnDisk(path) ? URI.file(path).toString().replace(NEEDLESSLY_ESCAPED, decodeURIComponent) : path;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** A root is its own parent. */
export function folderOf(path: string): string {
  const folder = path.slice(0, Math.max(0, path.lastIndexOf("/")));
  const isRoot = folder === "" || (folder.length === 2 && /^[a-z]:/i.test(folder));
  return isRoot ? `${folder}/` : folder;
}

export function childOf(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** Resolves `.` and `..` in `relative`. */
export function joinPath(folder: string, relative: string): string {
  if (/^[a-z]:\//i.test(relative)) return joinPath(relative.slice(0, 3), relative.slice(3));
  let path = relative.startsWith("/") ? "/" : /[^:/]\/$/.test(folder) ? folder.slice(0, -1) : folder;
  for (const part of relative.split("/")) {
    if (part === "..") path = folderOf(path);
    else if (part !== "" && part !== ".") path = childOf(path, part);
  }
  return path;
}

/** The folder itself first. */
export function ancestorsOf(folder: string): string[] {
  const folders = [folder];
  for (let parent = folderOf(folder); parent !== folders.at(-1); parent = folderOf(parent)) folders.push(parent);
  return folders;
}

/** With its final slash. */
function lengthOf(folder: string): number {
  return folder.endsWith("/") ? folder.length : folder.length + 1;
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || (path[lengthOf(folder) - 1] === "/" && path.startsWith(folder));
}

/** `path` must be within `folder`. */
export function relativePath(folder: string, path: string): string {
  return path.slice(lengthOf(folder));
}
