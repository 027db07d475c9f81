// Paths as a program builds them. They may be relative to its working folder, and may have holes.
import { isOnDisk } from "../../../workspace/paths";
import { HOLE } from "../value";

function normalized(written: string): string {
  const path = written.replaceAll("\\", "/");
  const root = /^(?:\/\/(?=[^/])|(?:[a-z]:)?\/)/i.exec(path)?.[0] ?? "";
  const parts: string[] = [];
  for (const part of path.slice(root.length).split("/")) {
    const last = parts.at(-1);
    const canLeave = last === undefined ? root !== "" : last !== ".." && !last.includes(HOLE);
    if (part === ".." && canLeave) parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return root + parts.join("/") || ".";
}

export function joinedPath(parts: readonly string[]): string {
  const [first = ".", ...rest] = parts.filter((part) => part !== "");
  const tail = rest.join("/");
  return normalized(first === "/" ? first + tail.replace(/^\/+/, "") : `${first}/${tail}`);
}

/** An absolute part discards those before it. */
export function resolvedPath(parts: readonly string[]): string {
  return joinedPath(parts.slice(Math.max(0, parts.findLastIndex(isOnDisk))));
}

export function parentPath(path: string, levels = 1): string {
  return joinedPath([path, ...Array.from({ length: Math.min(levels, 100) }, () => "..")]);
}
