import { findLoader } from "../../server/src/loaders";
import { RULES } from "../../server/src/rules";

function exampleOf({ env, loader, otherFiles = {} }) {
  const block = (name, text) =>
    `${name}:\n\n\`\`\`\n${text.replace(/[\r\u200b\ufeff]/g, (char) => `<U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}>`)}\`\`\``;
  const others = Object.entries(otherFiles).filter(([name]) => !name.startsWith(".git/"));
  return [
    block(`\`.env\`${loader ? `, read by ${findLoader(loader).name}` : ""}`, env),
    ...others.map(([name, text]) => block(`\`${name}\``, text)),
  ];
}

function describe(rule, heading) {
  const { what, fix, example } = rule.docs;
  return [
    `${heading} ${rule.name}`,
    `Default: ${rule.severity}. ${what}`,
    ...(example ? exampleOf(example) : []),
    ...(fix ? [`Fix: ${fix}`] : []),
  ].join("\n\n");
}

export function rulePages() {
  return RULES.map((rule) => {
    const silencing = `To silence it, put \`# envsight: ignore=${rule.name}\` above the line, or \`# envsight: disable=${rule.name}\` anywhere in the file.`;
    return [rule.name, `${describe(rule, "#")}\n\n${silencing}\n`];
  });
}

export function rulesManual() {
  return `# Rules

<!-- Made from server/src/rules by \`npm run docs\`. -->

| Level | Means |
| --- | --- |
| error | A line is not a setting, the loader rejects the file, or a declared type or requirement is broken. |
| warning | The file loads, but not as meant, or a secret is exposed. |
| information, hint | Worth knowing, and often intended. |

[Configuration](configuration.md) says how to change a rule's level or turn it off. A [loader](loaders.md) is the library or tool that parses the file, such as dotenv or Docker Compose. A [template](types-and-templates.md#templates) is a file such as \`.env.example\`.

No message contains a value. Before it offers a fix, Envsight checks what the file's loaders would read afterwards. A _safe_ fix changes no value that they read, and only safe fixes run in fix-all and \`--fix\`. If no way to write a line works for all of a file's loaders, the message says so and there is a fix for each.

${RULES.map((rule) => describe(rule, "##")).join("\n\n")}
`;
}
