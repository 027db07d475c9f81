import { expect, test } from "vitest";
import { testInvariants } from "../../support/invariants";
import { declarationOf, keysOf, refusedOf, renamedIn } from "../../support/declarations";

const IMPORTS = {
  env: "caarlos0/env/v11",
  envconfig: "kelseyhightower/envconfig",
  sethvargo: "sethvargo/go-envconfig",
  envdecode: "joeshaw/envdecode",
  cleanenv: "ilyakaznacheev/cleanenv",
  viper: "spf13/viper",
};
/** Apostrophes stand for backticks. */
const go = (library: string, fields: string, body: string, rest = "") => ({
  "go.mod": "module m\n",
  "c.go": `package c
import (
  "time"
  "github.com/${IMPORTS[library]}"
)
type Config struct {
${fields}
}
func Load() (c Config, err error) {
${body}
}
${rest}
`.replaceAll("'", "`"),
});
const caarlos = (fields: string, rest = "", body = "return c, env.Must(env.Parse(&c))") =>
  go("env", fields, body, rest);
const kelsey = (fields: string, rest = "", prefix = '"app"') =>
  go("envconfig", fields, `envconfig.MustProcess(${prefix}, &c)`, rest);
const viper = (fields: string, setup: string, rest = "") =>
  go("viper", fields, `${setup}\nerr = viper.Unmarshal(&c)\nreturn`, rest);
const DB = `type Db struct {\nPort int 'env:"PORT,required"'\n}`;
const ENV_FILE = 'viper.SetConfigFile(".env")';

test.each([
  [caarlos(`A int 'env:"A"'`), ["-1", "08", ""], ["0x1", "1_0", " 1", "1.0", "3000000000"]],
  [caarlos(`A *uint8 'env:"A"'`), ["255"], ["256", "-1"]],
  [caarlos(`A []int 'env:"A" envSeparator:":"'`), ["1:2"], ["1,2"]],
  [caarlos(`A int 'env:"A,file"'`), ["/run/a"], []],
  [caarlos(`A Level 'env:"A"'`, "type Level int"), ["debug"], []],
  [kelsey("A int", "", '""'), ["0x1F", "1_000", "010"], ["", "08", "1__0"]],
  [kelsey("A bool", "", '""'), ["T", "False"], ["yes", "tRUE"]],
  [kelsey("A float64", "", '""'), ["1e3", "Inf"], ["1,5"]],
  [kelsey("A time.Duration", "", '""'), ["0", "1h30m", "-.5s", "5ms"], ["30", "1d", "1h 5m"]],
  [go("envdecode", `A int 'env:"A"'`, "envdecode.MustDecode(&c)"), ["x"], []],
  [go("envdecode", `A int 'env:"A"'`, "envdecode.MustStrictDecode(&c)"), [""], ["x"]],
  [go("cleanenv", `A int 'env:"A"'`, "return cleanenv.ReadEnv(&c)"), ["1"], ["", "x"]],
  [viper(`A int 'mapstructure:"A"'`, ENV_FILE), ["", "1"], ["x"]],
])("%# judges values", (files, good, bad) => {
  expect(refusedOf(files, "A", [...good, ...bad])).toEqual(bad);
});

