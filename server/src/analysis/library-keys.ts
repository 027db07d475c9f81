// Keys that a library looks up by itself, in code that no rename can reach.
import type { Ecosystem } from "../readers/packages";
import { folderOf } from "../workspace/paths";
import type { AnalysedFile } from "./line";

const LIBRARIES: readonly (readonly [Ecosystem, name: string, keys: RegExp])[] = [
  ["npm", "next-auth", /^(?:NEXT)?AUTH_(?:SECRET|URL)$|^AUTH_TRUST_HOST$/],
  ["npm", "better-auth", /^BETTER_AUTH_(?:SECRET|URL)$/],
  ["npm", "@clerk/nextjs", /^CLERK_SECRET_KEY$|^NEXT_PUBLIC_CLERK_PUBLISHABLE_KEY$/],
  ["bundler", "rails", /^SECRET_KEY_BASE$|^RAILS_(?:ENV|MASTER_KEY)$/],
  ["composer", "symfony/runtime", /^APP_(?:ENV|DEBUG)$/],
  ["python", "flask", /^FLASK_(?:APP|DEBUG|RUN_HOST|RUN_PORT)$/],
];

/** Its name, if the file's package depends on one that reads the key. */
export function libraryThatReads({ context, path }: AnalysedFile, key: string): string | undefined {
  const survey = context.evidence?.survey;
  const found = LIBRARIES.find(
    ([ecosystem, name, keys]) => keys.test(key) && survey?.dependency(ecosystem, folderOf(path), name),
  );
  return found?.[1];
}
