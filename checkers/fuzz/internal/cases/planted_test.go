package cases

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
)

// A planted fault replaces the first match of a pattern in mypy's subtypes.py, within the function that it names.
var planted = []struct{ function, pattern, replacement string }{
	{"is_equivalent", `\) and is_subtype\(`, `) or is_subtype(`},
	{"_is_subtype", `(is_subtype\(orig_left, item.*\s+for item in right.items)`, `$1[:3]`},
	{"_is_subtype", `if not isinstance\(left, TypeVarType\):`, `if True:`},
	{"is_subtype", `if type_state.is_assumed_subtype\(left, right\):`, `if type_state.is_assumed_subtype(right, left):`},
	{"check_type_parameter", `return is_subtype\(right, left, `, `return is_equivalent(right, left, `},
	{"check_type_parameter", `and p_left.ambiguous`, ``},
	{"visit_uninhabited_type", `return True`, `return not isinstance(self.right, TupleType)`},
	{"visit_instance", `in type_params:`, `in list(type_params)[:3]:`},
	{"visit_instance", `t = map_instance_to_supertype\(left, right.type\)`, `t = left if len(left.args) == len(right.args) > 1 else map_instance_to_supertype(left, right.type)`},
	{"visit_instance", `left.type.has_base\(rname\)`, `rname in [b.fullname for b in left.type.mro[:4]]`},
	{"visit_instance", `negative_subtype_check\(self._subtype_kind, left, right\)`, `negative_subtype_check(self._subtype_kind, right, left)`},
	{"visit_type_var", `left.id == right.id`, `True`},
	{"visit_type_var", `return self._is_subtype\(left.upper_bound, self.right\)`, `return self._is_subtype(left.upper_bound, self.right) or self._is_subtype(self.right, left.upper_bound)`},
	{"visit_callable_type", `return self._is_subtype\(left.fallback, right\)`, `return right.type.is_protocol or self._is_subtype(left.fallback, right)`},
	{"visit_tuple_type", `len\(left.items\) != len`, `len(left.items) < len`},
	{"visit_tuple_type", `zip\(left.items, right.items\)`, `zip(left.items[:4], right.items)`},
	{"visit_union_type", `if p_item in fast_check:\s+continue`, `if p_item in fast_check: return True`},
	{"visit_union_type", `return all\(`, `return any(`},
	{"is_protocol_implementation", `if l == left and r == right`, `if l.type == left.type and r.type == right.type`},
	{"is_protocol_implementation", `for member in right.type.protocol_members:`, `for member in right.type.protocol_members[:3]:`},
	{"is_protocol_implementation", `if not is_subtype\(supertype, subtype, options=options\)`, `if False`},
	{"is_protocol_implementation", `if IS_SETTABLE in superflags and IS_SETTABLE not in subflags`, `if False`},
	{"is_protocol_implementation", `members_right.issubset\(members_left\)`, `members_right == members_left`},
	{"is_protocol_implementation", `if not subtype:\s+return False`, `if not subtype: continue`},
	{"is_callable_compatible", `not is_compat_return\(left.ret_type, right.ret_type\)`, `len(left.arg_types) < 3 and not is_compat_return(left.ret_type, right.ret_type)`},
	{"are_args_compatible", `return is_compat\(right.typ, left.typ\)`, `return is_compat(right.typ, left.typ) or bool(left.pos) and is_compat(left.typ, right.typ)`},
	{"are_parameters_compatible", `if left_arg.required and`, `if False and`},
	{"infer_variance", `if settable:`, `if False:`},
	{"infer_variance", `in info.bases:`, `in info.bases[:0]:`},
	{"infer_variance", `if not is_subtype\(typ2, typ\):`, `if i == 0 and not is_subtype(typ2, typ):`},
	{"are_parameters_compatible", `or _incompatible\(left_star2, right_star2\)`, `or False`},
	{"are_parameters_compatible", `return not is_compat\(right_arg.typ, left_arg.typ\)`, `return not is_compat(left_arg.typ, right_arg.typ)`},
	{"are_parameters_compatible", `if right_star is not None and not trivial_vararg_suffix:`, `if False:`},
	{"are_args_compatible", `if not allow_partial_overlap and not right.required and left.required:`, `if False:`},
	{"variadic_tuple_subtype", `if len\(left.items\) < right_prefix \+ right_suffix:`, `if len(left.items) <= right_prefix + right_suffix:`},
	{"variadic_tuple_subtype", `if right_suffix and not all\(`, `if False and not all(`},
	{"variadic_tuple_subtype", `range\(max_overlap \+ 1\)`, `range(1)`},
	{"visit_typeddict_type", `if r.mutable and not l.mutable:`, `if False:`},
	{"visit_typeddict_type", `if r.mutable and not r.required and l.required:`, `if False:`},
	{"visit_typeddict_type", `check = is_equivalent\(`, `check = self._is_subtype(l.typ, r.typ) or is_equivalent(`},
}

