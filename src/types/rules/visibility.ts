import type { Span } from "../../source/source-file.js";
import { isWeaker } from "../declarations/modifiers.js";
import type { Clause, StoreRef } from "../model/specifications.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol, Visibility } from "../model/symbols.js";
import { type TreeNode, walk } from "../model/walk.js";
import type { RuleContext } from "./rule-context.js";

export function weakerOf(a: Visibility, b: Visibility): Visibility {
  return isWeaker(a, b) ? a : b;
}

function reachOf(owner: ClassSymbol): Visibility {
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
    owner: ClassSymbol,
  ) {
    this.actual = owner.kind === "event" ? "private" : weakerOf(declared, reachOf(owner));
  }

  checkNames(root: TreeNode): void {
    walk(root, (node) => {
      if (node.kind === "field") this.checkMember(node.span, node.field);
      else if (node.kind === "call" || node.kind === "new") this.checkMember(node.span, node.method);
      else if (node.kind === "specification") for (const each of node.cases) this.checkFrames(each.clauses);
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

  private checkMember(span: Span, member: FieldSymbol | MethodSymbol): void {
    const { specVisibility, name, kind } = member;
    if (!isWeaker(specVisibility, this.declared)) return;
    const remedy = this.declared === "public" ? "spec_public" : "spec_public or spec_protected";
    const message = `${specVisibility} ${kind} ${name} cannot be named in a ${this.declared} specification`;
    if (isWeaker(specVisibility, this.actual)) this.cx.error(span, `${message}; declare it ${remedy}`);
    else this.cx.warn(span, `${message.replace("cannot", "should not")}; declare it ${remedy}`);
  }
}
