import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, envsight, folderWith } from "../support/disk";

describe("check", () => {
  test("it searches folders, git-ignored files included, and reports one-based UTF-16 columns", () => {
    const folder = folderWith({
      ".git/HEAD": "",
      ".gitignore": "a b\n",
      "a b/.env": "\ufeffA=😀#x\r\n",
      "node_modules/m/.env": "?",
      ".envrc": "?",
      ".env.ts": "?",
    });
    const { status, stdout } = envsight(folder, "check --format json");
    const place = { file: "a b/.env", line: 1, column: 5, endLine: 1, endColumn: 7 };
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      [{ ...place, rule: "value-cut", severity: "warning", message: expect.any(String) }],
    ]);
  });

  test.each([
    ["A=1\n", "check", 0],
    ["A=1\nA=2\n", "check", 0],
    ["A=1\nA=2\n", "check --strict", 1],
    ["?\n", "check .env", 1],
    ["A=a b\n", "check --loader dotenv --loader php", 1],
    ["", "check --loader nope", 2],
    ["", "check --format xml", 2],
    ["", "check --nope", 2],
    ["", "check missing", 2],
    ["", "nope", 2],
    ["", "", 2],
    ["", "check --help", 0],
  ])("on %j, `%s` exits %i", (text, args, code) => {
    const { status, stderr } = envsight(folderWith({ ".env": text }), args);
    expect([status, stderr !== ""]).toEqual([code, code === 2]);
  });

  test("the text and GitHub formats", () => {
    const folder = folderWith({ "a,b.env": "=1\n" });
    expect(envsight(folder, "check").stdout).toMatch(
      /^a,b\.env:1:1: error: There is no key.* \[empty-key\]\n1 error in 1 env file\.\n$/,
    );
    expect(envsight(folder, "check --format github").stdout).toMatch(
      /^::error file=a%2Cb\.env,line=1,col=1,endLine=1,endColumn=2,title=empty-key::There/,
    );
  });

  test("--fix keeps the link, the mode, the BOM and the line ends", () => {
    const folder = folderWith({ "real/settings": "\ufeffA=1\r\nP=a#b\r\nA=2" });
    const real = path.join(folder, "real/settings");
    fs.chmodSync(real, 0o640);
    fs.symlinkSync("real/settings", path.join(folder, ".env"));
    expect(envsight(folder, "check --fix").stdout).toMatch(/value-cut\]\n1 warning/);
    expect(fs.lstatSync(path.join(folder, ".env")).isSymbolicLink()).toBe(true);
    expect([fs.readFileSync(real, "utf8"), fs.statSync(real).mode & 0o777, fs.readdirSync(path.dirname(real))]).toEqual(
      ["\ufeff# A=1\r\nP=a#b\r\nA=2", 0o640, ["settings"]],
    );
  });

  test.each(["utf16le", "latin1"])("--fix leaves a %s file as it is", (encoding) => {
    const bytes = Buffer.from("A=é\nA=2\n", encoding);
    const folder = folderWith({ ".env": bytes });
    expect(envsight(folder, "check --fix").stdout).toMatch(/\[encoding\]/);
    expect(fs.readFileSync(path.join(folder, ".env"))).toEqual(bytes);
  });

  test("undeclared-key is off until it is given a level", () => {
    const files = { ".env": "AA=1\n", "a.js": "process.env.AA;\nprocess.env.BB; process.env.CC ?? 1" };
    expect(envsight(folderWith(files), "check").stdout).toBe("No problems in 1 env file.\n");
    const { stdout } = envsight(
      folderWith({ ...files, "envsight.json": '{"rules": {"undeclared-key": "warning"}}' }),
      "check",
    );
    expect(stdout).toMatch(/^a\.js:2:13: warning: BB is in no env file.*\n1 warning/);
  });

  test("Vite's built-ins are declared on import.meta.env only", () => {
    const folder = folderWith({
      ".env": "VITE_AA=1\n",
      "package.json": '{"dependencies": {"vite": "8"}}',
      "envsight.json": '{"rules": {"undeclared-key": "warning"}}',
      "index.html": "<title>%VITE_AA% %MODE% %BASE_URL%</title><script type=module>import.meta.env.PROD</script>",
      "a.js": "import.meta.env.MODE;\nconst { DEV } = import.meta.env;\nimport.meta.env['SSR'];\nprocess.env.BASE_URL;",
    });
    expect(envsight(folder, "check").stdout).toMatch(/^a\.js:4:13: warning: BASE_URL is in no env file.*\n1 warning/);
  });
});

