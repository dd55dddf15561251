import { isCollectionType } from "../../../contracts/containers.js";
import type { Contracts } from "../../../contracts/contracts.js";
import type { Term } from "../../../ivl/language.js";
import { and, equal, INT, int, not, or, TRUE } from "../../../ivl/terms.js";
import { type JavaType, rawType } from "../../../types/model/java-type.js";
import type { FieldSymbol } from "../../../types/model/symbols.js";
import type { Lowering } from "../../core/lowering.js";
import { NULL, REF } from "../sorts.js";
import { newContainer } from "./containers.js";

/** What is known of the collection in a field that only ever gets new ones. */
export function ownCollection(lowering: Lowering, field: FieldSymbol, object: Term | undefined, value: Term): Term {
  const { contracts, declarations, types } = lowering;
  const made = contracts.containers.creationsFor(field);
  if (!made) return TRUE;
  const holder = declarations.call("$Models.holder", [value], REF);
  const number = fieldsOf(lowering).indexOf(field);
  const isHeld = and(equal(holder, object ?? NULL), equal(holdingField(lowering, value), int(number)));
  return or(
    equal(value, NULL),
    and(
      isHeld,
      or(
        ...made.map((node) =>
          and(
            equal(types.typeOf(value), types.literal(rawType(node.method.owner))),
            newContainer(lowering, node, value),
          ),
        ),
      ),
    ),
  );
}

/** A collection or a map that does not come from a confined field is neither what one holds nor a view of that. */
export function isForeignCollection(lowering: Lowering, value: Term, type: JavaType): Term {
  const { contracts, declarations } = lowering;
  if (!isCollectionType(type)) return TRUE;
  const shown = [value, declarations.call("$Models.store", [value], REF)];
  const facts = fieldsOf(lowering).flatMap((field, number) =>
    isConfinedCollection(contracts, field)
      ? shown.map((each) => not(equal(holdingField(lowering, each), int(number))))
      : [],
  );
  return or(equal(value, NULL), and(...facts));
}

export function isConfinedCollection(contracts: Contracts, field: FieldSymbol): boolean {
  const made = field.visibility === "private" ? contracts.containers.creationsFor(field) : undefined;
  const isOfLibrary = made?.every(({ method }) => method.owner.packageName === "java.util" && !method.owner.fromSource);
  return isOfLibrary === true && contracts.confinement.keepsCollection(field);
}

function fieldsOf({ contracts }: Lowering): FieldSymbol[] {
  return contracts.program.classes.flatMap((owner) => owner.fields);
}

function holdingField({ declarations }: Lowering, collection: Term): Term {
  return declarations.call("$Models.holdingField", [collection], INT);
}