test.each([
  [caarlos(`A int 'env:"A,notEmpty"'\nB int 'env:"B,required" envDefault:"1"'\nC int\nd int 'env:"D"'`), "A! B"],
  [caarlos(`Main Db 'envPrefix:"DB_"'\nSpare *Db\nSelf *Config`, DB), "DB_PORT! PORT"],
  [caarlos("Db", DB, "return env.ParseAs[Config]()"), "PORT!"],
  [
    caarlos(
      "HTTPPort int",
      "",
      'return env.ParseAsWithOptions[Config](env.Options{Prefix: "P_", UseFieldNameByDefault: true})',
    ),
    "P_HTTP_PORT",
  ],
  [caarlos("Db", DB, "return env.ParseWithOptions(&c, options())"), ""],
  [caarlos(`Main Db 'envPrefix:"DB_"'`, `${DB}\nfunc fill(v any) error { return env.Parse(v) }`, ""), "DB_PORT"],
  [caarlos("Db", DB, "own := new(Db)\nreturn env.Parse(own)"), "PORT!"],
  [
    kelsey(`PoolSize int\nAPIKeyID int 'split_words:"true" required:"true"'\nX int 'ignored:"true"'`),
    "APP_POOLSIZE APP_API_KEY_ID!",
  ],
  [
    kelsey(`Db\nSpare Db\nA int 'envconfig:"own_name" required:"true"'`, DB),
    "APP_PORT APP_SPARE_PORT APP_OWN_NAME OWN_NAME",
  ],
  [kelsey("Spare Db", `${DB}\nfunc (d *Db) Decode(v string) error { return nil }`), "APP_SPARE"],
  [kelsey(`A int\nB int 'envconfig:"B"'`, "", "name()"), "B"],
  [go("sethvargo", `Main *Db 'env:", prefix=DB_"'`, "return envconfig.Process(ctx, &c)", DB), "DB_PORT!"],
  [go("cleanenv", `A int 'env:"A" env-required:"true"'\nB int 'env:"B,C"'`, "return cleanenv.ReadEnv(&c)"), "A! B C"],
  [go("cleanenv", `A int 'env:"A" env-required:"true"'`, 'return cleanenv.ReadConfig("c.yml", &c)'), "A"],
  [
    go(
      "cleanenv",
      `A int 'env:"A" env-required:"true"'`,
      "return cleanenv.ReadEnv(&c)",
      "func (c *Config) Update() error { c.A = 1; return nil }",
    ),
    "A",
  ],
  [viper(`A int 'mapstructure:"a"'`, 'viper.SetConfigFile("c.yml")'), ""],
  [
    viper(
      "Db Db",
      'viper.AutomaticEnv()\nviper.SetEnvPrefix("p")\nviper.SetEnvKeyReplacer(strings.NewReplacer(".", "_"))',
      DB,
    ),
    "P_DB_PORT",
  ],
  [viper("", `${ENV_FILE}\nviper.GetInt("a")\nviper.BindEnv("b", "OWN")`), "A OWN"],
])("keys of %#", (files, keys) => {
  expect(keysOf(files)).toBe(keys);
});

test.each([
  ["if err := env.Parse(&c); err != nil { log.Fatal(err) }", true],
  ['err = env.Parse(&c)\nif err != nil { return c, fmt.Errorf("%w", err) }', true],
  ["err = env.Parse(&c)\nreturn", true],
  ["if env.Parse(&c) != nil { panic(1) }", true],
  ["if err := env.Parse(&c); err != nil { log.Print(err) }\nreturn", false],
  ["_ = env.Parse(&c)\nreturn", false],
  ["env.Parse(&c)", false],
])("%j stops the program: %s", (body, stops) => {
  expect(declarationOf(caarlos("Db", DB, body), "PORT").judge("x").stopsProgram).toBe(stops);
});

test.each([
  [kelsey("A int // Why."), "APP_A", "B", 'A int `envconfig:"B"` // Why.'],
  [kelsey(`A int 'default:"1"'`), "APP_A", "APP_B", '`default:"1" envconfig:"APP_B"`'],
  [kelsey(`A int 'envconfig:"A"'`), "APP_A", "APP_B", '`envconfig:"B"`'],
  [kelsey("A, B int"), "APP_A", "APP_C", undefined],
  [kelsey("One Db\nTwo Db", DB), "APP_ONE_PORT", "APP_ONE_AT", undefined],
  [caarlos(`Main Db 'envPrefix:"DB_"'`, DB), "DB_PORT", "DB_AT", '`env:"AT,required"`'],
  [caarlos(`Main Db 'envPrefix:"DB_"'`, DB), "DB_PORT", "AT", undefined],
  [viper(`A int 'mapstructure:"A"'`, ENV_FILE), "A", "B", '`mapstructure:"B"`'],
])("rename %#", (files, key, newKey, result) => {
  expect(renamedIn(files, key, newKey)).toEqual(result && expect.stringContaining(result));
});

testInvariants();
