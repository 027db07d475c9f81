import type { Located } from "../../parse/source-file";
import type { Node } from "../../parse/tree/nodes";

export function ancestorsInFunction({ file, node }: Located): Node[] {
  const ancestors: Node[] = [];
  for (let each = file.outline.parentOf(node); each; each = file.outline.parentOf(each)) {
    ancestors.push(each);
    if (each.kind === "function") break;
  }
  return ancestors;
}

export function isWith(node: Node | undefined): boolean {
  return node?.kind === "opaque" && node.type === "with_statement";
}

export function isInFunction(place: Located): boolean {
  return ancestorsInFunction(place).at(-1)?.kind === "function";
}

export function isInTry(place: Located): boolean {
  return ancestorsInFunction(place).some((each) => each.kind === "opaque" && each.type === "try_statement");
}

/** Whether it runs whenever its function or module does. */
export function alwaysRuns(place: Located): boolean {
  const { file, node } = place;
  const ancestors = ancestorsInFunction(place);
  const owner = ancestors.pop() ?? node;
  const mayBeSkipped = (each: Node): boolean => {
    if (each.kind === "binary") return ["||", "&&"].includes(each.operator) && node.start >= each.right.start;
    if (each.kind === "conditional") return node.start < each.test.start || node.end > each.test.end;
    const statement = each.kind === "block" ? file.outline.parentOf(each) : each;
    return (each.kind === "block" || each.kind === "opaque") && !isWith(statement);
  };
  const leavesBefore = ({ start, end }: Node): boolean => start >= owner.start && end <= node.start;
  return !ancestors.some(mayBeSkipped) && !(owner.kind === "function" && file.outline.all("return").some(leavesBefore));
}
