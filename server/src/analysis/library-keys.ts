// Keys that a library looks up by itself, in code that no rename can reach.
import type { Ecosystem } from "../packages/manifests";
import { serves } from "../project/served-code";
import { isOlderThan } from "../readers/lockfiles";
import { folderOf } from "../workspace/paths";
import type { AnalysedFile } from "./line";

/** Each row is checked against the source that its comment names. */
const LIBRARIES: readonly (readonly [Ecosystem, name: string, keys: RegExp, since?: string])[] = [
  // next-auth 4.24.
  ["npm", "next-auth", /^NEXTAUTH_(?:SECRET|URL|URL_INTERNAL)$|^AUTH_(?:SECRET|TRUST_HOST)$/],
  // lib/utils/env.js in @auth/core 0.41, which next-auth 5 is built on. A provider's keys have its name in the middle.
  ["npm", "next-auth", /^AUTH_(?:SECRET_\d|URL|REDIRECT_PROXY_URL|\w+(?<!_CLIENT)_(?:ID|SECRET|ISSUER|KEY))$/, "5"],
  // better-auth 1.7.
  ["npm", "better-auth", /^BETTER_AUTH_(?:SECRETS?|TRUSTED_ORIGINS)$|^(?:(?:NEXT_|NUXT_)?PUBLIC_)?BETTER_AUTH_URL$/],
  // @clerk/nextjs 7.9.
  ["npm", "@clerk/nextjs", /^CLERK_(?:SECRET|ENCRYPTION)_KEY$/],
  ["npm", "@clerk/nextjs", /^NEXT_PUBLIC_CLERK_(?:PUBLISHABLE_KEY|DOMAIN|PROXY_URL|SIGN_(?:IN|UP)_\w*URL)$/],
  // @upstash/qstash 2.12.
  ["npm", "@upstash/qstash", /^QSTASH_(?:CURRENT|NEXT)_SIGNING_KEY$/],
  // @sveltejs/adapter-node 6.0.
  ["npm", "@sveltejs/adapter-node", /^(?:HOST|PORT|ORIGIN|BODY_SIZE_LIMIT|(?:ADDRESS|HOST|PORT|PROTOCOL)_HEADER)$/],
  // Rails.env and Rails::Application in railties.
  ["bundler", "rails", /^SECRET_KEY_BASE$|^RAILS_(?:ENV|MASTER_KEY)$/],
  // SymfonyRuntime.php.
  ["composer", "symfony/runtime", /^APP_(?:ENV|DEBUG)$/],
  // https://docs.djangoproject.com/en/stable/topics/settings/
  ["python", "django", /^DJANGO_SETTINGS_MODULE$/],
  // https://flask.palletsprojects.com/cli/: each option of `flask run` has a key.
  ["python", "flask", /^FLASK_(?:APP|DEBUG|RUN_\w+)$/],
];

/** Its name, if the file's package, or one that gets the key from the file, depends on one that reads the key. */
export function libraryThatReads({ project, context, path }: AnalysedFile, key: string): string | undefined {
  const survey = context.evidence?.survey;
  if (!survey) return undefined;
  const isUsed = (ecosystem: Ecosystem, name: string, since = "0"): boolean => {
    const served = survey
      .dependants(ecosystem, name)
      .filter(({ dependency }) => serves(project, context, dependency.manifest, key));
    const own = survey.dependency(ecosystem, folderOf(path), name) ? [folderOf(path)] : [];
    return [...own, ...served.map(({ folder }) => folder)].some(
      (folder) => !isOlderThan(since, survey, ecosystem, folder, name),
    );
  };
  return LIBRARIES.find(([ecosystem, name, keys, since]) => keys.test(key) && isUsed(ecosystem, name, since))?.[1];
}
