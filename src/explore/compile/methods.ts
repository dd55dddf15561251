import { erasure, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Slot } from "../machine/instructions.js";
import type { Code } from "../machine/program.js";
import { CodeBuilder } from "./code-builder.js";
import { checkCast } from "./expressions.js";
import { holding } from "./finalizers.js";
import { implicitMethod } from "./implicit-methods.js";
import { initialize } from "./initializers.js";
import { libraryMethod } from "./library-methods.js";
import type { Linker } from "./linker.js";
import { writeLocal } from "./names.js";
import type { Scope, Unit } from "./scope.js";
import { hasReceiver } from "./signatures.js";
import { statement } from "./statements.js";

/** The scope of new code in `owner`, with nothing in it yet. */
export function startScope(linker: Linker, owner: ClassSymbol, method: MethodSymbol | undefined, arity: number): Scope {
  const isUsers = linker.isUsers(owner);
  const code = new CodeBuilder(arity);
  return {
    code,
    linker,
    owner,
    method,
    extension: isUsers ? linker.extension() : {},
    names: new Map(),
    checksRanges: isUsers && linker.options.checksRanges?.(method ?? owner) === true,
    leave: ({ kind }) => code.refuse(`a ${kind} statement at this place`),
  };
}

export function compileMethod(linker: Linker, method: MethodSymbol): Code {
  const first = Number(hasReceiver(method));
  const values = Array.from({ length: first + method.parameters.length }, (_, slot) => slot);
  const scope = entryScope(linker, method, values.length);
  const { code, extension } = scope;
  const unit: Unit = { method, receiver: first ? 0 : undefined, result: code.slot() };
  const emit = (inner: Scope): void => body(inner, unit, values);
  const checked = (inner: Scope): void => (extension.method ? extension.method(inner, unit, emit) : emit(inner));
  code.at(method.span, () => {
    bindParameters(scope, method, first);
    const isLocked = method.modifiers.has("synchronized") && method.owner.fromSource;
    if (isLocked)
      holding(scope, first ? 0 : code.constant(linker.objects.mirrorOf(linker.classOf(method.owner))), checked);
    else checked(scope);
    const givesValue = method.resultType.kind !== "void" || linker.objects.holdsPayload(linker.classOf(method.owner));
    code.emit({ op: "return", from: givesValue ? unit.result : undefined });
  });
  const isHidden = !linker.isUsers(method.owner);
  return code.finish({ isHidden, mustEnd: unit.mustEnd, span: method.span });
}

function entryScope(linker: Linker, method: MethodSymbol, arity: number): Scope {
  const type = linker.classOf(method.owner);
  const { lambda } = type;
  const scope = startScope(linker, lambda?.host ?? method.owner, method, arity);
  if (!lambda) return hasReceiver(method) ? { ...scope, self: { slot: 0, type } } : scope;
  for (const [name, field] of type.captures) scope.names.set(name, scope.code.peek(0, field.slot));
  // On the JVM its body is a method of the class around it, so another thread waits for that class.
  if (!method.isImplicit && !type.captures.has(lambda.host))
    scope.code.at(method.span, () => initialize(scope, lambda.host));
  return { ...scope, checksRanges: lambda.checksRanges };
}

function bindParameters(scope: Scope, method: MethodSymbol, first: Slot): void {
  const { linker, extension, names } = scope;
  const overridden = linker.programOf(method.owner).overriddenBy(method);
  for (const [index, symbol] of method.parameters.entries()) {
    const written = typeText(erasure(symbol.type), true);
    // This is the cast of a bridge method.
    if (
      overridden.some(({ parameters }) => typeText(erasure(parameters[index]?.type ?? symbol.type), true) !== written)
    )
      checkCast(scope, first + index, symbol.type);
    names.set(symbol, extension.bind?.(scope, symbol) ?? first + index);
    writeLocal(scope, symbol, first + index);
  }
}

function body(outer: Scope, { method, result }: Unit, values: readonly Slot[]): void {
  const { code, linker } = outer;
  const end = code.label();
  const leave: Scope["leave"] = (exit) => {
    if (exit.kind !== "return") return outer.leave(exit);
    if (exit.value !== undefined) code.move(exit.value, result);
    code.jump(end);
  };
  const scope = { ...outer, leave };
  const written = method.owner.fromSource ? linker.programOf(method.owner).bodyOf(method) : undefined;
  if (written) statement(scope, written);
  else code.move(implicitMethod(scope, method, values) ?? libraryMethod(scope, method, values), result);
  code.place(end);
}
