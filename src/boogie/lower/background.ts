import { abridged } from "../../common/abridged.js";
import type * as ivl from "../../ivl/language.js";
import { apply, equal, INT, int } from "../../ivl/terms.js";
import { excerptOf } from "../../source/source-file.js";
import type { BoogieProgram, Variable } from "../model.js";
import { typeText } from "../types.js";
import { refuseAttributes } from "./attributes.js";
import type { Encoding } from "./encoding.js";
import { lowerExpression } from "./expressions.js";
import { globalScope, type Lowering, valueIn } from "./scope.js";
import type { Theory } from "./theory.js";

/** Each constant is declared at its first use. */
export function startLowering(program: BoogieProgram, theory: Theory, encoding: Encoding): Lowering {
  const constants = new Map<Variable, ivl.Term>();
  const constantFor = (declared: Variable): ivl.Term => {
    const constant = constants.get(declared) ?? declareConstant(declared, theory, encoding);
    constants.set(declared, constant);
    return constant;
  };
  return {
    program,
    theory,
    encoding,
    term: (expression, scope) =>
      expression.kind === "variable" && expression.variable.role === "constant"
        ? constantFor(expression.variable)
        : lowerExpression(expression, scope),
  };
}

function declareConstant(declared: Variable, theory: Theory, encoding: Encoding): ivl.Term {
  refuseAttributes("variable", declared);
  const constant = theory.constant(declared.name, encoding.sortOf(declared.type));
  theory.axiom([constant], encoding.typeFact(constant, declared.type));
  if (declared.isUnique) {
    // Numbering them takes one fact each, where inequalities would take one for each pair.
    const shape = { name: "unique", parameters: [constant.sort], result: INT };
    const number = apply(theory.function(`unique ${typeText(declared.type)}`, shape), constant);
    theory.axiom([constant], equal(number, int(theory.nextNumber("unique"))));
  }
  return constant;
}

/** Every query gets them all, since one may contradict the others or bear on a type alone. */
export function addAxioms(lowering: Lowering): void {
  const { program, theory } = lowering;
  for (const { condition, span } of program.axioms) {
    theory.axiom([], valueIn(globalScope(lowering), condition));
    theory.trusted.push({ kind: "axiom", message: abridged(excerptOf(condition.span)), span });
  }
}
