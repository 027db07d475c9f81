import { SPRING_SETTINGS } from "../../code/patterns/placeholders";
import { folderOf, joinPath } from "../../workspace/paths";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const BUILD_FILE = /^(?:pom\.xml|build\.gradle(?:\.kts)?)$/;
const LIBRARY = /\b(?:spring(?:boot\d)?-dotenv|dotenv-(?:java|kotlin)|java-dotenv)\b/;
/** As in `spring.config.import=optional:file:.env[.properties]`. */
const IMPORT = /^[^#\n]*\bfile:([\w./-]*\.env[\w.-]*)\[\.properties\]/gm;

/** The program is started in its module's folder or in one above. */
function readerOf(survey: Survey, folder: string, name: string, tool: string, evidence: string): Reader {
  const places = survey.files.upFrom(folder).map((each) => joinPath(each, name));
  const found = places.find((path) => survey.files.envFilesIn(folderOf(path)).includes(path));
  return {
    tool,
    evidence,
    loader: undefined,
    role: "presumed",
    folder: found ? folderOf(found) : folder,
    stacks: [{ files: [found ?? joinPath(folder, name)] }],
    sees: "own",
    winner: "process",
    runtime: { name: "jvm" },
  };
}

function find(survey: Survey): Reader[] {
  const libraries = survey.filesNamed(BUILD_FILE).flatMap((path) => {
    const name = LIBRARY.exec(survey.text(path))?.[0];
    return name ? [readerOf(survey, folderOf(path), ".env", name, `${survey.label(path)} depends on ${name}`)] : [];
  });
  const imports = survey.filesNamed(SPRING_SETTINGS).flatMap((path) => {
    const module = folderOf(path).replace(/\/src\/\w+\/resources(?:\/config)?$/, "");
    return Array.from(survey.text(path).matchAll(IMPORT), ([, name = ""]) =>
      readerOf(survey, module, name, "Spring Boot", `${survey.label(path)} imports it`),
    );
  });
  return [...imports, ...libraries];
}

export const jvm: Tool = {
  name: "Spring Boot and dotenv-java",
  docs: {
    link: "https://docs.spring.io/spring-boot/reference/features/external-config.html",
    evidence:
      "An import of `file:.env[.properties]` in Spring's settings, or spring-dotenv, dotenv-java or dotenv-kotlin in a Maven or Gradle build. Their parsers are not modelled",
    loads: "The file named, or `.env`, at or above the module",
  },
  find,
};
