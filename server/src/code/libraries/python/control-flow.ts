// Whether a piece of Python surely runs. Unlike `reads/certainty.ts`, it looks through `with`, in which environs sets a
// prefix, and does not count `if __name__ == "__main__"`, since settings modules are imported.
import { isInside } from "../../../syntax/edits";
import type { Located } from "../../parse/source-file";
import { lastName, type Node, nodesIn } from "../../parse/tree/nodes";

export function isWith(node: Node | undefined): boolean {
  return node?.kind === "opaque" && node.type === "with_statement";
}

function catches(statement: Node): boolean {
  if (statement.kind !== "opaque") return false;
  const managers = isWith(statement) ? statement.children.slice(0, 1).flatMap(nodesIn) : [];
  return statement.type === "try_statement" || managers.some((each) => lastName(each) === "suppress");
}

/** Also in `with suppress(...)`, which is short for a `try`. */
export function isInTry({ file, node }: Located): boolean {
  return file.outline.ancestorsInFunction(node).some(catches);
}

/** Whether it runs whenever its function or module does. */
export function alwaysRuns({ file, node }: Located): boolean {
  const owner = file.outline.functionOf(node);
  const ancestors = file.outline.ancestorsInFunction(node).filter((each) => each !== file.root);
  const mayBeSkipped = (each: Node): boolean => {
    if (each.kind === "binary") return ["||", "&&"].includes(each.operator) && node.start >= each.right.start;
    if (each.kind === "conditional") return !isInside(node, each.test);
    const statement = each.kind === "block" ? file.outline.parentOf(each) : each;
    return (each.kind === "block" || each.kind === "opaque") && !isWith(statement);
  };
  const leavesBefore = ({ start, end }: Node): boolean => start >= owner.start && end <= node.start;
  return !ancestors.some(mayBeSkipped) && !(owner.kind === "function" && file.outline.all("return").some(leavesBefore));
}

export function runsWithModule(place: Located): boolean {
  return place.file.outline.functionOf(place.node) === place.file.root && alwaysRuns(place);
}
