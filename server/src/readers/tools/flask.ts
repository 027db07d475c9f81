import { python } from "../../loaders/python";
import { childOf, folderOf } from "../../workspace/paths";
import type { Reader } from "../reader";
import type { Tool } from "../tool";

function readerIn(folder: string, evidence: string): Reader {
  return {
    tool: "Flask",
    evidence,
    loader: python,
    role: "library",
    folder,
    stacks: [{ files: [childOf(folder, ".env"), childOf(folder, ".flaskenv")] }],
    sees: "own",
    ownPrefixes: ["FLASK_"],
    winner: "process",
    runtime: { name: "python" },
  };
}

export const flask: Tool = {
  name: "Flask",
  docs: {
    link: "https://flask.palletsprojects.com/en/stable/cli/#environment-variables-from-dotenv",
    evidence: "The dependency together with python-dotenv, or a `.flaskenv`",
    loads: "`.env`, `.flaskenv`",
  },
  find: (survey) => {
    const places = new Map<string, string>();
    for (const path of survey.filesNamed(/^\.flaskenv$/))
      places.set(folderOf(path), "Flask loads any file named .flaskenv");
    for (const { folder, evidence, dependencies } of survey.dependants("python", "flask"))
      if (dependencies.has("python-dotenv") || dependencies.has("flask[dotenv]")) places.set(folder, evidence);
    return [...places].map(([folder, evidence]) => readerIn(folder, evidence));
  },
};
