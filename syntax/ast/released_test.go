package ast_test

import (
	"iter"
	"math/big"

	"paso/syntax/ast"
)

// Every name that has been released, with its type. This must go on compiling: add to it, and change nothing.

const (
	_ int64 = ast.Many
)

var (
	_ = []ast.Class{
		ast.Builtin, ast.Comment, ast.Keyword, ast.Number, ast.Plain, ast.Quoted,
		ast.Symbol,
	}
	_ = []ast.Domain{
		ast.Anything, ast.Integers, ast.IntegersOrBooleans, ast.Numbers, ast.Terms, ast.Unmixed,
	}
	_ = []ast.Form{
		ast.Object, ast.Pair, ast.Sequence, ast.Struct, ast.Term,
	}
	_ = []ast.FuncKind{ast.Function, ast.Method, ast.Procedure}
	_ = []ast.Op{
		ast.Add, ast.And, ast.Clone, ast.Concat, ast.DivideExactly, ast.DivideFlooring,
		ast.DivideTruncating, ast.Equal, ast.Greater, ast.GreaterOrEqual, ast.IsCell, ast.IsDetermined,
		ast.IsFree, ast.IsPort, ast.Length, ast.Less, ast.LessOrEqual, ast.Lower,
		ast.Modulo, ast.Multiply, ast.Negate, ast.NewCell, ast.NewPort, ast.Not,
		ast.NotEqual, ast.Or, ast.Print, ast.ReadCell, ast.Reverse, ast.Send,
		ast.Sleep, ast.StartFlow, ast.Subtract, ast.ToInt, ast.ToString, ast.Trim,
		ast.Unify, ast.Upper, ast.WriteCell,
	}
	_ = []ast.Result{ast.ResultGlobals, ast.ResultNamed, ast.ResultUnifier, ast.ResultValue}
	_ = []ast.Yield{ast.YieldNothing, ast.YieldOK, ast.YieldValue}
)

var (
	_ func(ast.Node) []ast.Node                           = ast.Children
	_ func(string, string, ...ast.Respelling) *ast.Source = ast.NewSource
	_ func(ast.Node) []ast.Node                           = ast.Patterns
	_ func(ast.Node) iter.Seq2[ast.Node, ast.Node]        = ast.Walk
)

var (
	_ *ast.Node  = &new(ast.Arm).Pattern
	_ *ast.Node  = &new(ast.Arm).Body
	_ *ast.Scope = &new(ast.Arm).Scope
)

var (
	_ *ast.Extent = &new(ast.As).Extent
	_ **ast.Name  = &new(ast.As).Name
	_ *ast.Node   = &new(ast.As).Pattern
	_ ast.Node    = new(ast.As)
)

var (
	_ *ast.Extent = &new(ast.Assign).Extent
	_ **ast.Name  = &new(ast.Assign).Target
	_ *ast.Node   = &new(ast.Assign).Value
	_ *ast.Yield  = &new(ast.Assign).Yield
	_ *bool       = &new(ast.Assign).OnlyString
	_ *string     = &new(ast.Assign).CourseRule
	_ *string     = &new(ast.Assign).Caution
	_ ast.Node    = new(ast.Assign)
)

var (
	_              = (*string)(new(ast.Atom))
	_ ast.Constant = *new(ast.Atom)
)

var (
	_ *ast.Extent = &new(ast.Both).Extent
	_ *ast.Node   = &new(ast.Both).Left
	_ *ast.Node   = &new(ast.Both).Right
	_ *ast.Scope  = &new(ast.Both).Scope
	_ ast.Node    = new(ast.Both)
)

var (
	_ *string = &new(ast.Brackets).Open
	_ *string = &new(ast.Brackets).Assign
	_ *string = &new(ast.Brackets).Separator
	_ *string = &new(ast.Brackets).Close
	_ *string = &new(ast.Brackets).Noun
)

var (
	_ *ast.Extent = &new(ast.Call).Extent
	_ *ast.Node   = &new(ast.Call).Callee
	_ *[]ast.Node = &new(ast.Call).Args
	_ ast.Node    = new(ast.Call)
)

var (
	_ *ast.Extent = &new(ast.Case).Extent
	_ *ast.Node   = &new(ast.Case).Subject
	_ *[]*ast.Arm = &new(ast.Case).Arms
	_ *ast.Node   = &new(ast.Case).Else
	_ ast.Node    = new(ast.Case)
)

