package families

// plainClasses are the types that stand within the types of most families. B inherits from A.
func plainClasses() []string { return []string{"A", "B", "object"} }

// simplerClasses lists the one that is a step simpler than a plain class, if there is one.
func simplerClasses(class string) []string {
	if class == "A" {
		return nil
	}
	return []string{"A"}
}
