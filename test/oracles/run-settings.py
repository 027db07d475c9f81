"""Reads [{"module", "env"}] from stdin, and prints for each null, or why pydantic-settings stops the program."""
import json
import os
import sys
import tempfile

from pydantic import ValidationError
from pydantic_settings import SettingsError


def failure_of(module, env):
    with open(".env", "w", encoding="utf-8") as file:
        file.write(env)
    try:
        exec(module, {"__name__": __name__})
    except ValidationError as error:
        return error.errors()[0]["type"]
    except SettingsError:
        return "not_json"
    return None


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    print(json.dumps([failure_of(**each) for each in json.load(sys.stdin)]))
