import { spawnSync } from "node:child_process";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { install } from "../../scripts/conda-forge.mjs";
import { filledIn } from "../../server/src/formats/compose/references";
import { variablesOf } from "../../server/src/readers/compose/inputs";
import { composeProjects } from "../../server/src/readers/compose/projects";
import { MERGES, REFERENCES, STOPS } from "../support/compose-projects";
import { folderWith } from "../support/disk";
import { ROOT } from "../support/project";
import { surveyOf } from "../support/readers";

let program: string;
beforeAll(() => {
  program = path.join(install("docker-compose-5", ["docker-compose=5"]), "bin/docker-compose");
});

/** `config` only reads files, and needs no daemon. Paths are given as if the project were in ROOT. */
function realConfig(files) {
  const cwd = folderWith(files);
  const env = { HOME: cwd, PWD: cwd };
  const { error, status, stdout, stderr } = spawnSync(program, ["config", "--format", "json"], {
    cwd,
    env,
    encoding: "utf8",
  });
  if (error) throw error;
  return status === 0 ? JSON.parse(stdout.replaceAll(cwd, ROOT)) : { failure: stderr };
}

test.each(REFERENCES)("%s", (_name, files, value) => {
  expect(realConfig(files)).toMatchObject({ services: { app: { environment: { RESULT: value } } } });
});

const FAILURES = { "required-key": /required variable A/, "missing-env-file": /env file .* not found/ };

test.each(STOPS)("%s", (_name, files, rule) => {
  expect(realConfig(files).failure).toEqual(rule && expect.stringMatching(FAILURES[rule]));
});

test.each(Object.entries(MERGES))("the model merges as Compose does: %s", (_name, files) => {
  const survey = surveyOf(files);
  const [project] = composeProjects(survey);
  const variables = variablesOf(survey, project.envFiles);
  const valuesOf = (entries) =>
    Object.fromEntries(
      [...entries].map(([name, { value }]) => [name, value ? filledIn(value.text, variables) : variables(name)]),
    );
  const ours = project.services.map(({ name, image, environment, build, mounts }) => [
    name,
    {
      image: image?.text,
      environment: valuesOf(environment),
      build: build && [build.context, build.dockerfile, build.target?.text, valuesOf(build.args)],
      mounts: Object.fromEntries(mounts.map(({ source, target }) => [target, source ?? "volume"])),
    },
  ]);
  const { services, failure } = realConfig(files);
  expect(failure).toBeUndefined();
  const real = Object.entries(services).map(([name, { image, environment = {}, build, volumes = [] }]) => [
    name,
    {
      image,
      environment,
      build: build && [build.context, path.join(build.context, build.dockerfile), build.target, build.args ?? {}],
      mounts: Object.fromEntries(volumes.map(({ type, source, target }) => [target, type === "bind" ? source : type])),
    },
  ]);
  expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(real));
});

test("a bare name under environment unsets the value from an env_file", () => {
  const { services } = realConfig({
    "compose.yaml": "services:\n  app:\n    image: shop\n    env_file: app.env\n    environment: [BARE]\n",
    "app.env": "BARE=1\nOTHER=2\n",
  });
  expect(services.app.environment).toEqual({ BARE: null, OTHER: "2" });
});
