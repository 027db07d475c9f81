// https://docs.docker.com/reference/compose-file/services/#environment
import { insertion, type Edit } from "../../syntax/edits";
import type { Read } from "../read";
import { COMPOSE_NAME, ownershipIn, variablesIn } from "./compose-services";
import { matchesOf, outsideComments, readAt, type Format, type Question } from "./format";
import { expansionsIn } from "./shell";
import { HASH_COMMENT, lexer, pattern, UPPER_CASE_NAME } from "./syntax";

const COMMENTS = lexer(HASH_COMMENT);
const SERVICES = /^services:/m;
const SERVICE_SETTING = /^[ \t]+(?:image|build|environment|env_file|extends):/m;
/** GitLab, Travis and Woodpecker have `services` too. */
const PIPELINE = /^(?:stages|steps|jobs|script|language|pipeline):/m;
/** A secret or a config that takes its content from a variable. */
const CONTENT_SOURCE = pattern(String.raw`^[ \t]+environment:[ \t]+["']?(?<key>${UPPER_CASE_NAME})\b`);

const EMPTY_MAP_VALUE = /^["']?[ \t]*:(?=[ \t]*(?:[\r\n]|$)|[ \t]+#)/;
const END_OF_BLOCK_ITEM = /^["']?[ \t]*(?:[\r\n#]|$)/;
const END_OF_FLOW_ITEM = /^["']?[ \t]*[,\]]/;
const CONTEXT = 80;

const NO_VALUE = String.raw`(?:[ \t]*:[ \t]*(?:~|null|[*!&].*)?)?[ \t]*(?:#|$)`;
const NAME_ALONE = new RegExp(String.raw`^[ \t]*(?:-[ \t]+)?["']?${UPPER_CASE_NAME}["']?${NO_VALUE}`, "m");
const IN_BRACKETS = /(?:(?:environment|args|<<)["']?:|[&!][\w-]+)\s*[[{]/;

/** Spares the index the parsing of most files. */
function mayHaveBareNames(text: string): boolean {
  return NAME_ALONE.test(text) || IN_BRACKETS.test(text);
}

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

function readsIn(text: string, path: string, question?: Question): Read[] {
  const expansions = outsideComments(COMMENTS, text, [...expansionsIn(text), ...matchesOf([CONTENT_SOURCE], text)]);
  const variables = question || mayHaveBareNames(text) ? variablesIn(text) : [];
  if (!question) return [...expansions, ...variables.filter(({ isBare }) => isBare).map((each) => readAt(text, each))];
  if (variables.length === 0) return expansions;

  const isOwn = ownershipIn(question.program, path, text);
  const wanted = new Set(question.key === undefined ? expansions.map(({ key }) => key) : [question.key]);
  const names = variables.flatMap(({ isBare, services, ...span }): Read[] => {
    const read = readAt(text, span);
    // A name with a value reads nothing, but must change with the code that reads it.
    if (!isBare && !wanted.has(read.key)) return [];
    const own = services.filter((service) => isOwn(service, read.key));
    if (own.length === services.length) return [read];
    if (own.length > 0) return [{ ...read, rename: () => undefined }];
    return isBare ? [{ ...read, rename: keepingName(text, read.end) }] : [];
  });
  return [...expansions, ...names];
}

function hasServices(text: string): boolean {
  return SERVICES.test(text) && SERVICE_SETTING.test(text) && !PIPELINE.test(text);
}

export const COMPOSE: Format = {
  files: COMPOSE_NAME,
  recognises: (name, text) => /\.ya?ml$/.test(name) && hasServices(text),
  readsIn,
};
