import type { Span } from "../../source/source-file.js";
import { isSpecificationOnly } from "../declarations/access.js";
import { isWeaker } from "../declarations/modifiers.js";
import { isSubclass, type JavaType } from "../model/java-type.js";
import type { Clause, StoreRef } from "../model/specifications.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol, Visibility } from "../model/symbols.js";
import { type TreeNode, walk } from "../model/walk.js";
import { adding, type RuleContext } from "./rule-context.js";

export function weakerOf(a: Visibility, b: Visibility): Visibility {
  return isWeaker(a, b) ? a : b;
}

/** How far a class can be named. */
export function reachOf(owner: ClassSymbol): Visibility {
  if (owner.nesting === "local" || owner.nesting === "anonymous") return "private";
  return owner.enclosing ? weakerOf(owner.specVisibility, reachOf(owner.enclosing)) : owner.specVisibility;
}

/** Those who can see a specification, and who must therefore see every member that it names. */
export class Audience {
  /** A hidden name is an error only if it is hidden from someone who can name the class too. */
  private readonly actual: Visibility;

  constructor(
    private readonly cx: RuleContext,
    private readonly declared: Visibility,
    private readonly owner: ClassSymbol,
  ) {
    this.actual = owner.kind === "event" ? "private" : weakerOf(declared, reachOf(owner));
  }

  /** Nobody but its author sees the code that is `hidden`. */
  checkNames(root: TreeNode, hidden: ReadonlySet<TreeNode> = new Set()): void {
    walk(root, (node) => {
      if (hidden.has(node)) return false;
      if (node.kind === "field") this.checkMember(node.span, node.field);
      else if (node.kind === "call" || node.kind === "new") this.checkMember(node.span, node.method);
      else if (node.kind === "quantified") for (const { type } of node.variables) this.checkClass(node.span, type);
      else if (node.kind === "instanceof") this.checkClass(node.span, node.pattern.type);
      else if (node.kind === "typeLiteral" || node.kind === "classLiteral") this.checkClass(node.span, node.of);
      else if (node.kind === "specification") for (const each of node.cases) this.checkFrames(each.clauses);
      return true;
    });
  }

  /** The fields that frames list, which are not expressions. */
  checkFrames(clauses: readonly Clause[]): void {
    for (const clause of clauses) {
      if (clause.kind === "nested") this.checkFrames(clause.cases.flat());
      else if (clause.kind === "assignable" || clause.kind === "accessible") this.checkLocations(clause.locations);
    }
  }

  checkLocations(locations: readonly StoreRef[]): void {
    for (const location of locations) if (location.kind === "field") this.checkMember(location.span, location.field);
  }

  checkMember(span: Span, member: FieldSymbol | MethodSymbol): void {
    const { specVisibility, name, kind } = member;
    const remedy = this.declared === "public" ? "spec_public" : "spec_public or spec_protected";
    const message = `${specVisibility} ${kind} ${name} cannot be named in a ${this.declared} specification`;
    const advice = isSpecificationOnly(member)
      ? `make it ${this.declared === "package" ? "less private" : this.declared}`
      : `declare it ${remedy}`;
    const repair = isSpecificationOnly(member) ? undefined : adding("spec_public", member);
    if (!isWeaker(specVisibility, this.declared)) this.checkProtected(span, member);
    else if (isWeaker(specVisibility, this.actual)) this.cx.error(span, `${message}; ${advice}`, repair);
    else this.cx.warn(span, `${message.replace("cannot", "should not")}; ${advice}`, repair);
  }

  /** Whoever sees a member must see its datagroup, or else cannot tell what writing the member changes. */
  checkGroup(span: Span, group: FieldSymbol, member: FieldSymbol): void {
    const { specVisibility, name } = group;
    const problem = `${this.declared} field ${member.name} is more visible than its ${specVisibility} datagroup ${name}`;
    const message = `${problem}; make ${name} as visible as ${member.name}`;
    if (!isWeaker(specVisibility, this.declared)) this.checkProtected(span, group);
    else if (isWeaker(specVisibility, this.actual)) this.cx.error(span, message);
    else this.cx.warn(span, message);
  }

  /** `protected` means a package and the subclasses of one class, so two protected things can have different readers. */
  private checkProtected(span: Span, member: FieldSymbol | MethodSymbol): void {
    const { specVisibility, owner, name, kind } = member;
    if (specVisibility !== "protected" || this.actual === "private") return;
    const isNeighbour = owner.packageName === this.owner.packageName;
    const hasHeirs = this.actual === "protected" && !this.owner.modifiers.has("final");
    if (isNeighbour && (!hasHeirs || isSubclass(this.owner, owner))) return;
    const readers = isNeighbour
      ? `subclasses of ${this.owner.name} in other packages`
      : "other classes of this package";
    const problem = `${readers} can see this ${this.declared} specification, but not the protected ${kind} ${owner.name}.${name}`;
    this.cx.warn(
      span,
      `${problem}; make the specification private, or declare ${name} spec_public`,
      adding("spec_public", member),
    );
  }

  private checkClass(span: Span, type: JavaType): void {
    const { symbol } = type.kind === "class" ? type : {};
    if (type.kind === "array") this.checkClass(span, type.element);
    if (symbol?.nesting !== "member" || !isWeaker(symbol.specVisibility, this.actual)) return;
    const problem = `${symbol.specVisibility} class ${symbol.name} should not be named in a ${this.declared} specification`;
    this.cx.warn(span, `${problem}; declare it spec_public`, adding("spec_public", symbol));
  }
}
