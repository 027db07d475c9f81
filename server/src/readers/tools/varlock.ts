import { anyModeIn, modeBeatsLocal, NODE_MODES, type Order } from "../stacks";
import type { Tool } from "../tool";

const order: Order = (mode) => [...modeBeatsLocal(mode), ".env.schema"];

export const varlock: Tool = {
  name: "varlock",
  docs: {
    link: "https://varlock.dev/guides/environments/",
    evidence: "`package.json` has `varlock`. Its parser is not modelled",
    loads: "`.env.MODE.local`, `.env.MODE`, `.env.local`, `.env`, `.env.schema`",
  },
  find: (survey) =>
    survey.dependants("npm", "varlock").map(({ folder, evidence }) => ({
      tool: "varlock",
      evidence,
      loader: undefined,
      readsEnvSpec: true,
      role: "framework",
      folder,
      ...anyModeIn(survey.files, folder, order, NODE_MODES),
      sees: "merged",
      winner: "process",
      runtime: { name: "node" },
    })),
};
