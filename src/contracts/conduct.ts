import { isClass, isReference, isSubclass } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { isPure } from "../types/purity.js";
import { caseExpressions, mayThrow } from "./cases.js";
import { isImmutable } from "./footprints.js";
import type { Hierarchy } from "./hierarchy.js";
import { closure, memo } from "./memo.js";
import type { MethodContracts } from "./method-contracts.js";
import { calleesOf, nodesOf } from "./trees.js";

const ALLOCATIONS = ["new", "newArray", "arrayLiteral", "arrayClone", "concat", "fresh", "lambda", "methodReference"];
const IDENTITY_READERS = /^java\.lang\.(Object\.(hashCode|toString)|System\.identityHashCode)$/;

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
      if (!each.owner.fromSource) return isImmutable(each.resultType) || each.resultType.kind === "array";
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
  readonly isRepeatable = memo((method: MethodSymbol): boolean => {
    const reached = [...this.hierarchy.runBy(method)];
    const library = reached.filter(
      (each) => !each.owner.fromSource && each.kind === "method" && each.resultType.kind !== "void",
    );
    const readsIdentity = library.some((each) => IDENTITY_READERS.test(`${each.owner.qualifiedName}.${each.name}`));
    const makesObjects = nodesOf(reached.flatMap((each) => this.hierarchy.codeOf(each))).some(
      (node) => node.kind === "new",
    );
    // Registering changes what an announcement gives, and writes nothing.
    if (nodesOf(reached.flatMap((each) => this.hierarchy.codeOf(each))).some((node) => node.kind === "announce"))
      return false;
    return library.every((each) => isPure(this.program, each)) && !(readsIdentity && makesObjects);
  });

  /** Whether the method throws nothing. Absent where a body is unknown. */
  readonly neverThrows = memo((method: MethodSymbol): boolean | undefined => {
    const doubtful = closure([method], (each) => [
      ...calleesOf(this.hierarchy.codeOf(each)).filter((one) => this.contracts.of(one).cases.some(mayThrow)),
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
