# Python, in which subc finds each assignment and says whether it is right.
from collections.abc import Sequence
from typing import Protocol


class Animal: ...


class Cat(Animal): ...


class Basket[T]:
    sleeper: T


class Feeder(Protocol):
    def feed(self, pet: Animal) -> None: ...


class CatFeeder:
    def feed(self, pet: Cat) -> None: ...


def ask(cats: list[Cat], basket: Basket[Cat], feeder: CatFeeder) -> None:
    seen: Sequence[Animal] = cats
    kept: list[Animal] = cats
    shared: Basket[Animal] = basket
    anyone: Feeder = feeder
