import type { Cursor } from "../cursor.js";
import { argumentList, expression, parenthesized } from "../java/expressions.js";
import { booleanLiteral } from "../java/literals.js";
import { mathematicalType, typeOrVoid } from "../java/types.js";
import { localVariables } from "../java/variables.js";
import { type Token, words } from "../lexer/token.js";
import { endsPredicate, isBuiltInType, isJmlKeywordAt, MATHEMATICAL_TYPES, startsOperand } from "../lookahead.js";
import type { Variable } from "../tree/declarations.js";
import type { Builtin, Expression, Quantified } from "../tree/expressions.js";
import { suggestion } from "./words.js";

type Reader = (c: Cursor, keyword: Token) => Expression;

const NOT_HANDLED = words(`
  \\not_assigned \\only_assigned
  \\only_accessed \\only_called \\only_captured \\duration \\space \\working_space \\is_initialized
  \\same \\values \\erasure \\typearg \\typeargs \\isarray \\created \\past \\static_invariant_for
  \\concat \\bsum \\bits \\tuple \\empty \\nonnullelementsx \\arraytype \\componenttype`);

const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ["\\result", (c, keyword) => ({ kind: "result", span: c.spanOf(keyword) })],
  ["\\exception", (c, keyword) => ({ kind: "exception", span: c.spanOf(keyword) })],
  ["\\count", count],
  ["\\index", count],
  ["\\lockset", (c, keyword) => ({ kind: "builtin", span: c.spanOf(keyword), name: "lockset", args: [] })],
  ["\\reach", reach],
  ["\\old", old],
  ["\\pre", old],
  ["\\let", letExpression],
  ["\\type", typeLiteral],
  ["\\key", key],
  ...readers("\\lbl \\lblpos \\lblneg", labelled),
  ...readers("\\forall \\exists \\sum \\product \\num_of \\min \\max \\choose \\choosex", quantified),
  ...readers("\\fresh \\nonnullelements \\invariant_for \\not_modified \\typeof \\elemtype \\distinct", builtin),
  ...readers("\\java_math \\safe_math \\bigint_math", builtin),
  // The checks stay on, whatever these ask.
  ...readers("\\nowarn \\nowarn_op \\warn \\warn_op", (c, keyword) => {
    const operand = parenthesized(c);
    return { kind: "parenthesized", span: c.spanFrom(keyword), operand };
  }),
]);

/** Those that start an expression and are handled. */
export const BACKSLASH_WORDS: readonly string[] = [...READERS.keys()];

function readers(keywords: string, reader: Reader): [string, Reader][] {
  return [...words(keywords)].map((keyword) => [keyword, reader]);
}

export function backslashExpression(c: Cursor): Expression {
  const keyword = c.token;
  const reader = READERS.get(keyword.text);
  if (!reader && !NOT_HANDLED.has(keyword.text) && !isBuiltInType(keyword)) {
    if (/^\\(nothing|everything|not_specified|into|such_that)$/.test(keyword.text)) {
      return c.fail(`${keyword.text} is not an expression`);
    }
    return c.fail(`unknown JML keyword '${keyword.text}'${suggestion(keyword.text, READERS.keys())}`);
  }
  if (!c.inSpec) return c.fail(`${keyword.text} can only be used in a specification`);
  c.advance();
  if (MATHEMATICAL_TYPES.has(keyword.text) && c.at("."))
    return { kind: "type", span: c.spanOf(keyword), type: mathematicalType(c, keyword) };
  return (reader ?? notHandled)(c, keyword);
}

function notHandled(c: Cursor, keyword: Token): Expression {
  if (c.at("(")) c.moveTo(c.after(c.index));
  return c.unsupported(keyword, keyword.text);
}

function count(c: Cursor, keyword: Token): Expression {
  return { kind: "count", span: c.spanOf(keyword) };
}

/** The forms that name the fields to follow are not handled. */
function reach(c: Cursor, keyword: Token): Expression {
  const args = argumentList(c);
  if (args.length > 1) return c.unsupported(keyword, "\\reach with several arguments");
  if (args.length === 0) return c.fail("\\reach needs an argument", c.spanFrom(keyword));
  return { kind: "builtin", span: c.spanFrom(keyword), name: "reach", args };
}

function old(c: Cursor, keyword: Token): Expression {
  c.expect("(");
  const operand = expression(c);
  const implied = keyword.text === "\\pre" ? { name: "Pre", span: c.spanOf(keyword) } : undefined;
  const label = implied ?? (c.accept(",") ? oldLabel(c) : undefined);
  c.expect(")");
  return { kind: "old", span: c.spanFrom(keyword), operand, label };
}

/** The built-in labels are written with or without a backslash. */
function oldLabel(c: Cursor): { name: string; span: Expression["span"] } {
  const { name, span } = c.atKind("backslash") ? c.word() : c.identifier();
  return { name: name.replace("\\", ""), span };
}

