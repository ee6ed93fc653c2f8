"""Makes values of a source type, and does with each whatever small thing a target type allows.

A value guards its own type: a function looks at its arguments, and a dictionary at what is written to it.
Nothing here compares two types. It reads a JSON list of tables, and prints for each the first error, or "".
"""

import itertools
import json
import random
import sys
from types import SimpleNamespace

# These follow the constants of package ir.
BY_POSITION, BOTH_WAYS, OTHER_POSITIONS, BY_NAME, OTHER_NAMES = range(5)
METHOD, FIELD = 0, 1
CONTRAVARIANT, COVARIANT = 0, 1

LONGEST, DEEPEST, STEPS = 5, 4, 4000
KEYS = ["a", "b", "other"]
NAMES = ["a", "b", "c", "d", "renamed", "needed", "other"]
ABSENT = object()


class Spent(BaseException):
    """Ends the trial of one table, which may recur without end."""


def ensure(condition, complaint):
    if not condition:
        raise TypeError(complaint)


def substituted(tree, arguments):
    if tree["Form"] == "parameter":
        return arguments[0]
    return {**tree, "Arguments": [substituted(argument, arguments) for argument in tree["Arguments"]]}


def binder(slots, known={}):
    """Returns a real function with such parameters, which returns what each has received."""
    listed = []
    for place, slot in enumerate(slots):
        passing = slot["Passing"]
        if passing == BY_NAME and not any(text.startswith("*") for text in listed):
            listed.append("*")
        stars = {OTHER_POSITIONS: "*", OTHER_NAMES: "**"}.get(passing, "")
        listed.append(stars + slot["Name"] + ("=ABSENT" if slot["Optional"] else ""))
        if passing == BY_POSITION and all(later["Passing"] != BY_POSITION for later in slots[place + 1 :]):
            listed.append("/")
    text = f"lambda {', '.join(listed)}: [{', '.join(slot['Name'] for slot in slots)}]"
    if text not in known:
        known[text] = eval(text)
    return known[text]


def received(slots, positional, named):
    """Pairs each argument of a call with the place of the parameter that CPython gives it to."""
    pairs = []
    for place, held in enumerate(binder(slots)(*positional, **named)):
        if slots[place]["Passing"] == OTHER_NAMES:
            held = held.values()
        elif slots[place]["Passing"] != OTHER_POSITIONS:
            held = [held]
        pairs += [(argument, place) for argument in held if argument is not ABSENT]
    return pairs


def calls(slots, known={}):
    """Lists the small calls that such a function takes. Each maps a position or a name to the place of its parameter."""
    if binder(slots) not in known:
        found = known[binder(slots)] = []
        choices = [names for count in range(4) for names in itertools.combinations(NAMES, count)]
        for positions, names in itertools.product(range(LONGEST + 1), choices):
            try:
                found.append(dict(received(slots, range(positions), dict(zip(names, names)))))
            except TypeError:
                pass
    return known[binder(slots)]


