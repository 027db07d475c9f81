import fs from "node:fs";
import path from "node:path";

function* filesBelow(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile()) yield path.join(folder, entry.name);
    else if (entry.isDirectory() && ![".git", "node_modules"].includes(entry.name))
      yield* filesBelow(path.join(folder, entry.name));
  }
}

/** Of the keys that an env file sets, the one that JavaScript writes as `env.KEY` most often, and where it is set. */
export function mostUsedKey(folder) {
  const files = [...filesBelow(folder)].sort();
  const counts = new Map();
  for (const file of files.filter((each) => /\.[cm]?[jt]sx?$/.test(each))) {
    for (const [, key] of fs.readFileSync(file, "utf8").matchAll(/\benv\.([A-Z]\w+)/g))
      counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const settings = files
    .filter((file) => path.basename(file).startsWith(".env"))
    .flatMap((file) =>
      fs
        .readFileSync(file, "utf8")
        .split("\n")
        .map((text, line) => ({ file, line, key: text.split("=")[0] })),
    );
  const [most] = settings.filter(({ key }) => counts.has(key)).sort((a, b) => counts.get(b.key) - counts.get(a.key));
  if (!most) throw new Error(`No key of an env file in ${folder} is read as env.KEY.`);
  return most;
}
