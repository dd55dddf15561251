import { erasure, typeText } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Slot } from "../machine/instructions.js";
import { callIntrinsic } from "./calls.js";
import { initialize } from "./initializers.js";
import type { Scope } from "./scope.js";
import { hasReceiver, selectorOf, signatureOf } from "./signatures.js";

/** Where an exception's usual constructors do just what `Throwable`'s do. */
const PLAIN_EXCEPTIONS = ["java.lang", "java.io", "java.util", "java.util.concurrent"];

/** The body of a method that has none in Java. What the library does not have is refused by name. */
export function libraryMethod(scope: Scope, method: MethodSymbol, values: readonly Slot[]): Slot {
  const { code, linker } = scope;
  const intrinsic = callIntrinsic(scope, method, values);
  if (intrinsic !== undefined) return intrinsic;
  const other = method.owner.fromSource
    ? undefined
    : (companionMethod(scope, method) ?? throwableConstructor(scope, method));
  if (other) {
    initialize(scope, other.owner);
    return code.value((to) => ({ op: "call", to, method: linker.methodOf(other), values }));
  }
  const { qualifiedName } = method.owner;
  const parameters = signatureOf(method).slice(method.name.length);
  const name = method.kind === "constructor" ? `new ${qualifiedName}` : `${qualifiedName}.${method.name}`;
  return code.refuse(`${name}${parameters}${linker.isUsers(method.owner) ? ", which has no body" : ""}`);
}

/** A class of the JDK that the library does not replace may have static methods in `NameCode`, the receiver first. */
function companionMethod({ linker }: Scope, method: MethodSymbol): MethodSymbol | undefined {
  const { owner, parameters } = method;
  const types = parameters.map(({ type }) => typeText(erasure(type), true));
  const name = method.kind === "constructor" ? "make" : method.name;
  const wanted = `${name}(${hasReceiver(method) ? [owner.qualifiedName, ...types] : types})`;
  return linker.sourceNamed(`${owner.qualifiedName}Code`)?.methods.find((each) => selectorOf(each) === wanted);
}

function throwableConstructor({ linker }: Scope, method: MethodSymbol): MethodSymbol | undefined {
  const [type, throwable] = [linker.classOf(method.owner), linker.classNamed("java.lang.Throwable")];
  if (method.kind !== "constructor" || type.symbol.fromSource || !type.isSubtypeOf(throwable)) return undefined;
  if (!PLAIN_EXCEPTIONS.includes(method.owner.packageName)) return undefined;
  return throwable.symbol.methods.find((each) => selectorOf(each) === selectorOf(method));
}
