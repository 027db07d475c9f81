// Model-written inputs, shaped like real files: comments, quotes, references, empty values and a few faults.
import fs from "node:fs";
import path from "node:path";

const block = (n) => [
  `# --- Service ${n} ---`,
  `# The address that clients of service ${n} connect to.`,
  `SERVICE_${n}_HOST=service-${n}.internal.example`,
  `SERVICE_${n}_PORT=${2000 + (n % 50_000)}`,
  `SERVICE_${n}_URL="https://\${SERVICE_${n}_HOST}:\${SERVICE_${n}_PORT}/api/v1"`,
  "",
  "# Leave empty to use the default credentials.",
  `SERVICE_${n}_USER=`,
  `SERVICE_${n}_PASSWORD=${n % 50 === 7 ? "fake#password" : "'fake password'"}`,
  `SERVICE_${n}_ENABLED=true # turn off for maintenance`,
  `SERVICE_${n}_LABEL="Service number ${n}"`,
  "",
  "# How long to wait for an answer, and how often to try again.",
  `# SERVICE_${n}_TIMEOUT=30s`,
  `SERVICE_${n}_RETRIES=3`,
  `SERVICE_${n}_REGIONS=eu-west-1,us-east-1`,
  `SERVICE_${n}_CACHE_DIR=/var/cache/service-${n}`,
  `SERVICE_${n}_LOG_LEVEL=\${LOG_LEVEL:-info}`,
  `SERVICE_${n}_TOKEN=`,
  "",
];

export const BLOCK_LINES = block(0).length;

export function envText(lines) {
  return Array.from({ length: lines / BLOCK_LINES }, (_, n) => `${block(n).join("\n")}\n`).join("");
}

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

const MANIFEST = JSON.stringify({ dependencies: { dotenv: "*", "dotenv-expand": "*" } });

/** It rejects the value of SERVICE_0_RETRIES, and that finding shows that the schema has been read. */
const SCHEMA = `import "dotenv/config";
import { z } from "zod";

const schema = z.object({
${Array.from({ length: 10 }, (_, n) => schemaFields(n)).join("")}});

export const env = schema.parse(process.env);
`;

function schemaFields(n) {
  return `  SERVICE_${n}_HOST: z.string().min(1),
  SERVICE_${n}_PORT: z.coerce.number().int().max(65535),
  SERVICE_${n}_ENABLED: z.enum(["true", "false"]).default("false"),
  SERVICE_${n}_RETRIES: z.coerce.number().min(${n === 0 ? 5 : 0}),
`;
}

const handler = (n) => `
/** Loads record ${n}, and checks that the caller may see it. */
export async function handle${n}(request: Request, context: Context): Promise<Response> {
  const record = await context.store.find({ id: request.params.id, kind: "KIND_${n % 40}" });
  if (!record) return new Response("Not found", { status: NOT_FOUND });
  return Response.json({ ...record, loadedAt: new Date().toISOString() });
}
`;

export const SOURCE_BLOCK_LINES = 50;

/** Each block is a read of the environment and seven functions. */
export function sourceText(lines) {
  const sourceBlock = (n) =>
    `const url${n} = process.env.SERVICE_${n}_URL ?? "http://localhost";\n` +
    Array.from({ length: 7 }, (_, each) => handler(n * 7 + each)).join("");
  return Array.from({ length: lines / SOURCE_BLOCK_LINES }, (_, n) => sourceBlock(n)).join("");
}

/** The kinds of project round an env file. */
export const SETUPS = {
  plain: { label: "", files: (lines) => ({ ".env": envText(lines), "package.json": MANIFEST }) },
  schema: {
    label: ", with a schema",
    awaitedRule: "invalid-value",
    files: (lines) => ({
      // Findings that a schema could overturn wait for the parser. This one does not.
      ".env": `${envText(lines)}this line is no setting\n`,
      "package.json": JSON.stringify({ dependencies: { dotenv: "*", "dotenv-expand": "*", zod: "^4.0.0" } }),
      "src/env.ts": SCHEMA,
    }),
  },
  unknown: { label: ", no loader known", files: (lines) => ({ ".env": envText(lines) }) },
};

