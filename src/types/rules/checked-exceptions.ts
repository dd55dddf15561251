import type { Span } from "../../source/source-file.js";
import { signatureIn } from "../algebra/members.js";
import { ancestorsOf, classBounds } from "../algebra/substitution.js";
import { isErasedSubtype } from "../algebra/subtyping.js";
import { canCompleteNormally } from "../checking/completion.js";
import { isClass, type JavaType, typeText } from "../model/java-type.js";
import type { CheckedProgram } from "../model/program.js";
import type { Catch, Try } from "../model/statements.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "../model/symbols.js";
import { contains, type TreeNode } from "../model/walk.js";
import { classDeclaredBy, codeChildrenOf, initializerCode, isGhostInitializer } from "./code.js";
import { RuleContext } from "./rule-context.js";

/** A checked exception and where it arises. Without a type it may be any, and nobody need declare it. */
interface Thrown {
  readonly span: Span;
  readonly type?: JavaType;
}

/** JLS 11.2. */
export function checkExceptions(cx: RuleContext, owner: ClassSymbol): void {
  const analysis = new ExceptionAnalysis(cx);
  for (const method of owner.methods) {
    const body = cx.program.bodyOf(method);
    if (body) analysis.require(analysis.thrownBy(body), method.thrown);
  }
  analysis.require(analysis.thrownByInitializers(owner, "static"), []);
  // Those of an anonymous class belong to the expression that creates it.
  if (owner.nesting === "anonymous") return;
  const thrown = analysis.thrownByInitializers(owner, "instance");
  for (const method of owner.methods) {
    if (method.kind === "constructor" && !method.modifiers.has("model")) analysis.require(thrown, method.thrown);
  }
}

/** The checked exceptions that code lets out, less those that its events declare. */
export function checkedExceptionsOf(program: CheckedProgram, code: TreeNode): JavaType[] {
  return new ExceptionAnalysis(new RuleContext(program)).thrownBy(code).flatMap(({ type }) => type ?? []);
}

function extendsClass(type: JavaType, ...names: string[]): boolean {
  const ancestors = classBounds(type).flatMap(({ symbol }) => ancestorsOf(symbol));
  return ancestors.some((ancestor) => names.includes(ancestor.qualifiedName));
}

export function isChecked(type: JavaType): boolean {
  const isUnchecked = extendsClass(type, "java.lang.RuntimeException", "java.lang.Error");
  return !isUnchecked && extendsClass(type, "java.lang.Throwable");
}

export function isCovered(type: JavaType | undefined, handled: readonly JavaType[]): boolean {
  return type !== undefined && handled.some((each) => each.kind === "error" || isErasedSubtype(type, each));
}

class ExceptionAnalysis {
  /** What `throw e` throws, for each catch parameter that is never assigned (JLS 11.2.2). */
  private readonly rethrown = new Map<LocalSymbol, readonly (JavaType | undefined)[]>();

  constructor(private readonly cx: RuleContext) {}

  require(thrown: readonly Thrown[], declared: readonly JavaType[]): void {
    for (const { span, type } of thrown) {
      if (!type || isCovered(type, declared)) continue;
      this.cx.error(span, `unreported exception ${typeText(type)}; must be caught or declared to be thrown`);
    }
  }

  thrownByInitializers(owner: ClassSymbol, which: "static" | "instance"): Thrown[] {
    const initializers = this.cx.program.initializersOf(owner, which).filter((each) => !isGhostInitializer(each));
    return initializers.flatMap((each) => this.thrownBy(initializerCode(each)));
  }

  thrownBy(root: TreeNode): Thrown[] {
    const thrown: Thrown[] = [];
    this.collect(root, thrown);
    return thrown;
  }