class Trial:
    def __init__(self, entries):
        self.entries = entries
        self.depth = 0
        self.steps = 0

    def read(self, tree):
        """Returns what a type is, with its arguments in the place of its parameters."""
        t = SimpleNamespace(kind=tree["Form"], arguments=tree["Arguments"], number=tree["Number"], repeated=None)
        if t.kind == "function":
            t.slots = [{"Name": f"x{place}", "Passing": BY_POSITION, "Optional": False} for place in range(len(t.arguments) - 1)]
        if t.kind != "entry":
            return t
        declared = self.entries[t.number]["class"]
        types = [substituted(one, t.arguments) for one in self.entries[t.number].get("types") or []]
        t.kind = self.entries[t.number]["kind"] or declared["Native"] or "class"
        t.bases = types[: len(declared["Bases"] or [])]
        t.members = {m["Name"]: (m["Access"], of) for m, of in zip(declared["Members"] or [], types[len(t.bases) :])}
        t.body = types[-1] if declared["Body"] else None
        t.variance = declared["Variance"]
        t.slots = declared["Slots"]
        t.repeated = declared["Repeated"]
        t.keys = [SimpleNamespace(**{**key, "Type": of}) for key, of in zip(declared["Keys"] or [], types)]
        if t.kind in ("Mapping", "dict"):
            t.keys = [SimpleNamespace(IsRest=True, Optional=True, ReadOnly=t.kind == "Mapping", Type=t.arguments[1])]
        t.kind = {"signature": "function", "variadic": "tuple", "Mapping": "record", "dict": "record"}.get(t.kind, t.kind)
        return self.read(t.body) if t.kind == "alias" else t

    def values(self, tree):
        t = self.read(tree)
        if t.kind == "union":
            return [value for item in t.arguments for value in self.values(item)]
        if t.kind == "tuple":
            return [Row(items) for length in range(LONGEST + 1) if (items := items_at(t, length)) is not None]
        if t.kind == "record":
            return [Dictionary(self, t, has_all) for has_all in (False, True)]
        if t.kind == "function":
            return [lambda *positional, **named: self.answer(t, positional, named)]
        return {"object": [object()], "never": [], "str": ["text"]}.get(t.kind, [Instance(self, t)])

    def value(self, tree):
        return random.choice(self.values(tree))

    def answer(self, function, positional, named):
        for argument, place in received(function.slots, positional, named):
            self.use(argument, function.arguments[place])
        return self.value(function.arguments[-1])

    def use(self, value, tree):
        self.steps += 1
        if self.steps > STEPS:
            raise Spent
        if self.depth > DEEPEST:
            return
        self.depth += 1
        try:
            t = self.read(tree)
            getattr(self, "use_" + t.kind)(value, t)
        finally:
            self.depth -= 1

    def use_object(self, value, t):
        pass

    def use_never(self, value, t):
        ensure(False, "there is a value")

    def use_union(self, value, t):
        for item in t.arguments[1:]:
            try:
                return self.use(value, item)
            except (TypeError, AttributeError, KeyError):
                pass
        self.use(value, t.arguments[0])

    def use_tuple(self, value, t):
        row = value.row()
        items = items_at(t, len(row.items))
        ensure(items is not None, "the length is wrong")
        for held, wanted in zip(row.items, items):
            self.use(self.value(held), wanted)

    def use_function(self, value, t):
        small = calls(t.slots)
        for call in small if self.depth <= 2 else random.sample(small, min(len(small), 4)):
            arguments = {where: self.value(t.arguments[place]) for where, place in call.items()}
            positional = [arguments.pop(position) for position in range(LONGEST) if position in arguments]
            self.use(value(*positional, **arguments), t.arguments[-1])

    def use_protocol(self, value, t):
        for name, (access, of) in t.members.items():
            self.use(value if name == "__call__" else value.get(name), of)
            if access == FIELD:
                value.set(name, self.value(of))

    def use_class(self, value, t):
        ensure(t.number in value.lineage(), "it is of another class")
        if t.arguments and t.variance != CONTRAVARIANT:
            self.use(self.value(value.type.arguments[0]), t.arguments[0])
        if t.arguments and t.variance != COVARIANT:
            self.use(self.value(t.arguments[0]), value.type.arguments[0])

    def use_record(self, value, t):
        for name in KEYS:
            key = key_named(t, name)
            if name in value or not key.Optional:
                self.use(value[name], key.Type)
            if not key.ReadOnly:
                for written in self.values(key.Type):
                    value[name] = written
                if key.Optional and name in value:
                    del value[name]


def items_at(t, length):
    """Lists those of a tuple of some length, or returns None if the type has no such tuple."""
    if t.repeated is None:
        return t.arguments if length == len(t.arguments) else None
    times = length - len(t.arguments) + 1
    if times < 0:
        return None
    return t.arguments[: t.repeated] + [t.arguments[t.repeated]] * times + t.arguments[t.repeated + 1 :]


def key_named(record, name):
    return next(key for key in record.keys if key.IsRest or key.Name == name)


class Row:
    def __init__(self, items):
        self.items = items

    def row(self):
        return self


class Instance:
    def __init__(self, trial, t):
        self.trial = trial
        self.type = t

    def lineage(self):
        inherited = [Instance(self.trial, self.trial.read(base)) for base in self.type.bases]
        return [self.type.number] + [number for base in inherited for number in base.lineage()]

    def row(self):
        ensure(self.type.body, "it is no tuple")
        return self.trial.value(self.type.body)

    def get(self, name):
        return self.trial.value(self.type.members[name][1])

    def set(self, name, value):
        access, of = self.type.members[name]
        ensure(access == FIELD, "the member is read-only")
        self.trial.use(value, of)

    def __call__(self, /, *positional, **named):
        return self.get("__call__")(*positional, **named)


class Dictionary:
    """Has only its required keys, or all that it may have. It checks a change, and then forgets it."""

    def __init__(self, trial, t, has_all):
        self.trial = trial
        self.keys = {name: key_named(t, name) for name in KEYS}
        self.present = [name for name, key in self.keys.items() if not key.Optional or has_all and key.Type["Form"] != "never"]

    def __contains__(self, name):
        return name in self.present

    def __getitem__(self, name):
        ensure(name in self, "the key is absent")
        return self.trial.value(self.keys[name].Type)

    def __setitem__(self, name, value):
        ensure(not self.keys[name].ReadOnly, "the key is read-only")
        self.trial.use(value, self.keys[name].Type)

    def __delitem__(self, name):
        ensure(self.keys[name].Optional and not self.keys[name].ReadOnly, "the key must stay")


def outcome(table):
    trial = Trial(table["entries"])
    try:
        for value in trial.values(table["source"]) * 3:
            trial.use(value, table["target"])
    except (TypeError, AttributeError, KeyError) as error:
        return repr(error)
    except Spent:
        pass
    return ""


random.seed(1)
json.dump([outcome(table) for table in json.load(sys.stdin)], sys.stdout)
