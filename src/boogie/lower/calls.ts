import type * as ivl from "../../ivl/language.js";
import { and } from "../../ivl/terms.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import { excerptOf } from "../../source/source-file.js";
import type { Procedure, Statement, Variable } from "../model.js";
import { substitutionOf } from "../types.js";
import { refuseAttributes } from "./attributes.js";
import type { Code } from "./code.js";
import { castTerm } from "./operators.js";
import { type Scope, sortIn, typeIn, withValues } from "./scope.js";
import { arbitraryValue, type State } from "./state.js";
import type { Reading } from "./steps.js";

type Call = Extract<Statement, { kind: "call" }>;

/** Proves the preconditions, forgets the outputs and the modified globals, and assumes the postconditions. */
export function lowerCall(call: Call, state: State, code: Code): void {
  const { callee, span } = call;
  const { scope } = state;
  const { lowering } = scope;
  const { program, theory, encoding } = lowering;
  refuseProcedure(callee);
  refuseAttributes("clause", call);
  const types = substitutionOf(
    callee.typeParameters,
    call.typeArguments.map((type) => typeIn(scope, type)),
  );
  const instance: Scope = { ...scope, types: new Map([...scope.types, ...types]) };
  const copy = (name: string, value: ivl.Term): ivl.Variable => {
    const target = state.temporary(name, value.sort);
    code.add({ kind: "assign", target, value });
    return target;
  };
  const inputs = call.args.map((arg) => copy("@argument", lowering.term(arg, scope)));
  const outputs = callee.outputs.map(({ type }) => state.temporary("@result", sortIn(instance, type)));
  const before = withValues(instance, [...callee.inputs, ...callee.outputs], [...inputs, ...outputs]);

  if (call.isFree) theory.trusted.push({ kind: "assume", message: excerptOf(span), span });
  else for (const clause of callee.requires) if (!clause.isFree) code.prove(before, clause, "Precondition", span);

  const modified = [...new Set(callee.modifies)];
  const saved = new Map(modified.map((global) => [global, copy("@before", state.of(global))]));
  const after: Scope = { ...before, state: (global, isOld) => (isOld && saved.get(global)) || state.of(global) };
  const globals = modified.map((global) => state.of(global));
  code.add({ kind: "havoc", targets: [...globals, ...outputs] });
  const results = outputs.flatMap((output, i) =>
    callee.outputs[i] ? arbitraryValue(after, callee.outputs[i], output) : [],
  );
  code.assume(and(...globals.map((global) => state.factsOf(global)), ...results));
  for (const clause of callee.ensures) {
    if (clause.isFree) code.trust(after, clause);
    else code.rely(after, clause);
  }
  if (!program.implementations.some(({ procedure }) => procedure === callee))
    theory.trusted.push({ kind: "bodiless", message: `the contract of ${callee.name}`, span: callee.span });

  for (const [i, declared] of call.targets.entries()) {
    const [target, output] = [state.of(declared), outputs[i]];
    if (!output) continue;
    const value = encoding.convert(output, target.sort);
    code.add({ kind: "assign", target, value: castTerm(theory, value, target.sort, true) });
  }
  const readings = readingsOf(state, [...call.targets, ...modified]);
  code.steps.record({ kind: "call", span, message: `${callee.name} returns` }, readings, true);
}

export function refuseProcedure(procedure: Procedure): void {
  refuseAttributes("procedure", procedure);
  if (procedure.unsupported) throw new Unsupported(procedure.unsupported.construct, procedure.unsupported.span);
}

export function readingsOf(state: State, variables: readonly Variable[]): Reading[] {
  return variables.map((each) => ({ name: each.name, type: typeIn(state.scope, each.type), term: state.of(each) }));
}
