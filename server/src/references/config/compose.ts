// What a Compose file does with a key, beside the references and the variables that `patterns/` finds in a served file.
import type { Service } from "../../formats/compose/model";
import { projectOf } from "../../formats/compose/single-file";
import { type ConfigTree, nodeAt } from "../../formats/nodes";
import { isInside } from "../../syntax/edits";
import { lineBefore, useInCommand } from "./commands";
import { type ConfigFile, KEPT, MENTION, SET, type UseFinder } from "./file";

export function usesInCompose(file: ConfigFile, tree: ConfigTree): UseFinder {
  const { path, text, key } = file;
  const { services } = projectOf(tree, path);
  const runsReader = ({ build, mounts }: Service): boolean =>
    [build?.context, ...mounts.map(({ source }) => source)].some((folder) => folder && file.holdsReader(folder));
  const isRenamed = (offset: number): boolean => {
    const receivers = services.filter(({ writtenVariables }) =>
      writtenVariables.some(({ place }) => place.start === offset),
    );
    return file.isOwnVariable(offset) && (file.isServed || !file.isShared || receivers.every(runsReader));
  };
  const getsNewName = ({ environment, envFiles }: Service): boolean => {
    const listed = environment.get(key)?.place.start;
    if (listed !== undefined) return isRenamed(listed);
    return file.isServed || envFiles.some((each) => each.path !== undefined && file.envFiles.includes(each.path));
  };

  return (span) => {
    const isVariable = services.some(({ writtenVariables }) =>
      writtenVariables.some(({ place }) => isInside(span, place)),
    );
    if (isVariable) return isRenamed(span.start) ? SET : KEPT;
    const use = useInCommand(text, span);
    if (use === MENTION) return use;
    // A single `$` is filled in from another env file. A double one is left to the container's shell.
    if (/(?<!\$)\$\{?$/.test(lineBefore(text, span.start))) return KEPT;
    const service = services.find(({ name }) =>
      tree.documents.some((document) => isInside(span, nodeAt(document, "services", name) ?? { start: 0, end: 0 })),
    );
    return (service ? getsNewName(service) : file.isServed) ? use : KEPT;
  };
}
