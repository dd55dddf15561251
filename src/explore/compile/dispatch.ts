import { ancestorsOf } from "../../contracts/hierarchy.js";
import { isAbstract, isStatic } from "../../types/algebra/members.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { LinkedClass } from "./linked-class.js";
import type { LinkedMethod } from "./linker.js";
import { selectorOf } from "./signatures.js";

/** What a virtual call runs (JLS 15.12.4.4). If nothing implements the method, that is the method, which is refused. */
export function dispatch(type: LinkedClass, called: LinkedMethod): LinkedMethod {
  const { linker } = type;
  if (called.symbol.visibility === "private") return called;
  const overrides = overrideTest(type, called.symbol);
  const declaredIn = ({ symbol, lambda }: LinkedClass): MethodSymbol | undefined =>
    (lambda ? [lambda.method] : symbol.methods).find(
      (each) => each.name === called.symbol.name && isInheritable(each) && overrides(each),
    );
  for (let each: LinkedClass | undefined = type; each; each = each.superclass) {
    const found = declaredIn(each);
    // An interface's own `clone` or `finalize` is not Object's.
    if (found && (found.visibility !== "protected" || called.symbol.visibility !== "public"))
      return linker.methodOf(found);
  }
  const defaults = [...type.ancestors()].filter((each) => each.isInterface && declaredIn(each));
  const nearest = defaults.find((each) => !defaults.some((other) => other !== each && other.isSubtypeOf(each)));
  const found = nearest && declaredIn(nearest);
  return found ? linker.methodOf(found) : called;
}

function isInheritable(method: MethodSymbol): boolean {
  return method.kind === "method" && !isStatic(method) && !isAbstract(method) && method.visibility !== "private";
}

/** The user's classes and the library's are checked apart, so between the two only erased signatures can be compared. */
function overrideTest(
  { linker, symbol: heir, lambda }: LinkedClass,
  called: MethodSymbol,
): (method: MethodSymbol) => boolean {
  const overriddenBy = (method: MethodSymbol): readonly MethodSymbol[] => {
    const program = linker.programOf(method.owner);
    const isSameSide = !lambda && method.owner.fromSource && program === linker.programOf(heir);
    return program.overriddenBy(method, isSameSide ? heir : method.owner);
  };
  const selectors = new Set([selectorOf(called)]);
  if (linker.isUsers(called.owner) && !lambda) {
    // A generic method of the JDK may implement the user's interface under another erasure.
    for (const method of ancestorsOf(heir).flatMap((each) => (each.fromSource ? [] : each.methods)))
      if (method.name === called.name && linker.program.overriddenBy(method, heir).includes(called))
        selectors.add(selectorOf(method));
  }
  return (method) => {
    if (method === called) return true;
    const [isMine, isTheirs] = [linker.isUsers(method.owner), linker.isUsers(called.owner)];
    if (isMine && isTheirs) return overriddenBy(method).includes(called);
    if (isMine !== isTheirs && (isMine ? called : method).visibility === "package") return false;
    return [method, ...overriddenBy(method)].some((each) => selectors.has(selectorOf(each)));
  };
}
