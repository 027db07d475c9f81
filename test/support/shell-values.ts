/** Texts that a shell would run, expand or cut if they were quoted wrongly. None has a backtick, which quotes them. */
const AWKWARD_VALUES = [
  "plain",
  "",
  "  two  spaces ",
  "it's",
  "'; touch made; '",
  '"; touch made; "',
  "$(touch made)",
  "(touch made)",
  "$HOME ${HOME} $env:HOME %HOME% ~ !! * {a,b} # no comment",
  "back\\slash \\\\ \\' end\\",
  "first\nsecond\n",
  "\n",
  "tab\tand \u001b[31m",
  "‘; touch made; ’ ‚ ‛ “curly”",
  "é 東京 🙂",
  "-n",
  "--erase",
  "a:b::c",
];

export const AWKWARD_VARIABLES = Object.fromEntries(AWKWARD_VALUES.map((value, order) => [`V${order}_PATH`, value]));

/** A project whose loader reads each value as it is. */
export function projectSetting(variables: Record<string, string>) {
  const lines = Object.entries(variables).map(([key, value]) => `${key}=\`${value}\`\n`);
  // Some of the values are mistakes in a real file, for which `export` would refuse.
  const rules = ["invalid-value", "invisible-character", "invalid-key", "case-collision"].map((name) => [name, "off"]);
  return {
    "package.json": JSON.stringify({ dependencies: { dotenv: "17" } }),
    "envsight.json": JSON.stringify({ rules: Object.fromEntries(rules) }),
    ".env": lines.join(""),
  };
}
