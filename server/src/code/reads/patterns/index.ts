// Reads of the environment in the languages and configuration files that have no parser.
import { nameOf } from "../../../workspace/paths";
import type { LocalReference } from "../../../references/key-reference";
import type { Framework } from "../../libraries/frameworks/framework";
import { COMPOSE } from "../../../references/patterns/compose";
import type { Format, PatternFile } from "../../../references/patterns/format";
import { HTML } from "./html";
import { isSource, LANGUAGES } from "./languages";
import {
  CADDYFILE,
  SPRING_ANNOTATIONS,
  SPRING_CONFIGURATION,
  SUPERVISOR,
} from "../../../references/patterns/placeholders";
import { DOCKERFILE, JUSTFILE, MAKEFILE, SHELL, TASKFILE } from "../../../references/patterns/scripts";
import { SYMFONY } from "../../../references/patterns/symfony";

const FORMATS: readonly Format[] = [
  ...LANGUAGES,
  SHELL,
  DOCKERFILE,
  MAKEFILE,
  TASKFILE,
  JUSTFILE,
  COMPOSE,
  SYMFONY,
  SPRING_CONFIGURATION,
  SPRING_ANNOTATIONS,
  CADDYFILE,
  SUPERVISOR,
  HTML,
];

/** The files that are told by name, for an editor that selects documents by glob. */
export const PATTERN_GLOBS: readonly string[] = [
  "**/*.{zig,kt,kts,scala,sbt,groovy,gradle,cs,fs,c,h,cc,cpp,cxx,hpp,hh,m,mm,swift,dart,ex,exs,cr,lua,pl,pm,r,R,jl,nim}",
  "**/*.{erl,hs,clj,cljc,cljs,prisma,yml,yaml,sh,bash,zsh,mk,dockerfile,Dockerfile,caddyfile,Caddyfile}",
  "**/{Dockerfile,Dockerfile.*,Containerfile,Containerfile.*,Makefile,makefile,GNUmakefile,justfile,Justfile,.justfile,.Justfile,Caddyfile,Caddyfile.*}",
  "**/{application*.properties,bootstrap*.properties,services*.xml,index.html,app.html}",
];

/** Spares most names a test for each format. */
const ANY_NAME = new RegExp(FORMATS.flatMap(({ files }) => files?.source ?? []).join("|"), "i");
const TOLD_BY_TEXT = FORMATS.filter(({ recognises }) => recognises);

export const PATTERN_HINTS: readonly string[] = FORMATS.flatMap(({ hints }) => hints ?? []);

export function isPatternFile(path: string): boolean {
  const name = nameOf(path);
  return ANY_NAME.test(name) && FORMATS.some(({ files }) => files?.test(name));
}

function formatsOf(path: string, text: string): Format[] {
  const name = nameOf(path);
  const possible = isPatternFile(path) ? FORMATS : TOLD_BY_TEXT;
  return possible.filter(({ files, recognises }) => files?.test(name) === true || recognises?.(name, text));
}

function readsIn(file: PatternFile): LocalReference[] {
  const reads = formatsOf(file.path, file.text).flatMap((format) => format.readsIn(file));
  return [...new Map(reads.map((read) => [read.start, read])).values()].sort((a, b) => a.start - b.start);
}

/** In the order of the text. It looks at no other file, so the index can call it. */
export function patternReadsIn(path: string, text: string): LocalReference[] {
  return readsIn({ path, text, parsed: (parse) => parse(text) });
}

export const PATTERNS: Framework = {
  readsIn: ({ files, index }, path, text, key) => {
    // Many questions may come to one file, and they share its parsing with the readers.
    const parsed: PatternFile["parsed"] = (parse) => files.parsed(path, text, parse);
    const reads = readsIn({ path, text, parsed, key, project: { files, index, isSource } });
    return reads.filter((read) => key === undefined || read.key === key);
  },
};
