import { expect, test } from "vitest";
import { parseDockerfile } from "../../server/src/formats/dockerfile";
import { parseDockerignore } from "../../server/src/formats/dockerignore";
import { parseMakefile } from "../../server/src/formats/make";
import { parseShell } from "../../server/src/formats/shell";
import { shellVariablesIn } from "../../server/src/formats/shell-variables";

const slices = (text: string, spans) => spans.map(({ start, end }) => text.slice(start, end));

test("a shell script's parts know their places", () => {
  const text = `  a "b c" $(d \`e\`) # f\ncat <<END | g \`h\`\nbody\nEND\n`;
  const { statements, comments, hereDocuments } = parseShell(text);
  expect(slices(text, statements)).toEqual(['a "b c" $(d `e`)', "cat <<END", "g `h`"]);
  expect(slices(text, statements[0].words)).toEqual(["a", '"b c"', "$(d `e`)"]);
  expect(statements.map(({ nested }) => slices(text, nested))).toEqual([["d `e`"], [], ["h"]]);
  expect(slices(text, [...comments, ...hereDocuments])).toEqual(["# f", "body\nEND\n"]);
});

test.each([
  ["A=$(git rev-parse HEAD)\nexport B='x y' C=1", "", "A B C"],
  ["A=1 run\n  B=1\ntrue && C=1\nif x; then D=1; fi", "", "A? B? C? D?"],
  ['for A in 1; do read -r -p "Name: " B C; done\nlocal D=1', "", "A B C D"],
  ["echo \"x; A=1 # $B\" '$C' \\$D $$E a#$F # $G", "B C F", ""],
  ["x=$(\n  A=1 y # $B\n)", "", "x A?"],
  ["cat > .env <<END\nA=$A\nEND", "A", "A?"],
])("%j uses %j and sets %j", (text, used, set) => {
  const { uses, bindings } = shellVariablesIn(text);
  expect(slices(text, uses).join(" ")).toBe(used);
  expect(
    slices(text, bindings)
      .map((name, at) => (bindings[at].isCertain ? name : `${name}?`))
      .join(" "),
  ).toBe(set);
});

test.each(["\n", "\r\n"])("a Makefile with the line break %j", (lineBreak) => {
  const lines = [
    "export A ?= a \\",
    "  b # note",
    "ifdef B",
    "\tinclude .env",
    "else",
    "  -include other.env",
    "endif",
    "export C D",
    "export: ; inline",
    "up down: dep",
    "\tE=1 run '#' # gone",
  ];
  const text = lines.join(lineBreak);
  const { assignments, includes, recipes, exported, tested, comments, exportsAll } = parseMakefile(text);
  expect(assignments).toMatchObject([{ name: "A", operator: "?=", value: "a  b" }]);
  expect(includes.map((each) => [each.text, each.isAlternative])).toEqual([
    [".env", false],
    ["other.env", true],
  ]);
  expect(recipes.map(({ target }) => target)).toEqual(["export", "up"]);
  expect(slices(text, recipes)).toEqual([" inline", lines.at(-1)]);
  expect(slices(text, [...assignments, ...tested, ...exported, ...comments])).toEqual([..."ABCD", "# note", "# gone"]);
  expect(exportsAll).toBe(false);
});

test.each(["\n", "\r\n"])("a Dockerfile with the line break %j", (lineBreak) => {
  const lines = [
    "ARG TAG=1",
    "from node AS build",
    "  ARG A",
    'ENV B="b c" \\',
    "# note",
    "    C=$A",
    "RUN <<END",
    "ENV NOT=1",
    "END",
    "FROM scratch",
    "COPY --from=build /a /b",
    'CMD ["node", \\',
    '  "a b.js"]',
  ];
  const text = lines.join(lineBreak);
  const { instructions, stages, comments } = parseDockerfile(text);
  const variables = instructions.flatMap((each) => each.variables);
  expect(stages.map((stage) => stage.map(({ keyword }) => keyword).join(" "))).toEqual([
    "FROM ARG ENV RUN",
    "FROM COPY CMD",
  ]);
  expect(slices(text, [...variables, ...comments])).toEqual(["TAG", "A", "B", "C", "# note"]);
  expect(variables.map(({ value }) => value)).toEqual(["1", undefined, "b c", "$A"]);
  expect(stages[1].slice(1)).toMatchObject([
    { flags: new Map([["from", "build"]]), text: "/a /b" },
    { list: ["node", "a b.js"] },
  ]);
});

test.each([
  [".env", ".env", ".env"],
  [".env", "api/.env", undefined],
  ["**/.env*\r\n", "api/.env.local", "**/.env*"],
  ["# .env\n/api/", "api/.env", "/api/"],
  ["*\n!.env", ".env", undefined],
  ["!.env\n.env*", ".env", ".env*"],
  [".ENV", ".env", undefined],
])("the .dockerignore %j leaves %s out by %j", (text, path, pattern) => {
  const span = parseDockerignore(text).excluding(path);
  expect(span && text.slice(span.start, span.end)).toBe(pattern);
});

test("a .dockerignore with a bad pattern has a problem", () => {
  expect(parseDockerignore("a\n[").problem).toEqual({ reason: "a pattern is not valid", line: 2 });
});
