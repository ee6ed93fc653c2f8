package testscripts

import (
	"encoding/xml"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/subtyping-machines/subc/ir/explain"
)

// A jflapFile is read here without subc's own reader.
type jflapFile struct {
	States      []jflapState      `xml:"automaton>state"`
	Blocks      []jflapState      `xml:"automaton>block"`
	Transitions []jflapTransition `xml:"automaton>transition"`
}

type jflapState struct {
	ID      string    `xml:"id,attr"`
	Name    string    `xml:"name,attr"`
	Initial *struct{} `xml:"initial"`
	Final   *struct{} `xml:"final"`
}

type jflapTransition struct {
	From string `xml:"from"`
	To   string `xml:"to"`
	Read string `xml:"read"`
	Pop  string `xml:"pop"`
	Push string `xml:"push"`
}

func readJFLAP(t testing.TB, path string) (file jflapFile) {
	t.Helper()
	if err := xml.Unmarshal([]byte(readFile(t, path)), &file); err != nil || len(file.States)+len(file.Blocks) == 0 {
		t.Fatal(path, "has no states", err)
	}
	file.States = append(file.States, file.Blocks...)
	return file
}

func (f jflapFile) state(name string) jflapState {
	return f.States[slices.IndexFunc(f.States, func(state jflapState) bool { return state.Name == name })]
}

func (f jflapFile) hasMove(before, after explain.Step) bool {
	return slices.ContainsFunc(f.Transitions, func(move jflapTransition) bool {
		kept, isOnTop := strings.CutPrefix(strings.Join(before.Stack, ""), move.Pop)
		joinsTheStates := move.From == f.state(before.State).ID && move.To == f.state(after.State).ID
		return joinsTheStates && isOnTop && before.Rest == move.Read+after.Rest && strings.Join(after.Stack, "") == move.Push+kept
	})
}

func TestEachStepOfAPushdownAutomatonIsAMoveOfItsFile(t *testing.T) {
	t.Parallel()
	need(t, "automata")
	replayed := map[string]bool{}
	for row := range strings.Lines(readFile(t, inAutomata("cases.tsv"))) {
		fields := strings.Split(strings.TrimSuffix(row, "\n"), "\t")
		if !strings.HasPrefix(row, "pda/") {
			continue
		}
		path, word, verdict := inAutomata(fields[0]), fields[1], fields[2]
		file := readJFLAP(t, path)
		steps := subcJSON[struct{ Explanation explain.Run }](t, "run", path, word, "--explain").Explanation.Steps
		first, last := steps[0], steps[len(steps)-1]
		if file.state(first.State).Initial == nil || first.Rest != word || !slices.Equal(first.Stack, []string{"Z"}) {
			t.Errorf("%s starts with %+v", row, first)
		}
		for i := 1; i < len(steps); i++ {
			if !file.hasMove(steps[i-1], steps[i]) {
				t.Errorf("%s: no move leads from %+v to %+v", row, steps[i-1], steps[i])
			}
		}
		if accepts := file.state(last.State).Final != nil && last.Rest == ""; accepts != (verdict == "accept") {
			t.Errorf("%s ends with %+v", row, last)
		}
		replayed[path] = true
	}
	if len(replayed) < 5 {
		t.Errorf("only these were replayed: %v", replayed)
	}
}

// otherPeoplesFiles lists the machines and automata whose names end in a certain way.
func otherPeoplesFiles(t testing.TB, ending string) (paths []string) {
	t.Helper()
	need(t, "corpus", "automata")
	for _, folder := range []string{inCorpus(""), inAutomata("")} {
		err := filepath.WalkDir(folder+"/", func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && strings.HasSuffix(path, ending) && filepath.Ext(path) != ".tsv" {
				paths = append(paths, path)
			}
			return err
		})
		if err != nil || len(paths) == 0 {
			t.Fatal("there are no files in", folder, err)
		}
	}
	return paths
}

func TestNoDeliberateStateIsTakenForASlip(t *testing.T) {
	t.Parallel()
	for _, path := range otherPeoplesFiles(t, "") {
		output, _ := exec.CommandContext(t.Context(), "subc", "run", path, "--max-steps", "10").CombinedOutput()
		if strings.Contains(string(output), "has no rules, so it rejects") {
			t.Errorf("%s", output)
		}
	}
}

const litStates = `[...document.querySelectorAll("#picture .node.lit text")].map((name) => name.textContent).join(" ")`

