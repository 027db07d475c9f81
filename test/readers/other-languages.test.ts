// One small model-written project for each library of another language that loads env files.
import { expect, test } from "vitest";
import { NEXT, readersOf, VITE } from "../support/placements";

const composer = (name: string) => JSON.stringify({ require: { [name]: "*" } });

test.each([
  [
    ".env",
    { "composer.json": composer("laravel/framework"), "vite.config.js": 'loadEnv(mode, process.cwd(), "").APP_HOST' },
    ["Laravel/php .env", `Vite/vite ${VITE} (some keys)`, `Vite/vite ${VITE} (some keys)`],
  ],
  [".env", { "api/requirements.txt": "python-dotenv", "api/app/a.py": "load_dotenv()" }, ["python-dotenv/python .env"]],
  [
    "conf/a.env",
    { "app/a.py": 'from pathlib import Path\nload_dotenv(Path(__file__).parent.parent / "conf" / "a.env")' },
    ["python-dotenv/python conf/a.env"],
  ],
  [
    ".env",
    { "a.py": 'class S(BaseSettings):\n    model_config = SettingsConfigDict(env_file=(".env", ".env.prod"))' },
    ["pydantic-settings/python .env.prod>.env"],
  ],
  [".env", { "a.py": "from environs import Env\nenv = Env()\nenv.read_env()" }, ["environs/python .env"]],
  [".flaskenv", {}, ["Flask/python .env>.flaskenv"]],
  [".env.testing", { "composer.json": composer("laravel/framework") }, ["Laravel/php .env.testing"]],
  [
    ".env",
    { "public/a.php": '<?php Dotenv\\Dotenv::createImmutable(__DIR__ . "/..")->load();' },
    ["phpdotenv/php .env"],
  ],
  [".env", { Gemfile: 'gem "rails"\ngem "dotenv"\n' }, [`Rails/ruby ${NEXT}`]],
  ["b.env", { "a.rb": 'Dotenv.load("a.env", "b.env")' }, ["Ruby's dotenv/ruby a.env>b.env"]],
  [
    "b.env",
    { "a.go": 'package a\nimport "github.com/joho/godotenv"\nfunc f() { godotenv.Overload("a.env", "b.env") }' },
    ["godotenv/go b.env>a.env"],
  ],
  [
    ".env",
    { "composer.json": composer("symfony/dotenv"), ".env": "APP_ENV=prod" },
    ["Symfony/symfony .env.prod.local>.env.prod>.env.local>.env"],
  ],
  [
    "conf/.env",
    { "conf/settings.py": "import environ\nenviron.Env.read_env()" },
    ["django-environ/django-environ conf/.env"],
  ],
  [".env", { "conf/settings.py": "from decouple import config" }, ["python-decouple/decouple .env"]],
  [".env", { "api/Cargo.toml": '[dependencies]\ndotenv = "0.15"' }, ["dotenvy/dotenvy .env"]],
  [
    "app.env",
    {
      "a.go":
        'package a\nfunc f() { viper.AddConfigPath("."); viper.SetConfigName("app"); viper.SetConfigType("env") }',
    },
    ["viper/gotenv app.env"],
  ],
  [
    ".env",
    { "a.go": 'package a\nimport "github.com/ilyakaznacheev/cleanenv"\nfunc f() { cleanenv.ReadConfig(".env", &c) }' },
    ["cleanenv/go .env"],
  ],
  [
    ".env",
    { "a.go": 'package a\nimport "github.com/ilyakaznacheev/cleanenv"\nfunc f() { cleanenv.ReadConfig("c.yml", &c) }' },
    [],
  ],
  [".env", { "a.py": 'from starlette.config import Config\nconfig = Config(".env")' }, ["Starlette/none .env"]],
  [".env", { "api/pom.xml": "<artifactId>spring-dotenv</artifactId>" }, ["spring-dotenv/none .env"]],
  [
    ".env",
    { "src/main/resources/application.properties": "spring.config.import=optional:file:.env[.properties]" },
    ["Spring Boot/none .env"],
  ],
  [
    ".env",
    { "package.json": "{ broken", "pyproject.toml": "[[", Gemfile: 'gem "dotenv"' },
    ["Ruby's dotenv/ruby .env"],
  ],
])("%s in %j", (name, files, expected) => {
  expect(readersOf(name, files)).toEqual(expected);
});
