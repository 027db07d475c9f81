import { expect, test } from "vitest";
import { shownText } from "../../server/src/analysis/gate";
import { isSecret } from "../../server/src/values/secrets";
import { nearMiss } from "../../server/src/values/spelling";
import { inferType } from "../../server/src/values/types";
import { FAKE } from "../support/project";

test.each(
  Object.entries({
    boolean: ["A=false", "A=Yes", "USE_TLS=1"],
    integer: ["A=1", "A=-20", "SUPPORT=80"],
    number: ["A=0.5"],
    port: ["DB_PORT=5432"],
    URL: ["A=postgres://u:p@db:5432/x?a=1,2"],
    host: ["A=localhost", "A=db.example.com:80", "DB_HOST=db"],
    "IP address": ["A=10.0.0.1", "A=::1"],
    email: ["A=a@b.example"],
    duration: ["A=30s", "A=1h30m", "A=7 days"],
    size: ["A=10MB", "A=512M", "MAX_SIZE=8m"],
    path: ["A=./data", "A=C:\\data", "LOG_FILE=logs/a.log"],
    "path list": ["A=/bin:/usr/bin", "A=C:\\a;D:\\b"],
    list: ["A=a, b,c", "A=http://a,http://b"],
    JSON: ['A={"a":1}', "A=[1,2]"],
    UUID: ["A=123e4567-e89b-12d3-a456-426614174000"],
    date: ["A=2024-02-29T10:00:00Z"],
    PEM: [`A=${FAKE.pem}`],
    string: ["A=Hello there, dear reader", "A=1.2.3", "A="],
  }),
)("%s", (type, lines) => {
  for (const line of lines) expect(inferType(...line.split(/=(.*)/s, 2)), line).toBe(type);
});

test.each([
  ["DB_PASSWORD", "123456", true],
  ...["ADMINPASS", "ROOTPW", "MASTERKEY", "WIFI_PSK", "SMTP_CREDS", "BASIC_AUTH_USERS"].map((key) => [
    key,
    "fake",
    true,
  ]),
  ["DB_PASSWORD", "pk_fake", true],
  ["PROXY_BYPASS", "localhost", false],
  ["DB_PASSWORD_PROD", "987654321", true],
  ["apiKey", "abc", true],
  ["SLACK_WEBHOOK_URL", "https://h.example/abc", true],
  ["ANYTHING", FAKE.random, true],
  ["REQUIRE_PASSWORD", "true", false],
  ["MAX_TOKENS", "4096", false],
  ["TOKEN_URL", "https://h.example", false],
  ["STRIPE_KEY", FAKE.publishable, false],
  ["KEYBOARD", "us", false],
  ["AUTHOR", "me", false],
])("%s is a secret: %#", (key, value, expected) => expect(isSecret(key, value)).toBe(expected));

test.each([
  ["redis://:fake@h:1/0", "redis://:••••••@h:1/0"],
  ["mysql://u:f@k/e#x@h/db", "mysql://u:••••••@h/db"],
  ["mysql://u:12/ab@h/db", "mysql://u:••••••@h/db"],
  ["mysql://u:fa ke@h/db", "mysql://u:••••••@h/db"],
  ["a://u:x@h,b://u:y@h", "a://u:••••••@h,b://u:••••••@h"],
  ["https://h.example/?a=1&api_key=fake&b=2", "https://h.example/?a=1&api_key=••••••&b=2"],
  ["Server=db;Pwd=fake;User=me", "Server=db;Pwd=••••••;User=me"],
  ['{"user":"me","password":"fa ke"}', '{"user":"me","password":••••••}'],
  ["me:fake@proxy.example", "me:••••••@proxy.example"],
  ["me/fake@h:1521/x", "me/••••••@h:1521/x"],
  ["--requirepass fake --port 1", "--requirepass •••••• --port 1"],
  ["Server=db;Password=fa,ke pw;User=me", "Server=db;Password=••••••;User=me"],
  ['{\\"password\\":\\"fake\\"}', '{\\"password\\":••••••}'],
  [`https://h.example/v3/${FAKE.random}/x`, "https://h.example/v3/••••••/x"],
  ["${API_SECRET-fake}", "${API_SECRET-••••••}"],
  ["me:fake@tcp(db:3306)/x", "me:••••••@tcp(db:3306)/x"],
  ["https://h.example:8080/@me", "https://h.example:8080/@me"],
])("%s is shown as %s", (text, shown) => expect(shownText(text)).toBe(shown));

test.each([
  ["DB_HSOT", "DB_HOST", true],
  ["db_host", "DB_HOST", true],
  ["DBHOST", "DB_HOST", true],
  ["REDIS_URI", "REDIS_URL", true],
  ["CACHE_PORT", "CACHE_HOST", false],
  ["WORKER_2", "WORKER_1", false],
  ["RATE_MIN_SIZE", "RATE_MAX_SIZE", false],
  ["NODE_A", "NODE_B", false],
])("%s is a near miss of %s: %s", (key, other, expected) => expect(nearMiss(key, [other]) === other).toBe(expected));
