import type { Contracts } from "../../contracts/contracts.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { assignedLocals } from "../../contracts/trees.js";
import { equal } from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import type { CodeScope } from "../code/code-scope.js";
import { evaluate } from "../code/expressions.js";
import { boundary } from "../code/jumps.js";
import type { LowerOptions } from "../core/lowering.js";
import { scopeOf } from "../core/scope.js";
import { trustUnboundedArithmetic } from "../rules/signatures.js";
import { enumConstant, isNonNull } from "../values/typing.js";
import { refuseEarlyConstants, refuseEntangledInitializer } from "./class-loading.js";
import { assumeDefaults, runInitializers } from "./method-body.js";
import { assumeAxioms, type Lowered, lowerWith } from "./start.js";

/** A class's static initialisation, which establishes its static invariants. */
export function lowerInitializer(contracts: Contracts, options: LowerOptions, owner: ClassSymbol): Lowered {
  refuseEntangledInitializer(contracts, owner);
  refuseEarlyConstants(contracts, owner);
  const span = spanOf(owner);
  const initializers = contracts.hierarchy.initializerCode(owner, "static");
  const fields = owner.fields.filter(isStatic);
  return lowerWith(
    contracts,
    options,
    { owner, standing: "initializing", hasSelf: false, inputs: [] },
    ({ lowering, entry }) => {
      const { code, heap, invariants } = lowering;
      // Like a method with no contract it may throw, and then the class is never used.
      const exits = boundary(span, { return: () => code.jump(), throw: () => code.jump(), expects: () => false });
      const math = owner.codeMath ?? options.codeMath;
      const scope: CodeScope = {
        ...scopeOf(lowering, owner),
        old: entry,
        math,
        exits,
        frames: [],
        reassigned: assignedLocals(initializers),
        implied: [],
        copying: [],
      };
      trustUnboundedArithmetic(lowering, owner);
      assumeAxioms(lowering, owner, initializers);
      invariants.assume(invariants.seen.byUnit(false));
      assumeDefaults(scope, fields);
      for (const each of initializers) {
        if (each.kind === "assign" && each.target.kind === "field" && each.target.field.isEnumConstant)
          code.assume(equal(evaluate(scope, each.value), enumConstant(lowering, each.target.field)));
        else runInitializers(scope, [each]);
      }
      const when = `after ${owner.name} is initialised`;
      for (const part of fields.filter(
        (field) => field.nullness.nonNull && contracts.wholeProgram.isSetByInitializer(field),
      )) {
        const isSet = part.constant !== undefined || part.isEnumConstant;
        const message = `${part.name} may be null ${when}, and is not declared nullable.`;
        if (!isSet)
          code.assert(
            { kind: "StaticInit", message, span, clause: part.span },
            isNonNull(heap.read(heap.current, { part })),
          );
      }
      invariants.prove({ kind: "StaticInit", span, when }, invariants.seen.byUnit(true));
    },
  );
}
