package scan

import "github.com/alecthomas/participle/v2/lexer"

type tokenList struct{ rest []lexer.Token }

func (l *tokenList) Next() (lexer.Token, error) {
	next := l.rest[0]
	if len(l.rest) > 1 {
		l.rest = l.rest[1:]
	}
	return next, nil
}

// Feed gives a parser some tokens, of which the last must be the end.
func Feed(tokens []lexer.Token) *lexer.PeekingLexer {
	// A list never fails.
	fed, _ := lexer.Upgrade(&tokenList{tokens})
	return fed
}