var (
	_ *ast.Extent = &new(ast.Chain).Extent
	_ *[]ast.Node = &new(ast.Chain).Decls
	_ ast.Node    = new(ast.Chain)
)

var (
	_              = (*rune)(new(ast.Char))
	_ ast.Constant = *new(ast.Char)
)

var _ = (*uint8)(new(ast.Class))

var (
	_ *ast.Node = &new(ast.Clause).Test
	_ *ast.Node = &new(ast.Clause).Then
)

var _ ast.Constant

var (
	_ *ast.Extent = &new(ast.Declare).Extent
	_ *ast.Node   = &new(ast.Declare).Decl
	_ *ast.Node   = &new(ast.Declare).Body
	_ ast.Node    = new(ast.Declare)
)

var _ = (*uint8)(new(ast.Domain))

var (
	_ *ast.Extent = &new(ast.Equation).Extent
	_ *ast.Node   = &new(ast.Equation).Left
	_ *ast.Node   = &new(ast.Equation).Right
	_ ast.Node    = new(ast.Equation)
)

var (
	_ *string = &new(ast.Exceptions).Undefined
	_ *string = &new(ast.Exceptions).NoField
	_ *string = &new(ast.Exceptions).Type
	_ *string = &new(ast.Exceptions).DivZero
	_ *string = &new(ast.Exceptions).Duplicate
	_ *string = &new(ast.Exceptions).ValMismatch
	_ *string = &new(ast.Exceptions).NoRule
	_ *string = &new(ast.Exceptions).NoClause
)

var (
	_ *ast.Span                     = &new(ast.Extent).Span
	_ *ast.Span                     = &new(ast.Extent).Shown
	_ func(*ast.Extent) *ast.Extent = (*ast.Extent).Where
	_ ast.Node                      = new(ast.Extent)
)

var (
	_ *ast.Constant = &new(ast.Field).Feature
	_ *ast.Node     = &new(ast.Field).Value
)

var (
	_              = (*float64)(new(ast.Float))
	_ ast.Constant = *new(ast.Float)
)

var (
	_ *ast.Extent = &new(ast.For).Extent
	_ *ast.Scope  = &new(ast.For).Scope
	_ *ast.Node   = &new(ast.For).From
	_ *ast.Node   = &new(ast.For).To
	_ *ast.Node   = &new(ast.For).Body
	_ *bool       = &new(ast.For).Collect
	_ ast.Node    = new(ast.For)
)

var _ = (*uint8)(new(ast.Form))

var (
	_ *ast.Extent = &new(ast.Fresh).Extent
	_ ast.Node    = new(ast.Fresh)
)

var (
	_ *ast.Extent   = &new(ast.Func).Extent
	_ *ast.FuncKind = &new(ast.Func).Kind
	_ *ast.Scope    = &new(ast.Func).Params
	_ *ast.Node     = &new(ast.Func).Body
	_ *[]*ast.Arm   = &new(ast.Func).Rules
	_ **ast.Name    = &new(ast.Func).Name
	_ ast.Node      = new(ast.Func)
)

var _ = (*uint8)(new(ast.FuncKind))

var (
	_ *ast.Extent = &new(ast.Hide).Extent
	_ *ast.Node   = &new(ast.Hide).Hidden
	_ *ast.Node   = &new(ast.Hide).Visible
	_ *ast.Scope  = &new(ast.Hide).Scope
	_ ast.Node    = new(ast.Hide)
)

var (
	_ *ast.Extent   = &new(ast.If).Extent
	_ *[]ast.Clause = &new(ast.If).Clauses
	_ *ast.Node     = &new(ast.If).Else
	_ *bool         = &new(ast.If).Exhaustive
	_ *bool         = &new(ast.If).Discard
	_ ast.Node      = new(ast.If)
)

var (
	_ *ast.Extent = &new(ast.Increment).Extent
	_ **ast.Name  = &new(ast.Increment).Target
	_ *int        = &new(ast.Increment).By
	_ ast.Node    = new(ast.Increment)
)

var (
	_ **big.Int    = &new(ast.Integer).Int
	_ ast.Constant = *new(ast.Integer)
)

var (
	_ *ast.Extent = &new(ast.Invoke).Extent
	_ *ast.Node   = &new(ast.Invoke).Object
	_ *string     = &new(ast.Invoke).Method
	_ *[]ast.Node = &new(ast.Invoke).Args
	_ ast.Node    = new(ast.Invoke)
)

