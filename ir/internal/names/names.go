// Package names numbers distinct names in the order in which they come.
package names

import "strconv"

// A Set is a list of distinct names. The zero value is empty.
type Set struct {
	List []string

	index    map[string]int
	suffixes map[string]int
}

// Find returns the number of a name.
func (s *Set) Find(name string) (int, bool) {
	number, known := s.index[name]
	return number, known
}

// Has reports whether the set holds a name.
func (s *Set) Has(name string) bool {
	_, known := s.index[name]
	return known
}

// Add returns the number of a name, which it adds if need be.
func (s *Set) Add(name string) int {
	if number, known := s.index[name]; known {
		return number
	}
	if s.index == nil {
		s.index = map[string]int{}
		s.suffixes = map[string]int{}
	}
	s.index[name] = len(s.List)
	s.List = append(s.List, name)
	return len(s.List) - 1
}

// Fresh adds a new name, which is the wanted one unless that is taken.
func (s *Set) Fresh(wanted string) int {
	name := wanted
	for s.Has(name) {
		s.suffixes[wanted]++
		name = wanted + "_" + strconv.Itoa(s.suffixes[wanted]+1)
	}
	return s.Add(name)
}
