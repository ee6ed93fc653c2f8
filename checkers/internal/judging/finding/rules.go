package finding

const (
	pythonSpecification = "https://typing.python.org/en/latest/spec/"
	javaSpecification   = "https://docs.oracle.com/javase/specs/jls/se17/html/"
	csharpSpecification = "https://learn.microsoft.com/en-us/dotnet/csharp/language-reference/language-specification/"
	scalaSpecification  = "https://scala-lang.org/files/archive/spec/3.4/"
	typeScriptHandbook  = "https://www.typescriptlang.org/docs/handbook/"
)

// ruleOfSubtyping returns where a language says which types may be assigned to which.
func ruleOfSubtyping(language string) (name, url string) {
	switch language {
	case "java":
		return `The Java Language Specification, "Subtyping among Class and Interface Types"`, javaSpecification + "jls-4.html#jls-4.10.2"
	case "csharp":
		return `The C# specification, Conversions: "Implicit reference conversions"`, csharpSpecification + "conversions"
	case "scala":
		return `The Scala specification, Types: "Conformance"`, scalaSpecification + "03-types.html#conformance"
	case "typescript":
		return `The TypeScript handbook, "Type Compatibility"`, typeScriptHandbook + "type-compatibility.html"
	default:
		return "Python's typing specification, Type system concepts", pythonSpecification + "concepts.html"
	}
}

// ruleOfDeclarations returns where a language demands that a class keeps to its variance, or Java that it has sound bases.
func ruleOfDeclarations(language string) (name, url string) {
	switch language {
	case "java":
		return `The Java Language Specification, "Superinterfaces and Subinterfaces"`, javaSpecification + "jls-9.html#jls-9.1.3"
	case "csharp":
		return `The C# specification, Interfaces: "Variance safety"`, csharpSpecification + "interfaces"
	case "scala":
		return `The Scala specification, "Variance Annotations"`, scalaSpecification + "04-basic-definitions.html#variance-annotations"
	case "typescript":
		return `The TypeScript handbook, "Variance Annotations"`, typeScriptHandbook + "2/generics.html#variance-annotations"
	default:
		return `Python's typing specification, Generics: "Variance"`, pythonSpecification + "generics.html#variance"
	}
}
