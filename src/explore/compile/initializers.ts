import { constantsOf } from "../../contracts/enums.js";
import { isAbstract, isStatic } from "../../types/algebra/members.js";
import type { Expression } from "../../types/model/expressions.js";
import type { Initializer } from "../../types/model/program.js";
import type { ClassSymbol, FieldSymbol } from "../../types/model/symbols.js";
import type { Slot } from "../machine/instructions.js";
import type { Code } from "../machine/program.js";
import { callLibrary } from "./calls.js";
import { newObject } from "./creation.js";
import { expression } from "./expressions.js";
import type { LinkedClass } from "./linked-class.js";
import { startScope } from "./methods.js";
import { writePlace } from "./places.js";
import type { Scope } from "./scope.js";
import { statement } from "./statements.js";

/** Emits what must come before the first use of a class (JLS 12.4.1). */
export function initialize({ code, linker, owner, method }: Scope, symbol: ClassSymbol): void {
  const type = linker.classOf(symbol);
  const isUnderWay = symbol === owner && (!method || (isStatic(method) && method.owner === owner));
  if (!isUnderWay && type.initializer()) code.emit({ op: "initialize", type });
}

function staticWork({ linker, symbol }: LinkedClass): Initializer[] {
  const all = linker.programOf(symbol).initializersOf(symbol, "static");
  return all.filter((each) => each.kind !== "field" || each.field.constant === undefined);
}

/** The superclass, and then the interfaces that have code for their instances (JLS 12.4.2, step 7). */
export function prerequisitesOf({ linker, symbol, superclass, isInterface }: LinkedClass): LinkedClass[] {
  if (isInterface || !superclass) return [];
  const above = (heir: ClassSymbol): ClassSymbol[] =>
    heir.interfaces.flatMap((each) => [...above(each.symbol), each.symbol]);
  const hasCode = (each: ClassSymbol): boolean =>
    each.fromSource && each.methods.some((method) => !isAbstract(method) && !isStatic(method));
  const interfaces = above(symbol).filter(hasCode);
  return [superclass, ...interfaces.map((each) => linker.classOf(each))].filter((each) => each.initializer());
}

export function needsInitializer(type: LinkedClass): boolean {
  const { linker, symbol } = type;
  if (!symbol.fromSource || type.lambda) return false;
  if (staticWork(type).length > 0 || prerequisitesOf(type).length > 0) return true;
  return linker.isUsers(symbol) && linker.extension().needsInitializer?.(symbol) === true;
}

export function compileInitializer(type: LinkedClass): Code {
  const { linker, symbol } = type;
  const scope = startScope(linker, symbol, undefined, 0);
  const { code, extension } = scope;
  const emit = (inner: Scope): void => run(inner, staticWork(type), undefined);
  code.at(symbol.span, () => {
    for (const each of prerequisitesOf(type)) code.emit({ op: "initialize", type: each });
    code.guarded(
      () => (extension.initializer ? extension.initializer(scope, emit) : emit(scope)),
      (thrown) => callLibrary(scope, "java.lang.Machine", "failInitializer(Throwable)", [thrown]),
    );
    code.emit({ op: "return" });
  });
  return code.finish({ isHidden: !linker.isUsers(symbol), span: symbol.span });
}

/** The initialisers of the instance fields, which follow a constructor's `super(…)`. */
export function runInitializers(scope: Scope, self: Slot): void {
  run(scope, scope.linker.programOf(scope.owner).initializersOf(scope.owner, "instance"), self);
}

function run(scope: Scope, initializers: readonly Initializer[], object: Slot | undefined): void {
  for (const each of initializers) {
    if (each.kind === "block") statement(scope, each);
    else if (!each.field.modifiers.has("model")) {
      const { field, span } = each;
      const value = field.isEnumConstant ? enumConstant(scope, field, each.value) : expression(scope, each.value);
      writePlace(scope, { place: { kind: "field", field, object }, value, span, isInitial: true });
    }
  }
}

function enumConstant(scope: Scope, field: FieldSymbol, value: Expression): Slot {
  const { code, linker } = scope;
  if (value.kind !== "new") return expression(scope, value);
  const identify = (object: Slot): void => {
    const name = code.constant(linker.objects.literal(field.name));
    const ordinal = code.constant(constantsOf(field.owner).indexOf(field));
    callLibrary(scope, "java.lang.Enum", "identify(String,int)", [object, name, ordinal]);
  };
  return code.at(value.span, () => newObject(scope, value, identify));
}
