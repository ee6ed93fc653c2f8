// Package choice holds the values that the command's flags and the playground's fields both offer, as a user types them.
package choice

// The lists leave out "auto".
const (
	Formats   = "tm,sub,python,yaml,jflap,morphett,ugarte,bbchallenge,metamath,parsimony,cfg,textbook,bnf,ebnf,yacc,antlr"
	Encodings = "realtime,compact,grigore"
	// Steps is the default limit on them.
	Steps = "100000000"
)
