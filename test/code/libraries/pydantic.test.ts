import { expect, test } from "vitest";
import { testInvariants } from "../../support/invariants";
import { codeOf } from "../../support/project";
import { declarationOf, keysOf, refusedOf, renamedIn } from "../../support/declarations";

const IMPORTS = `from enum import Enum, StrEnum, auto
from typing import Annotated, ClassVar, Literal, Optional, Union
from pydantic import AliasChoices, BaseModel, BeforeValidator, Field, HttpUrl, PostgresDsn, conint, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict
class Mode(StrEnum):
    FAST = auto()
    SLOW = "slow"
class Loose(Enum):
    A = "a"
    def _missing_(cls, value): return cls.A
class Db(BaseModel):
    port: int = 1
Port = Annotated[int, Field(ge=1, le=65535)]
Loop = Optional[Loop]
`;
const settings = (body: string, after = "settings = Settings()", imports = IMPORTS) => ({
  "settings.py": `${imports}class Settings(BaseSettings):\n${body.replace(/^/gm, "    ")}\n${after}\n`,
});
const config = (options: string) => `model_config = SettingsConfigDict(${options})\n`;
const VERSION_1 = "from typing import Optional\nfrom pydantic import BaseSettings, Field\n";

test.each([
  ["a: int", ["1", " -2 ", "1_000", "3.0"], ["", "1.5", "0x1", "ten"]],
  ["a: float", ["1e3", ".5", "inf"], ["", "1,5"]],
  ["a: bool", ["YES", "off", "t"], ["", "maybe", "2"]],
  ["a: int | None = None", ["1"], ["", "None"]],
  ["a: Union[int, bool]", ["7", "yes"], ["x"]],
  ["a: int | str", ["x"], []],
  ['a: Literal["x", "y"]', ["x"], ["X", ""]],
  ["a: Optional[Mode]", ["fast", "slow"], ["FAST"]],
  ["a: Loose", ["b"], []],
  ["a: Loop", ["b"], []],
  ["a: Port", ["80"], ["0", "70000"]],
  ["a: conint(gt=2)", ["3"], ["2"]],
  ["a: str = Field(min_length=3)", ["abc"], ["ab"]],
  ["a: HttpUrl", ["https://a.example"], ["a.example", "ftp://a.example"]],
  ["a: PostgresDsn", ["postgresql+asyncpg://db/x"], ["mysql://db/x"]],
  ["a: list[str]", ['["a"]', "[]"], ["a,b", "", "['a']"]],
  ["a: dict[str, int]", ["{}"], ["a=1"]],
  ["a: list[str] | str", ["a,b"], []],
  ["a: Annotated[list[str], NoDecode]", ["a,b"], []],
  ["a: Annotated[int, BeforeValidator(f)]", ["x"], []],
  ['a: int\n@field_validator("a", mode="before")\ndef f(cls, v): ...', ["x"], []],
  ['a: int\n@field_validator("a")\ndef f(cls, v): ...', [], ["x"]],
  ['a: int\n@model_validator(mode="wrap")\ndef f(cls, v): ...', ["x"], []],
  ["a: int\ndef __init__(self): ...", ["x"], []],
  [`${config('env_ignore_empty=True, env_parse_none_str="null"')}a: int | None = 1`, ["", "null"], ["x"]],
])("%j judges values", (body, good, bad) => {
  expect(refusedOf(settings(body), "A", [...good, ...bad])).toEqual(bad);
});

test.each([
  ["a: timedelta", ["30"], ["30m"]],
  ["a: list[str]", ["[1]"], ["a,b"]],
])("version 1 converts more for %j", (body, good, bad) => {
  const imports = `${VERSION_1}from datetime import timedelta\n`;
  expect(refusedOf(settings(body, "Settings()", imports), "A", [...good, ...bad])).toEqual(bad);
});

