package cfg

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/kind"
)

// These lines of subc's own form are for a fluent library:
//
//	%type Path = python: pathlib.Path; java: java.nio.file.Path
//	%state Ready = select column from

var (
	directive  = regexp.MustCompile(`(?m)^[ \t]*%(type|state)\b[ \t]*([^\s=]*)[ \t]*(=?)`)
	isOwnName  = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`).MatchString
	spelling   = regexp.MustCompile(`^\s*(\w+)\s*:\s*(.*?)\s*$`)
	calledName = regexp.MustCompile(`"(?:\\.|[^"\\])*"|'[^']*'|\S+`)
)

func (s *grammarFile) readDirectives() {
	for _, match := range directive.FindAllSubmatchIndex(s.masked, -1) {
		line, _, _ := bytes.Cut(s.text[match[1]:], []byte("\n"))
		name := string(s.text[match[4]:match[5]])
		at := match[4]
		rest := string(line)
		switch isType := s.text[match[2]] == 't'; {
		case !isOwnName(name) || match[6] == match[7]:
			s.ErrorAt(at, `expected "%%type Name = python: module.Type; java: package.Type" or "%%state Name = call call"`)
		case isType:
			s.declareType(name, at, rest)
		default:
			s.nameState(name, at, rest)
		}
		s.blank(match[0], match[1]+len(line))
	}
}

func (s *grammarFile) knowsType(name string) bool {
	isBuiltIn := slices.Contains([]string{"string", "int", "float", "bool"}, name)
	return isBuiltIn || slices.ContainsFunc(s.types, func(t kind.Type) bool { return t.Name == name })
}

func (s *grammarFile) declareType(name string, at int, spellings string) {
	if s.knowsType(name) {
		s.ErrorAt(at, "%s is a type already", name)
	}
	declared := kind.Type{Name: name, Spellings: map[string]string{}}
	for part := range strings.SplitSeq(strings.TrimRight(spellings, "; \t"), ";") {
		switch parts := spelling.FindStringSubmatch(part); {
		case parts == nil || parts[1] != "python" && parts[1] != "java" || declared.Spellings[parts[1]] != "":
			s.ErrorAt(at, `a type has "python: ..." and "java: ..." at most once each, with a semicolon between, and not %q`,
				strings.TrimSpace(part))
		case kind.CheckTypeName(parts[1], parts[2]) != nil:
			s.ErrorAt(at, "%v", kind.CheckTypeName(parts[1], parts[2]))
		default:
			declared.Spellings[parts[1]] = parts[2]
		}
	}
	s.types = append(s.types, declared)
}

func (s *grammarFile) nameState(name string, at int, calls string) {
	if name[0] > 'Z' || slices.ContainsFunc(s.stateNames, func(other kind.StateName) bool { return strings.EqualFold(other.Name, name) }) {
		s.ErrorAt(at, "the name of a state starts with a capital, and differs from the others in more than case")
	}
	chosen := kind.StateName{Name: name, Refuse: func(why string) error {
		report := &scan.Report{File: s.File}
		report.ErrorAt(at, "%s", why)
		return report.Err()
	}}
	for _, call := range calledName.FindAllString(calls, -1) {
		if value, size := literalAt(call); size == len(call) {
			call = value
		}
		chosen.Calls = append(chosen.Calls, call)
	}
	s.stateNames = append(s.stateNames, chosen)
}
