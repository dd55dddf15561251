import { ancestorsOf } from "../../contracts/hierarchy.js";
import type { Lambda } from "../../contracts/lambdas.js";
import type { New } from "../../types/model/expressions.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { ConstructorCall } from "../../types/model/statements.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Slot } from "../machine/instructions.js";
import type { NativeMethod } from "../machine/natives.js";
import { invoke } from "./calls.js";
import { namesIn } from "./captures.js";
import { expression, operands } from "./expressions.js";
import { initialize, prerequisitesOf, runInitializers } from "./initializers.js";
import type { LinkedClass } from "./linked-class.js";
import { isKnown, readName } from "./names.js";
import type { Scope } from "./scope.js";

/** `prepare` may set fields before the constructor runs. */
export function newObject(scope: Scope, node: New, prepare?: (object: Slot) => void): Slot {
  const { code, linker } = scope;
  const { method, span } = node;
  const type = linker.classOf(method.owner);
  const outer = outerOf(scope, node);
  initialize(scope, method.owner);
  const args = operands(scope, node.args);
  if (linker.objects.holdsPayload(type)) return newPayload(scope, method, args);
  const object = code.value((to) => ({ op: "new", to, type }));
  scope.extension.allocated?.(scope, object);
  capture(scope, type, object, outer);
  prepare?.(object);
  if (!isInert(method)) invoke(scope, method, [object, ...args], span);
  return object;
}

/** A string or a box never changes, so its constructor is a function that makes it. */
function newPayload({ code, linker }: Scope, symbol: MethodSymbol, args: readonly Slot[]): Slot {
  const values = [code.constant(null), ...args];
  return code.value((to) => ({ op: "call", to, method: linker.methodOf(symbol), values }));
}

function isInert({ owner }: MethodSymbol): boolean {
  return (
    !owner.fromSource && ["java.lang.Object", "java.lang.Record", "java.lang.Number"].includes(owner.qualifiedName)
  );
}

function outerOf(scope: Scope, { outer }: New | ConstructorCall): Slot | undefined {
  if (!outer) return undefined;
  const slot = scope.code.move(expression(scope, outer));
  if (outer.kind !== "this") scope.code.requirePresent(slot);
  return slot;
}

/** Fills the hidden fields of one class, before its constructor runs. */
function capture(scope: Scope, type: LinkedClass, object: Slot, outer: Slot | undefined): void {
  for (const [name, field] of type.captures)
    scope.code.emit({ op: "putField", object, field, from: outer ?? readName(scope, name) });
}

export function constructorCall(scope: Scope, node: ConstructorCall): void {
  const { method, which, span } = node;
  const self = readName(scope, scope.owner);
  const outer = which === "super" ? outerOf(scope, node) : undefined;
  const args = operands(scope, node.args);
  const override = which === "super" ? fragileOverride(scope, method.owner) : undefined;
  if (override) scope.code.refuse(`a subclass of ${method.owner.qualifiedName} that overrides ${override.name}`);
  if (which === "super") capture(scope, scope.linker.classOf(method.owner), self, outer);
  if (!isInert(method)) invoke(scope, method, [self, ...args], span);
  if (which === "super") runInitializers(scope, self);
}

const SAFE_TO_OVERRIDE = ["toString", "equals", "hashCode", "removeEldestEntry"];

/** Which of its own methods a collection calls is not documented, and the library's differ in that from the JDK's. */
function fragileOverride({ linker, owner }: Scope, parent: ClassSymbol): MethodSymbol | undefined {
  if (!linker.isUsers(owner)) return undefined;
  const base = ancestorsOf(parent).find((each) => !each.fromSource && each.kind === "class");
  const isCollection = (symbol: ClassSymbol): boolean =>
    ["java.util.Collection", "java.util.Map"].some((name) =>
      linker.classOf(symbol).isSubtypeOf(linker.classNamed(name)),
    );
  if (!base || base.modifiers.has("abstract") || !base.packageName.startsWith("java.util") || !isCollection(base))
    return undefined;
  return owner.methods.find(
    (each) =>
      !SAFE_TO_OVERRIDE.includes(each.name) &&
      linker.program.overriddenBy(each).some((other) => isSubclass(base, other.owner)),
  );
}

/** One that captures nothing is the same object each time, as on the JVM. */
export function newLambda(outer: Scope, node: Lambda): Slot {
  const { code, linker, owner: host, checksRanges } = outer;
  const scope = withBoundReceiver(outer, node);
  const body = node.kind === "lambda" ? node.body : node.forwarding.body;
  const used = namesIn(linker.programOf(host), [body]).filter((name) => isKnown(scope, name));
  const type = linker.lambdaClass(node, { captured: used, host, checksRanges });
  for (const each of prerequisitesOf(type)) code.emit({ op: "initialize", type: each });
  const values = [...type.captures.keys()].map((name) => readName(scope, name));
  if (values.length === 0) return code.constant(linker.objects.soleInstanceOf(type));
  const make: NativeMethod = { kind: "native", run: (machine, fields) => machine.allocate(type, [...fields]) };
  const object = code.native(make, values);
  scope.extension.allocated?.(scope, object);
  return object;
}

function withBoundReceiver(scope: Scope, node: Lambda): Scope {
  if (node.kind === "lambda" || !node.receiver || !node.forwarding.bound) return scope;
  const receiver = expression(scope, node.receiver);
  scope.code.requirePresent(receiver);
  return { ...scope, names: new Map(scope.names).set(node.forwarding.bound, receiver) };
}