func playDiagrams(b browser, _ string) {
	for _, path := range otherPeoplesFiles(b, ".jff") {
		b.upload(path)
		var names []string
		for _, state := range readJFLAP(b, path).States {
			names = append(names, state.Name)
		}
		drawn := strings.Split(b.eval(`[...document.querySelectorAll("#picture svg .node text")].map((name) => name.textContent)`), ",")
		slices.Sort(names)
		slices.Sort(drawn)
		if !slices.Equal(drawn, names) || b.eval(litStates) == "" {
			b.Errorf("%s has the states %q, and its diagram %q", path, names, drawn)
		}
	}
}

func playStories(b browser, address string) {
	b.paste("#source", "start q0\naccept yes\nq0 a -> q1 a R\nq1 a -> qO a R\nq0 _ -> yes _ S\n")
	b.paste("#word", "aa")
	b.says("Rejected", `"qO"`)
	b.shows("#problems", "Line 4", `did you mean "q0"`)
	b.do(chromedp.Click(chromedp.CSS("#step-forward")))
	b.shows("#picture text.lit", "a → a, R")
	if lit := b.eval(litStates); lit != "q1" {
		b.Errorf("%q is lit after one step", lit)
	}

	b.paste("#source", "S -> a S b | ε\n")
	b.paste("#word", "aabb")
	b.says("Accepted")
	b.shows("#picture svg", "SaSaSεbb")
	b.paste("#word", "aba")
	b.says("Rejected", "allows only the end of the word")
	b.paste("#word", "aa")
	b.says("Rejected")
	b.shows(".expected", "could have come", "ab")

	b.do(chromedp.Click(chromedp.CSS("#show-list")))
	b.paste("#words", "ab\n\"\"\n\n"+markup+"\nabb")
	b.await(`new URLSearchParams(location.hash.slice(1)).get("words")?.endsWith("abb")`)
	link := b.eval("location.href")
	b.do(chromedp.Navigate("about:blank"))
	b.visit(link)
	b.await(`byId("verdicts").rows.length === 4`)
	b.shows("#verdicts", `abAccepted""Accepted`+markup+"Rejected", "abbRejected")
	b.do(chromedp.Click(chromedp.CSS("#verdicts button")))
	b.says("Accepted")
	b.shows("#picture svg", "SaSεb")

	large := "start s0\naccept s99\n"
	for i := range 99 {
		large += fmt.Sprintf("s%d _ -> s%d x R\n", i, i+1)
	}
	b.do(chromedp.Navigate("about:blank"))
	b.visit(address)
	b.paste("#source", large)
	b.paste("#word", "")
	b.says("Accepted")
	b.do(chromedp.Focus(chromedp.CSS("#run")), chromedp.KeyEvent(kb.End))
	b.shows("#picture", "too large to draw")
	b.shows("#picture tr.lit", "s98", "s99")
}

// statesAtEachStep steps through the page's run, and lists what two elements show.
const statesAtEachStep = `Array.from({length: run.story.length}, (_, number) => {
  goToStep(number);
  return ["%s", "%s"].map((selector) => document.querySelector(selector).textContent);
}).filter(([own, checkers]) => own !== checkers).length + " of " + run.story.length`

func TestTheTwoViewsKeepInStep(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	requireAlike := func(own, checkers, want string) {
		t.Helper()
		if differing := b.eval(fmt.Sprintf(statesAtEachStep, own, checkers)); differing != want {
			t.Errorf("%s: the views differ at %s steps", b.eval("byId('summary').textContent"), differing)
		}
	}
	for _, encoding := range []string{"realtime", "compact", "grigore"} {
		b.open("run", "palindromes", "abbba", "--encoding", encoding)
		requireAlike("#configuration .scanned", "#tape .scanned", "0 of 21")
	}
	b.open("run", "palindromes", "abbba", "--pack", "3")
	b.eval("goToStep(1)")
	b.shows("#effort", "no deduction of its own")

	b.open("run", "testdata/inputs/two-tapes.txt", "aa")
	b.eval("goToStep(1)")
	b.shows("#relation", "weaves your 2 tapes")
	b.shows("#effort", "subc’s machine takes")

	// The first is parsed by LR(1), and the second by CYK.
	grammar := filepath.Join(t.TempDir(), "words.cfg")
	for _, rules := range []string{"S -> a S c | b\n", "S -> a S a | b S b | a S c | b\n S -> a\n"} {
		writeFile(t, grammar, rules)
		b.open("run", grammar, "aabcc")
		letters := b.eval(`[1, 2, 3, 4].map((number) => (goToStep(number), document.querySelector("#tape .scanned").firstChild.textContent))`)
		if letters != "a,b,c,c" {
			t.Errorf("%s: the checker's head is on %s", rules, letters)
		}
	}
}
