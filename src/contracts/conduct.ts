import { closure } from "../common/closure.js";
import type { Expression } from "../types/model/expressions.js";
import { isClass, isReference, isSubclass, type JavaType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { isPure, isUsableInSpecifications } from "../types/purity.js";
import type { MethodCase } from "./cases.js";
import { caseExpressions, mayThrow } from "./cases.js";
import { givesContainer } from "./containers.js";
import { isImmutable } from "./footprints.js";
import type { Hierarchy } from "./hierarchy.js";
import { memo } from "./memo.js";
import type { MethodContracts } from "./method-contracts.js";
import { assignmentsIn, calleesOf, nodesOf } from "./trees.js";

const ALLOCATIONS = ["new", "newArray", "arrayLiteral", "arrayClone", "concat", "fresh", "lambda", "methodReference"];
const DELEGATES = /^java\.util\.(Objects|Arrays)\.(equals|hash|hashCode)$/;
const IDENTITY_READERS = /^java\.lang\.(Object\.(hashCode|toString)|System\.identityHashCode)$/;

const VALUE_BASED = /^java\.(math\.BigInteger|util\.Optional(Int|Long|Double)?)$/;

/** The library may give a new object of such a class, or one that it has kept. */
function isValueBased(type: JavaType): boolean {
  return type.kind === "class" && VALUE_BASED.test(type.symbol.qualifiedName);
}

function allocates(node: TreeNode): boolean {
  return ALLOCATIONS.includes(node.kind) || (node.kind === "convert" && node.how === "box");
}

/** What the known bodies show of a method, on points where contracts are silent. */
export class Conduct {
  constructor(
    private readonly program: CheckedProgram,
    private readonly hierarchy: Hierarchy,
    private readonly contracts: MethodContracts,
  ) {}

  /** Whether a call of this pure method may give a new object. */
  readonly mayReturnNew = memo((method: MethodSymbol): boolean => {
    if (!isReference(method.resultType)) return false;
    const sources = closure([method], (each) =>
      this.hierarchy.successorsOf(each).filter((one) => isReference(one.resultType)),
    );
    const isUnknown = (each: MethodSymbol): boolean => {
      if (!each.owner.fromSource && givesContainer(each) && !each.modifiers.has("model")) return true;
      if (!each.owner.fromSource)
        return isImmutable(each.resultType) || isValueBased(each.resultType) || each.resultType.kind === "array";
      const implementations = [each, ...this.hierarchy.overridersOf(each)];
      return !each.modifiers.has("model") && implementations.every((one) => !this.program.bodyOf(one));
    };
    const treesOf = (each: MethodSymbol): TreeNode[] => [
      ...this.hierarchy.codeOf(each),
      ...this.contracts.of(each).cases.flatMap(caseExpressions),
    ];
    return [...sources].some((each) => isUnknown(each) || nodesOf(treesOf(each)).some(allocates));
  });

  /** Whether equal calls in one state agree. A clock, a random number or a new object's hash code would not. */
  readonly isRepeatable = memo((method: MethodSymbol): boolean =>
    [...this.hierarchy.runBy(method)].every((each) => {
      const nodes = nodesOf(this.hierarchy.codeOf(each));
      const readsIdentity = calleesOf(this.hierarchy.codeOf(each)).some((one) =>
        IDENTITY_READERS.test(`${one.owner.qualifiedName}.${one.name}`),
      );
      const makesObject = (): boolean =>
        nodesOf(
          [...closure([each], (one) => this.hierarchy.calledBy(one))].flatMap((one) => this.hierarchy.codeOf(one)),
        ).some((node) => node.kind === "new");
      // Registering changes what an announcement gives, and writes nothing.
      if (nodes.some((node) => node.kind === "announce") || (readsIdentity && makesObject())) return false;
      // These only pass on what their arguments' own pure methods give.
      if (DELEGATES.test(`${each.owner.qualifiedName}.${each.name}`)) return true;
      // A callee that may write is no concern here, as it already breaks its caller's frame.
      const isUnknown = nodes.length === 0 && each.kind === "method" && each.resultType.kind !== "void";
      return (
        !isUnknown ||
        isPure(this.program, each) ||
        each.modifiers.has("model") ||
        !isUsableInSpecifications(this.program, each)
      );
    }),
  );

  /** Whether the method promises to leave no null in an array argument. It does where it plainly writes that array. */
  keepsElementsNonNull(method: MethodSymbol, position: number): boolean {
    const parameter = method.parameters[position];
    if (!method.owner.fromSource || !parameter?.nullness.nonNullElements) return false;
    const isStored = assignmentsIn(this.hierarchy.codeOf(method)).some(
      ({ target }) => target.kind === "element" && isReference(target.type) && isRootedAt(target, parameter),
    );
    const isListed = ({ frames, origin }: MethodCase): boolean =>
      frames.some(({ locations }) =>
        locations.some((each) => each.kind === "elements" && isRootedAt(each.array, origin.parameters[position])),
      );
    return isStored || this.contracts.of(method).cases.some(isListed);
  }

  /** Whether the method throws nothing. Absent where a body is unknown. */
  readonly neverThrows = memo((method: MethodSymbol): boolean | undefined => {
    const doubtful = closure([method], (each) => [
      ...this.hierarchy.calledBy(each).filter((one) => this.contracts.of(one).cases.some(mayThrow)),
      ...this.hierarchy.overridersOf(each),
    ]);
    const declaresThrow = (each: MethodSymbol): boolean =>
      this.contracts
        .of(each)
        .cases.some((one) => mayThrow(one) && one.exceptions.some((list) => list.source === "written"));
    const throws = (each: MethodSymbol): boolean =>
      declaresThrow(each) ||
      nodesOf(this.hierarchy.codeOf(each)).some(
        (node) =>
          node.kind === "throw" || (node.kind === "announce" && this.program.eventOf(node.event).thrown.length > 0),
      );
    if ([...doubtful].some(throws)) return false;
    return [...doubtful].every((each) => this.hierarchy.codeOf(each).length > 0) || undefined;
  });

  /** Whether the method may throw something that is no `Exception`, which contracts do not speak of. */
  readonly throwsErrors = memo((method: MethodSymbol): boolean => {
    const exception = this.program.findClass("java.lang.Exception");
    const isError = (node: TreeNode): boolean => {
      if (node.kind !== "throw") return false;
      const { type } = node.value;
      return (
        isClass(type, "java.lang.Throwable") ||
        type.kind !== "class" ||
        !exception ||
        !isSubclass(type.symbol, exception)
      );
    };
    return [...this.hierarchy.runBy(method)].some((each) => nodesOf(this.hierarchy.codeOf(each)).some(isError));
  });
}

function isRootedAt(array: Expression, symbol: LocalSymbol | undefined): boolean {
  return array.kind === "element" ? isRootedAt(array.array, symbol) : array.kind === "local" && array.symbol === symbol;
}
