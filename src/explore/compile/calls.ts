import type { Span } from "../../source/source-file.js";
import type { Call } from "../../types/model/expressions.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { intrinsicOf } from "../library/intrinsics.js";
import type { Slot } from "../machine/instructions.js";
import type { Method } from "../machine/program.js";
import { operands } from "./expressions.js";
import { initialize } from "./initializers.js";
import type { LinkedMethod } from "./linker.js";
import type { Scope } from "./scope.js";
import { hasReceiver, signatureOf } from "./signatures.js";

export function call(scope: Scope, { method, receiver, args, isSuper, span }: Call): Slot {
  const isPrint = !method.owner.fromSource && method.owner.qualifiedName === "java.io.PrintStream" && args.length === 1;
  const all = operands(isPrint ? { ...scope, printed: args[0] } : scope, receiver ? [receiver, ...args] : args);
  const values = receiver && !hasReceiver(method) ? all.slice(1) : all;
  const parent = isSuper && receiver && hasReceiver(method) ? scope.linker.typeOf(receiver.type) : undefined;
  return invoke(scope, method, values, span, parent?.dispatch(scope.linker.methodOf(method)));
}

/** Calls with arguments that have been evaluated, the receiver first. `exactly` takes the place of dispatch. */
export function invoke(
  scope: Scope,
  method: MethodSymbol,
  values: readonly Slot[],
  span: Span,
  exactly?: Method,
): Slot {
  const { code, extension, linker } = scope;
  if (!hasReceiver(method)) initialize(scope, method.owner);
  const emit = (): Slot =>
    exactly
      ? code.value((to) => ({ op: "call", to, method: exactly, values }))
      : callLinked(scope, linker.methodOf(method), values);
  return code.at(span, () => (extension.call ? extension.call(scope, method, values, span, emit) : emit()));
}

/** As in `callLibrary(scope, "java.lang.Object", "equals(Object)", [a, b])`. The extension is not told. */
export function callLibrary(scope: Scope, className: string, signature: string, values: readonly Slot[]): Slot {
  return callLinked(scope, scope.linker.methodNamed(className, signature), values);
}

function callLinked(scope: Scope, method: LinkedMethod, values: readonly Slot[]): Slot {
  const { symbol } = method;
  const isVirtual = symbol.kind === "method" && hasReceiver(symbol);
  const inline = hasReceiver(symbol) ? undefined : callIntrinsic(scope, symbol, values);
  return inline ?? scope.code.value((to) => ({ op: "call", to, method, values, isVirtual }));
}

/** Emits the method's one instruction, if it is one that the machine or TypeScript implements. */
export function callIntrinsic(
  { code, linker }: Scope,
  method: MethodSymbol,
  values: readonly Slot[],
): Slot | undefined {
  if (linker.isUsers(method.owner)) return undefined;
  const intrinsic = intrinsicOf(method, signatureOf(method));
  if (!intrinsic) return undefined;
  if (typeof intrinsic === "string") return code.value((to) => ({ op: "primitive", to, name: intrinsic, values }));
  return code.native(typeof intrinsic === "function" ? intrinsic(linker.objects, method) : intrinsic, values);
}
