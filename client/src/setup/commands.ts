export const COMMANDS = {
  /** Takes the URIs of templates, by default those of a fresh clone, and asks which if there are several. */
  setUp: "envsight.setUp",
  nextValue: "envsight.nextValue",
  /** Takes a key of the active file. */
  generateSecret: "envsight.generateSecret",
  catchUp: "envsight.catchUp",
} as const;
