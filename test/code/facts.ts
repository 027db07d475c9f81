import { GRAMMARS } from "../../server/src/code/parse/grammars";
import { entriesOf } from "../../server/src/code/semantics";
import { HOLE, isUnknown } from "../../server/src/code/semantics/value";
import { factsOf } from "../../server/src/code/source-facts";
import { Sources } from "../../server/src/code/parse/sources";
import { nodeHost } from "../../server/src/node/host";

const host = nodeHost();
await Promise.all(GRAMMARS.map(host.parser.load));

export const fileOf = (name: string, text: string) => new Sources(host).fileOf(`/app/src/${name}`, text);

/** A value as short text: `*` is a hole, `?` is unknown, and `|` separates choices. */
export function show(value) {
  if (value.kind === "text") return `'${value.text.replaceAll(HOLE, "*")}'`;
  if (value.kind === "list") return `[${value.items.map(show).join(", ")}]`;
  if (value.kind === "either") return value.choices.map(show).join(" | ");
  if (value.kind === "object") {
    const isOpen = value.parts().some(({ spread }) => isUnknown(spread));
    return `{${[...showEntries(entriesOf(value)), ...(isOpen ? ["..."] : [])].join(", ")}}`;
  }
  return isUnknown(value) ? "?" : String(value[value.kind] ?? "nothing");
}

const showEntries = (entries) => [...entries].map(([key, value]) => `${key}: ${show(value)}`);

export function callsIn(name: string, text: string, test: (callee: string) => boolean = () => true) {
  const calls = factsOf(fileOf(name, text)).calls(test);
  return calls.map(
    (call) => `${call.callee}(${[...call.positional.map(show), ...showEntries(call.named)].join(", ")})`,
  );
}

/** The arguments of the call of `probe`. */
export function probed(name: string, text: string) {
  return callsIn(name, text, (callee) => callee === "probe")[0]?.slice("probe(".length, -1);
}
