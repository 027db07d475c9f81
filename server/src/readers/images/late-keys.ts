// Signs that a public key gets into a bundle by some other means than the build's environment.
import { DOCKERFILE_NAME } from "../../formats/file-names";
import { roleOf } from "../../packages/roles";
import { SCRIPT_FILES } from "../../packages/source-names";
import { isWithin, nameOf } from "../../workspace/paths";
import { scriptFiles } from "../commands";
import { createReactApp } from "../tools/create-react-app";
import { expo } from "../tools/expo";
import { gatsby } from "../tools/gatsby";
import { nextJs } from "../tools/next";
import { vueCli } from "../tools/vue-cli";
import type { Step, WayInputs } from "../ways/way";
import type { Bundling } from "./bundling";
import type { Image } from "./stages";

/** Packages that hand the container's keys to the browser. */
const PUBLISHES_AT_START = /runtime.*env|env.*runtime|import-meta-env|react-env|vite-envs|inject.*env|env.*inject/;
/** Programs with which a start script writes its keys into files. */
const WRITES_KEYS = /\b(?:envsubst|printenv)\b|\benv\s*[|>]/;
/** What a script of the image may do with the built files, or in their place. */
const REWORKS_FILES = /\b(?:sed|awk|perl|build|dev)\b/;
const SHELL_SCRIPT = /\.(?:ba)?sh$|^[^.]+$/;
/** Files that name a key without giving it to anybody. */
const ONLY_MENTIONS = /\.(?:mdx?|txt|rst|ya?ml|json|toml|d\.ts)$/;
/** The others fill in `import.meta.env`. */
const FILL_PROCESS_ENV = [nextJs, createReactApp, vueCli, gatsby, expo].map(({ name }) => name);

function reasonForAll({ survey }: WayInputs, image: Image, { bundler, layer }: Bundling): string | undefined {
  const { text } = layer.instruction;
  if (
    /type=secret/.test(survey.text(image.dockerfile).slice(layer.place.start, layer.place.end)) ||
    text.includes("$(")
  )
    return "the build may get it from a secret or a command";
  const own = survey.packages.all.find(({ ecosystem, folder }) => ecosystem === "npm" && folder === bundler.folder);
  const inImage = image.final.layers.flatMap(({ instruction }) =>
    instruction.keyword === "RUN" ? instruction.text.split(/\s+/) : [],
  );
  const names = [...(own?.dependencies.keys() ?? []), ...inImage];
  if (names.some((name) => PUBLISHES_AT_START.test(name)))
    return "a library may give it to the browser when the container starts";
  const shipped = image.final.layers.map(({ instruction }) => instruction.text).join("\n");
  const scripts = scriptFiles(survey).filter(
    (path) => isWithin(path, image.context) && SHELL_SCRIPT.test(nameOf(path)),
  );
  const mayWrite = (path: string): boolean =>
    WRITES_KEYS.test(survey.text(path)) || (shipped.includes(nameOf(path)) && REWORKS_FILES.test(survey.text(path)));
  const writing = WRITES_KEYS.test(survey.text(image.dockerfile)) ? image.dockerfile : scripts.find(mayWrite);
  return writing === undefined ? undefined : `${survey.label(writing)} may write it into the built files`;
}

/** Whether a script, a template, a server in another language or the bundler's configuration names the key. */
function isNamedElsewhere(
  { code }: WayInputs,
  { bundler, earlier, layer }: Bundling,
  image: Image,
  key: string,
): boolean {
  const instructions = [...earlier, layer, ...image.final.layers].map(({ instruction }) => instruction);
  if (instructions.some(({ variables, text }) => variables.length === 0 && text.includes(key))) return true;
  return (code?.index.filesWithWord(key) ?? []).some((path) => {
    const role = roleOf(path, bundler.folder);
    if (role === "test" || ONLY_MENTIONS.test(path) || DOCKERFILE_NAME.test(nameOf(path))) return false;
    return !SCRIPT_FILES.test(path) || role !== "program";
  });
}

/** Whether a read is not one that the bundler fills in, and so may look the key up when the program runs. */
function isReadLater({ code }: WayInputs, { bundler }: Bundling, key: string): boolean {
  const byFile = code?.readsOf(
    key,
    (path) => isWithin(path, bundler.folder) && roleOf(path, bundler.folder) === "program",
  );
  const vias = [...(byFile?.values() ?? [])].flat().map(({ via }) => via);
  const filledIn = FILL_PROCESS_ENV.includes(bundler.tool) ? "environment" : "import.meta.env";
  return vias.some((via) => ![filledIn, "declaration", "property", "pattern"].includes(via));
}

export function lateSources(inputs: WayInputs, image: Image, bundling: Bundling): Step[] {
  const { place } = bundling.layer;
  const reason = reasonForAll(inputs, image, bundling);
  if (reason !== undefined) return [{ kind: "unknown", place, text: reason }];
  const takes = (key: string): boolean =>
    isNamedElsewhere(inputs, bundling, image, key) || isReadLater(inputs, bundling, key);
  return [{ kind: "unknown", place, text: "the project's own code may give it to the browser", takes }];
}
