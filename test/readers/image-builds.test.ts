// Public keys on their way into an image's build. The projects are model-written.
import { expect, test } from "vitest";
import { checkProject } from "../support/project";
import { fateOn, repairOn } from "../support/ways";

const KEY = "VITE_API_URL";
const json = JSON.stringify;
const manifest = (scripts, more = {}) => ({ "package.json": json({ scripts, dependencies: { vite: "8", ...more } }) });
const dockerfile = (before = "", after = "FROM nginx\nCOPY --from=build /app/dist /html\n", top = "") => ({
  Dockerfile: `${top}FROM node:22 AS build\nWORKDIR /app\nCOPY . .\n${before}RUN npm ci && npm run build\n${after}`,
});
const compose = (rest: string) => ({ "compose.yaml": `services:\n  web:\n${rest}` });
const withArguments = (args: string) => compose(`    build:\n      context: .\n      args: ${args}\n`);
const SHOP = {
  ...manifest({ build: "tsc && vite build", dev: "vite" }),
  ...dockerfile(),
  ...compose("    build: .\n    env_file: .env\n"),
  "src/main.js": `fetch(import.meta.env.${KEY});`,
  ".env": `${KEY}=https://api.example\n`,
  ".dockerignore": ".env*\n",
};
const PASSED = withArguments(`[${KEY}]`);
const DECLARED = dockerfile(`ARG ${KEY}\nENV ${KEY}=$${KEY}\n`);
const NO_ARG = "lost at Dockerfile";

test.each([
  [{}, NO_ARG],
  [PASSED, NO_ARG],
  [DECLARED, "lost at compose.yaml"],
  [{ ...PASSED, ...DECLARED }, "arrives"],
  [{ ...PASSED, ...dockerfile(`ARG OTHER \\\n  ${KEY}\n`) }, "arrives"],
  [{ ...PASSED, ...dockerfile("", "", `ARG ${KEY}\n`) }, NO_ARG],
  [{ ...PASSED, ...dockerfile("", `ARG ${KEY}\n`) }, NO_ARG],
  [{ ...PASSED, ...dockerfile(`ENV ${KEY}=$${KEY}\n`) }, NO_ARG],
  [{ ".dockerignore": "" }, "arrives"],
  [{ ".dockerignore": "", ...DECLARED }, "lost at compose.yaml"],
  [{ ".dockerignore": ".env\n", ".env.production": `${KEY}=/api\n` }, "arrives"],

  [
    { ...dockerfile(`ARG ${KEY}=/api\n`), ...compose(`    build: .\n    environment: [${KEY}]\n`) },
    "lost at compose.yaml",
  ],
  [
    {
      ".dockerignore": "",
      ...dockerfile(`ARG ${KEY}=/api\n`),
      ...compose(`    build: .\n    environment: [${KEY}]\n`),
    },
    "lost at compose.yaml",
  ],
  [{ ".dockerignore": "", ...dockerfile(`ARG ${KEY}=/api\n`) }, "left out"],
  [compose("    build: .\n"), "left out"],
  [dockerfile(`ARG ${KEY}=/api\n`), "left out"],
  [dockerfile(`ENV ${KEY}=PLACEHOLDER\n`), "left out"],
  [{ ...DECLARED, ...withArguments(`{ ${KEY}: /api }`) }, "left out"],
  [{ "compose.yaml": "" }, "left out"],
  [{ "compose.yaml": "", Makefile: "run:\n\tdocker run --env-file .env web\n" }, NO_ARG],
  [{ "compose.yaml": "", ...DECLARED }, "unknown"],

  [dockerfile("RUN cp .env.example .env\n"), "unknown"],
  [{ Dockerfile: SHOP.Dockerfile.replace("RUN", "RUN --mount=type=secret,id=keys") }, "unknown"],
  [{ ".dockerignore": ".env\n", "deploy.sh": "fetch-keys > .env.production\n" }, "unknown"],
  [{ "entrypoint.sh": `sed -i "s|__URL__|$${KEY}|" /html/*.js\n` }, "unknown"],
  [{ "entrypoint.sh": "envsubst < config.tpl > config.js\n" }, "unknown"],
  [{ "vite.config.js": `export default { define: { "import.meta.env.${KEY}": '"/"' } };` }, "unknown"],
  [{ ...dockerfile("", "CMD ./start.sh\n"), "start.sh": "npm run build && npx serve dist\n" }, "unknown"],
  [{ "server.js": `res.send(process.env.${KEY});` }, "unknown"],
  [manifest({ build: "vite build" }, { "@import-meta-env/unplugin": "*" }), "unknown"],

  [dockerfile("", 'CMD ["npm", "run", "dev"]\n'), "not needed"],
  [dockerfile("", "FROM nginx\n"), "not needed"],
  [compose("    build: .\n    env_file: .env\n    volumes: [.:/app]\n"), "not needed"],
  [{ ...dockerfile("", ""), ...compose("    build: .\n    env_file: .env\n    command: npm run dev\n") }, "not needed"],
  [manifest({ build: "tsc" }), "not needed"],
])("with %j the key is %s", (files, fate) => expect(fateOn("Image", KEY, { ...SHOP, ...files })).toBe(fate));

