import { closure } from "../common/closure.js";
import { isStatic } from "../types/algebra/members.js";
import type { Expression } from "../types/model/expressions.js";
import { directSupertypes, isClass, isReference, isSubclass } from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import type { CompletedProgram } from "./completed-program.js";
import { isLambda } from "./lambdas.js";
import { memo } from "./memo.js";
import { calleesOf, nodesOf } from "./trees.js";

/** The class itself comes first. */
export function ancestorsOf(symbol: ClassSymbol): ClassSymbol[] {
  return [...closure([symbol], (each) => directSupertypes(each).map((parent) => parent.symbol))];
}

export function instanceFieldsOf(symbol: ClassSymbol): FieldSymbol[] {
  return ancestorsOf(symbol).flatMap((owner) => owner.fields.filter((field) => !isStatic(field)));
}

export function isOverridable(method: MethodSymbol): boolean {
  const isFinal = method.modifiers.has("final") || method.owner.modifiers.has("final");
  return method.kind === "method" && !isStatic(method) && method.visibility !== "private" && !isFinal;
}

/** In the library the modifier means only that the method never calls back. */
export function isHelper(method: MethodSymbol): boolean {
  return method.owner.fromSource && method.modifiers.has("helper");
}

export function encloses(outer: ClassSymbol, { enclosing }: ClassSymbol): boolean {
  return enclosing !== undefined && (enclosing === outer || encloses(outer, enclosing));
}

export function outermost(symbol: ClassSymbol): ClassSymbol {
  return symbol.enclosing ? outermost(symbol.enclosing) : symbol;
}

/** Looks down the class hierarchy, as far as the given files show it. */
export class Hierarchy {
  constructor(private readonly program: CompletedProgram) {}

  /** Proper subclasses only. */
  readonly subclassesOf = memo((symbol: ClassSymbol): ClassSymbol[] =>
    this.program.classes.filter((each) => each !== symbol && each.kind !== "event" && isSubclass(each, symbol)),
  );

  /** The instance fields of a class and of its subclasses. */
  readonly fieldsOfFamily = memo((symbol: ClassSymbol): FieldSymbol[] => [
    ...new Set([symbol, ...this.subclassesOf(symbol)].flatMap(instanceFieldsOf)),
  ]);

  readonly overridersOf = memo((method: MethodSymbol): MethodSymbol[] => {
    if (!isOverridable(method)) return [];
    const declared = this.subclassesOf(method.owner).flatMap((subclass) =>
      this.methodsOf(subclass).filter(
        (each) =>
          each !== method && each.name === method.name && this.program.overriddenBy(each, subclass).includes(method),
      ),
    );
    const lambdas = method.modifiers.has("abstract") ? this.lambdasOf(this.program) : [];
    return [...declared, ...lambdas.filter((each) => this.program.overriddenBy(each).includes(method))];
  });

  private readonly lambdasOf = memo((program: CompletedProgram): MethodSymbol[] =>
    nodesOf(this.writtenCode()).filter(isLambda).map(program.methodOf),
  );

  /** The instance methods that a class declares, or inherits without overriding them. */
  readonly methodsOf = memo((symbol: ClassSymbol): MethodSymbol[] => {
    const declared = ancestorsOf(symbol)
      .filter((owner) => owner.fromSource)
      .flatMap((owner) => owner.methods.filter((each) => each.kind === "method" && !isStatic(each)));
    const overridden = new Set(declared.flatMap((each) => this.program.overriddenBy(each, symbol)));
    return declared.filter((each) => !overridden.has(each));
  });

  /** Whether the class makes an inherited method implement an interface's method that it did not before. */
  gainsContractIn(method: MethodSymbol, heir: ClassSymbol): boolean {
    const parent = heir.superclass?.symbol;
    const isInherited = parent !== undefined && method.owner !== heir && isSubclass(parent, method.owner);
    const before = isInherited ? this.program.overriddenBy(method, parent) : [];
    return isInherited && this.program.overriddenBy(method, heir).some((each) => !before.includes(each));
  }

  /** The methods that a call of this one can go on to: its overriders, and what its body calls. */
  successorsOf(method: MethodSymbol): MethodSymbol[] {
    return [...this.overridersOf(method), ...this.calledBy(method)];
  }

  /** What a method's body calls, the `toString()` of a string concatenation included. */
  readonly calledBy = memo((method: MethodSymbol): MethodSymbol[] => {
    const code = this.codeOf(method);
    const isObject = ({ type }: Expression): boolean =>
      isReference(type) && type.kind !== "null" && !isClass(type, "java.lang.String");
    const prints = nodesOf(code).some(
      (node) => node.kind === "concat" && (isObject(node.left) || isObject(node.right)),
    );
    const printers = prints
      ? this.program.findClass("java.lang.Object")?.methods.filter((each) => each.name === "toString")
      : [];
    return [...calleesOf(code), ...(printers ?? [])];
  });

  /** Every known method that a call of this one can run. */
  readonly runBy = memo(
    (method: MethodSymbol): ReadonlySet<MethodSymbol> => closure([method], (each) => this.successorsOf(each)),
  );

  /** A method's body. For a constructor, the instance initialisers too. */
  codeOf(method: MethodSymbol): TreeNode[] {
    const body = this.program.bodyOf(method);
    if (!body) return [];
    return method.kind === "constructor" ? [body, ...this.initializerCode(method.owner, "instance")] : [body];
  }

  /** Field initialisers appear as assignments. */
  initializerCode(owner: ClassSymbol, which: "static" | "instance"): TreeNode[] {
    return this.program.initializersOf(owner, which).map((each): TreeNode => {
      if (each.kind === "block") return each;
      const { span, field, value } = each;
      const self = { kind: "this", of: owner, type: { kind: "class", symbol: owner, args: [] }, span } as const;
      const target = {
        kind: "field",
        field,
        type: field.type,
        span,
        ...(which === "instance" && { target: self }),
      } as const;
      return { kind: "assign", form: "plain", type: field.type, span, target, value };
    });
  }

  /** Every method body and initialiser of the given files. */
  allCode(): TreeNode[] {
    const forwarders = this.lambdasOf(this.program).filter((each) => each.isImplicit);
    return [...this.writtenCode(), ...forwarders.flatMap((each) => this.codeOf(each))];
  }

  private writtenCode(): TreeNode[] {
    return this.program.classes.flatMap((owner) => [
      ...owner.methods.flatMap((method) => this.program.bodyOf(method) ?? []),
      ...this.initializerCode(owner, "static"),
      ...this.initializerCode(owner, "instance"),
    ]);
  }
}
