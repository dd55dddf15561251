import type { CompletedProgram } from "../../contracts/completed-program.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { isStatic } from "../../types/algebra/members.js";
import { typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { once } from "../../types/once.js";
import { type JdkIndex, librarySources } from "../library/sources.js";
import type { Method, Program } from "../machine/program.js";
import { arrayLiteral } from "./arrays.js";
import { callLibrary, invoke } from "./calls.js";
import { Linker, type LinkOptions } from "./linker.js";
import { startScope } from "./methods.js";
import type { Scope } from "./scope.js";

export interface CompileOptions extends LinkOptions {
  /** The JDK's signatures, against which the library's own sources are checked. */
  readonly jdk: JdkIndex;
  /** One of `mainMethodsOf`. It gets no arguments. */
  readonly main: MethodSymbol;
}

export function mainMethodsOf(classes: readonly ClassSymbol[]): MethodSymbol[] {
  const isMain = (method: MethodSymbol): boolean =>
    method.name === "main" &&
    isStatic(method) &&
    method.resultType.kind === "void" &&
    method.parameters.map(({ type }) => typeText(type, true)).join() === "java.lang.String[]";
  return classes.flatMap(({ methods }) => methods.filter(isMain));
}

/** Nothing is compiled yet: each method is when it is first called, and so what is never reached is never refused. */
export function compileProgram(program: CompletedProgram, options: CompileOptions): Program {
  const linker = new Linker(program, librarySources(options.jdk), options);
  const { main } = options;
  const generated = (name: string, arity: number, emit: (scope: Scope) => void): Method => ({
    name,
    body: once(() => {
      const scope = startScope(linker, linker.classNamed("java.lang.Object").symbol, undefined, arity);
      emit(scope);
      scope.code.emit({ op: "return" });
      return scope.code.finish({ isHidden: true });
    }),
  });
  return {
    entry: generated("the start of the program", 0, (scope) => {
      const args = main.parameters.map(({ type }) => arrayLiteral(scope, type, []));
      invoke(scope, main, args, spanOf(main));
    }),
    threadEntry: once(() =>
      generated("the start of a thread", 1, (scope) => callLibrary(scope, "java.lang.Runnable", "run()", [0])),
    ),
    threadClass: () => linker.classNamed("java.lang.Thread"),
    exceptionFor: (fault, allocate) => linker.objects.exception(fault, allocate),
    describe: (object) => linker.objects.describe(object),
  };
}
