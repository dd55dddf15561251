import type { Contracts } from "../../contracts/contracts.js";
import { handlersOf } from "../../contracts/events.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { strictParameter } from "../../contracts/inheritance-checks.js";
import { accessedField } from "../../contracts/records.js";
import { closureEventOf } from "../../contracts/structure-checks.js";
import { isStatic } from "../../types/algebra/members.js";
import { isJdkClass } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";

/** Something that gets a verdict of its own. */
export type Unit =
  /** `owner` is a subclass where that makes an inherited body implement a further interface. */
  | { readonly kind: "method"; readonly owner: ClassSymbol; readonly method: MethodSymbol }
  | {
      readonly kind: "handler";
      readonly owner: ClassSymbol;
      readonly method: MethodSymbol;
      readonly event: ClassSymbol;
      readonly isBound: boolean;
    }
  | { readonly kind: "initializer" | "event"; readonly owner: ClassSymbol; readonly method?: undefined };

export function unitsOf(contracts: Contracts): Unit[] {
  const { program, hierarchy } = contracts;
  const handlers = handlersOf(program, hierarchy);
  const unitsFor = (method: MethodSymbol, owner: ClassSymbol): Unit[] => {
    const bound = handlers.filter((handler) => handler.method === method).map((handler) => handler.event);
    const named = closureEventOf(method);
    if (!named) return [{ kind: "method", owner, method }];
    return (bound.length > 0 ? bound : [named]).map((event) => ({
      kind: "handler",
      owner,
      method,
      event,
      isBound: bound.length > 0,
    }));
  };
  return program.classes.flatMap((owner): Unit[] => {
    if (owner.kind === "event") return [{ kind: "event", owner }];
    const inherited = hierarchy.methodsOf(owner).filter((method) => hierarchy.gainsContractIn(method, owner));
    const methods = [...owner.methods, ...inherited].filter(
      (method) => program.bodyOf(method) && (!accessedField(method) || inheritsContract(contracts, method)),
    );
    methods.push(...bodilessImplementations(contracts, owner));
    methods.push(...owner.methods.filter((method) => hasOnlyClaims(contracts, method) && !methods.includes(method)));
    const initializer: Unit[] = needsInitializer(contracts, owner) ? [{ kind: "initializer", owner }] : [];
    return [...initializer, ...methods.flatMap((method) => unitsFor(method, owner))];
  });
}

/** A method with no body still has its `behaviors` claims to prove. */
export function hasOnlyClaims({ program, methods }: Contracts, method: MethodSymbol): boolean {
  return !program.bodyOf(method) && methods.ownCases(method).some((each) => each.behaviors.length > 0);
}

function needsInitializer({ program }: Contracts, owner: ClassSymbol): boolean {
  const runsCode = program
    .initializersOf(owner, "static")
    .some((each) => each.kind === "block" || !isStatic(each.field) || each.field.constant === undefined);
  return runsCode || program.classSpecOf(owner).invariants.some((each) => each.isStatic);
}

/** Methods of the library, or of the language, that the class lets implement a contract of the given files. */
function bodilessImplementations(contracts: Contracts, owner: ClassSymbol): MethodSymbol[] {
  const { program, hierarchy, methods } = contracts;
  const isConcrete = owner.kind !== "interface" && !owner.modifiers.has("abstract");
  const supplied = hierarchy
    .methodsOf(owner)
    .filter(
      (each) =>
        isConcrete &&
        each.modifiers.has("abstract") &&
        !each.modifiers.has("model") &&
        methods.ownCases(each).length > 0,
    );
  const implicit = owner.methods.filter(
    (each) => each.isImplicit && !program.bodyOf(each) && inheritsContract(contracts, each),
  );
  return [...supplied, ...implicit, ...compiledImplementations(contracts, owner, supplied)];
}

/** The compiled methods of a superclass that the class binds to an interface's promise, other than those `covered`. */
function compiledImplementations(
  contracts: Contracts,
  owner: ClassSymbol,
  covered: readonly MethodSymbol[],
): MethodSymbol[] {
  const { program, hierarchy } = contracts;
  const superclass = owner.superclass?.symbol;
  if (!superclass || owner.interfaces.length === 0) return [];
  const inherited = ancestorsOf(superclass);
  const gained = ancestorsOf(owner).filter((each) => each !== owner && !inherited.includes(each));
  const candidates = [
    ...hierarchy.methodsOf(owner),
    ...inherited.flatMap((each) => (each.fromSource ? [] : each.methods)),
  ].filter((each) => each.owner.kind !== "interface");
  const found = gained
    .flatMap((each) => each.methods)
    .flatMap((parent) => {
      const method = candidates.find(
        (each) => each.name === parent.name && program.overriddenBy(each, owner).includes(parent),
      );
      if (!method || method.owner.fromSource || covered.includes(parent)) return [];
      if (isJdkClass(parent.owner) && isJdkClass(method.owner)) return [];
      return promisesMore(contracts, parent, method) || strictParameter(method, parent, owner) ? method : [];
    });
  return [...new Set(found)];
}

/** The `equals`, `hashCode` and `toString` that the language supplies meet the JDK's contracts. */
function inheritsContract(contracts: Contracts, method: MethodSymbol): boolean {
  return contracts.program
    .overriddenBy(method)
    .some((parent) => (accessedField(method) || !isJdkClass(parent.owner)) && promisesMore(contracts, parent, method));
}

function promisesMore({ methods }: Contracts, parent: MethodSymbol, method: MethodSymbol): boolean {
  const [promised, own] = [parent.resultNullness, method.resultNullness];
  return (
    methods.of(parent).isWritten ||
    (promised.nonNull && !own.nonNull) ||
    (promised.nonNullElements && !own.nonNullElements)
  );
}
