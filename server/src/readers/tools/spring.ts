import { SPRING_SETTINGS } from "../../references/patterns/placeholders";
import { folderOf } from "../../workspace/paths";
import { BUILD_FILE, dependencyReaders, moduleReader } from "../jvm";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const LIBRARY = /\bspring(?:boot\d)?-dotenv\b/;
/** As in `spring.config.import=optional:file:.env[.properties]`. */
const IMPORT = /^[^#\n]*\bfile:([\w./-]*\.env[\w.-]*)\[\.properties\]/gm;

function find(survey: Survey): Reader[] {
  const imports = survey.filesNamed(SPRING_SETTINGS).flatMap((path) => {
    const module = folderOf(path).replace(/\/src\/\w+\/resources(?:\/config)?$/, "");
    return Array.from(survey.text(path).matchAll(IMPORT), ([, name = ""]) =>
      moduleReader(survey, module, name, spring.name, `${survey.label(path)} imports it`),
    );
  });
  return [...imports, ...dependencyReaders(survey, LIBRARY, survey.filesNamed(BUILD_FILE))];
}

export const spring: Tool = {
  name: "Spring Boot",
  docs: {
    link: "https://docs.spring.io/spring-boot/reference/features/external-config.html",
    evidence:
      "An import of `file:.env[.properties]` in Spring's settings, or spring-dotenv in a Maven or Gradle build. Their parsers are not modelled",
    loads: "The file named, or `.env`, at or above the module",
  },
  find,
};