test.each([
  ["app/page.jsx", '"use client";\n', NO_ARG],
  ["pages/index.jsx", "", NO_ARG],
  ["app/page.jsx", "", "not needed"],
  ["pages/api/cart.js", "", "not needed"],
])("under Next.js, a read in %s after %j is %s", (name, directive, fate) => {
  const files = {
    ...SHOP,
    "package.json": json({ scripts: { build: "next build" }, dependencies: { next: "16" } }),
    ".env": "NEXT_PUBLIC_URL=/\n",
    [name]: `${directive}fetch(process.env.NEXT_PUBLIC_URL);`,
  };
  expect(fateOn("Image", "NEXT_PUBLIC_URL", files)).toBe(fate);
});

test("the build is followed into a package of a workspace", () => {
  const files = {
    "package.json": json({ workspaces: ["apps/*"], scripts: { build: "turbo run build" } }),
    "turbo.json": json({ tasks: { build: {} } }),
    "apps/web/package.json": json({ name: "web", scripts: { build: "vite build" }, dependencies: { vite: "8" } }),
    "apps/web/src/main.js": SHOP["src/main.js"],
  };
  const fateWith = (more) => fateOn("Image", KEY, { ...SHOP, ...files, ...more });
  expect(fateWith({})).toBe(NO_ARG);
  expect(
    fateWith({
      Dockerfile: "FROM node\nCOPY . /src\nRUN cd /src/apps/web; true\nWORKDIR /src\nRUN pnpm --filter web build",
    }),
  ).toBe(NO_ARG);
  const pruning =
    "FROM node AS all\nCOPY . /app\nWORKDIR /app\nRUN npx turbo@2 prune web --docker\nFROM node\nWORKDIR /web\n";
  expect(fateWith({ Dockerfile: `${pruning}COPY --from=all /app/out/full/ .\nRUN turbo build -F web` })).toBe(NO_ARG);
  expect(fateWith({ Dockerfile: "FROM node\nCOPY . .\nRUN npm run build -w apps/web" })).toBe(NO_ARG);
  expect(fateWith({ ...PASSED, ...DECLARED })).toBe("arrives");
});

test("one finding stands at the build, and none at the service", () => {
  const files = { ...SHOP, ".env": `${KEY}=/a\nVITE_NAME=b\n`, "src/name.js": "show(import.meta.env.VITE_NAME);" };
  expect(checkProject(files)).toEqual(["warning not-in-build Dockerfile[RUN npm ci && npm run build]"]);
});

test.each([
  ["    build: . # here\n", `    build: # here\n      context: .\n      args:\n        ${KEY}: \${${KEY}}\n`],
  ["    build:\n      context: .\n", `    build:\n      context: .\n      args:\n        ${KEY}: \${${KEY}}\n`],
  ["    build:\n      args:\n        - A\n", `    build:\n      args:\n        - A\n        - ${KEY}\n`],
])("the fix adds the ARG, and makes %j into %j", (before, after) => {
  const files = { ...SHOP, ...dockerfile("# Build it.\n"), ...compose(`${before}    env_file: .env\n`) };
  const changed = repairOn("Image", KEY, files);
  expect(changed).toEqual({ ...dockerfile(`ARG ${KEY}\n# Build it.\n`), ...compose(`${after}    env_file: .env\n`) });
  expect(fateOn("Image", KEY, { ...files, ...changed })).toBe("arrives");
});

test("the fix puts the ARG above an ENV that hands it on", () => {
  expect(repairOn("Image", KEY, { ...SHOP, ...PASSED, ...dockerfile(`ENV ${KEY}=$${KEY}\n`) })).toEqual(DECLARED);
});

test("there is no fix where Compose could not fill in the argument", () => {
  const files = { ...SHOP, ".env": "", "web.env": SHOP[".env"], ...compose("    build: .\n    env_file: web.env\n") };
  expect(repairOn("Image", KEY, files)).toEqual({});
});
