// Real git is the oracle.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { fixesFor } from "../../server/src/checking/fixes";
import { nodeHost } from "../../server/src/node/host";
import { Project } from "../../server/src/project/project";
import { applyEdits } from "../../server/src/syntax/edits";
import { Files } from "../../server/src/workspace/files";
import { Git } from "../../server/src/workspace/git";
import { trackedPaths } from "../../server/src/workspace/git-index";
import { write } from "../bench/samples.mjs";
import { folderWith } from "../support/disk";
import { FAKE, findingsOf } from "../support/project";
import { joined, runs } from "../support/random";

const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
const SETTINGS = ["user.name=t", "user.email=t@example.com", "protocol.file.allow=always"].flatMap((each) => [
  "-c",
  each,
]);
const git = (cwd, ...commands: string[]) =>
  commands
    .map((each) =>
      execFileSync("git", [...SETTINGS, ...each.split(" ")], { cwd, env, encoding: "utf8", stdio: "pipe" }),
    )
    .join("");
const view = () => new Git(new Files(nodeHost(), { env: new Map(), other: new Map() }));
const SECRET = `SESSION_SECRET=${FAKE.random}\n`;

describe("the index", () => {
  const names = [
    ".env",
    "é/.env",
    "settings",
    `${"long/".repeat(40)}.env`,
    ...Array.from({ length: 300 }, (_, n) => `d${n % 3}/${n}.env`),
  ];
  const SPLIT = ["config splitIndex.maxPercentChange 100", "update-index --split-index"];

  test.each([
    ["version 2", "init", []],
    ["version 3", "init", ["update-index --skip-worktree d0/0.env"]],
    ["version 4", "init", ["update-index --index-version 4"]],
    ["SHA-256", "init --object-format=sha256", []],
    ["split", "init", SPLIT],
    ["split, version 4 and SHA-256", "init --object-format=sha256", ["update-index --index-version 4", ...SPLIT]],
    ["sparse", "init", ["sparse-checkout set --sparse-index d0 d1 d2 é"]],
  ])("%s", (_, init, commands) => {
    const top = folderWith(Object.fromEntries(names.map((name) => [name, "A=1\n"])));
    git(top, init, "add -A", "commit -m x", ...commands);
    write(top, { "new.env": "", "never.env": "", ".env": "A=2\n" });
    git(top, "add new.env .env", "rm -r --cached d0/3.env d1 d2/2*");
    const listed = git(top, "ls-files -z --sparse").split("\0");
    const seen = view();
    const all = [...names, "new.env", "never.env"];
    expect(all.filter((name) => seen.standingOf(`${top}/${name}`).isTracked())).toEqual(
      all.filter((name) => listed.includes(name)),
    );
    expect(listed).toContain("é/.env");
  });

  test.each([2, 4])("a damaged one of version %i never throws", (version) => {
    const top = folderWith({ ".env": "", "a/.env": "", "a/b.env": "" });
    git(top, "init", "add -A", `update-index --index-version ${version}`, ...SPLIT, "rm --cached .env");
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(changes, fc.nat(900), (bytes, length) => {
      const read = (name) => {
        if (!fs.existsSync(`${top}/.git/${name}`)) return undefined;
        const content = fs.readFileSync(`${top}/.git/${name}`);
        for (const [at, byte] of bytes) content[at % content.length] = byte;
        return content.subarray(0, length);
      };
      expect(trackedPaths({ hashBytes: 20, read, isWanted: () => true }).length).toBeLessThan(10);
    });
    fc.assert(property, runs(500));
  });
});

test("a worktree has its own index and the shared info/exclude, and a submodule has both of its own", () => {
  const root = folderWith({ "main/.env": "", "lib/lib.env": "" });
  git(`${root}/lib`, "init", "add -A", "commit -m x");
  git(
    `${root}/main`,
    "init",
    "add -A",
    "commit -m x",
    "worktree add ../linked",
    "rm --cached .env",
    "submodule add ../lib",
  );
  write(root, { "main/.git/info/exclude": "a.env\n", "main/.git/modules/lib/info/exclude": "b.env\n" });
  const of = (name) => view().standingOf(`${root}/${name}`);
  expect(["main/.env", "linked/.env", "main/lib/lib.env"].map((name) => of(name).isTracked())).toEqual([
    false,
    true,
    true,
  ]);
  expect(["linked/a.env", "main/lib/a.env", "main/lib/b.env"].map((name) => of(name).isIgnored())).toEqual([
    true,
    false,
    true,
  ]);
});

