import type { Term } from "../../ivl/language.js";
import { BOOL, equal, ite } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { Pattern } from "../../types/model/expressions.js";
import { erasure, rawType } from "../../types/model/java-type.js";
import { Unsupported } from "../core/unsupported.js";
import { matches } from "../values/access.js";
import { NULL, sortOf } from "../values/sorts.js";
import { hasType } from "../values/typing.js";
import { callImplicitly } from "./calls.js";
import type { CodeScope } from "./code-scope.js";
import { declare } from "./variables.js";

/** Whether a frozen value matches the pattern. Declares the pattern's variables. */
export function match(scope: CodeScope, value: Term, pattern: Pattern, span: Span): Term {
  const { code, types } = scope.lowering;
  if (pattern.kind === "binding") {
    const test = matches(scope.lowering, value, pattern, span);
    if (pattern.symbol) declare(scope, pattern.symbol, value, test);
    return test;
  }
  const isMatch = code.variable("matches", BOOL);
  code.assign(isMatch, types.isInstance(value, erasure(pattern.type)));
  for (const [i, component] of pattern.components.entries()) {
    const accessor = pattern.accessors[i];
    if (!accessor) throw new Unsupported("this record pattern", span);
    const held = code.variable(accessor.method.name, sortOf(accessor.type));
    code.branch(isMatch, () => {
      code.assign(held, callImplicitly(wrappingExceptions(scope), accessor.method, value, pattern.type, span));
      code.assume(hasType(scope.lowering, held, accessor.type));
    });
    code.assign(isMatch, matchComponent(scope, code.freeze(held), component, code.freeze(isMatch), span));
  }
  return code.freeze(isMatch);
}

/** The value means something only where the match `isOpen` so far. */
function matchComponent(scope: CodeScope, value: Term, pattern: Pattern, isOpen: Term, span: Span): Term {
  if (pattern.kind === "record" || !pattern.isUnconditional)
    return match(scope, scope.lowering.code.freeze(ite(isOpen, value, NULL)), pattern, span);
  if (pattern.symbol) declare(scope, pattern.symbol, value, isOpen);
  return isOpen;
}

/** JLS 14.30.2: whatever an accessor throws becomes a `MatchException`. */
function wrappingExceptions(scope: CodeScope): CodeScope {
  const { code, heap, types, contracts } = scope.lowering;
  const wrapper = contracts.program.findClass("java.lang.MatchException");
  const wrap = (_: Term, span: Span): void => {
    if (!wrapper) throw new Unsupported("an accessor that throws", span);
    const exception = heap.allocate("exception");
    code.assume(equal(types.typeOf(exception), types.literal(rawType(wrapper))));
    scope.exits.throw(exception, span);
  };
  return { ...scope, exits: { ...scope.exits, throw: wrap } };
}
