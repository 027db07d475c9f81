// The reads in a Compose file: its references, and the names that it hands to the project's own code.
import { COMPOSE_NAME, resemblesCompose } from "../../formats/compose/files";
import type { Project, Reference, Variable } from "../../formats/compose/model";
import { handsOn, referencesIn, referencesInDocument } from "../../formats/compose/references";
import { projectOf } from "../../formats/compose/single-file";
import type { ConfigTree } from "../../formats/nodes";
import { parseYaml } from "../../formats/yaml";
import { query } from "../../query";
import type { LocalReference } from "../key-reference";
import { type Edit, insertion } from "../../syntax/edits";
import { ownershipIn } from "./compose-ownership";
import { type Format, outsideComments, type PatternFile, readAt } from "./format";
import { expansionAt } from "./scripts";
import { HASH_COMMENT, lexer } from "./syntax";

const COMMENTS = lexer(HASH_COMMENT);
const NAME = /^[A-Za-z_]\w*$/;

const EMPTY_MAP_VALUE = /^["']?[ \t]*:(?=[ \t]*(?:[\r\n]|$)|[ \t]+#)/;
const END_OF_BLOCK_ITEM = /^["']?[ \t]*(?:[\r\n#]|$)/;
const END_OF_FLOW_ITEM = /^["']?[ \t]*[,\]]/;
const CONTEXT = 80;

/** For a bare name that the container must keep: it gets the renamed key as its value. */
function keepingName(text: string, end: number): (newKey: string) => Edit[] | undefined {
  const after = text.slice(end, end + CONTEXT);
  const colon = EMPTY_MAP_VALUE.exec(after)?.[0].length;
  if (colon !== undefined) return (newKey) => [insertion(end + colon, ` \${${newKey}}`)];
  if (END_OF_BLOCK_ITEM.test(after)) return (newKey) => [insertion(end, `=\${${newKey}}`)];
  // Between brackets, a brace would end the item.
  if (END_OF_FLOW_ITEM.test(after)) return (newKey) => [insertion(end, `=$${newKey}`)];
  return () => undefined;
}

/** A file that is being typed, or a template for one, may not parse. Its references still count. */
function referencesOf(text: string, path: string, tree: ConfigTree): readonly Reference[] {
  return tree.problem ? outsideComments(COMMENTS, text, referencesIn(text)) : parsedReferences(tree, path);
}

const parsedReferences = query(({ documents }: ConfigTree, path: string) =>
  documents.flatMap((document) => referencesInDocument(document, path)),
);

/** The names under `environment` and `build.args`. One in an anchor goes to several services. */
const variablesOf = query(({ services }: Project) => {
  const byOffset = new Map<number, { variable: Variable; receivers: string[] }>();
  for (const { name, writtenVariables } of services) {
    for (const variable of writtenVariables.filter((each) => NAME.test(each.name))) {
      const found = byOffset.get(variable.place.start) ?? { variable, receivers: [] };
      found.receivers.push(name);
      byOffset.set(variable.place.start, found);
    }
  }
  return [...byOffset.values()];
});

function readsIn({ text, path, parsed, project, key }: PatternFile): LocalReference[] {
  const tree = parsed(parseYaml);
  const isAsked = ({ name }: Reference | Variable): boolean => (key ?? name) === name;
  const expansions = referencesOf(text, path, tree)
    .filter(isAsked)
    .map((each) => expansionAt(text, each));
  const variables = variablesOf(projectOf(tree, path)).filter(({ variable }) => isAsked(variable));
  if (!project) {
    const bare = variables.flatMap(({ variable }) => (variable.value ? [] : readAt(text, variable.place, "forward")));
    return [...expansions, ...bare];
  }
  const wanted = new Set(key === undefined ? expansions.map((each) => each.key) : [key]);
  // A name with a value reads nothing, but must change with the code that reads it.
  const concerned = variables.filter(({ variable }) => !variable.value || wanted.has(variable.name));
  if (concerned.length === 0) return expansions;

  const ownerOf = ownershipIn(project, path, text);
  const names = concerned.flatMap(({ variable, receivers }): LocalReference[] => {
    const read = readAt(text, variable.place, variable.value && !handsOn(variable) ? "set" : "forward");
    const owners = receivers.map((service) => ownerOf(service, read.key));
    if (owners.every((owner) => owner === "project")) return [read];
    if (owners.some((owner) => owner !== "image")) return [{ ...read, rename: () => undefined }];
    return variable.value ? [] : [{ ...read, rename: keepingName(text, read.end) }];
  });
  return [...expansions, ...names];
}

export const COMPOSE: Format = {
  files: COMPOSE_NAME,
  recognises: (name, text) => /\.ya?ml$/.test(name) && resemblesCompose(text),
  readsIn,
};
