import { readResponses, type Expression as Term } from "../../prove/solver-output.js";
import { type Diagnostic, error, warning } from "../../source/diagnostic.js";
import { type SourceFile, type Span, sourceFile, textOf } from "../../source/source-file.js";
import { parse } from "../../syntax/parse.js";
import type { Expression } from "../../types/model/expressions.js";
import { conjuncts, isBoolean, isInteger } from "../formulas/build.js";
import type { LoopNode, LoopView } from "../loop-view.js";
import type { Source } from "../sources/source.js";
import { expressionOf, SMT_HEADS, UnreadableTerm, unquoted } from "./smt-candidates.js";
import { stateOf } from "./state.js";

// A file of candidates has lines `LOOP: term`, and the `define-fun`s of a Horn solver's model.

export interface NamedLoop {
  readonly name: string;
  readonly loop: LoopView;
}

interface Entry {
  readonly span: Span;
  readonly selector: string;
  readonly isVariant: boolean;
  /** Throws `UnreadableTerm`. */
  read(loop: LoopView): Expression;
}

const LINE = /^\s*([^\s:()]+)\s*:\s*(?:(decreases)\s+|(?:loop_invariant|maintaining)\s+)?(.*?)\s*;?\s*$/;
/** Comments, and what a solver prints around its model. */
const IGNORED = /^\s*([#;].*|\/\/.*|sat|unsat|unknown|\(\s*(model)?|\)|\(error ".*)?\s*$/;
const DEEPEST = 200;

function depthAfter(text: string): number {
  return [...text.replace(/\|[^|]*\|/g, "")].reduce(
    (depth, each) => depth + Number(each === "(") - Number(each === ")"),
    0,
  );
}

function entriesOf(file: SourceFile, diagnostics: Diagnostic[]): Entry[] {
  const entries: Entry[] = [];
  const { lineStarts, text } = file;
  for (let line = 0; line < lineStarts.length; line++) {
    const start = lineStarts[line] ?? 0;
    const upTo = (): string => text.slice(start, lineStarts[line + 1]).trimEnd();
    if (IGNORED.test(upTo())) continue;
    const isDefinition = /^\s*\(define-fun\s/.test(upTo());
    while (isDefinition && depthAfter(upTo()) > 0 && line + 1 < lineStarts.length) line++;
    const span = { file, start, end: start + upTo().length };
    const entry = isDefinition ? definition(span) : oneLine(span);
    if (entry) entries.push(entry);
    else
      diagnostics.push(
        error(span, "expected 'LOOP: candidate', where 'almagest show loops' names the loops, or a define-fun"),
      );
  }
  return entries;
}

function definition(span: Span): Entry | undefined {
  const [, name, parameters, , body] = readResponses(textOf(span))[0] ?? [];
  if (typeof parameters !== "object" || body === undefined) return undefined;
  const read = (loop: LoopView): Expression => {
    const state = stateOf(loop);
    if (state.length !== parameters.length)
      throw new UnreadableTerm(`the loop has ${state.length} variables, not ${parameters.length}`);
    return fromSmt(body, new Map(parameters.map(([each], i) => [unquoted(each), state[i]?.expression])));
  };
  return { span, selector: unquoted(name), isVariant: false, read };
}

function fromSmt(term: Term, names: ReadonlyMap<string, Expression | undefined>): Expression {
  const isDeep = (part: Term, left: number): boolean =>
    typeof part === "object" && (left === 0 || part.some((each) => isDeep(each, left - 1)));
  if (isDeep(term, DEEPEST)) throw new UnreadableTerm("it is nested too deeply");
  return expressionOf(term, names);
}

function oneLine(span: Span): Entry | undefined {
  const [, selector, keyword, text] = LINE.exec(textOf(span)) ?? [];
  if (!selector || !text) return undefined;
  const [term, other] = readResponses(text);
  const isSmt =
    typeof term === "object" &&
    !other &&
    (SMT_HEADS.test(String(term[0])) || (keyword !== undefined && /^[-+*]$/.test(String(term[0]))));
  const read = (loop: LoopView): Expression =>
    isSmt
      ? fromSmt(term, new Map(stateOf(loop).map(({ name, expression }) => [name, expression])))
      : fromJml(text, loop);
  return { span, selector, isVariant: keyword !== undefined, read };
}

function fromJml(text: string, { node }: LoopView): Expression {
  const { unit, diagnostics } = parse(sourceFile("", `class C {\n//@ invariant ${text};\n}`));
  const [declaration, second] = unit.types;
  const [clause, other] = declaration?.kind === "class" ? declaration.members : [];
  const problem = diagnostics.find(({ severity }) => severity === "error");
  if (problem || second || other || clause?.kind !== "invariant")
    throw new UnreadableTerm(problem?.message ?? "it is not one expression");
  const checked = node.spec.checkFurther?.(clause.expression);
  if (typeof checked !== "object") throw new UnreadableTerm(checked);
  return checked;
}

function selects(selector: string, name: string): boolean {
  const [method = ""] = name.split("@");
  return selector === "*" || [name, method].some((each) => each === selector || each.endsWith(`.${selector}`));
}

/** A candidate that cannot be used is left out with a warning, since a generator is expected to be wrong often. */
export function readCandidates(
  file: SourceFile,
  loops: readonly NamedLoop[],
): { source: Source; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const found: { node: LoopNode; isVariant: boolean; expression: Expression }[] = [];
  for (const { span, selector, isVariant, read } of entriesOf(file, diagnostics)) {
    const chosen = loops.filter(({ name }) => selects(selector, name));
    const complaints = chosen.flatMap(({ loop }) => {
      try {
        const expression = read(loop);
        if (!(isVariant ? isInteger : isBoolean)(expression))
          return `it is not ${isVariant ? "an integer" : "a condition"}`;
        if (!loop.canName(expression)) return "it has an effect, or names something that has no value at the loop";
        for (const part of isVariant ? [expression] : conjuncts(expression))
          found.push({ node: loop.node, isVariant, expression: part });
        return [];
      } catch (problem) {
        if (problem instanceof UnreadableTerm) return problem.message;
        throw problem;
      }
    });
    if (complaints.length === chosen.length)
      diagnostics.push(warning(span, `this candidate is left out: ${complaints[0] ?? `no loop is named ${selector}`}`));
  }
  const of = ({ node }: LoopView, isVariant: boolean): Expression[][] =>
    found.filter((each) => each.node === node && each.isVariant === isVariant).map(({ expression }) => [expression]);
  return {
    diagnostics,
    source: {
      name: "given",
      round: 0,
      isGiven: true,
      guess: (loop) => of(loop, false),
      variants: (loop) => of(loop, true),
    },
  };
}
