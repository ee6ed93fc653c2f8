package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/subtyping-machines/subc/ir/source"
)

// This file finds the common faults that the grammar lets pass.

const mostLambdas = 10 * source.MaxNesting

// A level is what stands directly within one pair of brackets, or outside all.
type level struct {
	// lambdas counts those and the yields, on which the parser recurses without brackets.
	lambdas int
	// conditions holds each "if" that has no "else" yet. After "for" or "case", one needs none.
	conditions []lexer.Token
	hasGuards  bool
}

// checkTokens looks at the tokens of one logical line.
func checkTokens(tokens []lexer.Token) error {
	levels := []level{{hasGuards: tokens[0].Type == opener && tokens[0].Value == "case"}}
	lambdas := 0
	for i, token := range tokens {
		top := &levels[len(levels)-1]
		switch {
		case token.Type == opener:
		case token.Value == "," && i > 0 && Has(tokens[i-1:i], ",", "(", "[", "{"):
			return unexpected(token)
		case token.Value == "lambda" || token.Value == "yield":
			top.lambdas++
			lambdas++
		case token.Value == "if":
			top.conditions = append(top.conditions, token)
		case token.Value == "else" && len(top.conditions) > 0:
			top.conditions = top.conditions[:len(top.conditions)-1]
		case token.Value == "else" && i > 0, len(levels) == 1 && (token.Value == "for" || token.Value == "async for"):
			return unexpected(token)
		case token.Value == "for" || token.Value == "async for":
			top.hasGuards = true
		case Has(tokens[i:i+1], "(", "[", "{"):
			levels = append(levels, level{})
		case Has(tokens[i:i+1], ")", "]", "}"):
			if err := top.checkEnd(); err != nil {
				return err
			}
			lambdas -= top.lambdas
			levels = levels[:len(levels)-1]
		}
		if lambdas > mostLambdas {
			return errorAt(token.Pos.Offset, "this passes the limit of %d lambdas and yields in one list", mostLambdas)
		}
	}
	return levels[0].checkEnd()
}

func (l level) checkEnd() error {
	if len(l.conditions) > 0 && !l.hasGuards {
		return errorAt(l.conditions[0].Pos.Offset, `invalid syntax: this "if" has no "else"`)
	}
	return nil
}

func unexpected(token lexer.Token) error {
	const longest = 20
	characters := []rune(token.Value)
	return errorAt(token.Pos.Offset, "invalid syntax: %q was not expected here", string(characters[:min(len(characters), longest)]))
}

// checkClause demands the expression that every clause but a few must have.
func checkClause(header *Header, tokens []lexer.Token) error {
	if header != nil && tokens[0].Type == opener && tokens[0].Value != "except" && len(header.Clause.Exprs) == 0 {
		return errorAt(tokens[1].Pos.Offset, "invalid syntax: expected an expression after %q", tokens[0].Value)
	}
	return nil
}

// checkHandlers demands an except or a finally after each try.
func checkHandlers(statements []*Statement) error {
	for i, statement := range statements {
		isHandled := i+1 < len(statements) && (statements[i+1].Keyword() == "except" || statements[i+1].Keyword() == "finally")
		if statement.Keyword() == "try" && !isHandled {
			return errorAt(statement.Tokens[0].Pos.Offset, "this try has no except or finally after it")
		}
		if err := checkHandlers(statement.Body); err != nil {
			return err
		}
	}
	return nil
}
