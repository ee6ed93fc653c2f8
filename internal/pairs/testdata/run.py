"""Runs each program of a JSON list, and prints the name of the error that its function use raises, or ""."""

import json
import sys
import traceback


def outcome(program):
    try:
        exec(program, {"__name__": "__main__", "print": repr})
    except Exception as error:
        is_in_use = any(frame.name == "use" for frame in traceback.extract_tb(error.__traceback__))
        return type(error).__name__ if is_in_use else f"{error!r} before the use"
    return ""


json.dump([outcome(program) for program in json.load(sys.stdin)], sys.stdout)