function builtin(c: Cursor, keyword: Token): Expression {
  const name = keyword.text.slice(1) as Builtin["name"];
  if (name === "not_modified" && hasWildcard(c)) return notHandled(c, keyword);
  const args =
    name === "typeof" || name === "elemtype" || name.endsWith("_math") ? [parenthesized(c)] : argumentList(c);
  if (args.length === 0) return c.fail(`${keyword.text} needs an argument`, c.spanFrom(keyword));
  return { kind: "builtin", span: c.spanFrom(keyword), name, args };
}

/** Whether the arguments here name sets of locations, such as `a[*]` and `o.*`. */
function hasWildcard(c: Cursor): boolean {
  const inside = c.tokens.slice(c.index, c.after(c.index));
  return inside.some(({ text }, at) => text === "*" && /^[.[]$/.test(inside[at - 1]?.text ?? ""));
}

function typeLiteral(c: Cursor, keyword: Token): Expression {
  c.expect("(");
  const type = typeOrVoid(c);
  c.expect(")");
  return { kind: "typeLiteral", span: c.spanFrom(keyword), type };
}

function key(c: Cursor, keyword: Token): Expression {
  const names = c.parenthesizedList(() => (c.atKind("string") ? c.advance().text.slice(1, -1) : c.identifier().name));
  return booleanLiteral(
    c.spanFrom(keyword),
    names.every((name) => c.keys.has(name)),
  );
}

/** `\lbl name e` or `\lbl(name, e)`. */
function labelled(c: Cursor, keyword: Token): Expression {
  const isCall = c.accept("(");
  const { name } = c.identifier();
  if (isCall) c.expect(",");
  const operand = expression(c);
  if (isCall) c.expect(")");
  const span = c.spanFrom(keyword);
  const onlyIf = keyword.text === "\\lbl" ? undefined : keyword.text === "\\lblpos";
  return { kind: "parenthesized", span, operand, valueLabel: { name, span, onlyIf } };
}

function letExpression(c: Cursor, keyword: Token): Expression {
  const variables = boundVariables(c, true);
  c.expect(";");
  const body = expression(c);
  return { kind: "let", span: c.spanFrom(keyword), variables, body };
}

/** The variables of a quantifier, a `\let`, or an `old` or `forall` clause. */
export function boundVariables(c: Cursor, haveValues: boolean): Variable[] {
  const variables = localVariables(c);
  for (const { name, value } of variables) {
    if (haveValues && !value) c.report(name.span, `${name.name} needs a value`);
    if (!haveValues && value) c.report(value.span, "a quantified variable cannot have a value");
  }
  return variables;
}

function quantified(c: Cursor, keyword: Token): Expression {
  // `\max(\lockset)` is not a quantifier.
  if (keyword.text === "\\max" && c.at("(")) return notHandled(c, keyword);
  const isEnclosed = c.tokenAt(c.index - 2).text === "(";
  const variables = boundVariables(c, false);
  c.expect(";");
  let range: Expression | undefined;
  const hasEmptyRange = c.accept(";");
  let body = expression(c);
  if (!hasEmptyRange && c.at(";") && (isEnclosed || continuesQuantifier(c))) {
    c.advance();
    range = body;
    body = expression(c);
  }
  if (keyword.text === "\\choosex") return valueAtChoice(c, keyword, { variables, range, body });
  const quantifier = keyword.text.slice(1) as Quantified["quantifier"];
  return { kind: "quantified", span: c.spanFrom(keyword), quantifier, variables, range, body };
}

/** `\choosex T x; R; V` is `\let T x = (\choose T x; R); V`. */
function valueAtChoice(
  c: Cursor,
  keyword: Token,
  { variables, range, body }: Pick<Quantified, "variables" | "range" | "body">,
): Expression {
  const [variable, other] = variables;
  if (!variable || other) return c.unsupported(keyword, "\\choosex with several variables");
  const span = c.spanFrom(keyword);
  const value: Expression = {
    kind: "quantified",
    span,
    quantifier: "choose",
    variables,
    body: range ?? booleanLiteral(span, true),
  };
  return { kind: "let", span, variables: [{ ...variable, value }], body };
}

/** Without parentheses, the semicolon here may end the quantifier's range or the whole clause. */
function continuesQuantifier(c: Cursor): boolean {
  const next = c.peek();
  const after = c.peek(2);
  if (next.text === "-" || next.text === "+") return true;
  if (!startsOperand(next) || endsPredicate(c, next)) return false;
  // A declaration or an assignment is the next statement.
  if (after.kind === "name" && (next.kind === "name" || isBuiltInType(next)) && !isJmlKeywordAt(c, c.index + 1)) {
    return endsPredicate(c, after);
  }
  if (after.text === "=" || next.text === "void") return false;
  if (!isJmlKeywordAt(c, c.index + 1)) return true;
  return after.text === "(" && after.start === next.end && !next.startsLine;
}
