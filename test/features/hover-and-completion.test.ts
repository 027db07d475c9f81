import { describe, expect, test } from "vitest";
import { complete } from "../../server/src/features/completion";
import { hover } from "../../server/src/features/hover";
import { WELL_KNOWN_KEYS } from "../../server/src/values/well-known";
import { openAt, withTextEdits } from "../support/project";

const hoverText = (marked: string, options?) => hover(...openAt(marked, options))?.contents.value;
const labels = (marked: string, options?) => complete(...openAt(marked, options)).map(({ label }) => label);

function accept(marked: string, label: string, options?) {
  const item = complete(...openAt(marked, options)).find((each) => each.label === label);
  return withTextEdits(marked.replace("‸", ""), [item.textEdit]);
}

describe("hover", () => {
  test.each([
    ["# Where to listen\nPO‸RT=80\n", "**PORT** · port\n\n`80`\n\nWhere to listen"],
    ["# Database\n‸SIZE=5\nWAIT=2\n", "**SIZE** · integer\n\n`5`"],
    ["### Mail that we send out ###\n# How often\n‸TRIES=5\n", "**TRIES** · integer\n\n`5`\n\nHow often"],
    ["###\n# Mail\n###\n‸TRIES=5\n", "**TRIES** · integer\n\n`5`"],
    ["### Seconds between two tries\n‸PAUSE=5\n", "**PAUSE** · integer\n\n`5`\n\nSeconds between two tries"],
    ["# Pool size\n‸SIZE=5\nWAIT=2\n", "**SIZE** · integer\n\n`5`\n\nPool size"],
    ["A=x\nB=${‸A}\n", "**A** · string\n\n`x`"],
    ["‸A=1\nA=2\n", "**A** · integer\n\n`2` from line 2\n\n**Overridden** by the definition on line 2."],
    ['BAD="x\n‸A=1\n', "**A** · integer\n\n`1`"],
    ["‸DB_PASS=fake\n", "**DB_PASS** · string · secret\n\n•••••• (4 characters)"],
    ["‸DB_PASS=fake # was fake2\n", expect.not.stringContaining("fake")],
    ["A=1 ‸\n", undefined],
  ])("%j", (marked, expected) => expect(hoverText(marked)).toEqual(expected));

  test.each([
    ["‸A=false\n", "", 'the text "false", which is truthy'],
    ["‸A=true\n", "", "text, not a boolean"],
    [
      "H=db\n‸A=pg://u:fake@${H}:1/x\n",
      "",
      "scheme `pg` · user `u` · password `••••••` · host `db` · port `1` · path `/x`",
    ],
    ["PASS=fake\n‸A=pg://u:${PASS}@h/x\n", "vite", "Vite reads `pg://u:••••••@h/x`"],
    ["‸A=a#b\n", "dotenv@10", "| **dotenv 10.0**&emsp; | `a#b` |\n| dotenv 18.0, "],
    ["‸A=a#b\n", "node", "| **Node.js**&emsp; | `a` |\n| python-dotenv, Docker Compose, Docker, bash&emsp; | `a#b` |"],
    [
      "‸PASS=a#b\n",
      "",
      "dotenv, dotenv-expand, Node.js&emsp; | 1 character |\n| python-dotenv, Docker Compose, Docker, bash&emsp; | 3 characters |",
    ],
    ["‸A=$(date)\n", "bash", "bash reads *known only at run time*"],
    ["‸A=1\nB=x y\n", "php", "phpdotenv rejects the file: a value with a space has no quotes."],
    ["# @ty‸pe=port\nA=1\n", "", "A port number"],
  ])("%j for %j has %j", (marked, loader, part) => expect(hoverText(marked, { loader })).toContain(part));

  test("Laravel's env() makes a boolean of false", () => {
    const files = { "composer.json": '{"require": {"laravel/framework": "^12"}}' };
    expect(hoverText("‸A=false\n", { files })).toContain("Laravel's `env()` turns this text into a boolean.");
  });

  test("the template documents the key, and the code gives its type and default", () => {
    const template = "# How many\n# @type=number @required @example=5 @docs(Guide, https://d.example/a)\nA=\n";
    const text = hoverText("‸A=1\n", { files: { ".env.example": template, "a.js": "Number(process.env.A ?? 3)" } });
    expect(text).toBe(
      "**A** · `number` · required\n\n`1`\n\nHow many\n\nExample: `5`\n\n[Guide](https://d.example/a)\n\nRead as number with the default `3` in `a.js`.",
    );
  });

  test("the file's text never becomes Markdown, HTML or a link", () => {
    const text = hoverText(
      "# [x](command:a) <img src=x> **b** https://h.example\n# @docs(command:a)\n‸A='`[y](command:b)`\n| z'\n",
    );
    expect(text).toContain("\\[x\\](command\\:a) \\<img src=x\\> \\*\\*b\\*\\* https\\://h.example");
    expect(text).toContain("`` `[y](command:b)`⏎| z ``");
    expect(text).toContain("\n\n`command:a`");
  });
});

describe("completion", () => {
  test.each([
    ["A=1\nB=${‸", "A", "", "A=1\nB=${A}"],
    ["AB=1\nC=${A‸}\n", "AB", "", "AB=1\nC=${AB}\n"],
    ['A=1\nB="x$‸"\n', "A", "", 'A=1\nB="x$A"\n'],
    ["A=1\nB=$‸\n", "A", "python", "A=1\nB=${A}\n"],
    ["A=1\nNODE_E‸", "NODE_ENV", "", "A=1\nNODE_ENV="],
    ["export NO‸=1\n", "NODE_ENV", "", "export NODE_ENV=1\n"],
    ['NODE_ENV="pro‸"\n', "production", "", 'NODE_ENV="production"\n'],
    ["NODE_ENV=dev‸elopment\n", "production", "", "NODE_ENV=production\n"],
    ["# @req‸\nA=1\n", "@required", "", "# @required\nA=1\n"],
    ["A=1 # @type=po‸\n", "port", "", "A=1 # @type=port\n"],
    ["# @type=port(min=1, ‸)\n", "max", "", "# @type=port(min=1, max=)\n"],
  ])("%j takes %s", (marked, label, loader, expected) => expect(accept(marked, label, { loader })).toBe(expected));

  test.each([
    ["A=True\nUSE_X=‸\n", ["True", "False"]],
    ["DEBUG=‸\n", ["true", "false"]],
    ["# @type=enum(a, b)\nA=‸\n", ["a", "b"]],
    ["APP_LOG_LEVEL=‸\n", expect.arrayContaining(["debug", "warn"])],
    ["API_URL=‸\n", expect.arrayContaining(["https://"])],
    ["A=1\n# $‸\n", []],
    ["A=1\nB=2 # ${‸\n", []],
    ["#‸\n", []],
  ])("%j offers %j", (marked, expected) => expect(labels(marked)).toEqual(expected));

  test("the template's unset keys come first, then those that code reads, then well-known ones", () => {
    const options = { files: { ".env.example": "A=1\nB=2\nC=changeme\n# D=4\n", "a.py": 'os.getenv("E")' } };
    expect(labels("A=1\n‸", options).slice(0, 5)).toEqual(["B", "C", "D", "E", "NODE_ENV"]);
    expect([accept("‸", "B", options), accept("‸", "C", options)]).toEqual(["B=2", "C="]);
    expect(WELL_KNOWN_KEYS.size).toBeGreaterThanOrEqual(60);
  });
});
