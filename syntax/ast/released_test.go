package ast_test

import (
	"iter"
	"math/big"

	"paso/syntax/ast"
	"paso/syntax/words"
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

var (
	_ = []ast.Domain{ast.Entailed}
	_ = []ast.Option{
		ast.Append, ast.Break, ast.Collect, ast.Continue, ast.Count, ast.Maximize, ast.Minimize, ast.Prepend,
		ast.Product, ast.Return, ast.Sum, ast.YieldLazily,
	}
	_ = []ast.Op{ast.DivideFloats, ast.ExchangeCell, ast.ExchangeField, ast.ReadOnly, ast.WriteField}
	_ = []ast.Precedence{
		ast.Barred, ast.Enclosed, ast.Hashed, ast.Loosest, ast.NameOnly, ast.Numeral, ast.Signed, ast.Tightest,
	}
	_ = []ast.Result{ast.ResultNone}
	_ = []ast.Use{ast.AsDeclared, ast.AsSelf, ast.ForEffect, ast.ForValue}
)

var _ func(ast.Node) bool = ast.IsInvented

var _ *ast.Node = &new(ast.Arm).Guard

var _ *words.Message = &new(ast.Assign).Warning

var (
	_ *ast.Extent = &new(ast.Bind).Extent
	_ *ast.Node   = &new(ast.Bind).Target
	_ *ast.Node   = &new(ast.Bind).Value
	_ *bool       = &new(ast.Bind).Yields
	_ ast.Node    = new(ast.Bind)
)

var (
	_ *ast.Extent = &new(ast.Block).Extent
	_ *ast.Scope  = &new(ast.Block).Scope
	_ *ast.Node   = &new(ast.Block).Body
	_ ast.Node    = new(ast.Block)
)

var (
	_ *ast.Extent         = &new(ast.Blocks).Extent
	_ *[]*ast.Block       = &new(ast.Blocks).Items
	_ *[]error            = &new(ast.Blocks).Skipped
	_ *[]*ast.FunctorFile = &new(ast.Blocks).Functors

	_ *func(site ast.Span, name string, path string) (*ast.FunctorFile, ast.Predefined, error) = &new(ast.Blocks).Link

	_ *func() []string = &new(ast.Blocks).UnusedInserts
	_ ast.Node         = new(ast.Blocks)
)

var (
	_ *words.Message = &new(ast.Brackets).Kind
	_ *words.Message = &new(ast.Brackets).Heading
)

var _ *ast.Use = &new(ast.Call).Use

var (
	_ *ast.Extent = &new(ast.Chars).Extent
	_ *string     = &new(ast.Chars).Text
	_ ast.Node    = new(ast.Chars)
)

var (
	_ *ast.Extent = &new(ast.Compose).Extent
	_ *ast.Node   = &new(ast.Compose).Label
	_ *[]ast.Node = &new(ast.Compose).Features
	_ *[]ast.Node = &new(ast.Compose).Values
	_ *bool       = &new(ast.Compose).Open
	_ *bool       = &new(ast.Compose).Ahead
	_ ast.Node    = new(ast.Compose)
)

var (
	_ *ast.Extent = &new(ast.Default).Extent
	_ **ast.Name  = &new(ast.Default).Parameter
	_ *ast.Node   = &new(ast.Default).Value
	_ ast.Node    = new(ast.Default)
)

var (
	_ *ast.Extent      = &new(ast.Each).Extent
	_ *ast.Scope       = &new(ast.Each).Scope
	_ *[]ast.Generator = &new(ast.Each).Generators
	_ *ast.Scope       = &new(ast.Each).OptionScope
	_ *[]ast.Option    = &new(ast.Each).Options
	_ *ast.Node        = &new(ast.Each).While
	_ *ast.Node        = &new(ast.Each).Until
	_ *ast.Node        = &new(ast.Each).Default
	_ *ast.Node        = &new(ast.Each).Body
	_ ast.Node         = new(ast.Each)
)

var _ *bool = &new(ast.Equation).OccursCheck

var _ *words.ID = &new(ast.Extent).Purpose

var (
	_ *string = &new(ast.FailedImport).Path
	_ *error  = &new(ast.FailedImport).Err
)

var _ *string = &new(ast.Func).Called

var (
	_ *string                  = &new(ast.FunctorFile).Path
	_ *ast.Scope               = &new(ast.FunctorFile).Globals
	_ *map[string]ast.Constant = &new(ast.FunctorFile).Initial
	_ **ast.Func               = &new(ast.FunctorFile).Body
)

var (
	_ *ast.Node = &new(ast.Generator).List
	_ *ast.Node = &new(ast.Generator).From
	_ *ast.Node = &new(ast.Generator).To
	_ *ast.Node = &new(ast.Generator).By
	_ *ast.Node = &new(ast.Generator).While
	_ *ast.Node = &new(ast.Generator).Next
)

var (
	_ *func(whole ast.Node, part ast.Node) ast.Precedence       = &new(ast.Grammar).Needs
	_ *func(n ast.Node, hole ast.Node, in *ast.Source) []string = &new(ast.Grammar).Apart
	_ *ast.Precedence                                           = &new(ast.Grammar).Func
)

var (
	_ *string                 = &new(ast.Insert).Name
	_ *string                 = &new(ast.Insert).Path
	_ *ast.Span               = &new(ast.Insert).Span
	_ *bool                   = &new(ast.Insert).IsFed
	_ func(ast.Insert) string = ast.Insert.Label
)

var (
	_ **ast.Program                      = &new(ast.Kernel).Original
	_ *bool                              = &new(ast.Kernel).IsStrict
	_ *func(statement ast.Node) ast.Span = &new(ast.Kernel).Origin
)

var _ *bool = &new(ast.List).Ahead

var (
	_ *ast.Extent = &new(ast.Lock).Extent
	_ *ast.Node   = &new(ast.Lock).Lock
	_ *ast.Node   = &new(ast.Lock).Body
	_ ast.Node    = new(ast.Lock)
)

var (
	_ *ast.Extent                     = &new(ast.MakeClass).Extent
	_ **ast.Name                      = &new(ast.MakeClass).Name
	_ *ast.Scope                      = &new(ast.MakeClass).Scope
	_ *[]ast.Node                     = &new(ast.MakeClass).Parents
	_ *[]ast.Member                   = &new(ast.MakeClass).Attributes
	_ *[]ast.Member                   = &new(ast.MakeClass).Features
	_ *[]*ast.MethodDecl              = &new(ast.MakeClass).Methods
	_ *bool                           = &new(ast.MakeClass).Locking
	_ *bool                           = &new(ast.MakeClass).Final
	_ func(*ast.MakeClass) []ast.Node = (*ast.MakeClass).Parts
	_ ast.Node                        = new(ast.MakeClass)
)

var (
	_ *ast.Extent = &new(ast.Match).Extent
	_ *ast.Node   = &new(ast.Match).Subject
	_ *[]*ast.Arm = &new(ast.Match).Arms
	_ *ast.Node   = &new(ast.Match).Else
	_ ast.Node    = new(ast.Match)
)

var (
	_ *ast.Node = &new(ast.Member).Name
	_ *ast.Node = &new(ast.Member).Init
)

var (
	_ *ast.Node   = &new(ast.MethodDecl).Label
	_ *[]ast.Node = &new(ast.MethodDecl).Features
	_ *[]bool     = &new(ast.MethodDecl).Optional
	_ *bool       = &new(ast.MethodDecl).Open
	_ *bool       = &new(ast.MethodDecl).NamesMessage
	_ **ast.Func  = &new(ast.MethodDecl).Func
)

var (
	_ *bool          = &new(ast.Missing).Unsupported
	_ *words.Message = &new(ast.Missing).Problem
	_ *words.Message = &new(ast.Missing).Remedy
)

var (
	_ *func(fn *ast.Func) string       = &new(ast.Notation).Signature
	_ *string                          = &new(ast.Notation).Ordinal
	_ *string                          = &new(ast.Notation).Infix
	_ *map[string]ast.Operator         = &new(ast.Notation).Operators
	_ *func(string) string             = &new(ast.Notation).Functor
	_ *ast.Grammar                     = &new(ast.Notation).Grammar
	_ *words.Message                   = &new(ast.Notation).Callable
	_ *func(name string) words.Message = &new(ast.Notation).Advise
	_ func(*ast.Notation) bool         = (*ast.Notation).IsProlog
)

var (
	_ *ast.Precedence    = &new(ast.Operator).Whole
	_ *[2]ast.Precedence = &new(ast.Operator).Operands
)

var _ = (*uint8)(new(ast.Option))

var (
	_ *ast.Extent = &new(ast.Outcome).Extent
	_ *ast.Scope  = &new(ast.Outcome).Scope
	_ *ast.Node   = &new(ast.Outcome).Body
	_ ast.Node    = new(ast.Outcome)
)

var (
	_ *ast.Extent = &new(ast.Pinned).Extent
	_ **ast.Name  = &new(ast.Pinned).Name
	_ ast.Node    = new(ast.Pinned)
)

var (
	_ *string                = &new(ast.Place).File
	_ *ast.Position          = &new(ast.Place).Position
	_ func(ast.Place) string = ast.Place.String
)

var _ = (*string)(new(ast.PlainAtom))

var _ = (*uint8)(new(ast.Precedence))

var _ = (*string)(new(ast.Predefined))

var (
	_ **ast.Kernel            = &new(ast.Program).Kernel
	_ **ast.World             = &new(ast.Program).World
	_ func(*ast.Program) bool = (*ast.Program).IsDataflow
)

var (
	_ *ast.Extent = &new(ast.Raise).Extent
	_ *ast.Node   = &new(ast.Raise).Value
	_ ast.Node    = new(ast.Raise)
)

var (
	_ *words.Message = &new(ast.ReadFailure).Message
	_ *words.Message = &new(ast.ReadFailure).Hint
	_ *int           = &new(ast.ReadFailure).Errno
	_ *string        = &new(ast.ReadFailure).ErrnoText
	_ *bool          = &new(ast.ReadFailure).IsLimit
)

var (
	_ *bool = &new(ast.Record).Open
	_ *bool = &new(ast.Record).Ahead
)

var (
	_ func(*ast.Source, *ast.Source, string, ast.Span) int = (*ast.Source).Insert
	_ func(*ast.Source) []ast.Insert                       = (*ast.Source).Inserts
	_ func(*ast.Source, ast.Span, ast.Span) ast.Span       = (*ast.Source).Join
	_ func(*ast.Source, string) (int, int, bool)           = (*ast.Source).LinesOf
	_ func(*ast.Source, int) (string, ast.Position)        = (*ast.Source).Locate
	_ func(*ast.Source) ast.Span                           = (*ast.Source).Own
	_ func(*ast.Source, int) ast.Place                     = (*ast.Source).Place
)

var _ func(ast.Span, int) ast.Span = ast.Span.Shifted

var (
	_ *ast.Extent = &new(ast.Spawn).Extent
	_ *ast.Node   = &new(ast.Spawn).Body
	_ *bool       = &new(ast.Spawn).Yields
	_ *bool       = &new(ast.Spawn).Lazy
	_ ast.Node    = new(ast.Spawn)
)

var (
	_ *ast.Extent = &new(ast.Try).Extent
	_ *ast.Node   = &new(ast.Try).Body
	_ *[]*ast.Arm = &new(ast.Try).Arms
	_ *ast.Node   = &new(ast.Try).Finally
	_ ast.Node    = new(ast.Try)
)

var _ ast.Unit

var _ = (*uint8)(new(ast.Use))

var (
	_ *[]string                                       = &new(ast.World).Arguments
	_ *func() string                                  = &new(ast.World).Folder
	_ *func(path string) (string, *ast.ReadFailure)   = &new(ast.World).File
	_ *func(path string) ([]string, *ast.ReadFailure) = &new(ast.World).Entries
	_ *func(offset int) (string, *ast.ReadFailure)    = &new(ast.World).Input
)
