import type { CheckedProgram } from "../types/model/program.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import { ClauseWriter } from "./clause-writer.js";
import { enumCases, isInertConstructor } from "./enums.js";
import type { Lambda } from "./lambdas.js";
import { interfacesOf, lambdaBody, lambdaMethod } from "./lambdas.js";
import { memo } from "./memo.js";
import { spanOf } from "./method-contracts.js";
import { accessorBody, recordCases } from "./records.js";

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
      return cases ? { startsWithAlso: false, cases, modelPrograms: [] } : program.specOf(method);
    }),
    overriddenBy: (method, from) => {
      const lambda = lambdas.get(method);
      return lambda ? overriddenByLambda(lambda) : program.overriddenBy(method, from);
    },
  };
}
