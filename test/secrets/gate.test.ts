import fc from "fast-check";
import { expect, test } from "vitest";
import { hasShownKey, shownText, shownValue } from "../../server/src/analysis/gate";
import { hover } from "../../server/src/features/hover";
import { link } from "../../server/src/features/markdown";
import { masksOf } from "../../server/src/features/masks";
import { open, openAt } from "../support/project";
import { runs } from "../support/random";
import { projectWithSecrets } from "./plantings";

const FAKE = "Qq7WkZYYDV3RsJHxciqh";

test.each([
  "/var/lib/postgresql/16/data/pg_hba.conf",
  "ghcr.io/valkey-io/valkey:9.0.4-alpine3.23",
  `registry.example/team/app@sha256:${"0123456789abcdef".repeat(4)}`,
  `ghcr.io/team/app:sha-${"01234abcde".repeat(4)}`,
  "django.core.mail.backends.smtp.EmailBackend",
  "org.springframework.security.oauth2.client.OAuth2AuthorizedClientService",
  "Symfony\\Component\\HttpFoundation\\BinaryFileResponse",
  "https://s3.eu-central-1.amazonaws.com/my-bucket/v2/index.html?x=1",
  "ECDHE-RSA-AES128-GCM-SHA256:TLS_CHACHA20_POLY1305_SHA256",
  "x86_64-unknown-linux-musl",
  "Qwen/Qwen2.5-72B-Instruct-GPTQ-Int4",
  "-XX:+UseG1GC -XX:MaxRAMPercentage=75 -XX:+HeapDumpOnOutOfMemoryError",
  "2024-02-29T12:30:00Z",
  "00000000-0000-0000-0000-000000000000",
])("%s stays readable", (text) => expect(shownText(text)).toBe(text));

test.each([
  [`a,${FAKE},b`, "a,••••••,b"],
  [`/srv/hooks/${FAKE}/run`, "/srv/hooks/••••••/run"],
  [`x ab/${FAKE}+Q9 y`, "x •••••• y"],
  ["id 3f2a1bc4-77de-4a10-9c3b-0e5f6a7b8c9d", "id ••••••"],
  [`host/path:${FAKE.toLowerCase()}`, "host/path:••••••"],
  ["was k3J9!x_2#Qq7W$kZ8", "was ••••••"],
])("%s is shown as %s", (text, shown) => expect(shownText(text)).toBe(shown));

test.each([
  [`k3J9-x_2${FAKE}=`, false],
  [`# ${FAKE}=`, false],
  ["Zm9v1Q==", false],
  ["U7iO1Mx=", false],
  ["AWS_S3_KMS_JWT_X509_SSL=", true],
  ["ConnectionStrings__DefaultConnection=", true],
  ["nextPublicApiBaseUrl=", true],
  ["oAuth2ClientId=", true],
  ["POSTGRESQL_PGBOUNCER_DB=", true],
])("the key of %s may be repeated: %s", (text, expected) => expect(hasShownKey(open(text).line(0))).toBe(expected));

test.each([
  [".env.production.example", "# @sensitive\nA=", true],
  [".env.local", "# @sensitive\n# A=", true],
  [".env.production.example", "# @defaultSensitive=true\n# ---\nB=", true],
  [".env.local", "# @defaultSensitive=inferFromPrefix(PUBLIC_)\n# ---\nB=", true],
  [".env.schema", "# @defaultSensitive=inferFromPrefix(A)\n# ---\nB=", false],
  [".env.schema", "# @defaultSensitive=true\n# ---\n# @public\nA=", false],
  [".env.schema", "# @defaultSensitive=true\n# ---\n# @sensitive=undefined\nA=", true],
  [".env.schema", "# @defaultSensitive=false\n# ---\nA=", false],
  [".env.schema", "# @sensitive=undefined\nA=", false],
  [".env.schema", "# @public=forEnv(dev)\nA=", true],
  [".env.schema", "# @sensitive\n# @type=string(\n#   maxLength=50,\n#   # minLength=1,\n# )\nA=", true],
  [".env.schema", "# @type=enum(a, b @sensitive\nA=", true],
  [".env.schema", "# @required # not @sensitive\nA=", false],
  [".env.schema", "# @todo: check @sensitive\nA=", true],
  ["other.env", "# @sensitive\nA=", false],
])("with %s holding %j, a plain word is masked: %s", (name, text, expected) => {
  const line = open("A=plainword\n", { files: { [name]: text } }).line(0);
  expect(shownValue(line, line.content) !== line.content).toBe(expected);
});

test("a call over several lines is one decorator, and none of its lines is a key or documentation", () => {
  const [file, position] = openAt("# Doc\n# @type=string(\n#   maxLength=50, # a note\n# ) @required\n‸A=x\n");
  expect(hover(file, position).contents.value).toBe("**A** · `string(maxLength=50)` · required\n\n`x`\n\nDoc");
});

test("a link's title cannot become an image", () =>
  expect(link("![a](https://t.example/p.png)", "https://d.example")).not.toMatch(/.\[/));

test("screen masking covers every token", () =>
  fc.assert(
    fc.property(projectWithSecrets, ({ files, secrets }) => {
      const file = open(files[".env"], { files });
      const rest = masksOf(file, "secrets").reduce((text, range) => {
        const { start, end } = file.document.spanOf(range);
        return text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
      }, files[".env"]);
      expect(secrets.filter((secret) => /[A-Z\d]/.test(secret) && rest.includes(secret.slice(8, 20)))).toEqual([]);
    }),
    runs(30),
  ));
