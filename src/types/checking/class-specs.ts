import { isInterface } from "../algebra/compatibility.js";
import { isStatic } from "../algebra/members.js";
import { declaredType } from "../algebra/substitution.js";
import { sameTypes } from "../algebra/subtyping.js";
import { readMarks, writtenVisibility } from "../declarations/modifiers.js";
import { type Site, staticIf } from "../declarations/site.js";
import { resolveType } from "../declarations/type-resolution.js";
import type { Expression, FieldAccess } from "../model/expressions.js";
import { erasure } from "../model/java-type.js";
import type { ClassClause, ClassSpec } from "../model/specifications.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { methodsOf } from "./calls.js";
import { type Context, contextAt, inSpec } from "./context.js";
import { withoutHiddenCast } from "./conversions.js";
import { checkBinding } from "./events.js";
import { checkAssigned, checkCondition, checkExpression } from "./expressions.js";
import { checkStoreRefs } from "./store-refs.js";

type Draft = { -readonly [Key in keyof ClassSpec]: ClassSpec[Key][number][] };
type PredicateNode = Extract<syntax.ClassClause, { modifiers: syntax.Modifiers }>;

export function emptyClassSpec(): Draft {
  return {
    invariants: [],
    constraints: [],
    initially: [],
    axioms: [],
    represents: [],
    memberships: [],
    maps: [],
    bindings: [],
    unsupported: [],
  };
}

/** `site` is the body of `owner`. */
export function checkClassSpec(site: Site, owner: ClassSymbol, members: readonly syntax.Member[]): ClassSpec {
  const checker = new ClassSpecChecker(inSpec(contextAt(site)), owner);
  for (const member of members) checker.add(member);
  return checker.spec;
}

class ClassSpecChecker {
  readonly spec = emptyClassSpec();

  constructor(
    private readonly cx: Context,
    private readonly owner: ClassSymbol,
  ) {}

  add(node: syntax.Member): void {
    const { cx, owner, spec } = this;
    const { span } = node;
    switch (node.kind) {
      case "invariant":
        spec.invariants.push(this.clause(node));
        break;
      case "initially":
        spec.initially.push(this.clause(node));
        break;
      case "axiom":
        spec.axioms.push(this.clause(node, true));
        break;
      case "constraint":
        spec.constraints.push({ ...this.clause(node), methods: node.methods?.flatMap((name) => this.methods(name)) });
        break;
      case "represents":
        this.addRepresents(node);
        break;
      case "in": {
        const fields = owner.fields.filter((field) => node.fields.some(({ name }) => name === field.name));
        const groups = node.groups.flatMap((group) => this.field(group)?.field ?? []);
        spec.memberships.push(...fields.flatMap((field) => groups.map((group) => ({ span, field, group }))));
        break;
      }
      case "maps": {
        const locations = node.locations.flatMap((location) => checkStoreRefs(cx, location));
        const groups = node.groups.flatMap((group) => this.field(group)?.field ?? []);
        spec.maps.push(...locations.flatMap((location) => groups.map((group) => ({ span, location, group }))));
        break;
      }
      case "when":
        spec.bindings.push(...checkBinding(cx, owner, node));
        break;
      case "unsupported":
        spec.unsupported.push({ span, construct: node.construct });
        break;
    }
  }

  private clause(
    node: PredicateNode,
    isAlwaysStatic = false,
    check: (cx: Context, node: syntax.Expression) => Expression = checkCondition,
  ): ClassClause {
    const { cx, owner } = this;
    const isStatic = isAlwaysStatic || readMarks(cx, node.modifiers).names.has("static");
    const visibility = writtenVisibility(node.modifiers) ?? (isInterface(owner) ? "public" : "package");
    return { span: node.span, owner, isStatic, visibility, expression: check(staticIf(cx, isStatic), node.expression) };
  }

  private addRepresents(node: Extract<syntax.ClassClause, { kind: "represents" }>): void {
    const { suchThat } = node;
    const named = this.field(node.field);
    if (!named) return;
    const { field, type } = named;
    if (!isStatic(field) && readMarks(this.cx, node.modifiers).names.has("static")) {
      this.cx.sink.error(node.span, `${field.name} is an instance field, so its represents clause cannot be static`);
    }
    const check = suchThat ? checkCondition : (cx: Context, value: syntax.Expression) => checkAssigned(cx, value, type);
    this.spec.represents.push({ ...this.clause(node, isStatic(field), check), field, suchThat });
  }

  /** The field that a clause names, with its type here. A clause about one that has no type is unsupported. */
  private field(
    node: syntax.Expression,
  ): { readonly field: FieldSymbol; readonly type: Expression["type"] } | undefined {
    const seen = checkExpression(this.cx, node);
    const access = withoutHiddenCast(seen);
    if (access.kind === "field" && isOwnField(access, this.owner)) return { field: access.field, type: seen.type };
    if (access.kind === "unsupported") this.spec.unsupported.push({ span: node.span, construct: access.construct });
    else this.cx.sink.error(node.span, "a field of this object or a static field is required here");
    return undefined;
  }

  private methods({ name, parameterTypes }: syntax.MethodName): MethodSymbol[] {
    const { cx, owner } = this;
    const wanted = parameterTypes?.map((type) => erasure(resolveType(cx, type)));
    const found = methodsOf(cx, declaredType(owner), name.name).filter(
      ({ parameters }) => !wanted || sameTypes(parameters.map(erasure), wanted),
    );
    if (found.length === 0) cx.sink.error(name.span, `cannot find symbol: method ${name.name} in ${owner.name}`);
    return found.map(({ method }) => method);
  }
}

function isOwnField({ field, target }: FieldAccess, owner: ClassSymbol): boolean {
  return isStatic(field) || (target?.kind === "this" && target.of === owner);
}
