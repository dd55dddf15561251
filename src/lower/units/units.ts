import type { Contracts } from "../../contracts/contracts.js";
import { handlersOf } from "../../contracts/events.js";
import { accessedField } from "../../contracts/records.js";
import { closureEventOf } from "../../contracts/structure-checks.js";
import { isStatic } from "../../types/algebra/members.js";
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
    const initializer: Unit[] = needsInitializer(contracts, owner) ? [{ kind: "initializer", owner }] : [];
    return [...initializer, ...methods.flatMap((method) => unitsFor(method, owner))];
  });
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
  return [...supplied, ...implicit];
}

function inheritsContract({ program, methods }: Contracts, method: MethodSymbol): boolean {
  const promises = (parent: MethodSymbol): boolean =>
    methods.of(parent).isWritten || (parent.resultNullness.nonNull && !method.resultNullness.nonNull);
  return program.overriddenBy(method).some((parent) => parent.owner.fromSource && promises(parent));
}
