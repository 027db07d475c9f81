import { labelOf, shownName, shownReference } from "../analysis/gate";
import { meaningOf } from "../analysis/meaning";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { writeOut } from "./unexpanded-reference";
import { loadersDo } from "./wording";

export const unsupportedOperator = mismatchRule({
  name: "unsupported-operator",
  docs: {
    what: "The loader does not apply an operator such as `${KEY:-default}` as a shell would.",
    fix: "Writes the value out, where all that it refers to is known.",
    example: { env: "HOST=${DB_HOST:-localhost}\n", loader: "ruby" },
  },
  describe: (line, { loaders }) => {
    const reference = meaningOf(line).references.find((each) => each.operator !== "");
    const operator =
      reference && shownReference(line, reference.start) ? say`\`${shownName(reference.operator)}\`` : say`operator`;
    return {
      span: reference,
      message: say`${loadersDo(loaders, say`does not apply the ${operator} in ${labelOf(line)} as a shell would`)}.`,
    };
  },
  otherwise: "Write the value out, or set the default in code.",
  moreFixes: writeOut,
});
