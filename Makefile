GOLANGCI_LINT := 2.12.2
COMMIT := $(shell git describe --always --abbrev=12 --dirty=-modified --exclude='*' 2>/dev/null)
LINTER_HOME := bin/golangci-lint-$(GOLANGCI_LINT)
LINTER := $(LINTER_HOME)/bin/golangci-lint
# Without a cap, minimising the longer inputs takes most of the time.
FUZZ_FLAGS ?= -fuzztime 2m -fuzzminimizetime 20x
# make test leaves out the longest runs, and make test-all has them.
SHORT := -short

.PHONY: dist playground build demo test test-all bench lint fuzz-parsers checkers bug-pages

build:
	go build -ldflags='-X main.commit=$(COMMIT)' -o bin/subc ./cmd/subc

dist:
	COMMIT=$(COMMIT) .ci/dist

playground:
	go run ./cmd/playground dist/subc.html

demo: build
	.ci/system-packages python3 npm javac mcs
	bin/subc install mypy pyright
	bin/subc check palindromes abbaabba abbaabab --checker mypy,javac,mcs,pyright --style auto

checkers: build
	.ci/system-packages python3 npm mvn javac mcs
	bin/subc install mypy pyright ty pyrefly zuban ecj scalac tsc

# The scripts take longest, so they start first. The target lint has go vet.
test: checkers
	.ci/system-packages chromium dot
	go test $(SHORT) -vet=off -count=1 -timeout 3h ./testscripts ./...

test-all:
	$(MAKE) test SHORT=

# One package at a time, so that nothing else competes with a timed run.
bench: checkers
	go test -p 1 -run '^$$' -bench . -benchtime 1x -timeout 90m ./ir/machine/formats ./checkers/fuzz/internal/cases ./testscripts

bug-pages:
	go test ./checkers/internal/judging/engine/known -run Page -update

# With -trimpath, the playground's build finds these packages compiled.
lint: FOR_WASM := GOOS=js GOARCH=wasm GOFLAGS="$$(go env GOFLAGS) -trimpath"
lint: $(LINTER)
	go vet ./...
	$(FOR_WASM) go vet ./cmd/playground/wasm ./ir/source
	$(LINTER) run
	$(FOR_WASM) $(LINTER) run ./cmd/playground/wasm ./ir/source

# conda-forge has the same release ready built, which saves CI two minutes where micromamba is at hand.
$(LINTER):
	[ "$$CI" = true ] && micromamba create -y -q -p "$(abspath $(LINTER_HOME))" -c conda-forge golangci-lint=$(GOLANGCI_LINT) || \
		GOBIN="$(abspath $(@D))" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(GOLANGCI_LINT)

fuzz-parsers:
	go test -run '^$$' -fuzz FuzzParse $(FUZZ_FLAGS) ./ir
	go test -run '^$$' -fuzz FuzzRead $(FUZZ_FLAGS) ./ir/python
	for format in Native YAML JFLAP Morphett Ugarte BBChallenge Metamath Parsimony; do \
		go test -run '^$$' -fuzz Fuzz$$format $(FUZZ_FLAGS) ./ir/machine/formats || exit; \
	done
	for format in Grammar Textbook NLTK BNF EBNF Yacc ANTLR JFLAP; do \
		go test -run '^$$' -fuzz Fuzz$$format $(FUZZ_FLAGS) ./ir/automata || exit; \
	done
