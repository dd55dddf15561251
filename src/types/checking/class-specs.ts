import { isInterface } from "../algebra/compatibility.js";
import { isStatic } from "../algebra/members.js";
import { readMarks, writtenVisibility } from "../declarations/modifiers.js";
import { type Site, staticIf } from "../declarations/site.js";
import type { Expression, FieldAccess } from "../model/expressions.js";
import type { ClassClause, ClassSpec } from "../model/specifications.js";
import type { ClassSymbol, FieldSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, contextAt, inSpec } from "./context.js";
import { withoutHiddenCast } from "./conversions.js";
import { checkBinding } from "./events.js";
import { checkAssigned, checkCondition, checkExpression } from "./expressions.js";
import { methodsNamedBy } from "./method-names.js";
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
    guards: [],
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
        spec.constraints.push({
          ...this.clause(node),
          methods: node.methods?.flatMap((name) => methodsNamedBy(cx, owner, name)),
        });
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
      case "readable":
      case "writable":
        for (const field of node.fields.flatMap((each) => this.field(each)?.field ?? [])) {
          if (field.owner !== owner) cx.sink.error(span, `${field.name} is not declared in ${owner.name}`);
          const expression = checkCondition(staticIf(cx, isStatic(field)), node.expression);
          spec.guards.push({ span, access: node.kind, field, expression });
        }
        break;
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
}

function isOwnField({ field, target }: FieldAccess, owner: ClassSymbol): boolean {
  return isStatic(field) || (target?.kind === "this" && target.of === owner);
}