// pureMypy copies the Python source of the pinned mypy, and returns a checker that runs the copy, and the path of its subtypes.py.
func pureMypy(b *testing.B, pinned *checkers.Checker) (*checkers.Checker, string) {
	b.Helper()
	dir, environment := b.TempDir(), filepath.Dir(filepath.Dir(pinned.Path))
	packages, _ := filepath.Glob(filepath.Join(environment, "lib", "python*", "site-packages", "mypy"))
	if len(packages) != 1 || os.CopyFS(filepath.Join(dir, "mypy"), os.DirFS(packages[0])) != nil {
		b.Fatal("mypy is not where subc install puts it")
	}
	err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".so") {
			return os.Remove(path)
		}
		return err
	})
	// The cache spares each run the loading of the standard library. A new last line keeps the program itself from being taken from it.
	script := fmt.Sprintf("#!/bin/sh\n[ -f program.py ] && echo \"# $$\" >> program.py\nPYTHONPATH=%q exec %q -m mypy \"$@\" --cache-dir=%q\n", dir, filepath.Join(environment, "bin", "python"), filepath.Join(dir, "cache"))
	if err != nil || os.WriteFile(filepath.Join(dir, "run"), []byte(script), 0o700) != nil {
		b.Fatal("the copy cannot be made", err)
	}
	pure, _ := checkers.Find(b.Context(), "mypy="+filepath.Join(dir, "run"))
	return pure, filepath.Join(dir, "mypy", "subtypes.py")
}

// A fault is found if some query of the first 400 cases of seed 1 gets a wrong answer, or none, where the pinned mypy is right. Those of variance inference get the inferred spelling.
func BenchmarkPlantedFaults(b *testing.B) {
	pinned := needed(b, "mypy")
	pure, path := pureMypy(b, pinned)
	sound, _ := os.ReadFile(path)
	found, trials := 0, map[backends.Spelling][]trial{}
	for _, spelling := range []backends.Spelling{backends.Declared, backends.Inferred} {
		trials[spelling] = trialsOf(b, pinned, spelling)
	}
	isFound := func(spelling backends.Spelling) bool {
		return slices.ContainsFunc(trials[spelling], func(t trial) bool { return t.isWorse(b, pure, spelling) })
	}
	for _, fault := range planted {
		pattern := regexp.MustCompile(`(?s)(?P<before>\bdef ` + fault.function + `\(.*?)(?-s:` + fault.pattern + `)`)
		at := pattern.FindSubmatchIndex(sound)
		if at == nil {
			b.Fatalf("%s has no %s", fault.function, fault.pattern)
		}
		faulty := slices.Concat(sound[:at[3]], pattern.Expand(nil, []byte(strings.ReplaceAll(fault.replacement, "$1", "${2}")), sound, at), sound[at[1]:])
		if err := os.WriteFile(path, faulty, 0o600); err != nil {
			b.Fatal(err)
		}
		spelling := map[bool]backends.Spelling{true: backends.Inferred, false: backends.Declared}[fault.function == "infer_variance"]
		caught := isFound(spelling)
		if fmt.Printf("%s%s: %s\n", map[bool]string{false: "missed   "}[caught], fault.function, fault.replacement); caught {
			found++
		}
	}
	// The control comes last, so that it also shows anything that the runs before it have left behind.
	if err := os.WriteFile(path, sound, 0o600); err != nil || isFound(backends.Declared) || isFound(backends.Inferred) {
		b.Fatal("the copy is worse than mypy without any fault", err)
	}
	b.ReportMetric(float64(found), "found")
	if b.ReportMetric(float64(len(planted)), "planted"); found*10 < len(planted)*9 {
		b.Error("it finds fewer than nine in ten")
	}
}

// A trial is a batch of cases of one sort, with the answers of the sound mypy.
type trial struct {
	cases    []engine.Case
	baseline [][]engine.Outcome
}

// trialsOf leaves out the cases that spoil a run of the sound mypy.
func trialsOf(b *testing.B, pinned *checkers.Checker, spelling backends.Spelling) (trials []trial) {
	b.Helper()
	const cases, perTrial = 400, 100
	s := engine.NewSubject(pinned, engine.Options{Spelling: spelling, Paced: true})
	r := New(Options{Generator: LatestGenerator, Seed: 1, Language: s.Language, Spelling: spelling})
	all := make([]engine.Case, cases)
	var err error
	for number := range all {
		if all[number], err = r.Case(b.Context(), number); err != nil {
			b.Fatal(err)
		}
	}
	all = slices.DeleteFunc(all, func(c engine.Case) bool { return !c.Verdict.Decided() })
	answers, err := s.Ask(b.Context(), all)
	if err != nil {
		b.Fatal(err)
	}
	var trees, chains trial
	for i, c := range all {
		to := map[bool]*trial{true: &chains, false: &trees}[c.Program.Chains()]
		if !slices.ContainsFunc(answers[i], func(a engine.Outcome) bool { return !a.Verdict.Decided() }) {
			to.cases, to.baseline = append(to.cases, c), append(to.baseline, answers[i])
		}
		if len(trees.cases) == perTrial {
			trials, trees = append(trials, trees), trial{}
		}
	}
	return append(trials, trees, chains)
}

// isWorse runs a trial once, since a fault that hangs would take minutes to isolate.
func (t trial) isWorse(b *testing.B, build *checkers.Checker, spelling backends.Spelling) bool {
	b.Helper()
	var jobs []batch.Job
	for _, c := range t.cases {
		for query, result := range c.Results() {
			jobs = append(jobs, batch.Job{Table: c.Program, Query: c.Program.Queries[query], Depth: result.Depth})
		}
	}
	outcomes, err := batch.Runner{Checker: build, Spelling: spelling, Style: backends.Subtyping, Limits: checkers.Limits{Timeout: time.Minute}}.Once(b.Context(), jobs)
	if err != nil {
		b.Fatal(err)
	}
	for i, c := range t.cases {
		for query, result := range c.Results() {
			if right := checkers.Verdict(result.Verdict); t.baseline[i][query].Verdict == right && outcomes[query].Verdict != right {
				fmt.Printf("%-8s ", outcomes[query].Verdict)
				return true
			}
		}
		outcomes = outcomes[len(c.Results()):]
	}
	return false
}
