import { isStatic } from "../types/algebra/members.js";
import type { Binary, New } from "../types/model/expressions.js";
import { erasure, isClass, type JavaType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import { childrenOf, type TreeNode } from "../types/model/walk.js";
import { once } from "../types/once.js";
import { disguises } from "./disguises.js";
import { ancestorsOf, type Hierarchy } from "./hierarchy.js";
import { memo } from "./memo.js";
import type { MethodContracts } from "./method-contracts.js";
import { specificationsIn } from "./specifications-in.js";
import { calleeOf, nodesOf, withoutConversions } from "./trees.js";

const COLLECTIONS = ["java.util.Collection", "java.util.Map"];
const ITERABLES = ["java.lang.Iterable"];
const ITERATORS = ["java.util.Iterator"];
const ENTRIES = ["java.util.Map.Entry"];
const CONTAINERS = [...COLLECTIONS, ...ITERABLES, ...ITERATORS, ...ENTRIES];

const inUtil = (names: string): string[] => names.split(" ").map((name) => `java.util.${name}`);

/** The classes whose instances hold their own elements, allow every change and compare by `equals`. */
export const STANDARD_CLASSES = inUtil("ArrayList LinkedList Vector ArrayDeque HashSet HashMap");

/** These hold their own elements too, but compare them with `compareTo` or a comparator. */
export const SORTED_CLASSES = inUtil("TreeSet TreeMap PriorityQueue");

/** The types that say nothing against the contracts of the interfaces. */
const ORDINARY_TYPES = new Set([
  ...STANDARD_CLASSES,
  ...CONTAINERS,
  ...inUtil("List Set Queue Deque ListIterator Stack LinkedHashSet"),
]);

function isA(symbol: ClassSymbol, names: readonly string[]): boolean {
  return ancestorsOf(symbol).some((each) => names.includes(each.qualifiedName));
}

function classOf(type: JavaType): ClassSymbol | undefined {
  const erased = erasure(type);
  return erased.kind === "class" ? erased.symbol : undefined;
}

function isTypeOf(names: readonly string[]): (type: JavaType) => boolean {
  return (type) => {
    const symbol = classOf(type);
    return symbol !== undefined && isA(symbol, names);
  };
}

/** A collection or a map. */
export const isCollectionType = isTypeOf(COLLECTIONS);
export const isIteratorType = isTypeOf(ITERATORS);
export const isEntryType = isTypeOf(ENTRIES);
const hasLooseIdentity = isTypeOf([...ITERATORS, ...ENTRIES]);

/** Whether the node may pass on an iterator or an entry under another type. */
function hidesIdentity(node: TreeNode): boolean {
  const type = node.kind === "declare" ? node.symbol.type : "type" in node ? node.type : undefined;
  if (["binary", "expression"].includes(node.kind) || (type && hasLooseIdentity(type))) return false;
  const receiver = node.kind === "call" ? node.receiver : undefined;
  return childrenOf(node).some((child) => child !== receiver && "type" in child && hasLooseIdentity(child.type));
}

/** A collection, a map, an entry, an iterator or any other `Iterable`. */
export function isContainer(symbol: ClassSymbol): boolean {
  return isA(symbol, CONTAINERS);
}

export function isContainerMethod({ owner }: MethodSymbol): boolean {
  return !owner.fromSource && (isContainer(owner) || owner.qualifiedName === "java.util.Collections");
}

export function givesContainer({ resultType }: MethodSymbol): boolean {
  return resultType.kind === "class" && isContainer(resultType.symbol);
}

/** Whether the node gives a list that is backed by an array that other code can reach. */
function wrapsArray(node: TreeNode): boolean {
  const method = "method" in node && typeof node.method === "object" ? node.method : undefined;
  if (method?.name !== "asList" || method.owner.qualifiedName !== "java.util.Arrays") return false;
  return node.kind !== "call" || node.args.some((arg) => withoutConversions(arg).kind !== "arrayLiteral");
}

/**
 * Some containers do not do what their interface says: an `IdentityHashMap`, a stale `subList`, a class of the user's.
 * Where the given files can make one, no container of that kind is taken on trust.
 */
export class Containers {
  constructor(
    private readonly program: CheckedProgram,
    private readonly hierarchy: Hierarchy,
    private readonly contracts: MethodContracts,
  ) {}

  readonly userClasses = once(() => this.program.classes.filter((each) => each.kind !== "event" && isContainer(each)));

  /** No collection keeps its elements in an array or a field that the program can see. */
  readonly areContained = once(
    () => !this.userClasses().some((each) => isA(each, COLLECTIONS)) && !this.nodes().some(wrapsArray),
  );

  readonly areCollectionsRegular = once(() => this.areContained() && this.areOrdinary(COLLECTIONS));
  readonly areListsRegular = once(() => this.areContained() && this.areOrdinary(["java.util.List"]));
  readonly areIterablesRegular = once(() => this.areCollectionsRegular() && this.areOrdinary(ITERABLES));

  /** Every iterator is one that the library made for a collection. */
  readonly areIteratorsContained = once(
    () =>
      this.areContained() && this.areOrdinary(ITERATORS) && !this.userClasses().some((each) => isA(each, ITERABLES)),
  );

  /** Whether a call of the container's method can reach no code and no array of the program's. */
  staysInLibrary({ owner }: MethodSymbol): boolean {
    if (isA(owner, ITERATORS)) return owner.modifiers.has("final") || this.areIteratorsContained();
    if (isA(owner, ITERABLES) && !isA(owner, COLLECTIONS)) return this.areIterablesRegular();
    return this.areContained() && !this.userClasses().some((each) => isA(each, ENTRIES));
  }

  readonly usesKeyViews = once(() => this.nodes().some((node) => calleeOf(node)?.name === "keySet"));

  readonly usesSorted = once(() =>
    this.nodes().some((node) => {
      const symbol = "type" in node && node.type ? classOf(node.type) : undefined;
      return symbol !== undefined && isA(symbol, SORTED_CLASSES);
    }),
  );

  /** Whether the given files call one of the library's factories. */
  readonly makesUnmodifiable = once(() =>
    this.nodes().some((node) => {
      const method = calleeOf(node);
      return method !== undefined && !method.owner.fromSource && isStatic(method) && givesContainer(method);
    }),
  );

  /** What makes a field's collections, if each is made for that field by `new`. No two objects then share one. */
  readonly creationsFor = memo((field: FieldSymbol): New[] | undefined => {
    const { owner, type, modifiers } = field;
    const isClosed = modifiers.has("final") || field.visibility === "private";
    if (!owner.fromSource || !isClosed || modifiers.has("model") || type.kind !== "class" || !isContainer(type.symbol))
      return undefined;
    if ([owner, ...this.hierarchy.subclassesOf(owner)].some((each) => isA(each, ["java.lang.Cloneable"])))
      return undefined;
    const values = this.nodes().flatMap((node) =>
      node.kind === "assign" && node.target.kind === "field" && node.target.field === field
        ? withoutConversions(node.value)
        : [],
    );
    const made = values.filter((value) => value.kind === "new");
    return made.length > 0 && made.length === values.length ? made : undefined;
  });

  /** Whether a comparison in the given files may meet iterators or entries that have been passed on as `Object`s. */
  mayCompareHidden(node: Binary): boolean {
    const areObjects = [node.left, node.right].every(({ type }) => isClass(erasure(type), "java.lang.Object"));
    return areObjects && this.doubtfulComparisons().has(node);
  }

  /** Contracts say `==` of any element, so they are doubted only where such an object does get another type. */
  private readonly doubtfulComparisons = once(() => {
    const isDisguised = disguises(this.program, this.hierarchy, hasLooseIdentity);
    const inCode = isDisguised || this.nodes().some(hidesIdentity) ? this.nodes() : [];
    const inContracts = isDisguised ? nodesOf(specificationsIn(this.program, this.hierarchy)) : [];
    return new Set<TreeNode>([...inCode, ...inContracts].filter(({ kind }) => kind === "binary"));
  });

  private readonly nodes = once(() => nodesOf(this.hierarchy.allCode()));

  private areOrdinary(kinds: readonly string[]): boolean {
    const isOdd = (node: TreeNode): boolean => {
      const symbol = "type" in node && node.type ? classOf(node.type) : undefined;
      if (symbol && isA(symbol, kinds) && (!ORDINARY_TYPES.has(symbol.qualifiedName) || isFunction(node))) return true;
      const method = node.kind === "methodReference" ? node.method : calleeOf(node);
      return method !== undefined && !method.owner.fromSource && this.mayMakeOdd(method, kinds);
    };
    return !this.userClasses().some((each) => isA(each, kinds)) && !this.nodes().some(isOdd);
  }

  private mayMakeOdd(method: MethodSymbol, kinds: readonly string[]): boolean {
    const { resultType, owner } = method;
    const made = method.kind === "constructor" ? owner : resultType.kind === "class" ? resultType.symbol : undefined;
    if (!made || !isA(made, kinds)) return false;
    if (method.name === "subList") return true;
    const isSuspect = !isA(made, COLLECTIONS) || /^(?!java\.)|^java\.util(\.concurrent)?$/.test(owner.packageName);
    return isSuspect && !this.contracts.of(method).isWritten;
  }
}

function isFunction(node: TreeNode): boolean {
  return node.kind === "lambda" || node.kind === "methodReference";
}
