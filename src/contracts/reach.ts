import { isReference, type JavaType } from "../types/model/java-type.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { caseExpressions, mayThrow } from "./cases.js";
import { type HeapPart, isImmutable, partReadBy } from "./footprints.js";
import { type Hierarchy, instanceFieldsOf, isOverridable, isStatic } from "./hierarchy.js";
import { closure, memo } from "./memo.js";
import type { MethodContracts } from "./method-contracts.js";
import { assignmentsIn, calleeOf, calleesOf, letsThisEscape, nodesOf } from "./trees.js";

/** Whether values of the type lead to no object of the user's classes. */
function isPlainData(type: JavaType): boolean {
  return type.kind === "array" ? isPlainData(type.element) : isImmutable(type);
}

/** What the code behind a call can get at. */
export class Reach {
  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly contracts: MethodContracts,
  ) {}

  /**
   * Whether the method can neither see an object of the user's classes nor call back into one.
   * Such a method assumes and restores no instance invariant; its callers answer for what it writes.
   */
  readonly isOblivious = memo((method: MethodSymbol): boolean =>
    [...this.reachedFrom(method)].every((each) => this.seesNoObject(each)),
  );

  /** Whether the method reads or writes a static field that is not constant, or may. */
  readonly touchesStatics = memo(
    (method: MethodSymbol): boolean =>
      !this.isOblivious(method) ||
      [...this.reachedFrom(method)].some((each) =>
        nodesOf(this.treesOf(each)).some(
          (node) => node.kind === "field" && node.field.owner.fromSource && node.field.constant === undefined,
        ),
      ),
  );

  /** The parts of the heap that the method and its callees mention. Absent if it may run unknown code. */
  readonly partsSeenBy = memo((method: MethodSymbol): ReadonlySet<HeapPart> | undefined => {
    const reached = [...this.reachedFrom(method)];
    const isKnown = (each: MethodSymbol): boolean =>
      each.owner.fromSource ? !isOverridable(each) && this.hierarchy.codeOf(each).length > 0 : this.seesNoObject(each);
    const nodes = nodesOf(reached.flatMap((each) => this.treesOf(each)));
    const isOpen = (node: TreeNode): boolean =>
      node.kind === "field" ? node.field.modifiers.has("model") : leadsToObjects(node) || node.kind === "invariantFor";
    if (!reached.every(isKnown) || nodes.some(isOpen)) return undefined;
    const built = reached.filter((each) => each.kind === "constructor").flatMap((each) => instanceFieldsOf(each.owner));
    return new Set([...built, ...nodes.flatMap((node) => partReadBy(node) ?? [])]);
  });

  /** Whether a call of this pure method may give a new object, going by its contract and the known bodies. */
  readonly mayReturnNew = memo((method: MethodSymbol): boolean => {
    if (!isReference(method.resultType)) return false;
    const givesReference = (each: MethodSymbol): boolean => isReference(each.resultType);
    const sources = closure([method], (each) => [
      ...this.hierarchy.overridersOf(each),
      ...calleesOf(this.hierarchy.codeOf(each)).filter(givesReference),
    ]);
    const allocates = (node: TreeNode): boolean =>
      ["new", "newArray", "arrayLiteral", "arrayClone", "concat", "fresh", "lambda", "methodReference"].includes(
        node.kind,
      ) ||
      (node.kind === "convert" && node.how === "box");
    const isUnknownValue = (each: MethodSymbol): boolean =>
      !each.owner.fromSource && (isImmutable(each.resultType) || each.resultType.kind === "array");
    return [...sources].some((each) => isUnknownValue(each) || nodesOf(this.treesOf(each)).some(allocates));
  });

  /** Whether the known bodies show that the method throws nothing. Absent where a body is unknown. */
  readonly neverThrows = memo((method: MethodSymbol): boolean | undefined => {
    const doubtful = closure([method], (each) => {
      const callees = calleesOf(this.hierarchy.codeOf(each)).filter((one) =>
        this.contracts.of(one).cases.some(mayThrow),
      );
      return [...callees, ...this.hierarchy.overridersOf(each)];
    });
    const declaresThrow = (each: MethodSymbol): boolean =>
      this.contracts
        .of(each)
        .cases.some((one) => mayThrow(one) && one.exceptions.some((list) => list.source === "written"));
    const throws = (each: MethodSymbol): boolean =>
      declaresThrow(each) || nodesOf(this.hierarchy.codeOf(each)).some((node) => node.kind === "throw");
    if ([...doubtful].some(throws)) return false;
    return [...doubtful].every((each) => this.hierarchy.codeOf(each).length > 0) || undefined;
  });

  /** Whether the method is a helper that uses `this` only for its fields. */
  keepsReceiver(method: MethodSymbol): boolean {
    const code = this.hierarchy.codeOf(method);
    return method.modifiers.has("helper") && !isOverridable(method) && code.length > 0 && !letsThisEscape(code);
  }

  /** Whether a constructor can call this helper to set a non-null field, which the helper then cannot rely on. */
  initializesFields(helper: MethodSymbol): boolean {
    const owners = [helper.owner, ...this.hierarchy.subclassesOf(helper.owner)];
    const constructors = owners.flatMap((owner) => owner.methods.filter((each) => each.kind === "constructor"));
    const helpersOf = (method: MethodSymbol): MethodSymbol[] =>
      calleesOf(this.hierarchy.codeOf(method))
        .filter((each) => each.kind === "method" && each.modifiers.has("helper"))
        .flatMap((each) => [each, ...this.hierarchy.overridersOf(each)]);
    const code = [...closure([helper], helpersOf)].flatMap((each) => this.hierarchy.codeOf(each));
    const setsField = assignmentsIn(code).some(
      ({ target }) => target.kind === "field" && target.field.nullness.nonNull,
    );
    return setsField && closure(constructors, helpersOf).has(helper);
  }

  private reachedFrom(method: MethodSymbol): Set<MethodSymbol> {
    return closure([method], (each) => {
      if (!each.owner.fromSource) return [];
      return nodesOf(this.treesOf(each)).flatMap((node) => calleeOf(node) ?? []);
    });
  }

  private treesOf(method: MethodSymbol): TreeNode[] {
    return [...this.hierarchy.codeOf(method), ...this.contracts.of(method).cases.flatMap(caseExpressions)];
  }

  private seesNoObject(method: MethodSymbol): boolean {
    const takesPlainData = method.parameters.every((parameter) => isPlainData(parameter.type));
    if (!method.owner.fromSource) {
      if (this.hierarchy.overridersOf(method).length > 0) return false;
      const isDeclaredQuiet = method.modifiers.has("helper") || this.contracts.of(method).isPure;
      return isDeclaredQuiet || (takesPlainData && !isOverridable(method) && isValueClassMember(method));
    }
    const isFunction = isStatic(method) || method.modifiers.has("no_state");
    if (!isFunction || !takesPlainData || !isPlainData(method.resultType)) return false;
    return !nodesOf(this.treesOf(method)).some(leadsToObjects);
  }
}

function isValueClassMember(method: MethodSymbol): boolean {
  return isImmutable({ kind: "class", symbol: method.owner, args: [] });
}

function leadsToObjects(node: TreeNode): boolean {
  switch (node.kind) {
    case "field":
      return node.field.owner.fromSource && (!isStatic(node.field) || !isPlainData(node.type));
    case "quantified":
      return node.variables.some((variable) => isReference(variable.type));
    case "concat":
      return !isImmutable(node.left.type) || !isImmutable(node.right.type);
    default:
      return ["announce", "invoke", "register", "lambda", "methodReference", "unsupported"].includes(node.kind);
  }
}
