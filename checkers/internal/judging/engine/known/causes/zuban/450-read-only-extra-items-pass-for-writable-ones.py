# title: read-only extra items pass for writable ones
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: plain-types-where-read-only-extra-items-meet-writable-ones
#
# If the extra items of the target can be written, those of the source must be writable too (typing specification,
# Typed dictionaries, "Subtyping between TypedDict types").

from typing_extensions import ReadOnly, TypedDict
class View(TypedDict, extra_items=ReadOnly[int]): ...
class Counts(TypedDict, extra_items=int): ...
def query(x: View) -> Counts: return x

# These lines pass too, and fail when they are run:
class Flags(TypedDict, extra_items=ReadOnly[bool]): ...
flags: Flags = {}
query(flags)["lit"] = 2
if "lit" in flags: print({True: "on", False: "off"}[flags["lit"]])

# The census finds it in:
# record: TypedDict({}, extra_items=ReadOnly[A]) <: TypedDict({}, extra_items=A)
