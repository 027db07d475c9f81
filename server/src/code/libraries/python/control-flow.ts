import type { Located } from "../../parse/source-file";
import type { Node } from "../../parse/tree/nodes";

export function isWith(node: Node | undefined): boolean {
  return node?.kind === "opaque" && node.type === "with_statement";
}

export function isInFunction({ file, node }: Located): boolean {
  return file.outline.functionOf(node) !== file.root;
}

export function isInTry({ file, node }: Located): boolean {
  return file.outline.ancestorsInFunction(node).some((each) => each.kind === "opaque" && each.type === "try_statement");
}

/** Whether it runs whenever its function or module does. */
export function alwaysRuns({ file, node }: Located): boolean {
  const owner = file.outline.functionOf(node);
  const ancestors = file.outline.ancestorsInFunction(node).filter((each) => each !== owner);
  const mayBeSkipped = (each: Node): boolean => {
    if (each.kind === "binary") return ["||", "&&"].includes(each.operator) && node.start >= each.right.start;
    if (each.kind === "conditional") return node.start < each.test.start || node.end > each.test.end;
    const statement = each.kind === "block" ? file.outline.parentOf(each) : each;
    return (each.kind === "block" || each.kind === "opaque") && !isWith(statement);
  };
  const leavesBefore = ({ start, end }: Node): boolean => start >= owner.start && end <= node.start;
  return !ancestors.some(mayBeSkipped) && !(owner.kind === "function" && file.outline.all("return").some(leavesBefore));
}