  private collect(node: TreeNode, into: Thrown[]): void {
    if (node.kind === "lambda") this.require(this.thrownBy(node.body), node.thrown);
    else if (node.kind === "try") into.push(...this.thrownByTry(node));
    else if (node.kind === "announce") {
      // The exceptions that an event declares are the verifier's concern, as are its handlers'.
      const declared = this.cx.program.eventOf(node.event).thrown;
      const inside = codeChildrenOf(node).flatMap((child) => this.thrownBy(child));
      into.push({ span: node.span }, ...inside.filter(({ type }) => !isCovered(type, declared)));
    } else {
      for (const child of codeChildrenOf(node)) this.collect(child, into);
      into.push(...at(node.span, this.ownTypes(node)));
      const declared = node.kind === "new" ? classDeclaredBy(node) : undefined;
      if (declared) into.push(...this.thrownByInitializers(declared, "instance"));
    }
  }

  private ownTypes(node: TreeNode): readonly (JavaType | undefined)[] {
    switch (node.kind) {
      case "throw":
        return (node.value.kind === "local" && this.rethrown.get(node.value.symbol)) || [node.value.type];
      case "call":
        return declaredBy(node.method, node.receiver?.type);
      case "new":
        return declaredBy(node.method, node.type);
      case "constructorCall":
        return declaredBy(node.method, undefined);
      case "invoke":
      case "unsupported":
        return [undefined];
      default:
        return [];
    }
  }

  private thrownByTry(node: Try): Thrown[] {
    const inside = node.resources.flatMap(({ symbol, value, close }) => [
      ...this.thrownBy(value),
      ...at(symbol?.span ?? value.span, close ? declaredBy(close, symbol?.type ?? value.type) : [undefined]),
    ]);
    this.collect(node.body, inside);
    const caught: JavaType[] = [];
    const fromHandlers = node.catches.flatMap((clause) => {
      this.enterCatch(clause, inside, caught);
      caught.push(...clause.types);
      return this.thrownBy(clause.body);
    });
    const isUnknown = node.catches.some(({ parameter }) => parameter.type.kind === "error");
    const uncaught = isUnknown ? [] : inside.filter(({ type }) => !isCovered(type, caught));
    const { finalizer } = node;
    const escaping = !finalizer || canCompleteNormally(finalizer) ? [...uncaught, ...fromHandlers] : [];
    return finalizer ? [...escaping, ...this.thrownBy(finalizer)] : escaping;
  }

  private enterCatch({ span, types, parameter, body }: Catch, inside: readonly Thrown[], caught: JavaType[]): void {
    for (const type of types) {
      const isGeneral = isClass(type, "java.lang.Exception") || isClass(type, "java.lang.Throwable");
      const mayMatch = ({ type: other }: Thrown): boolean =>
        !other || isErasedSubtype(other, type) || isErasedSubtype(type, other);
      if (isCovered(type, caught)) this.cx.error(span, `exception ${typeText(type)} has already been caught`);
      else if (isChecked(type) && !isGeneral && !inside.some(mayMatch)) {
        this.cx.error(span, `exception ${typeText(type)} is never thrown in body of corresponding try statement`);
      }
    }
    const assigns = (node: TreeNode): boolean =>
      node.kind === "assign" && node.target.kind === "local" && node.target.symbol === parameter;
    if (contains(body, assigns)) return;
    const arriving = inside.flatMap(({ type }): (JavaType | undefined)[] => {
      if (isCovered(type, caught)) return [];
      return !type || isCovered(type, types) ? [type] : types.filter((each) => isErasedSubtype(each, type));
    });
    this.rethrown.set(parameter, arriving);
  }
}

function at(span: Span, types: readonly (JavaType | undefined)[]): Thrown[] {
  return types.filter((type) => !type || isChecked(type)).map((type) => ({ span, type }));
}

/** The tree does not keep a call's inferred type arguments, so an exception that depends on one is not known. */
function declaredBy(method: MethodSymbol, receiver: JavaType | undefined): (JavaType | undefined)[] {
  if (!method.thrown.some((type) => type.kind === "variable")) return [...method.thrown];
  const seen = receiver ? signatureIn(receiver, method).thrown : method.thrown;
  return seen.map((type) => (type.kind === "class" ? type : undefined));
}
