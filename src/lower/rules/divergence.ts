import type { Case } from "../../contracts/cases.js";
import type { Term } from "../../ivl/language.js";
import { and, FALSE, forall, implies, isFalse, isTrue } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { CodeScope } from "../code/code-scope.js";
import type { Lowering } from "../core/lowering.js";
import type { EnteredCase } from "../spec/case-terms.js";
import { spec } from "../spec/spec-expressions.js";

// `diverges` gives leave not to end. Code whose contract has no such clause is presumed to end, which is listed.

/** What the contracts around some code say of its not ending. */
export interface Divergence {
  /** Whether the method's own contract has a clause. */
  readonly isStated: boolean;
  /** Each must hold wherever the code may not end. */
  readonly leaves: readonly { readonly span: Span; readonly condition: Term }[];
}

function speaksOfDivergence(cases: readonly EnteredCase[]): boolean {
  return cases.some(({ source }) => source.diverges.length > 0);
}

/** A case with no clause gives no leave. */
export function leaveOf({ source, scope, precondition, variables }: EnteredCase): Term {
  const written = source.diverges.map(({ expression }) => spec(scope, expression));
  return forall(variables, implies(precondition, written.length > 0 ? and(...written) : FALSE));
}

function leavesOf({ code }: Lowering, cases: readonly EnteredCase[]): Divergence["leaves"] {
  return (speaksOfDivergence(cases) ? cases : []).map((each) => ({
    span: (each.source.diverges[0] ?? each.source).span,
    condition: code.freeze(leaveOf(each), "mayDiverge"),
  }));
}

export function divergenceOf(lowering: Lowering, cases: readonly EnteredCase[]): Divergence {
  return { isStated: speaksOfDivergence(cases), leaves: leavesOf(lowering, cases) };
}

/** A statement's clauses bind its body, as well as those around it. */
export function divergenceWithin({ lowering, divergence }: CodeScope, cases: readonly EnteredCase[]): Divergence {
  const { isStated = false, leaves = [] } = divergence ?? {};
  return { isStated, leaves: [...leaves, ...leavesOf(lowering, cases)] };
}

/** Ghost code does not run, and announcers never see a handler's contract, so neither can use its method's leave. */
function answersForDivergence({ divergence, isInEvent }: CodeScope): boolean {
  return divergence?.isStated === true && !isInEvent;
}

/** Takes it on trust that a loop or a recursion ends, unless it need not. */
export function presumeEnd(scope: CodeScope, message: string, span: Span): void {
  const isFree = answersForDivergence(scope) && scope.divergence?.leaves.every(({ condition }) => isTrue(condition));
  if (!isFree) scope.lowering.trust({ kind: "termination", message, span });
}

/** Code that is known by these cases may not end where all that apply give it leave. */
export function checkDivergence(scope: CodeScope, cases: readonly EnteredCase[], name: string, span: Span): void {
  const { lowering, divergence } = scope;
  const mayDiverge = speaksOfDivergence(cases)
    ? and(...cases.map((each) => leaveOf({ ...each, scope: { ...each.scope, isChecked: false } })))
    : FALSE;
  if (isFalse(mayDiverge)) return;
  if (!answersForDivergence(scope)) trustToEnd(lowering, name, span);
  const message = `The contract of ${name} lets it diverge here, and the enclosing contract may not.`;
  for (const { span: clause, condition } of divergence?.leaves ?? [])
    lowering.code.check({ kind: "Diverges", message, span, clause, isPersonal: true }, implies(mayDiverge, condition));
}

/** A specification takes the methods that it calls to end. */
export function presumeCallEnds(lowering: Lowering, cases: readonly EnteredCase[], name: string, span: Span): void {
  const isLeave = ({ expression }: Case["diverges"][number]): boolean =>
    expression.kind !== "literal" || expression.value !== false;
  if (cases.some(({ source }) => source.diverges.some(isLeave))) trustToEnd(lowering, name, span);
}

function trustToEnd(lowering: Lowering, name: string, span: Span): void {
  lowering.trust({ kind: "termination", message: `${name} ends here, though its contract lets it diverge`, span });
}
