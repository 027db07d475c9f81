import { dotenv, dotenv10 } from "./dotenv";
import { expandInPlace } from "./in-place";
import { replaceListedWithDefaults } from "./listed-references";
import type { Loader } from "./loader";
import { rewriteFromRight } from "./rewriting";

export const next: Loader = {
  ...dotenv,
  id: "next",
  name: "Next.js",
  version: "@next/env 16.5",
  evaluate: (chunks, environment) => expandInPlace(chunks, environment, "file", rewriteFromRight),
  expandsProcessValues: true,
  references: "all",
};

export const next13: Loader = {
  ...dotenv10,
  id: "next@13",
  name: "Next.js",
  version: "@next/env 13.5",
  evaluate: (chunks, environment) => expandInPlace(chunks, environment, "file", replaceListedWithDefaults),
  expandsProcessValues: true,
  references: "all",
};
