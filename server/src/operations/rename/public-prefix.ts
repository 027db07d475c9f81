// A public prefix decides whether a key reaches the browser, so a rename may not add or drop one blindly.
import { exposingPrefixOf, whySecret } from "../../analysis/exposure";
import { shownName } from "../../analysis/gate";
import type { Line } from "../../analysis/line";
import { placeName } from "../../analysis/place-names";
import { isPage } from "../../code/reads/patterns/html";
import { dependencyAt } from "../../packages/package";
import { isTest, looksUnshipped } from "../../packages/roles";
import { directiveIn, runsInBrowser, runsOnlyInBrowser } from "../../packages/sides";
import { SCRIPT_FILES } from "../../packages/source-names";
import type { Reader } from "../../readers/reader";
import type { KeyReference, Via } from "../../references/key-reference";
import { looksLikeRealSecret, publicPrefixOf } from "../../values/reported-secrets";
import { secrecyOfName } from "../../values/secrets";
import { say } from "../../values/shown";
import { matchesKey } from "../../workspace/key-patterns";
import { folderOf } from "../../workspace/paths";
import { Refusal } from "../refusal";
import type { NameChange } from "./name-change";

/** Those of further bundlers that have no reader. */
const RARER_PREFIXES = [
  ...["WXT_", "MAIN_VITE_", "PRELOAD_VITE_", "RENDERER_VITE_", "REDWOOD_ENV_", "RAZZLE_", "BUN_PUBLIC_", "NUXT_ENV_"],
  ...["GRIDSOME_", "PREACT_APP_", "SANITY_STUDIO_", "TARO_APP_", "UMI_APP_", "BLITZ_PUBLIC_", "NX_PUBLIC_"],
];