var (
	_ *ast.Extent = &new(ast.Iterate).Extent
	_ *ast.Scope  = &new(ast.Iterate).Scope
	_ *[]ast.Node = &new(ast.Iterate).Inits
	_ *[]ast.Node = &new(ast.Iterate).Steps
	_ *ast.Node   = &new(ast.Iterate).Test
	_ *ast.Node   = &new(ast.Iterate).Result
	_ ast.Node    = new(ast.Iterate)
)

var (
	_ *ast.Extent = &new(ast.Let).Extent
	_ *ast.Scope  = &new(ast.Let).Scope
	_ *[]ast.Node = &new(ast.Let).Inits
	_ *ast.Node   = &new(ast.Let).Body
	_ *bool       = &new(ast.Let).Recursive
	_ ast.Node    = new(ast.Let)
)

var (
	_ *ast.Extent = &new(ast.List).Extent
	_ *[]ast.Node = &new(ast.List).Items
	_ *ast.Node   = &new(ast.List).Tail
	_ ast.Node    = new(ast.List)
)

var (
	_ *ast.Extent   = &new(ast.Literal).Extent
	_ *ast.Constant = &new(ast.Literal).Value
	_ ast.Node      = new(ast.Literal)
)

var (
	_ *ast.Extent = &new(ast.Local).Extent
	_ *ast.Scope  = &new(ast.Local).Scope
	_ *ast.Node   = &new(ast.Local).Body
	_ ast.Node    = new(ast.Local)
)

var (
	_ *ast.Extent = &new(ast.Loop).Extent
	_ *ast.Node   = &new(ast.Loop).Test
	_ *ast.Node   = &new(ast.Loop).Body
	_ *bool       = &new(ast.Loop).Until
	_ ast.Node    = new(ast.Loop)
)

var (
	_ *ast.Extent = &new(ast.Missing).Extent
	_ *bool       = &new(ast.Missing).Malformed
	_ *string     = &new(ast.Missing).Message
	_ *string     = &new(ast.Missing).Hint
	_ ast.Node    = new(ast.Missing)
)

var (
	_ *ast.Extent = &new(ast.Name).Extent
	_ *string     = &new(ast.Name).Text
	_ **ast.Scope = &new(ast.Name).Scope
	_ *int        = &new(ast.Name).Hops
	_ *int        = &new(ast.Name).Slot
	_ *bool       = &new(ast.Name).Dynamic
	_ ast.Node    = new(ast.Name)
)

var _ func(ast.Node) *ast.Extent = ast.Node.Where

var (
	_ *string                    = &new(ast.Notation).Minus
	_ *func(string) string       = &new(ast.Notation).Atom
	_ *func(string) string       = &new(ast.Notation).String
	_ *func(fn *ast.Func) string = &new(ast.Notation).Func
	_ *map[ast.Form]ast.Brackets = &new(ast.Notation).Forms
	_ *string                    = &new(ast.Notation).FuncNoun
	_ *string                    = &new(ast.Notation).Recursive
	_ *func(name string) string  = &new(ast.Notation).Advice
	_ *string                    = &new(ast.Notation).StringLookupRule
	_ *ast.Exceptions            = &new(ast.Notation).Exceptions
)

var _ = (*uint8)(new(ast.Op))

var (
	_ *ast.Extent   = &new(ast.Pipeline).Extent
	_ *ast.Node     = &new(ast.Pipeline).Source
	_ *[]*ast.Stage = &new(ast.Pipeline).Stages
	_ ast.Node      = new(ast.Pipeline)
)

var (
	_ *int                      = &new(ast.Position).Line
	_ *int                      = &new(ast.Position).Col
	_ func(ast.Position) string = ast.Position.String
)

var (
	_ *ast.Extent     = &new(ast.Prim).Extent
	_ **ast.Primitive = &new(ast.Prim).Primitive
	_ *[]ast.Node     = &new(ast.Prim).Args
	_ ast.Node        = new(ast.Prim)
)

var (
	_ *ast.Op                        = &new(ast.Primitive).Op
	_ *string                        = &new(ast.Primitive).Name
	_ *ast.Domain                    = &new(ast.Primitive).Takes
	_ *int                           = &new(ast.Primitive).MinArgs
	_ *int                           = &new(ast.Primitive).MaxArgs
	_ *string                        = &new(ast.Primitive).CourseRule
	_ func(*ast.Primitive, int) bool = (*ast.Primitive).Accepts
	_ ast.Constant                   = new(ast.Primitive)
)

