import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { findLoader } from "../../server/src/loaders";
import { everydayFile, runs } from "../support/random";
import { compareWithReal } from "../support/readings";
import { hasBash5, realBash, realDotenv, realDotenvExpand, realNext } from "../support/real-loaders";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "envsight-bash-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function agreesWith(id: string, real, count: number) {
  const property = fc.property(everydayFile, (text) => {
    const compared = compareWithReal(findLoader(id), text, real(text));
    expect(compared.model).toEqual(compared.real);
  });
  fc.assert(property, runs(count));
}

test("the dotenv model agrees with dotenv", () => agreesWith("dotenv", realDotenv, 3000));
test("the dotenv-expand model agrees with dotenv-expand", () => agreesWith("dotenv-expand", realDotenvExpand, 1000));
test("the next model agrees with @next/env", () => agreesWith("next", realNext, 1000));
test.runIf(hasBash5())("the bash model agrees with bash", () =>
  agreesWith("bash", (text) => realBash(text, folder), 500),
);
