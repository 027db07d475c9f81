import { shownName } from "../analysis/gate";
import { say, type Shown } from "../values/shown";
import { lossesBy, namesOfKeys, problemOf, type Loss } from "./losses";
import type { ProjectRule } from "./rule";

function describe({ obstacle, keys }: Loss): Shown {
  const advice = shownName(obstacle.advice?.(keys[0]?.key ?? "") ?? "");
  const [them, others] = keys.length > 1 ? [say`them`, say` Do the same for the others.`] : [say`it`, say``];
  return say`The image's build does not get ${namesOfKeys(keys)}. The bundler writes ${them} into the browser's code, so the container's environment comes too late. ${advice}${others}`;
}

export const notInBuild: ProjectRule = {
  kind: "project",
  name: "not-in-build",
  severity: "warning",
  docs: {
    what: "A Dockerfile runs a bundler, which writes public keys such as `NEXT_PUBLIC_API_URL` or `VITE_API_URL` into the browser's code. An env file sets such a key for the container or as a build argument, but the build does not get it: the stage has no `ARG` for it, or Compose does not pass it, and no env file with it is copied in. It is information if the keys are all optional. See [what is left alone](ways.md#image-builds).",
    fix: "Adds the `ARG` before the build, and the key to the service's `build.args`.",
    example: {
      env: "VITE_API_URL=https://api.shop.example\n",
      otherFiles: {
        "package.json": '{ "devDependencies": { "vite": "8" } }\n',
        "src/main.js": "fetch(import.meta.env.VITE_API_URL);\n",
        Dockerfile: "FROM node:22\nCOPY . .\nRUN npx vite build\n",
        ".dockerignore": ".env\n",
        "compose.yaml": "services:\n  web:\n    build: .\n    env_file: .env\n",
      },
    },
  },
  checkProject: (checked) => lossesBy(checked, "not-in-build").map((loss) => problemOf(checked, loss, describe(loss))),
};