var (
	_ *ast.Node                = &new(ast.Program).Body
	_ *string                  = &new(ast.Program).Name
	_ *ast.Result              = &new(ast.Program).Result
	_ *ast.Scope               = &new(ast.Program).Globals
	_ *map[string]ast.Constant = &new(ast.Program).Initial
	_ **ast.Source             = &new(ast.Program).File
	_ **ast.Source             = &new(ast.Program).Shown
	_ **ast.Notation           = &new(ast.Program).Notation
)

var (
	_ *ast.Extent  = &new(ast.Record).Extent
	_ *ast.Form    = &new(ast.Record).Form
	_ *string      = &new(ast.Record).Label
	_ *[]ast.Field = &new(ast.Record).Fields
	_ ast.Node     = new(ast.Record)
)

var (
	_ *ast.Span                           = &new(ast.Respelling).Span
	_ *string                             = &new(ast.Respelling).Written
	_ func(ast.Respelling, ast.Span) bool = ast.Respelling.Contains
)

var _ = (*uint8)(new(ast.Result))

var (
	_ *[]string = &new(ast.Scope).Names
	_ *bool     = &new(ast.Scope).Mutable
	_ *string   = &new(ast.Scope).Keyword
	_ *ast.Node = &new(ast.Scope).Owner
)

var (
	_ *ast.Extent = &new(ast.Select).Extent
	_ *ast.Form   = &new(ast.Select).Form
	_ *ast.Node   = &new(ast.Select).Record
	_ *ast.Node   = &new(ast.Select).Feature
	_ ast.Node    = new(ast.Select)
)

var (
	_ *ast.Extent = &new(ast.Seq).Extent
	_ *[]ast.Node = &new(ast.Seq).Items
	_ ast.Node    = new(ast.Seq)
)

var (
	_ *ast.Extent = &new(ast.Skip).Extent
	_ ast.Node    = new(ast.Skip)
)

var (
	_ *string                             = &new(ast.Source).Name
	_ *string                             = &new(ast.Source).Text
	_ *[]ast.Token                        = &new(ast.Source).Tokens
	_ func(*ast.Source, int) ast.Span     = (*ast.Source).Line
	_ func(*ast.Source, int) int          = (*ast.Source).LineOf
	_ func(*ast.Source) int               = (*ast.Source).Lines
	_ func(*ast.Source, ast.Position) int = (*ast.Source).Offset
	_ func(*ast.Source) string            = (*ast.Source).Original
	_ func(*ast.Source, int) ast.Position = (*ast.Source).Position
	_ func(*ast.Source, ast.Span) string  = (*ast.Source).Slice
	_ func(*ast.Source, int) []ast.Token  = (*ast.Source).TokensFrom
	_ func(*ast.Source, ast.Span) string  = (*ast.Source).Written
)

var (
	_ *int                          = &new(ast.Span).Start
	_ *int                          = &new(ast.Span).End
	_ func(ast.Span, ast.Span) bool = ast.Span.Contains
)

var (
	_ *ast.Extent     = &new(ast.Stage).Extent
	_ **ast.Primitive = &new(ast.Stage).Primitive
	_ *ast.Node       = &new(ast.Stage).Arg
	_ ast.Node        = new(ast.Stage)
)

var (
	_              = (*string)(new(ast.String))
	_ ast.Constant = *new(ast.String)
)

var (
	_ *ast.Extent = &new(ast.Swap).Extent
	_ **ast.Name  = &new(ast.Swap).Left
	_ **ast.Name  = &new(ast.Swap).Right
	_ ast.Node    = new(ast.Swap)
)

var (
	_ *ast.Span                      = &new(ast.Token).Span
	_ *ast.Class                     = &new(ast.Token).Class
	_ func(ast.Token, ast.Span) bool = ast.Token.Contains
)

var (
	_ *ast.Extent = &new(ast.Update).Extent
	_ *ast.Node   = &new(ast.Update).Object
	_ *string     = &new(ast.Update).Field
	_ *ast.Node   = &new(ast.Update).Value
	_ ast.Node    = new(ast.Update)
)

var (
	_ *ast.Extent = &new(ast.Val).Extent
	_ *ast.Node   = &new(ast.Val).Pattern
	_ *ast.Node   = &new(ast.Val).Value
	_ *bool       = &new(ast.Val).Recursive
	_ *ast.Scope  = &new(ast.Val).Scope
	_ ast.Node    = new(ast.Val)
)

var _ = (*uint8)(new(ast.Yield))

var _ *func(name string) bool = &new(ast.Notation).Lacks
