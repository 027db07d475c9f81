import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { install } from "../../scripts/conda-forge.mjs";
import { CLI, folderWith } from "../support/disk";
import { AWKWARD_VARIABLES, projectSetting } from "../support/shell-values";

let bin: string;
beforeAll(() => {
  bin = path.join(install("shells", ["bash", "zsh", "fish=4", "powershell=7"]), "bin");
});

const SH = 'eval "$(envsight export --shell sh)"';
const FISH_NAMES = "set --names";

/** Each has the line that users are told to run, and a command that lists the shell's own variables. */
const SHELLS = {
  sh: { start: ["/bin/sh", "-c"], line: SH, listing: "set | cut -d= -f1" },
  bash: { start: ["bash", "--norc", "-c"], line: SH, listing: "compgen -v" },
  "bash --posix": { start: ["bash", "--posix", "-c"], line: SH, listing: "compgen -v" },
  zsh: { start: ["zsh", "-f", "-c"], line: SH, listing: "print -l -- ${(k)parameters}" },
  fish: { start: ["fish", "-N", "-c"], line: "envsight export --shell fish | source", listing: FISH_NAMES },
  "fish with eval": { start: ["fish", "-N", "-c"], line: "eval (envsight export --shell fish)", listing: FISH_NAMES },
  PowerShell: {
    start: ["pwsh", "-NoProfile", "-Command"],
    line: "envsight export --shell powershell | Invoke-Expression",
    listing: "(Get-Variable).Name",
  },
};

describe.each(Object.entries(SHELLS))("%s", (_name, { start: [program, ...flags], line, listing }) => {
  function inShell(script: string, files = {}) {
    const cwd = folderWith(files);
    const home = folderWith({
      envsight: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
      "show-env": `#!${process.execPath}\nconsole.log(JSON.stringify(process.env));\n`,
    });
    for (const name of fs.readdirSync(home)) fs.chmodSync(path.join(home, name), 0o755);
    const env = {
      HOME: home,
      PATH: `${home}:/usr/bin:/bin`,
      LANG: "C.UTF-8",
      POWERSHELL_TELEMETRY_OPTOUT: "1",
      POWERSHELL_UPDATECHECK: "Off",
    };
    const { error, stdout, stderr } = spawnSync(path.resolve(bin, program), [...flags, script], {
      cwd,
      env,
      encoding: "utf8",
    });
    if (error) throw error;
    expect(fs.readdirSync(cwd)).not.toContain("made");
    return { stdout, stderr };
  }

  function exported(variables: Record<string, string>) {
    const { stdout, stderr } = inShell(`${line}; show-env`, projectSetting(variables));
    // Only Envsight may have something to say.
    expect(stderr.split("\n").filter((each) => each && !/^(?:envsight: |\.env:)/.test(each))).toEqual([]);
    return { env: JSON.parse(stdout), stderr };
  }

  test("any value stays text", () => {
    const variables = { ...AWKWARD_VARIABLES, LONG: "é\n".repeat(5000) };
    expect(exported(variables).env).toMatchObject(variables);
  });

  test("a name arrives or is named, also one of the shell's own", () => {
    const own = inShell(listing).stdout.match(/^[A-Za-z_]\w*$/gm);
    expect(own.length).toBeGreaterThan(5);
    // A number's variable would work this out, and so run the command.
    const value = "x[$(touch made)]";
    const names = [...own, "odd.name", "odd-name", "9LIVES", "USERNAME", "GID"];
    const { env, stderr } = exported(Object.fromEntries(names.map((name) => [name, value])));
    const before = JSON.parse(inShell("show-env").stdout);
    const lost = names.filter((name) => env[name] !== value && !stderr.includes(`left out ${name},`));
    expect(lost.filter((name) => !(name in before))).toEqual([]);
  });

  test("nothing to set is no error", () => {
    expect(exported({}).stderr).toBe("");
  });
});