/** 5,000 TypeScript files of about 6 KB in 20 packages; one in twenty reads the environment, and one is a schema. */
export function monorepo(folder) {
  const body = Array.from({ length: 16 }, (_, n) => handler(n)).join("");
  const files = { ".git/HEAD": "ref: refs/heads/main\n", ".gitignore": ".env\ndist/\n", "package.json": MANIFEST };
  for (const base of ["", ...Array.from({ length: 20 }, (_, n) => `packages/p${n}/`)]) {
    Object.assign(files, {
      [`${base}package.json`]: MANIFEST,
      [`${base}.env`]: envText(100),
      [`${base}.env.example`]: envText(100),
    });
  }
  for (let n = 0; n < 5000; n++) {
    const read = n % 20 === 0 ? `const url = process.env.SERVICE_${n % 3}_URL ?? "http://localhost";\n` : "";
    files[`packages/p${Math.floor(n / 250)}/src/area${n % 25}/file${n}.ts`] = read + body;
  }
  return write(folder, { ...files, "packages/p0/src/env.ts": SCHEMA });
}

function packageManifest(n) {
  const scripts = { build: "tsc -p .", start: "node dist/main.js", test: "NODE_ENV=test vitest run" };
  return JSON.stringify({ name: `p${n}`, scripts, dependencies: { dotenv: "*", "dotenv-expand": "*", zod: "^4.0.0" } });
}

/**
 * Packages of 100 small files, five of which read the environment. Each loads its own env file, or all load one, and
 * every fourth has a schema.
 */
export function workspace(packages, { hasOneEnvFile }) {
  const envFiles = (base) => ({ [`${base}.env`]: envText(100), [`${base}.env.example`]: envText(100) });
  const files = { ".git/HEAD": "ref: refs/heads/main\n", ".gitignore": ".env\n", "package.json": MANIFEST };
  Object.assign(files, envFiles(""), { "src/env.ts": SCHEMA });
  for (let n = 0; n < packages; n++) {
    const base = `packages/p${n}/`;
    Object.assign(files, hasOneEnvFile ? {} : envFiles(base), { [`${base}package.json`]: packageManifest(n) });
    for (let file = 0; file < 100; file++) {
      const read = file % 20 === 0 ? `const retries = Number(process.env.SERVICE_${file / 20}_RETRIES);\n` : "";
      files[`${base}src/area${file % 5}/file${file}.ts`] = read + handler(file);
    }
    files[`${base}src/main.ts`] =
      `import dotenv from "dotenv";\ndotenv.config({ path: "${hasOneEnvFile ? "../../" : ""}.env" });\n${handler(n)}`;
    if (n % 4 === 0) files[`${base}src/env.ts`] = SCHEMA;
  }
  return files;
}

/** A Vite project with that many modes, each of whose files has something to fix. */
export function viteLayers(count) {
  const text = (host) => `VITE_HOST=${host}\nVITE_URL=https://\${VITE_HOST}/api\n`;
  const modes = Array.from({ length: count }, (_, n) => [`.env.mode${n}`, `${text(`host${n}`)}VITE_A=1\nVITE_A=1\n`]);
  return {
    "package.json": JSON.stringify({ devDependencies: { vite: "^6.0.0" } }),
    "src/main.js": "fetch(import.meta.env.VITE_URL + import.meta.env.VITE_A);\n",
    ".env": text("localhost"),
    ...Object.fromEntries(modes),
  };
}

/** A Vite project with a template and nine layers, which lack a few of its keys and differ in some. */
export function environments(keys) {
  const modes = ["local", "development", "production", "production.local", "test", "staging", "qa", "preview"];
  const names = [".env.example", ".env", ...modes.map((mode) => `.env.${mode}`)];
  const line = (n, file) => {
    if (file > 0 && (n + file) % 37 === 0) return "";
    if (n % 10 === 0) return `SERVICE_${n}_PASSWORD=${file === 0 ? "" : `fake-password-${file % 3}`}\n`;
    return `SETTING_NUMBER_${n}=value-${n % 7 === 0 ? n + file : n}\n`;
  };
  const text = (file) => Array.from({ length: keys }, (_, n) => line(n, file)).join("");
  return {
    "package.json": JSON.stringify({ devDependencies: { vite: "^7.0.0" } }),
    ...Object.fromEntries(names.map((name, file) => [name, text(file)])),
  };
}

/** Each key refers to the one below it, so the first takes as many steps to expand as there are keys. */
export function forwardChain(count) {
  return `${Array.from({ length: count }, (_, n) => `KEY_${n}=\${KEY_${n + 1}}/x\n`).join("")}KEY_${count}=end\n`;
}

export const BUNDLED_PROJECT = {
  "package.json": JSON.stringify({ dependencies: { dotenv: "17", zod: "4" } }),
  ".env": "PORT=3000\n",
  "src/env.js": `import "dotenv/config";
import { z } from "zod";
export const env = z.object({ PORT: z.coerce.number() }).parse(process.env);
`,
};