/** These go by the prefix on the server too, as `$env/static/public` and a schema's `client` section do. */
const BOUND_TO_PREFIX: readonly Via[] = ["import.meta.env", "framework", "declaration"];
const SERVER_TEXT = /["'](?:use server|server-only|next\/(?:headers|server)|node:[\w/]+|fs|dotenv(?:\/config)?)["']/;
const PRIVATE_MODULE = /\$env\/(?:static|dynamic)\/private/;

function readersOf({ envFiles }: NameChange): Reader[] {
  return envFiles.flatMap(({ selection }) => selection.readers);
}

function prefixOf({ publicPrefixes }: Reader, key: string): string | undefined {
  return publicPrefixes?.find((prefix) => prefix !== "" && key.startsWith(prefix));
}

/** For a bundler that has no reader. `PUBLIC_` also starts ordinary keys, such as PUBLIC_URL, so it needs evidence. */
function customaryPrefixOf({ file }: NameChange, key: string): string | undefined {
  const prefix = publicPrefixOf(key) ?? RARER_PREFIXES.find((each) => key.startsWith(each));
  if (prefix !== "PUBLIC_") return prefix;
  return dependencyAt(file.project.files, "npm", folderOf(file.path), "@rsbuild/core") ? prefix : undefined;
}

/** SvelteKit and Nuxt hand each of their prefixes to the code in another way, so that one cannot replace the other. */
function hasEqualPrefixes({ takes, tool }: Reader): boolean {
  return takes !== undefined || tool === "Astro";
}

function droppedPrefixOf(change: NameChange): string | undefined {
  const { name, newName } = change;
  const readers = readersOf(change);
  const bundlers = readers.filter((reader) => prefixOf(reader, name));
  for (const bundler of bundlers) {
    const [before, after] = [prefixOf(bundler, name), prefixOf(bundler, newName)];
    if (after === undefined || (after !== before && !hasEqualPrefixes(bundler))) return before;
  }
  // This also lets a project that has moved to another bundler take that one's prefix.
  if (readers.some((reader) => prefixOf(reader, newName))) return undefined;
  const customary = customaryPrefixOf(change, name);
  return customary !== undefined && !newName.startsWith(customary) ? customary : undefined;
}

function linesOf({ envFiles, name }: NameChange): Line[] {
  return envFiles.flatMap((each) => each.lineOf(name) ?? []);
}

/** `unknown` is a module that either side may import. */
function sideOf(change: NameChange, { path, via }: KeyReference): "browser" | "server" | "unknown" {
  const { project } = change.file;
  if (isPage(path)) return "browser";
  if (!SCRIPT_FILES.test(path)) return "server";
  const text = project.files.readText(path) ?? "";
  if (BOUND_TO_PREFIX.includes(via) || directiveIn(text) === "client") return "browser";
  const root = project.rootOf(path) ?? folderOf(path);
  if (isTest(path, root) || SERVER_TEXT.test(text)) return "server";
  const packages = change.file.context.evidence?.survey.packages;
  const homes = readersOf(change).flatMap((reader) => (prefixOf(reader, change.name) ? reader.folder : []));
  if (packages && homes.some((home) => runsOnlyInBrowser(packages, home, path))) return "browser";
  const isImported = packages && homes.some((home) => runsInBrowser(packages, home, path));
  if (!isImported && looksUnshipped(path, packages?.folderRound(folderOf(path)) ?? root)) return "server";
  const isBundled = readersOf(change).some((reader) => reader.takesBesideServer && prefixOf(reader, change.name));
  return isBundled ? "browser" : "unknown";
}

function refuseIfPrefixIsDropped(change: NameChange): void {
  const prefix = droppedPrefixOf(change);
  if (prefix === undefined) return;
  // `public-secret` tells the user to drop a secret's prefix, so only a read that surely needs it stands in the way.
  const needy = linesOf(change).some(whySecret) ? ["browser"] : ["browser", "unknown"];
  const read = change.reads.find((each) => needy.includes(sideOf(change, each)));
  if (read) {
    throw new Refusal(
      say`Without the prefix ${shownName(prefix)}, the browser does not get this key, and ${placeName(change.file, read.path, read)} may need it. Keep the prefix, or first move that read to the server.`,
    );
  }
}

/** A name such as DB_PASSWORD counts whatever the value is here, since production has its own. */
function holdsSecret(line: Line): boolean {
  const { key, spec, file } = line;
  if (file.code.isSecret(key) || file.context.config.secrets.some((each) => matchesKey(each, key))) return true;
  return (
    spec.sensitive ??
    (secrecyOfName(key) === "sure" || Boolean(whySecret(line)) || looksLikeRealSecret(key, line.content))
  );
}

function refuseIfSecretGoesPublic(change: NameChange): void {
  const { envFiles, name, newName } = change;
  const exposingPrefix = (key: string): string | undefined =>
    envFiles.map((each) => exposingPrefixOf(each, key)).find(Boolean) ?? customaryPrefixOf(change, key);
  const prefix = exposingPrefix(newName);
  if (prefix === undefined || readersOf(change).some((reader) => prefixOf(reader, name))) return;
  if (name.startsWith(prefix)) return;
  const lines = linesOf(change);
  if (lines.some(({ spec }) => spec.sensitive === false) && !lines.some(({ spec }) => spec.sensitive)) return;
  if (!lines.some(holdsSecret)) return;
  throw new Refusal(
    say`This key seems to hold a secret, and ${shownName(prefix)} would put it in the code that every visitor downloads. If it may be public, first put \`# @public\` above it.`,
  );
}

/** SvelteKit's private modules leave out every key that has the public prefix. */
function refuseIfPrivateReadIsLost(change: NameChange): void {
  const { file, newName } = change;
  // Its own prefix follows those of Vite.
  const prefix = readersOf(change)
    .find(({ tool }) => tool === "SvelteKit")
    ?.publicPrefixes?.at(-1);
  if (prefix === undefined || !newName.startsWith(prefix) || change.name.startsWith(prefix)) return;
  const read = change.reads.find(
    ({ path, via }) => via === "framework" && PRIVATE_MODULE.test(file.project.files.readText(path) ?? ""),
  );
  if (read) {
    throw new Refusal(
      say`${placeName(file, read.path, read)} takes this key from a private module, which has no key that starts with ${shownName(prefix)}. Change it there first.`,
    );
  }
}

export function refuseIfPrefixMatters(change: NameChange): void {
  refuseIfPrefixIsDropped(change);
  refuseIfSecretGoesPublic(change);
  refuseIfPrivateReadIsLost(change);
}
