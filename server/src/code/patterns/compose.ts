import { type Format, outsideComments } from "./format";
import { expansionsIn } from "./shell";
import { HASH_COMMENT, lexer } from "./syntax";

const COMMENTS = lexer(HASH_COMMENT);
const SERVICES = /^services:[ \t]*(?:#.*)?\r?\n(?:[ \t]*(?:#.*)?\r?\n)*[ \t]+["']?[\w.-]+["']?:/m;
const SERVICE_SETTING = /^[ \t]+(?:image|build|environment|env_file|extends):/m;
/** GitLab, Travis and Woodpecker have `services` too. */
const PIPELINE = /^(?:stages|steps|jobs|script|language|pipeline):/m;

export const COMPOSE: Format = {
  files: /(?:^|[.-])compose(?:[.-][\w.-]+)?\.ya?ml$/,
  recognises: (name, text) =>
    /\.ya?ml$/.test(name) && SERVICES.test(text) && SERVICE_SETTING.test(text) && !PIPELINE.test(text),
  readsIn: (text) => outsideComments(COMMENTS, text, expansionsIn(text)),
};
