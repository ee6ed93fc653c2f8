# title: two TypeAliases that name each other hang
# kind: bug
# gives: timeout
# witness: mypy
# tracker: none found; [a like one](https://github.com/astral-sh/ty/issues/4205) is closed
# symptom: timeout in declared
# symptom: crash in declared
# rewriting: if-alias-recurs-with-an-alias
# respell: inferred
#
# ty does not end. With type statements it accepts the program at once.

from typing import TypeAlias
D: TypeAlias = "list[E]"
E: TypeAlias = "D | tuple[E, int] | str | int"
def query(x: str) -> E: return x
