import fs from "node:fs";

/** The released commits, oldest first. Each has a folder of what was recorded from it. */
const RELEASES = ["7b39039", "84566c5"];

export function recordings(file: string) {
  return RELEASES.map((commit) => ({
    commit,
    ...JSON.parse(fs.readFileSync(`test/compatibility/${commit}/${file}`, "utf8")),
  }));
}
