import fc from "fast-check";

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const DIGITS = "0123456789";

const drawn = (alphabet: string, length: number) =>
  fc.noShrink(
    fc.noBias(
      fc.array(fc.constantFrom(...alphabet), { minLength: length, maxLength: length }).map((chars) => chars.join("")),
    ),
  );

/** What a generator makes: it must be hidden wherever it stands. */
const token = fc.oneof(
  drawn(LETTERS + DIGITS, 32),
  drawn(`${LETTERS}${DIGITS}-_`, 43),
  drawn(`${LETTERS}${DIGITS}+/`, 43),
  drawn("abcdef0123456789", 32),
);

/** It reads like a word, so only a name or a declaration can tell that it is a secret. */
const word = fc
  .tuple(drawn("bcdlmnprst", 7), drawn("aeio", 7))
  .map(([consonants, vowels]) => [...consonants].map((each, at) => each + vowels[at]).join(""));

/** Text to add to files, by their names. `key` is a neutral name that nothing else in the project has. */
type Planting = (secret: string, key: string) => Record<string, string>;

const ANYWHERE: ((secret: string, key: string) => string)[] = [
  (secret, key) => `${key}=${secret}`,
  (secret, key) => `${key}=\n${secret}=`,
  (secret, key) => `${key}=\n${secret}==`,
  (secret, key) => `${key}=\n${secret}`,
  (secret) => `# ${secret}=`,
  (secret, key) => `# ${key}=${secret}`,
  (secret, key) => `# old: ${secret}\n${key}=a`,
  (secret, key) => `${key}=a # was ${secret}`,
  (secret, key) => `# --- ${secret} ---\n${key}=a`,
  (secret, key) => `${key}=X-Team=a,X-Id=Bearer%20${secret}`,
  (secret, key) => `${key}=https://f.example/api/x?code=${secret}&a=1`,
  (secret, key) => `${key}=https://f.example/hooks/${secret}`,
  (secret, key) => `${key}='{"list":["${secret}","b"]}'`,
  (secret, key) => `${key}="tool -x ${secret} --fast"`,
  (secret, key) => `${key}="${secret}" and more`,
  (secret, key) => `${key} ${secret}`,
  (secret, key) => `${key}: ${secret}`,
  (secret, key) => `${key}=\${UNSET:-${secret}}`,
  (secret, key) => `${key}=a$${secret}`,
  (secret, key) => `${key}=${secret}\n${key}_COPY=x/\${${key}}`,
  (secret, key) => `# ${key}="-----BEGIN X-----\n# AAAA\n# ${secret}=\n# -----END X-----"`,
  (secret, key) => `# @example="${secret}"\n${key}=`,
  (secret, key) => `# @deprecated="now ${secret}"\n${key}=a`,
  (secret, key) => `# @docs("${secret}", https://d.example/${secret})\n${key}=a`,
  (secret, key) => `# @type=enum(a, ${secret})\n${key}=b`,
  (secret, key) => `# @type=string(startsWith=${secret})\n${key}=b`,
];

const FILES = [".env", ".env.local", ".env.production", ".env.example", ".env.production.example"];

const MARKS = [
  "# @sensitive",
  "# @required stray words @sensitive",
  "# @type=string(\n#   maxLength=50\n# ) @sensitive",
  "# @tags=[\n#   a, # a note\n# ] @sensitive",
  "# @sensitive=forEnv(production)",
  "# @public=undefined @sensitive=true",
];

/** For a key that is marked in any file of the family. */
const WHEN_MARKED: Planting[] = [
  (secret, key) => ({ ".env": `${key}=${secret}` }),
  (secret, key) => ({ ".env.production": `${key}=${secret}` }),
  (secret, key) => ({ ".env.local": `# ${key}=${secret}` }),
  (secret, key) => ({ ".env": `# it is ${secret}\n${key}=${secret}` }),
  (secret, key) => ({ ".env": `${key}=a # was ${secret}` }),
  (secret, key) => ({ ".env": `${key}=a_\${${secret}_x}` }),
  (secret, key) => ({ ".env": `${key}=${secret}`, ".env.local": `${key}_COPY=x/\${${key}}` }),
  (secret, key) => ({ ".env.example": `# @example=${secret}\n${key}=`, ".env": `${key}=` }),
  (secret, key) => ({ ".env.example": `${key}=${secret}` }),
  (secret, key) => ({
    ".env.example": `# @type=enum(${secret}, other)\n${key}=`,
    ".env": `${key}=${secret.slice(0, 3)}`,
  }),
  (secret, key) => ({ ".env": `${key}=a`, "app.js": `use(process.env.${key} ?? "${secret}");` }),
  (secret, key) => ({
    ".env": `${key}=a`,
    "app.js": `z.object({ ${key}: z.enum(["${secret}", "b"]).default("${secret}").describe("Try ${secret}") }).parse(process.env);`,
  }),
];

const WHEN_NAMED: ((secret: string, key: string) => string)[] = [
  (secret, key) => `${key}_PASSWORD=${secret}`,
  (secret, key) => `${key}_PASSWORD=a#${secret}`,
  (secret, key) => `${key}=postgres://me:${secret}@db/app`,
  (secret, key) => `${key}="Server=db;Password=${secret};"`,
];

const pick = fc.constantFrom;
const inAnyFile = (write) =>
  pick(...FILES).map((file): Planting[] => [(secret, key) => ({ [file]: write(secret, key) })]);
const markedInAnyFile = (plant: Planting) =>
  fc
    .tuple(pick(...MARKS), pick(...FILES, ".env.schema"))
    .map(([mark, file]): Planting[] => [(_, key) => ({ [file]: `${mark}\n# ${key}=` }), plant]);

/** Every way once, each with a secret of its own. */
const planted = fc.tuple(
  ...ANYWHERE.map((write) => fc.tuple(token, inAnyFile(write))),
  ...WHEN_MARKED.map((plant) => fc.tuple(word, markedInAnyFile(plant))),
  ...WHEN_NAMED.map((write) => fc.tuple(word, inAnyFile(write))),
);

const LIBRARIES = [{}, { dotenv: "17" }, { vite: "8" }, { next: "15" }];

export const projectWithSecrets = fc.tuple(fc.noBias(planted), pick(...LIBRARIES)).map(([all, dependencies]) => {
  const files: Record<string, string> = {
    ...Object.fromEntries(FILES.map((name) => [name, "PORT=1\n\n"])),
    "package.json": JSON.stringify({ dependencies: { ...dependencies, zod: "4" } }),
    "app.js": 'import { z } from "zod";\nprocess.env.PORT;\n',
  };
  all.forEach(([secret, plantings], order) => {
    for (const [name, text] of plantings.flatMap((plant) => Object.entries(plant(secret, `THING_${order}`))))
      files[name] = `${files[name] ?? ""}${text}\n\n`;
  });
  return { files, secrets: all.map(([secret]) => secret) };
});