test.each([
  [settings("a: int\nb: int = 1\n_c: int\nd: ClassVar[int] = 1\ne: int = Field(...)"), "A! B E!"],
  [settings(`${config('env_prefix="app_"')}a: int = 1\nb: int = Field(1, alias="other")`), "APP_A OTHER"],
  [settings(`${config("env_prefix=prefix()")}a: int`), ""],
  [settings(`${config("case_sensitive=True")}a: int`), "a!"],
  [settings('a: int = Field(validation_alias=AliasChoices("X", "Y"))'), "X! Y"],
  [settings(`${config('env_nested_delimiter="__"')}db: Db`), "DB__PORT"],
  [settings("a: int\nb: int", "Settings(a=1)"), "A B!"],
  [settings("a: int", "if x:\n    Settings()"), "A"],
  [settings("a: int", "def get():\n    return Settings(_env_prefix='P_')"), "P_A!"],
  [settings("a: int", 'class Own(Settings, env_prefix="P_"):\n    b: int = 1\nOwn()'), "P_A! P_B"],
  [
    settings(
      'a: Optional[int]\nb = 1\nc: int = Field(env="X")\nclass Config:\n    env_prefix = "P_"',
      "Settings()",
      VERSION_1,
    ),
    "P_A P_B X!",
  ],
])("keys of %#", (files, keys) => {
  expect(keysOf(files)).toBe(keys);
});

test("describes a field, and writes a list as JSON", () => {
  const files = settings('a: Port = Field(80, description="Where to listen.")\nb: list[str] = ["x"]');
  expect(declarationOf(files, "A")).toMatchObject({
    type: "integer",
    limits: ["at least 1", "at most 65535"],
    fallback: "80",
    documentation: "Where to listen.",
    property: ["a"],
  });
  expect(declarationOf(files, "B").judge("x, y").correction.value).toBe('["x","y"]');
});

test.each([
  ["A: int", "A", "NEW", "NEW: int"],
  ["a: int", "A", "NEW", 'a: int = Field(validation_alias="NEW")'],
  ["a: int = (1)", "A", "NEW", 'a: int = (Field(default=1, validation_alias="NEW"))'],
  ["a: int = Field(1)", "A", "NEW", 'a: int = Field(1, validation_alias="NEW")'],
  ["a: int = Field(1, gt=0)", "A", "NEW", 'a: int = Field(1, validation_alias="NEW", gt=0)'],
  ['a: int = Field(alias="X")', "X", "NEW", 'a: int = Field(alias="NEW")'],
  [`${config('env_nested_delimiter="__"')}db: Db`, "DB__PORT", "DB__AT", 'Field(default=1, validation_alias="at")'],
])("renames %j", (body, key, newKey, result) => {
  expect(renamedIn(settings(body), key, newKey)).toContain(result);
});

test("a rename imports Field, and is refused where the prefix cannot be kept", () => {
  const imports = "from pydantic_settings import BaseSettings\n";
  expect(renamedIn(settings("a: int", "", imports), "A", "B")).toContain(`from pydantic import Field\n${imports}`);
  expect(renamedIn(settings(`${config('env_nested_delimiter="__"')}db: Db`), "DB__PORT", "AT")).toBeUndefined();
});

test("follows enums and bases across files, and a value need suit only one mode's class", () => {
  const { declarations } = codeOf({
    "app/kinds.py": 'import enum\nclass Kind(str, enum.Enum):\n    A = "a"\n',
    "app/base.py":
      "from pydantic_settings import BaseSettings\nfrom .kinds import Kind\nclass AppSettings(BaseSettings):\n    kind: Kind\n",
    "app/dev.py":
      'from typing import Literal\nfrom .base import AppSettings\nclass Dev(AppSettings):\n    mode: Literal["dev"]\n',
    "app/live.py":
      'from typing import Literal\nfrom .base import AppSettings\nclass Live(AppSettings):\n    mode: Literal["live"]\n',
  });
  const isRefused = (key: string, value: string) => declarations.some((each) => each.key === key && each.judge(value));
  expect(["a", "b"].filter((value) => isRefused("KIND", value))).toEqual(["b"]);
  expect(["dev", "live", "other"].filter((value) => isRefused("MODE", value))).toEqual(["other"]);
});

test.each([
  ["app/parts/bot.py", "class Bot(Base):", "TOKEN"],
  ["app/far/away/bot.py", 'class Bot(Base, env_prefix="BOT_"):', "BOT_TOKEN"],
])("a subclass in %s is found", (path, head, keys) => {
  const files = {
    "app/parts/base.py": "from pydantic_settings import BaseSettings\nclass Base(BaseSettings):\n    pass\n",
    [path]: `from app.parts.base import Base\n${head}\n    token: str\n`,
  };
  expect(keysOf(files)).toBe(keys);
});

testInvariants();