describe("print", () => {
  const lines = (stdout: string) =>
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));

  test("it gives values, unknown keys and errors, and nothing of the process environment", () => {
    const folder = folderWith({ a: "A=${OUTER}x\nB=$(date)\n__proto__=1\n", b: "A='\n" });
    expect(envsight(folder, "print --json --loader bash a b", { OUTER: "1" }).stdout).toBe(
      '{"file":"a","values":{"A":"x","__proto__":"1"},"unknown":["B"]}\n{"file":"b","error":"bash rejects the file: a quote is never closed"}\n',
    );
    expect(envsight(folder, "print --loader bash b").status).toBe(1);
  });

  test("it masks secrets unless asked not to", () => {
    const folder = folderWith({
      ".env": "PASS=fake\nURL=pg://u:${PASS}@h\nBARE\n",
      "requirements.txt": "python-dotenv",
    });
    expect(lines(envsight(folder, "print --json .env").stdout)[0].values).toEqual({
      PASS: "••••••",
      URL: "pg://u:••••••@h",
      BARE: null,
    });
    expect(envsight(folder, "print --reveal .env").stdout).toBe(
      "# .env, as python-dotenv reads it\nPASS=fake\nURL=pg://u:fake@h\nBARE has no value\n",
    );
  });

  test("it does not show the pieces of a secret as keys", () => {
    const folder = folderWith({ ".env": "PASS=x;piece=1\nTOKEN=abc\nmorePiece==\n" });
    expect(envsight(folder, "print --loader bash .env").stdout).not.toMatch(/piece/i);
  });

  test("it says what a loader makes of UTF-16", () => {
    const { stdout, stderr } = envsight(
      folderWith({ ".env": Buffer.from("\ufeffA=1\r\n", "utf16le") }),
      "print --json --loader dotenv .env",
    );
    expect([lines(stdout)[0].values, stderr]).toEqual([{}, expect.stringContaining("UTF-16")]);
  });
});

describe("run", () => {
  const node = (script: string) => ["--", process.execPath, "-e", script];
  const show = node("console.log([process.env.A, process.env.B, process.env.C].join())");

  test("the environment wins, then the later file, and references see both", () => {
    const folder = folderWith({ one: "A=file\nB=1\nD=d\n", two: "B=2\nC=${A}${D}\n" });
    expect(
      envsight(folder, ["run", "--loader", "vite", "--file", "one", "--file", "two", ...show], { A: "outer" }).stdout,
    ).toBe("outer,2,outerd\n");
  });

  test("there is no shell, and the exit code is passed on", () => {
    const { status, stdout } = envsight(folderWith(), [
      "run",
      ...node("console.log(process.argv[1]); process.exit(7)"),
      "$HOME; x",
    ]);
    expect([status, stdout]).toEqual([7, "$HOME; x\n"]);
  });

  test.each([
    [{ ".env": "?\n" }, [], 1, "the env files have errors"],
    [{ ".env": "A=$(date)\n" }, ["--loader", "bash"], 1, "the value of A is known only at run time"],
    [{ ".env": "A=${NOPE:?}\n" }, ["--loader", "compose"], 1, "Docker Compose rejects the file"],
    [{ ".env": "A= # @required\n" }, [], 1, "A is required"],
    [{}, ["--file", "nope"], 2, "cannot read nope"],
  ])("it refuses %j %j", (files, flags, code, words) => {
    expect(envsight(folderWith(files), ["run", ...flags, ...show])).toMatchObject({
      status: code,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  });

  test("the environment can supply a required key", () => {
    expect(envsight(folderWith({ ".env": "A= # @required\n" }), ["run", ...show], { A: "1" }).stdout).toBe("1,,\n");
  });

  test("a missing command is 127", () => {
    expect(envsight(folderWith(), "run -- envsight-no-such-command").status).toBe(127);
  });

  test("signals are passed on both ways", async () => {
    expect(
      envsight(folderWith(), ["run", ...node('process.kill(process.pid, "SIGTERM"); setTimeout(() => {}, 9000)')])
        .signal,
    ).toBe("SIGTERM");
    const script = 'process.on("SIGTERM", () => process.exit(9)); console.log("ready"); setTimeout(() => {}, 9000)';
    const child = spawn(process.execPath, [CLI, "run", ...node(script)], { cwd: folderWith() });
    await once(child.stdout, "data");
    child.kill("SIGTERM");
    expect((await once(child, "exit"))[0]).toBe(9);
  });
});

describe("what --fix can fix", () => {
  test.each([
    ["A=1\nA=2\n?\n", "check", "envsight check --fix can fix 1 finding."],
    ["A=1\nA=2\nB=1\nB=1\n", "check", "envsight check --fix can fix 2 findings."],
    ["?\n", "check", "1 error in 1 env file."],
    ["A=1\nA=2\n?\n", "check --fix", "1 error in 1 env file."],
  ])("on %j, `%s` ends with %j", (text, args, last) => {
    const { stdout } = envsight(folderWith({ ".env": text }), args);
    expect(stdout.trimEnd().split("\n").at(-1)).toBe(last);
  });
});

test("print reads .env when no file is named", () => {
  expect(JSON.parse(envsight(folderWith({ ".env": "A=1\n" }), "print --json").stdout).values).toEqual({ A: "1" });
  expect(envsight(folderWith(), "print")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot read .env"),
  });
});
