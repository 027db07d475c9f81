// Names that are likely to stand for the same setting, as RELAY_FROM and RELAY_FROM_ADDRESS do.
import { pushTo } from "../collections";
import { publicPrefixOf } from "./reported-secrets";
import { wordsOf } from "./spelling";

const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ADDR: "ADDRESS",
    DB: "DATABASE",
    DIR: "DIRECTORY",
    EMAIL: "MAIL",
    ENABLE: "ENABLED",
    ENV: "ENVIRONMENT",
    HOSTNAME: "HOST",
    PASS: "PASSWORD",
    PASSWD: "PASSWORD",
    PWD: "PASSWORD",
    URI: "URL",
    USERNAME: "USER",
  }),
);

/** Words that make a name more exact. Others, such as TEST or TIMEOUT, make it another setting's. */
const FILLERS = new Set(
  "ADDRESS API APP BASE DEFAULT DIRECTORY ENABLED ID KEY MAIL NAME PATH SECRET SERVER TOKEN URL".split(" "),
);
/** With fewer, names have too little in common. */
const FEWEST_SHARED_WORDS = 2;

function plainWordsOf(key: string): string[] {
  return wordsOf(key.slice(publicPrefixOf(key)?.length ?? 0)).map((word) => SYNONYMS.get(word) ?? word);
}

function formOf(words: readonly string[]): string {
  return words.toSorted().join("_");
}

function shorterFormsOf(words: readonly string[]): string[] {
  if (words.length <= FEWEST_SHARED_WORDS) return [];
  return words.flatMap((word, at) => (FILLERS.has(word) ? formOf(words.toSpliced(at, 1)) : []));
}

/** Returns a search for the names that differ from a key by synonyms, word order, a public prefix or one filler. */
export function respellingsAmong(names: Iterable<string>): (key: string) => string[] {
  const byForm = new Map<string, string[]>();
  const byShorterForm = new Map<string, string[]>();
  for (const name of names) {
    const words = plainWordsOf(name);
    pushTo(byForm, formOf(words), name);
    for (const form of shorterFormsOf(words)) pushTo(byShorterForm, form, name);
  }
  return (key) => {
    const words = plainWordsOf(key);
    const same = [formOf(words), ...shorterFormsOf(words)].flatMap((form) => byForm.get(form) ?? []);
    return [...new Set([...same, ...(byShorterForm.get(formOf(words)) ?? [])])].filter((name) => name !== key);
  };
}
