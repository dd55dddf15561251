import type * as ivl from "../../ivl/language.js";
import { and, TRUE } from "../../ivl/terms.js";
import type { Implementation, Variable } from "../model.js";
import { substitutionOf } from "../types.js";
import { refuseAttributes } from "./attributes.js";
import { globalScope, type Lowering, type Scope, sortIn, typeIn, valueIn } from "./scope.js";

/** The variables of one implementation. A global is declared at its first use. */
export class State {
  readonly variables: ivl.Variable[] = [];
  /** For the body. */
  readonly scope: Scope;
  /** For the procedure's own contract, in which an input is its value on entry. */
  readonly contract: Scope;
  /** The source's variable behind each that is no temporary. */
  readonly sources = new Map<ivl.Variable, Variable>();
  /** Each with the variable whose first value it keeps. */
  readonly oldCopies = new Map<ivl.Variable, ivl.Variable>();
  readonly #current = new Map<Variable, ivl.Variable>();
  readonly #old = new Map<Variable, ivl.Variable>();
  /** The procedure's parameter for each of the implementation's. */
  readonly #declared = new Map<Variable, Variable>();
  readonly #changing: ReadonlySet<Variable>;

  constructor(lowering: Lowering, { procedure, typeParameters, inputs, outputs, locals }: Implementation) {
    const hasMutableInputs = lowering.program.dialect === "2005";
    this.#changing = new Set([...procedure.modifies, ...(hasMutableInputs ? procedure.inputs : [])]);
    this.scope = {
      ...globalScope(lowering, substitutionOf(procedure.typeParameters, typeParameters)),
      state: (variable, isOld) => (isOld && variable.role === "global" ? this.#onEntry(variable) : this.of(variable)),
    };
    this.contract = {
      ...this.scope,
      state: (variable, isOld) =>
        variable.role === "input" || (isOld && variable.role === "global")
          ? this.#onEntry(variable)
          : this.of(variable),
    };
    const declared = [...procedure.inputs, ...procedure.outputs];
    for (const [i, parameter] of [...inputs, ...outputs].entries()) {
      const twin = declared[i] ?? parameter;
      this.#current.set(twin, this.of(parameter));
      this.#declared.set(parameter, twin);
    }
    for (const variable of [...locals, ...lowering.program.globals.filter(({ where }) => where)]) this.of(variable);
  }

  of(declared: Variable): ivl.Variable {
    const known = this.#current.get(declared);
    if (known) return known;
    refuseAttributes("variable", declared);
    const variable = this.temporary(declared.name, sortIn(this.scope, declared.type));
    this.#current.set(declared, variable);
    this.sources.set(variable, declared);
    return variable;
  }

  temporary(stem: string, sort: ivl.Sort): ivl.Variable {
    const variable = this.scope.lowering.theory.variable(stem, sort);
    this.variables.push(variable);
    return variable;
  }

  /** What is known of a variable whose value is arbitrary: its type, and its `where` clause. */
  factsOf(variable: ivl.Variable): ivl.Term {
    const source = this.sources.get(variable);
    return source ? arbitraryValue(this.scope, this.#declared.get(source) ?? source, variable) : TRUE;
  }

  #onEntry(declared: Variable): ivl.Variable {
    const now = this.of(declared);
    if (!this.#changing.has(declared)) return now;
    const copy = this.#old.get(declared) ?? this.temporary(`old(${declared.name})`, now.sort);
    this.#old.set(declared, copy);
    this.oldCopies.set(copy, now);
    return copy;
  }
}

export function arbitraryValue(scope: Scope, { name, type, where }: Variable, value: ivl.Term): ivl.Term {
  const { encoding, theory } = scope.lowering;
  if (where) theory.trusted.push({ kind: "assume", message: `the where clause of ${name}`, span: where.span });
  return and(encoding.typeFact(value, typeIn(scope, type)), where ? valueIn(scope, where) : TRUE);
}
