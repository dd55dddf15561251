import { closure } from "../common/closure.js";
import { isStatic } from "../types/algebra/members.js";
import { isReference, type JavaType } from "../types/model/java-type.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { caseExpressions } from "./cases.js";
import { isContainerMethod } from "./containers.js";
import { isInertConstructor } from "./enums.js";
import { elementKind, type HeapPart, isImmutable, partReadBy } from "./footprints.js";
import { ancestorsOf, type Hierarchy, instanceFieldsOf, isOverridable } from "./hierarchy.js";
import { memo } from "./memo.js";
import type { MethodContracts } from "./method-contracts.js";
import { assignmentsIn, calleesOf, implicitCalleesOf, letsThisEscape, nodesOf } from "./trees.js";

/** Whether values of the type lead to no object of the user's classes. */
function isPlainData(type: JavaType): boolean {
  return type.kind === "array" ? isPlainData(type.element) : isImmutable(type);
}

/** Whether code that knows none of the user's classes can write the part through values of these types. */
export function isHandedOver(types: readonly JavaType[], part: HeapPart): boolean {
  if (typeof part !== "string") return !part.owner.fromSource;
  const holds = (type: JavaType): boolean =>
    type.kind === "array" && (elementKind(type.element) === part || holds(type.element));
  return types.some(holds);
}

/** What the code behind a call can get at. */
export class Reach {
  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly contracts: MethodContracts,
    /** What the instance invariants read. */
    private readonly guardedParts: () => readonly HeapPart[],
    private readonly staysInLibrary: (method: MethodSymbol) => boolean,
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
    if (!reached.every(isKnown)) return undefined;
    const nodes = nodesOf(reached.flatMap((each) => this.treesOf(each)));
    const isOpen = (node: TreeNode): boolean =>
      node.kind === "field" ? node.field.modifiers.has("model") : leadsToObjects(node) || node.kind === "invariantFor";
    if (nodes.some(isOpen)) return undefined;
    const built = reached.filter((each) => each.kind === "constructor").flatMap((each) => instanceFieldsOf(each.owner));
    return new Set([...built, ...nodes.flatMap((node) => partReadBy(node) ?? [])]);
  });

  /** The parts of the heap that the known code behind a call mentions, whatever unknown code may do besides. */
  readonly partsKnownTo = memo(
    (method: MethodSymbol): ReadonlySet<HeapPart> =>
      new Set([...this.hierarchy.runBy(method)].flatMap(this.partsMentionedBy)),
  );

  /** For an oblivious method: whether it cannot write the part, though its frame may allow that. */
  spares(method: MethodSymbol, part: HeapPart): boolean {
    if (typeof part !== "string") return part.owner.fromSource && !(isStatic(part) && this.touchesStatics(method));
    return (
      !this.touchesStatics(method) &&
      !isHandedOver(
        method.parameters.map(({ type }) => type),
        part,
      )
    );
  }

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
    return closure([method], this.usedBy);
  }

  private readonly usedBy = memo((method: MethodSymbol): MethodSymbol[] =>
    method.owner.fromSource ? calleesOf(this.treesOf(method)) : [],
  );

  private readonly partsMentionedBy = memo((method: MethodSymbol): HeapPart[] =>
    method.owner.fromSource ? nodesOf(this.treesOf(method)).flatMap((node) => partReadBy(node) ?? []) : [],
  );

  private treesOf(method: MethodSymbol): TreeNode[] {
    return [...this.hierarchy.codeOf(method), ...this.contracts.of(method).cases.flatMap(caseExpressions)];
  }

  /** A holder such as `Optional` answers `equals`, `hashCode` and `toString` by asking what it holds. */
  private mayAskItsContent(method: MethodSymbol): boolean {
    const root = ancestorsOf(method.owner).find((each) => each.qualifiedName === "java.lang.Object");
    const asked = root?.methods.filter((each) => each.name === method.name && !isStatic(method)) ?? [];
    const isHolder = method.owner.typeParameters.length > 0 && method.owner.qualifiedName !== "java.lang.Enum";
    return isHolder && asked.some((each) => this.hierarchy.overridersOf(each).length > 0);
  }

  private seesNoObject(method: MethodSymbol): boolean {
    const takesPlainData = method.parameters.every((parameter) => isPlainData(parameter.type));
    if (!method.owner.fromSource) {
      if (isInertConstructor(method)) return true;
      if (this.hierarchy.overridersOf(method).length > 0 || this.mayAskItsContent(method)) return false;
      // A wrapper, or an inherited method, may lead to a container of the user's.
      if (isContainerMethod(method)) {
        const isQuiet = this.contracts.of(method).cases.some(({ origin }) => origin.modifiers.has("helper"));
        if (!(isStatic(method) || method.kind === "constructor") || !this.contracts.of(method).isPure)
          return isQuiet && this.staysInLibrary(method);
      }
      // An unknown override of `equals` can call back into its argument.
      const isInert = this.contracts.of(method).isPure && (takesPlainData || !isOverridable(method));
      const isDeclaredQuiet = method.modifiers.has("helper") || isInert;
      return isDeclaredQuiet || (takesPlainData && !isOverridable(method) && isValueClassMember(method));
    }
    const isFunction = isStatic(method) || method.modifiers.has("no_state");
    if (!isFunction || !takesPlainData || !isPlainData(method.resultType)) return false;
    const isGuarded = (node: TreeNode): boolean => node.kind === "field" && this.guardedParts().includes(node.field);
    return !nodesOf(this.treesOf(method)).some((node) => leadsToObjects(node) || isGuarded(node));
  }
}

function isValueClassMember(method: MethodSymbol): boolean {
  return isImmutable({ kind: "class", symbol: method.owner, args: [] });
}

function leadsToObjects(node: TreeNode): boolean {
  if (implicitCalleesOf(node).length > 0) return true;
  switch (node.kind) {
    case "field":
      return node.field.owner.fromSource && (!isStatic(node.field) || !isPlainData(node.type));
    case "reach":
    case "lockset":
      return true;
    case "quantified":
      return node.variables.some((variable) => isReference(variable.type));
    case "concat":
      return !isImmutable(node.left.type) || !isImmutable(node.right.type);
    default:
      return ["announce", "invoke", "register", "lambda", "methodReference", "unsupported"].includes(node.kind);
  }
}
