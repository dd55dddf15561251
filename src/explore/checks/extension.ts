// JML and Ptolemy on the step machine: the hooks through which the compiler adds their checks to the user's code.

import type { Contracts } from "../../contracts/contracts.js";
import type { SourceFile } from "../../source/source-file.js";
import type { Expression } from "../../types/model/expressions.js";
import type { ArithmeticMode, ClassSymbol } from "../../types/model/symbols.js";
import { memoize } from "../../types/once.js";
import { expression, plainExpression } from "../compile/expressions.js";
import type { Linker } from "../compile/linker.js";
import type { Extension, Scope } from "../compile/scope.js";
import type { Slot } from "../machine/instructions.js";
import { type CheckingExtension, type Checks, checksOf, stateOf, withState } from "./context.js";
import { announcement, invocation } from "./events/announcements.js";
import { registration } from "./events/registry.js";
import { beforeCall, checkedWrite, guardedRead, guardsOf } from "./rules/accesses.js";
import { checkedInitializer, staticInvariantsOf } from "./rules/invariants.js";
import { checkedMethod } from "./rules/methods.js";
import { checkedStatement, ghostCode } from "./rules/statements.js";
import { requireDefined } from "./spec/calls.js";
import { specificationExpression } from "./spec/expressions.js";
import { assignOfInterface, isOfInterface } from "./spec/fields.js";

export interface CheckOptions {
  readonly specMath?: ArithmeticMode | undefined;
  /** Whether references are non-null by default in the file. */
  readonly hasDefaults: (file: SourceFile) => boolean;
}

/** For `CompileOptions.extend`. */
export function withChecks(contracts: Contracts, options: CheckOptions): (linker: Linker) => Extension {
  return (linker): CheckingExtension => {
    const made = memoize((make: (checks: Checks, key: never) => unknown) =>
      memoize((key: unknown) => make(checks, key as never)),
    );
    const checks: Checks = {
      contracts,
      linker,
      specMath: options.specMath ?? "bigint",
      hasDefaults: options.hasDefaults,
      shared: (make, key) => made(make)(key) as ReturnType<typeof make>,
    };
    return {
      checks,
      state: {},
      expression: checkedExpression,
      statement: checkedStatement,
      method: checkedMethod,
      initializer: (scope, emit) => checkedInitializer(withState(scope, { olds: new Map() }), emit),
      needsInitializer: (owner) => staticInvariantsOf(checks, owner, false).length > 0,
      write: checkedWrite,
      call(scope, method, values, span, emit) {
        (stateOf(scope).math ? requireDefined : beforeCall)(scope, method, values, span);
        return emit();
      },
    };
  };
}

function checkedExpression(scope: Scope, node: Expression): Slot | undefined {
  if (node.kind === "assign" && node.target.kind === "field") {
    const { field } = node.target;
    if (isOfInterface(field)) return assignOfInterface(scope, node, node.target);
    if (guardsOf(scope, field).length > 0)
      return plainExpression(withState(scope, { isCompound: node.form !== "plain" }), node);
  }
  if (stateOf(scope).math) return specificationExpression(scope, node);
  if (checksOf(scope).shared(ghostValuesOf, scope.owner).has(node)) {
    const value = scope.code.slot();
    ghostCode(scope, (inner) => scope.code.move(expression(inner, node), value));
    return value;
  }
  switch (node.kind) {
    case "field":
      return guardsOf(scope, node.field).length > 0 ? guardedRead(scope, node) : undefined;
    case "announce":
      return announcement(scope, node);
    case "invoke":
      return invocation(scope, node);
    case "register":
    case "unregister":
      return registration(scope, node);
    default:
      return undefined;
  }
}

/** The initial values of the class's ghost fields, which stand among those of its Java fields. */
function ghostValuesOf({ contracts: { program } }: Checks, owner: ClassSymbol): ReadonlySet<Expression> {
  const initializers = [...program.initializersOf(owner, "static"), ...program.initializersOf(owner, "instance")];
  return new Set(
    initializers.flatMap((each) => (each.kind === "field" && each.field.modifiers.has("ghost") ? each.value : [])),
  );
}
