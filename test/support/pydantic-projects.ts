// Model-written settings classes. `test/oracles/pydantic.oracle.ts` runs the real library on each.

const HEAD = `from datetime import timedelta
from decimal import Decimal
from enum import Enum, IntEnum
from pathlib import Path
from typing import Annotated, Any, Literal, Optional, Union
from pydantic import AliasChoices, AliasPath, AnyUrl, BaseModel, BeforeValidator, EmailStr, Field, HttpUrl, Json
from pydantic import PositiveInt, PostgresDsn, RedisDsn, SecretStr, conint, constr, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

class Mode(str, Enum):
    FAST = "fast"

class Level(IntEnum):
    LOW = 1

class Db(BaseModel):
    port: int = 1

def split(value):
    return value.split(",") if isinstance(value, str) else value
`;

/** A module whose class loads `.env`. */
export function settingsModule(body: string, options = "", call = "Settings()") {
  const members = `model_config = SettingsConfigDict(env_file=".env", ${options})\n${body}`;
  return `${HEAD}\nclass Settings(BaseSettings):\n${members.replace(/^/gm, "    ")}\n\nsettings = ${call}\n`;
}

const SPLITTING = `\n@field_validator("a", mode="before")\n@classmethod\ndef f(cls, value): return split(value)`;
const CHOICES = 'a: int = Field(validation_alias=AliasChoices("NEW", "OLD"))';
const NESTED = 'env_nested_delimiter="__"';

/** The class's body, its options, the env file, and the rule that tells why the program stops, if it does. */
export const PROGRAMS: [string, string, string, string?][] = [
  ["a: int = 1", "", "A=2\nB=1", "extra-key"],
  ["a: int = 1", 'extra="forbid"', "B=1", "extra-key"],
  ["a: int = 1", "", "a=2\nB="],
  ["a: int = 1", 'extra="ignore"', "B=1"],
  ["a: int = 1", 'extra="allow"', "B=1"],
  ["a: int = 1", 'dotenv_filtering="only_existing"', "B=1"],
  ["a: int = 1", 'env_prefix="APP_"', "APP_A=2\nOTHER=1", "extra-key"],
  ["a: int = 1", 'env_prefix="APP_"', "APP_A=2\nA=1"],
  ["a: int = 1", "case_sensitive=True", "A=2", "extra-key"],
  ["a: int = 1", "alias_generator=lambda name: name + '_x'", "A_X=2"],
  ['a: int = Field(1, alias="B")', "", "B=2"],
  ['a: int = Field(1, validation_alias=AliasPath("B", 0))', "", "B=[2]"],
  ['a: int = 1\n@model_validator(mode="before")\n@classmethod\ndef f(cls, data): return {}', "", "B=1"],
  ["db: Db", NESTED, "DB__PORT=2\nDB__OTHER=1"],
  ["db: Db", NESTED, "DB__PORT=x", "invalid-value"],

  [`a: list[str]${SPLITTING}`, "", "A=x,y", "invalid-value"],
  [`a: list[str]${SPLITTING}`, "", `A='"x,y"'`],
  [`a: list[str]${SPLITTING}`, "enable_decoding=False", "A=x,y"],
  [`a: Annotated[list[str], NoDecode]${SPLITTING}`, "", "A=x,y"],
  [`a: list[str] | None${SPLITTING}`, "", "A=x,y"],
  [`a: list[str] | str${SPLITTING}`, "", "A=x,y"],
  ["a: Annotated[list[str], BeforeValidator(split)]", "", "A=x,y", "invalid-value"],
  ["a: Annotated[list[str], NoDecode, BeforeValidator(split)]", "", "A=x,y"],
  ["a: list[Annotated[int, BeforeValidator(len)]]", "", 'A=["x"]'],
  ["a: list[str]", "", "A=[1,2]", "invalid-value"],
  ["a: list[str]", "coerce_numbers_to_str=True", "A=[1,2]"],
  ["a: list[Annotated[str, Field(coerce_numbers_to_str=True)]]", "", "A=[1,2]"],
  ["a: timedelta", "", "A=30", "invalid-value"],
  ["a: EmailStr", "", "A=admin@localhost", "invalid-value"],
  ["a: tuple[int, str]", "", 'A=[1,"x"]'],
  ["a: tuple[int, ...]", "", 'A=[1,"x"]', "invalid-value"],

  ["a: dict[str, int]", NESTED, "A__FREE=1\nA__PAID=20"],
  ["a: dict[str, int]", NESTED, "A__FREE=1\nA__PAID=many", "invalid-value"],
  ["a: dict[str, int] = {}", `${NESTED}, env_ignore_empty=True`, "A__FREE="],
  ["a: dict[str, Db]", NESTED, "A__MAIN__PORT=1"],
  ["a: dict[str, list[int]]", NESTED, "A__MAIN=[1]"],
  ["a: dict[str, int]", "", 'A={"free":"many"}', "invalid-value"],

  [CHOICES, "", "NEW=4\nOLD=auto"],
  [CHOICES, "", "NEW=auto\nOLD=4", "invalid-value"],
  [CHOICES, "", "OLD=auto", "invalid-value"],
  [CHOICES, "", "OLD=4"],
  [CHOICES, "env_ignore_empty=True", "NEW=\nOLD=4"],
  [`b: int\n${CHOICES}`, "", "B=1", "required-key"],
  ['a: int = Field(alias="B")', "populate_by_name=True", "A=1"],
];
