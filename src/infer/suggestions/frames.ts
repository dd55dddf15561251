import type { Contracts } from "../../contracts/contracts.js";
import { isOverridable } from "../../contracts/hierarchy.js";
import { assignmentsIn, calleeOf, implicitCalleesOf, nodesOf, withoutConversions } from "../../contracts/trees.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Expression } from "../../types/model/expressions.js";
import type { StoreRef } from "../../types/model/specifications.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { TreeNode } from "../../types/model/walk.js";
import { isUsableInSpecifications } from "../../types/purity.js";
import { keyOf, partsOf, rewritten } from "../formulas/rewrite.js";

/** Reads what a method writes off its body. Absent where some write cannot be named at its start. */
export class WrittenLocations {
  private readonly known = new Map<MethodSymbol, StoreRef[] | undefined>();

  constructor(private readonly contracts: Contracts) {}

  of(method: MethodSymbol): StoreRef[] | undefined {
    if (this.known.has(method)) return this.known.get(method);
    // Inside a cycle, nothing is known yet.
    this.known.set(method, undefined);
    const code = this.contracts.hierarchy.codeOf(method);
    const writes = nodesOf(code).map((node) => this.writesOf(method, node));
    const named = writes
      .flatMap((each) => each ?? [undefined])
      .flatMap((each) => (each ? this.atStart(method, code, each) : [undefined]));
    const locations = code.length > 0 && named.every((each) => each !== undefined) ? named : undefined;
    this.known.set(method, locations);
    return locations;
  }

  private writesOf(method: MethodSymbol, node: TreeNode): StoreRef[] | undefined {
    const { program } = this.contracts;
    if (node.kind === "announce" || node.kind === "invoke" || node.kind === "havoc") return undefined;
    if (node.kind === "assign") {
      const { target, span } = node;
      return target.kind === "local"
        ? []
        : [
            target.kind === "field"
              ? { kind: "field", span, field: target.field, target: target.target }
              : { kind: "elements", span, array: target.array },
          ];
    }
    const callee = calleeOf(node);
    const isArrayLoop = node.kind === "forEach" && node.calls?.iterator.method.owner.fromSource === false;
    if (!callee)
      return isArrayLoop || implicitCalleesOf(node).every((each) => isUsableInSpecifications(program, each))
        ? []
        : undefined;
    if (
      isUsableInSpecifications(program, callee) ||
      (callee === method && node.kind === "call" && isSameCall(method, node))
    )
      return [];
    const [receiver, args] =
      node.kind === "call" ? [node.receiver, node.args] : [undefined, "args" in node ? node.args : []];
    return this.frameOf(callee)?.flatMap(({ origin, location }) => {
      const isOwn =
        callee.kind === "constructor" && location.kind !== "everything" && rootOf(location)?.kind === "this";
      const put = (root: Expression): Expression =>
        rewritten(root, (each) =>
          each.kind === "this"
            ? receiver
            : each.kind === "local"
              ? args[origin.parameters.indexOf(each.symbol)]
              : undefined,
        );
      if (isOwn) return [];
      if (location.kind === "elements") return { kind: "elements", span: location.span, array: put(location.array) };
      return "target" in location && location.target ? { ...location, target: put(location.target) } : location;
    });
  }

  /** Its written frames if they bind every call, and else what its one body writes. */
  private frameOf(callee: MethodSymbol): { origin: MethodSymbol; location: StoreRef }[] | undefined {
    const { cases } = this.contracts.methods.of(callee);
    const bounded = cases.filter(({ frames }) => frames.length > 0);
    if (bounded.length === cases.length || (bounded.length > 0 && !callee.owner.fromSource))
      return bounded.flatMap(({ origin, frames: [first] }) =>
        (first?.locations ?? []).map((location) => ({ origin, location })),
      );
    if (isOverridable(callee) && this.contracts.hierarchy.overridersOf(callee).length > 0) return undefined;
    return this.of(callee)?.map((location) => ({ origin: callee, location }));
  }

  /** Nothing for a part of a new object, and `undefined` for a location that the start cannot name. */
  private atStart(method: MethodSymbol, code: readonly TreeNode[], location: StoreRef): (StoreRef | undefined)[] {
    if (location.kind === "everything" || location.kind === "unsupported" || location.ranges) return [undefined];
    const holder = holderOf(location);
    if (!holder) return [location];
    const root = withoutConversions(holder);
    const isNew = (value: Expression): boolean =>
      ["new", "newArray", "arrayLiteral", "arrayClone"].includes(withoutConversions(value).kind);
    const values = (variable: Expression): Expression[] => [
      ...nodesOf(code).flatMap(
        (each) =>
          (each.kind === "declare" && variable.kind === "local" && each.symbol === variable.symbol && each.value) || [],
      ),
      ...assignmentsIn(code).flatMap(({ target, value }) => (keyOf(target) === keyOf(variable) ? value : [])),
    ];
    const isOwnNew = (each: Expression): boolean =>
      each.kind === "local" && each.symbol.role === "variable" && values(each).length > 0 && values(each).every(isNew);
    const isRow =
      root.kind === "element" &&
      isOwnNew(root.array) &&
      values(root).length === 0 &&
      values(root.array).every((each) => each.kind === "newArray");
    if (isNew(root) || isOwnNew(root) || isRow) return [];
    const isFixed = (each: Expression): boolean =>
      each.kind === "this" ||
      each.kind === "convert" ||
      ((each.kind === "field" || (each.kind === "local" && method.parameters.includes(each.symbol))) &&
        values(each).every(isNew));
    return [partsOf(root).every(isFixed) ? location : undefined];
  }
}

function holderOf(location: StoreRef): Expression | undefined {
  if (location.kind === "elements") return location.array;
  return (location.kind === "field" && !isStatic(location.field)) || location.kind === "allFields"
    ? location.target
    : undefined;
}

function rootOf(location: StoreRef): Expression | undefined {
  const holder = holderOf(location);
  return holder && partsOf(holder).at(-1);
}

/** A recursive call on the same objects writes what the rest of the body does. */
function isSameCall({ parameters }: MethodSymbol, { receiver, args }: Expression & { kind: "call" }): boolean {
  return (
    (receiver?.kind ?? "this") === "this" &&
    args.every((each, i) => each.type.kind === "primitive" || (each.kind === "local" && each.symbol === parameters[i]))
  );
}
