import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

/** Empty if nothing is written in time. */
export async function textOnceWritten(file, seconds = 90) {
  const read = () => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "");
  for (let tries = 0; tries < seconds * 10 && read() === ""; tries++) await setTimeout(100);
  return read();
}

export async function untilSaved(file, pattern) {
  for (let tries = 0; !pattern.test(fs.readFileSync(file, "utf8")); tries++) {
    if (tries === 600) throw new Error(`${file} does not match ${pattern}`);
    await setTimeout(100);
  }
}
