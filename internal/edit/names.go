package edit

import "strconv"

// ClassName is the name of a generated class, by its place in the table.
func ClassName(number int) string {
	// T, X and Y are the backends' type parameters.
	return NumberedName("ABCDEFGHJKLMNPQRS", "C", number)
}

// NumberedName is one of the letters while they last, and after that the prefix with the number.
func NumberedName(letters, prefix string, number int) string {
	if number < len(letters) {
		return letters[number : number+1]
	}
	return prefix + strconv.Itoa(number)
}
