// A small project whose Compose service gets one of its two keys.
import { waysRound } from "../../server/src/project/ways";
import { npm, projectOf, ROOT } from "./project";

export const NODE = 'FROM node:22\nWORKDIR /app\nCOPY . .\nCMD ["node", "server.js"]\n';
export const PASSES_SHOP = "    environment:\n      SHOP: ${SHOP}\n";
export const api = (rest: string) => `services:\n  api:\n    build: .\n${rest}`;
export const reading = (...expressions: string[]) => `require("dotenv").config();\nuse(${expressions.join(", ")});\n`;
export const SHOP = {
  "package.json": npm("dotenv"),
  "server.js": reading("process.env.SHOP", "process.env.SENDER"),
  ".env": "SHOP=Corner\nSENDER=orders\n",
  Dockerfile: NODE,
  ".dockerignore": ".env\n",
  "compose.yaml": api(PASSES_SHOP),
};
export const withCompose = (rest: string) => ({ "compose.yaml": api(PASSES_SHOP + rest) });

export function answers(files, key: string) {
  const found = waysRound(projectOf(files), `${ROOT}/.env`).answersFor(key);
  return found.map(({ way, answer }) => `${way.name}: ${answer.kind}${answer.isDeliberate ? " on purpose" : ""}`);
}
