import fc from "fast-check";

const scale = Number(process.env.FUZZ_SCALE ?? 0.1);
const seed = Number(process.env.FUZZ_SEED ?? 20240229);

/** A tenth of the count in `npm test`, and all of it or more in `npm run fuzz`. */
export function scaled(count: number) {
  return Math.ceil(count * scale);
}

/** From a fixed seed, unless `npm run fuzz` gives another. */
export function runs(count: number) {
  return { seed, numRuns: scaled(count) };
}

const pick = fc.constantFrom;

export function joined(tokens: string[], maxLength: number) {
  return fc.array(pick(...tokens), { maxLength, size: "max" }).map((parts) => parts.join(""));
}

/** Every character that means something to the parser or to a loader. */
const SIGNIFICANT = [
  ...[
    "\n",
    "\n",
    "\n",
    "\r\n",
    "\r",
    " ",
    " ",
    "\t",
    "=",
    "=",
    "#",
    '"',
    "'",
    "`",
    "\\",
    "$",
    "${",
    "}",
    "{",
    "[",
    "]",
  ],
  ...[
    "(",
    ")",
    ":",
    ":-",
    ";",
    "&",
    "|",
    "<",
    "A",
    "B=",
    "\nA=",
    '\nC="',
    "x",
    "export ",
    "é",
    "😀",
    "\u00a0",
    "\ufeff",
  ],
  ...[
    "-----BEGIN K-----",
    "-----END K-----",
    "QUJD".repeat(16),
    "<<<<<<< ",
    "=======",
    '"""',
    "# @",
    "if ",
    "fi",
    "f(",
  ],
];

export const noise = joined(SIGNIFICANT, 40);

const key = pick("AA", "BB", "CC", "DB_URL", "Zed", "low");
const fragment = pick(
  ...[
    "v",
    "8080",
    "true",
    "two words",
    "a#b",
    "#fff",
    "https://h.example/a?x=1&y=2",
    "a=b",
    "it's",
    'say "hi"',
    "é",
    "a,b",
  ],
  ...[
    "$AA",
    "${AA}",
    "${BB}",
    "$CC",
    "${CC}",
    "${DB_URL}",
    "${Zed}",
    "$low",
    "${NOPE}",
    "${NOPE:-d}",
    "${AA:-d}",
    "${BB-d}",
  ],
  ...[
    "${AA:+y}",
    "${NOPE:-${BB}}",
    "\\$AA",
    "pa$word",
    "$5",
    "$",
    "\\n",
    "\\t",
    "\\\\",
    '\\"',
    "C:\\new\\dir",
    "/",
    ":",
    "-",
  ],
  ...['{"k":"v"}', "a;b", "(x)", "*", "!", "@", "%", " "],
);
const content = fc.array(fragment, { maxLength: 3 }).map((parts) => parts.join(""));
const value = fc.oneof(
  { weight: 5, arbitrary: content },
  { weight: 4, arbitrary: content.map((text) => `"${text}"`) },
  { weight: 3, arbitrary: content.map((text) => `'${text}'`) },
  { weight: 1, arbitrary: fc.tuple(pick('"', "'"), content, content).map(([q, a, b]) => `${q}${a}\n${b}${q}`) },
);
const rarely = (usual: string, ...others: string[]) => fc.oneof({ weight: 6, arbitrary: pick(usual) }, pick(...others));
const setting = fc
  .tuple(
    rarely("", "export ", "  "),
    key,
    rarely("=", " = ", "= ", ": "),
    value,
    rarely("", " ", " # note", "#c", ' # "q" it\'s'),
  )
  .map((parts) => parts.join(""));
const otherLine = pick("", "", "  ", "# note", "  # AA=old", '#BB="x"', "# don't", "AA", "// note", "[part]");

/** Files that mix everyday forms. Harmless even to a shell: no command substitution, redirection or path. */
export const everydayFile = fc
  .tuple(
    fc.array(fc.oneof({ weight: 4, arbitrary: setting }, otherLine), { minLength: 1, maxLength: 6 }),
    rarely("\n", "\r\n"),
    fc.boolean(),
  )
  .map(([lines, lineBreak, ended]) => (lines.join("\n") + (ended ? "\n" : "")).replaceAll("\n", lineBreak));

export const editSeed = fc.record({ at: fc.nat(), removed: fc.nat(4), text: joined(SIGNIFICANT, 3) });

export function editWithin(length: number, { at, removed, text }) {
  const start = at % (length + 1);
  return { start, end: Math.min(length, start + removed), text };
}