test("ignore rules give what git check-ignore gives", () => {
  const folders = ["", "a/", "b/", "a/a/", "a/b/", "a/b/a/"];
  const names = folders.flatMap((folder) => [`${folder}.env`, `${folder}x.env`]);
  const top = folderWith(Object.fromEntries(names.map((name) => [name, ""])));
  git(top, "init");
  const bodies =
    "* */ a a/ b b/ /a a/b a/b/ a/* b/* a/** **/b **/a/ a/**/.env .env /.env *.env .env* */.env [ax].env B/ .ENV".split(
      " ",
    );
  const rules = joined(
    bodies.flatMap((body) => [`${body}\n`, `!${body}\n`]),
    4,
  );
  const places = [".git/info/exclude", ".gitignore", "a/.gitignore", "a/b/.gitignore"];
  const property = fc.property(fc.tuple(...places.map(() => rules)), fc.boolean(), (texts, ignoresCase) => {
    write(top, Object.fromEntries(places.map((place, at) => [place, texts[at]])));
    write(top, { ".git/config": `[core]\n\tignorecase = ${ignoresCase}\n` });
    const { stdout } = spawnSync("git", ["check-ignore", ...names], { cwd: top, env, encoding: "utf8" });
    const seen = view();
    expect(names.filter((name) => seen.standingOf(`${top}/${name}`).isIgnored())).toEqual(
      stdout.split("\n").filter(Boolean),
    );
  });
  fc.assert(property, { ...runs(200), examples: [[["", "b/\n", "!b/\n", ""], false]] });
});

describe("unignored-secrets", () => {
  function checked(top, name = ".env", host = nodeHost()) {
    const project = Object.assign(new Project(host), { folders: [top], indexesAtOnce: true });
    const file = Analysis.of(project, `${top}/${name}`);
    return { file, findings: findingsOf(file).filter(({ rule }) => rule.name === "unignored-secrets") };
  }
  function tracking(files) {
    const top = folderWith(files);
    git(top, "init", "add -Af");
    return top;
  }

  test.each([
    [".env\n", /in spite of \.gitignore.*git rm --cached.*@public/, []],
    ["", /git rm --cached.*add it to \.gitignore.*@public/, ["Add .env to .gitignore"]],
  ])("a tracked file with the .gitignore %j", (ignored, message, titles) => {
    const top = tracking({ ".env": SECRET, ".gitignore": ignored });
    const { file, findings } = checked(top);
    expect(findings.map((each) => each.message)).toEqual([expect.stringMatching(message)]);
    const fixes = fixesFor(file, findings[0]);
    expect(fixes.map(({ title }) => title)).toEqual([...titles, "Mark SESSION_SECRET as a deliberate default"]);
    write(top, { ".env": applyEdits(SECRET, fixes.at(-1).edits) });
    expect(checked(top).findings).toEqual([]);
  });

  test.each([
    [".env", "APP_SECRET", 0],
    [".env", "MAILER_PASSWORD", 1],
    [".env.dev", "MAILER_PASSWORD", 0],
    [".env.prod", "APP_SECRET", 1],
    [".env.local", "APP_SECRET", 1],
  ])("in Symfony's tracked %s, %s gets %i", (name, key, count) => {
    const manifest = JSON.stringify({ require: { "symfony/dotenv": "^7" } });
    const top = tracking({ "composer.json": manifest, [name]: `${key}=${FAKE.random}\n` });
    expect(checked(top, name).findings).toHaveLength(count);
  });

  test("git rm --cached ends it", () => {
    const top = tracking({ ".env": SECRET, ".gitignore": ".env\n" });
    git(top, "rm --cached .env");
    expect(checked(top).findings).toEqual([]);
  });

  test("a tracked link to an ignored file commits no secret", () => {
    const top = folderWith({ ".env": SECRET, ".gitignore": "/.env\n", "web/index.js": "" });
    fs.symlinkSync("../.env", path.join(top, "web/.env"));
    git(top, "init", "add -A");
    expect(checked(top, "web/.env").findings).toEqual([]);
  });

  test.each([
    ["PORT=1\n", 0],
    [SECRET + SECRET.replace("SESSION", "OTHER"), 1],
  ])("case %# reads the index only as often as it must", (text, count) => {
    const host = nodeHost();
    const paths = [];
    const read = (file, most) => (paths.push(file), host.read(file, most));
    checked(tracking({ ".env": text }), ".env", { ...host, read });
    expect(paths.filter((each) => each.endsWith(".git/index"))).toHaveLength(count);
  });
});
