// The frame of the JavaScript frameworks that load a fixed set of files wherever they are a dependency.
import type { Reader } from "./reader";
import { NODE_MODES, stacksFor, type Order } from "./stacks";
import type { Tool } from "./tool";

interface Framework extends Pick<Tool, "name" | "docs"> {
  readonly dependencies: readonly string[];
  readonly order: Order;
  readonly manner: Pick<
    Reader,
    "loader" | "sees" | "publicPrefixes" | "takesBesideServer" | "ownPrefixes" | "bundledBy"
  >;
}

export interface FrameworkTool extends Tool {
  readonly readerIn: (folder: string, evidence: string) => Reader;
}

export function frameworkTool({ name, docs, dependencies, order, manner }: Framework): FrameworkTool {
  const readerIn = (folder: string, evidence: string): Reader => ({
    ...manner,
    tool: name,
    evidence,
    role: "framework",
    folder,
    stacks: stacksFor(folder, order, NODE_MODES),
    winner: "process",
    runtime: { name: "node" },
  });
  return {
    name,
    docs,
    readerIn,
    find: (survey) =>
      survey.dependants("npm", ...dependencies).map(({ folder, evidence }) => readerIn(folder, evidence)),
  };
}
