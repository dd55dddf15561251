import type { CheckedProgram } from "../types/model/program.js";
import type { MethodSpec, SpecCase } from "../types/model/specifications.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import { clauseExpressions, isExpression } from "../types/model/walk.js";
import { ClauseWriter } from "./clause-writer.js";
import { enumCases, isInertConstructor } from "./enums.js";
import type { Lambda } from "./lambdas.js";
import { interfacesOf, lambdaBody, lambdaMethod } from "./lambdas.js";
import { memo } from "./memo.js";
import { spanOf } from "./method-contracts.js";
import { accessorBody, recordCases } from "./records.js";
import { nodesOf } from "./trees.js";

/** A program in which the methods that nobody declares have bodies and contracts like any other. */
export interface CompletedProgram extends CheckedProgram {
  /** The one method of the class that a lambda or a method reference is an object of. */
  methodOf(lambda: Lambda): MethodSymbol;
}

export function completed(program: CheckedProgram): CompletedProgram {
  const lambdas = new Map<MethodSymbol, Lambda>();
  const overriddenByLambda = memo(({ implemented, type }: Lambda): MethodSymbol[] => [
    ...new Set([implemented, ...interfacesOf(type).flatMap(({ symbol }) => program.overriddenBy(implemented, symbol))]),
  ]);
  return {
    classes: program.classes,
    get usesOwnership() {
      return program.usesOwnership;
    },
    findClass: program.findClass,
    initializersOf: program.initializersOf,
    classSpecOf: program.classSpecOf,
    definitionsOfSynonym: program.definitionsOfSynonym,
    synonymsIn: program.synonymsIn,
    eventOf: program.eventOf,
    methodOf: memo((lambda) => {
      const method = lambdaMethod(lambda);
      lambdas.set(method, lambda);
      return method;
    }),
    bodyOf: memo((method) => {
      const lambda = lambdas.get(method);
      return lambda ? lambdaBody(lambda) : (program.bodyOf(method) ?? accessorBody(method));
    }),
    specOf: memo((method) => {
      if (isInertConstructor(method))
        return { startsWithAlso: false, cases: new ClauseWriter(spanOf(method)).promise([]), modelPrograms: [] };
      const cases = lambdas.has(method) ? [] : (recordCases(method) ?? enumCases(program, method));
      return cases ? { startsWithAlso: false, cases, modelPrograms: [] } : usableSpec(program, method);
    }),
    overriddenBy: (method, from) => {
      const lambda = lambdas.get(method);
      return lambda ? overriddenByLambda(lambda) : program.overriddenBy(method, from);
    },
  };
}

/** A library's case may name a model field that is gone, because a given file has replaced the class that had it. */
function usableSpec(program: CheckedProgram, method: MethodSymbol): MethodSpec {
  const spec = program.specOf(method);
  if (method.owner.fromSource) return spec;
  const isBroken = ({ clauses }: SpecCase): boolean =>
    nodesOf(clauses.flatMap(clauseExpressions)).some(
      (node) => isExpression(node) && node.type.kind === "error" && !node.type.construct,
    );
  return { ...spec, cases: spec.cases.filter((each) => !isBroken(each)) };
}
