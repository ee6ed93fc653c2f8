package ir_test

import (
	"fmt"
	"strings"
	"testing"
)

const everyForm = `class Animal
class Cat : Animal
class Box[+T]
class Table[K, +V, -W] : Box[V], Animal { get(K) -> V; put(K, W) }
protocol Sized { size: Cat; readonly owner: Animal }
protocol Source[T] : Sized { next() -> Source[T]; readonly "a b": () -> T }
alias Tree[T] = Box[Tree[T]] | ((T,) , ()) | ((T) -> T | Bottom)
query Table[Cat, Cat, Top] <: Box[Animal | Bottom]
query [U <: Cat, V] (U, V) -> Box[U] <: (U, V) -> (Cat) -> Box[Animal]
`

func TestVersion2PrintsAsItReads(t *testing.T) {
	program, err := parse(strings.ReplaceAll(strings.ReplaceAll(everyForm, "; ", " # a comment\r\n\t"), "{ ", "{\n"))
	if err != nil || program.String() != strings.Replace(everyForm, ") , (", "), (", 1) || len(program.Features()) != 9 {
		t.Errorf("got %v and\n%v", err, program)
	}
}

func TestFaultsOfVersion2NameTheirPlace(t *testing.T) {
	var many strings.Builder
	for i := range 10_001 {
		fmt.Fprintf(&many, "class C%d\n", i)
	}
	for text, want := range map[string]string{
		"class Animal\nquery Aminal <: Top":                     `2:7: Aminal is not declared; did you mean "Animal"?`,
		"class A\nquery A <: object":                            `2:12: object is not declared; did you mean "Top"?`,
		"class Box[+T]\nquery Box[Top, Top] <: Top":             "2:7: Box takes 1 argument, not 2",
		"class Sink[-T]\nclass Box[+T] : Sink[T]":               "2:17: T of Box is covariant, but stands at a position that is contravariant in Sink[T]",
		"class Box[+T] {\n  get() -> T\n  put(T)\n}":            "3:3: T of Box is covariant, but stands at a position that is contravariant in the member put",
		"protocol P[T] { x: T }\nclass Box[+T] { f() -> P[T] }": "2:17: T of Box is covariant, but stands at a position that is invariant",
		"class A\nalias X = A | Y\nalias Y = X":                 "2:7: the alias X is only itself",
		"alias Id[T] = T\nalias X = Id[X]":                      "2:7: the alias X is only itself",
		"class A { f() }\nclass B : A { f() }":                  "2:15: A has a member f already",
		"class A\nprotocol P : A":                               "2:14: a protocol inherits only from protocols",
		"protocol P[+T] { f() -> T }":                           "1:12: a parameter of a protocol or an alias has no mark",
		"class A\nclass A":                                      "2:7: A is declared twice",
		"class A\nquery [U <: V, V <: U] U <: A":                "the variable U is its own bound",
		"class A\nquery A <: (A":                                "2:14: this ends too early",
		"class A\nquery A <: " + strings.Repeat("(", 100_000):   "limit of 200",
		many.String(): "10001:7: the table passes the limit of 10000 declarations",
		"class A\n" + strings.Repeat("query A <: A\n", 200_000): "2 MiB",
	} {
		if _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q: got %.300v, want %s", text, err, want)
		}
	}
}
