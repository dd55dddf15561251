import { closure } from "../../common/closure.js";
import { callbacksMadeBy, mayCallBack, withCallees } from "../../contracts/callbacks.js";
import type { Contracts } from "../../contracts/contracts.js";
import { constantsOf, creationOf } from "../../contracts/enums.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { isLambda } from "../../contracts/lambdas.js";
import { calleeOf, calleesOf, nodesOf } from "../../contracts/trees.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Expression, New } from "../../types/model/expressions.js";
import { erasure } from "../../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol } from "../../types/model/symbols.js";
import type { TreeNode } from "../../types/model/walk.js";
import { Unsupported } from "../core/unsupported.js";

// A class is initialised at its first use, in the middle of some method. Methods are verified as if that had already
// happened, which is sound only if the initialiser touches no other class's state and no cycle leads back to it.

function codeRunBy(contracts: Contracts, owner: ClassSymbol): TreeNode[] {
  return withCallees(contracts, contracts.hierarchy.initializerCode(owner, "static"));
}

/** The static field that an expression starts from. */
function rootOf(node: Expression | undefined): FieldSymbol | undefined {
  if (node?.kind === "element") return rootOf(node.array);
  if (node?.kind === "convert") return rootOf(node.operand);
  return node?.kind === "field" ? (isStatic(node.field) ? node.field : rootOf(node.target)) : undefined;
}

/** The class of the given files that the node makes the JVM initialise. */
function classUsedBy(node: TreeNode): ClassSymbol[] {
  const member = node.kind === "field" && node.field.constant === undefined ? node.field : calleeOf(node);
  return member?.owner.fromSource && (isStatic(member) || node.kind === "new")
    ? ancestorsOf(member.owner).filter((each) => each.fromSource)
    : [];
}

export function refuseEntangledInitializer(contracts: Contracts, owner: ClassSymbol): void {
  const nodes = nodesOf(codeRunBy(contracts, owner));
  for (const node of nodes) {
    const touched =
      node.kind === "assign"
        ? node.target
        : node.kind === "call" && !contracts.methods.of(node.method).isPure
          ? node.receiver
          : undefined;
    const root = rootOf(touched);
    if (root?.owner.fromSource && root.owner !== owner)
      throw new Unsupported(`initialising ${owner.name} by changing the static state of ${root.owner.name}`, node.span);
    // The other class may be in the middle of a method, with its invariant broken.
    const isGuarded = (field: FieldSymbol): boolean =>
      !field.modifiers.has("final") &&
      contracts.invariants.some(
        (each) => each.isStatic && contracts.footprints.ofExpression(each.expression).parts.includes(field),
      );
    if (node.kind === "field" && isStatic(node.field) && node.field.owner !== owner && isGuarded(node.field)) {
      throw new Unsupported(
        `initialising ${owner.name} from a field that an invariant of ${node.field.owner.name} guards`,
        node.span,
      );
    }
  }
  const uses = (each: ClassSymbol): ClassSymbol[] =>
    nodesOf(codeRunBy(contracts, each))
      .flatMap(classUsedBy)
      .filter((used) => used !== each);
  const readsBack = (each: ClassSymbol): boolean =>
    each !== owner &&
    nodesOf(codeRunBy(contracts, each)).some((node) => node.kind === "field" && classUsedBy(node)[0] === owner);
  const circular = nodes.find((node) =>
    [
      ...closure(
        classUsedBy(node).filter((each) => each !== owner),
        uses,
      ),
    ].some(readsBack),
  );
  if (circular) throw new Unsupported("a cycle among static initialisers", circular.span);
}

/** All code takes an enum's constants to exist. Until each is made it is null, and so is what `values()` copies. */
export function refuseEarlyConstants(contracts: Contracts, owner: ClassSymbol): void {
  const constants = constantsOf(owner);
  for (const [i, constant] of constants.entries()) {
    const creation = creationOf(contracts.program, constant);
    const isEarly = (node: TreeNode): boolean => {
      if (node.kind === "field") return constants.includes(node.field, i);
      if (node.kind === "call") return node.method.owner === owner && node.method.isImplicit;
      // A switch may be compiled to a table that is filled from `values()`.
      const selected = node.kind === "switch" ? erasure(node.selector.type) : undefined;
      return selected?.kind === "class" && selected.symbol === owner;
    };
    const early = creation && nodesOf(codeRunToMake(contracts, creation)).find(isEarly);
    if (early)
      throw new Unsupported(`using the constants of ${owner.name} before ${constant.name} is made`, early.span);
  }
}

/** A lambda that is only stored does not run yet. The library may run any that it is given. */
function codeRunToMake(contracts: Contracts, creation: New): TreeNode[] {
  const eager = withCallees(contracts, [{ ...creation, args: creation.args.filter((each) => !isLambda(each)) }]);
  if (!calleesOf(eager).some((each) => mayCallBack(contracts, each))) return eager;
  const callbacks = callbacksMadeBy(contracts, [creation]).flatMap((each) => contracts.hierarchy.codeOf(each));
  return withCallees(contracts, [creation, ...callbacks]);
}
