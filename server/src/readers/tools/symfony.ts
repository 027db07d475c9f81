import { symfony as loader } from "../../loaders/symfony";
import { query } from "../../query";
import { contentOf } from "../../syntax/statements";
import type { Files } from "../../workspace/files";
import { childOf } from "../../workspace/paths";
import { anyModeIn, modeBeatsLocal, withoutLocalInTests } from "../stacks";
import type { Tool } from "../tool";

/** The files themselves say which mode a developer runs. */
const defaultMode = query((files: Files, folder: string): string => {
  const modes = [".env.local", ".env"].flatMap((name) => {
    const document = files.document(childOf(folder, name));
    const setting = document?.settingAt(document.keys.last.get("APP_ENV"));
    return setting && /^\w+$/.test(contentOf(setting)) ? [contentOf(setting)] : [];
  });
  return modes[0] ?? "dev";
});

export const symfony: Tool = {
  name: "Symfony",
  docs: {
    link: "https://symfony.com/doc/current/configuration.html#overriding-environment-values-via-env-local",
    evidence: "`composer.json` has `symfony/dotenv`",
    loads: "`.env.MODE.local`, `.env.MODE`, `.env.local` (not in `test`), `.env`. MODE is `APP_ENV`",
  },
  find: (survey) =>
    survey.dependants("composer", "symfony/dotenv").map(({ folder, evidence }) => ({
      tool: "Symfony",
      evidence,
      loader,
      role: "framework",
      folder,
      ...anyModeIn(survey.files, folder, withoutLocalInTests(modeBeatsLocal), [
        defaultMode(survey.files, folder),
        "dev",
        "prod",
        "test",
      ]),
      sees: "lower",
      generatedKeys: ["APP_SECRET", "JWT_PASSPHRASE"],
      ownPrefixes: ["APP_", "SYMFONY_", "KERNEL_", "PANTHER_"],
      winner: "process",
      runtime: { name: "composer" },
    })),
};
