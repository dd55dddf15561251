import { constantFieldValue, constantsOf, creationOf } from "../../contracts/enums.js";
import { holdsObjectArrays } from "../../contracts/erased-arrays.js";
import type { Term } from "../../ivl/language.js";
import { and, BOOL, equal, FALSE, INT, implies, int, not, or, TRUE } from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import { erasure, isJdkClass, isReference, isSubclass, type JavaType, rawType } from "../../types/model/java-type.js";
import { isMathematical } from "../../types/model/mathematical-types.js";
import type { ClassSymbol, FieldSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import type { Place, State } from "./heap.js";
import { ordinalOf } from "./intrinsics.js";
import { isConfinedCollection, isForeignCollection, ownCollection } from "./mathematical/held-collections.js";
import { constantValue } from "./operators.js";
import { ownershipOf } from "./ownership.js";
import { isExact } from "./runtime-types.js";
import { inRange, integerType, NULL, REF } from "./sorts.js";
import { trustNullness } from "./trusted-nullness.js";

// What Java's types guarantee of a value. These facts are assumed where a value is obtained, not as global axioms.

export function isNonNull(reference: Term): Term {
  return not(equal(reference, NULL));
}

/** Holds in every state. */
export function hasType(lowering: Lowering, value: Term, type: JavaType): Term {
  if (!isReference(type)) return value.sort.kind === "int" ? inRange(value, integerType(type)) : TRUE;
  const erased = erasure(type);
  return and(
    lowering.types.conforms(value, erased),
    erased.kind === "array" ? lowering.heap.hasValidLength(value) : TRUE,
    isMathematical(erased) ? lowering.heap.isPrimordial(value) : TRUE,
    erased.kind === "class" ? isPermitted(lowering, value, erased.symbol) : TRUE,
  );
}

/** A value that a variable of the type can hold in the state. */
export function isValue(lowering: Lowering, state: State, value: Term, type: JavaType): Term {
  if (!isReference(type)) return hasStoredType(lowering, value, type);
  return and(hasType(lowering, value, type), lowering.heap.isAllocated(state, value));
}

/** Code with unbounded arithmetic may store an `int` or `long` that is out of range. */
function hasStoredType(lowering: Lowering, value: Term, type: JavaType): Term {
  const isUnbounded = (lowering.method?.codeMath ?? lowering.options.codeMath) === "bigint";
  return isUnbounded && (integerType(type)?.width ?? 0) >= 32 ? TRUE : hasType(lowering, value, type);
}

export function enumConstant(lowering: Lowering, field: FieldSymbol): Term {
  const { declarations, types, heap, strings, contracts } = lowering;
  const ordinal = constantsOf(field.owner).indexOf(field);
  return declarations.constant(field, `${field.owner.name}.${field.name}`, REF, (constant) => {
    declarations.axiom(ENUM_NAME, equal(enumNameOf(lowering, constant), strings.literal(field.name)));
    const made = creationOf(contracts.program, field)?.method.owner;
    return and(
      types.isInstance(constant, rawType(field.owner)),
      made ? equal(types.typeOf(constant), types.literal(rawType(made))) : TRUE,
      isMakingConstants(lowering, field.owner) ? TRUE : heap.isPrimordial(constant),
      equal(ordinalOf({ lowering }, constant), int(ordinal)),
    );
  });
}

/** An enum's constants are older than everything else, except to its own constructors and initialiser. */
function isMakingConstants({ invariants, method }: Lowering, owner: ClassSymbol): boolean {
  return isSubclass(invariants.subject.owner, owner) && (method === undefined || method.kind === "constructor");
}

const ENUM_NAME = "$enumName";

export function enumNameOf({ declarations }: Lowering, constant: Term): Term {
  return declarations.call(ENUM_NAME, [constant], REF);
}

/** The values that an enum's constants are plainly given for one of its final fields. */
function constantFields(lowering: Lowering, field: FieldSymbol, object: Term | undefined, value: Term): Term {
  if (!object || field.owner.kind !== "enum" || !field.owner.fromSource || !field.modifiers.has("final")) return TRUE;
  const facts = constantsOf(field.owner).map((constant) => {
    const known = constantFieldValue(lowering.contracts, constant, field);
    if (known === undefined) return TRUE;
    return implies(
      equal(object, enumConstant(lowering, constant)),
      equal(value, constantValue(lowering, known, field.type)),
    );
  });
  return and(...facts);
}

/** A case for each constant of an enum like `Character.UnicodeScript` would only slow the solver. */
const MANY_CONSTANTS = 32;

/** An enum's value is one of its constants, and a sealed type's is of a permitted class. */
function isPermitted(lowering: Lowering, value: Term, owner: ClassSymbol): Term {
  const { types } = lowering;
  if (isJdkClass(owner) && (owner.kind !== "enum" || owner.fields.length > MANY_CONSTANTS)) return TRUE;
  if (owner.superclass?.symbol.kind === "enum") return isPermitted(lowering, value, owner.superclass.symbol);
  if (owner.kind !== "enum") {
    if (!owner.modifiers.has("sealed") || owner.permitted.length === 0) return TRUE;
    const isConcrete = owner.kind === "class" && !owner.modifiers.has("abstract");
    const isItself = isConcrete ? equal(types.typeOf(value), types.literal(rawType(owner))) : FALSE;
    return or(equal(value, NULL), isItself, ...owner.permitted.map((each) => hasType(lowering, value, rawType(each))));
  }
  const constants = owner.fields.filter((field) => field.isEnumConstant);
  return or(equal(value, NULL), ...constants.map((field) => equal(value, enumConstant(lowering, field))));
}

export function enclosingInstanceOf({ declarations }: Lowering, inner: ClassSymbol, object: Term): Term {
  return declarations.call(`$outer.${declarations.nameFor(inner, inner.name)}`, [object], REF);
}

/** Which confined field holds the array, by number, or zero. */
function keeperField({ declarations }: Lowering, array: Term): Term {
  return declarations.call("$keeperField", [array], INT);
}

/** An array or a collection that reached the unit in any other way than through a confined field belongs to none. */
export function isUnconfined(lowering: Lowering, value: Term, type: JavaType): Term {
  if (type.kind !== "array") return isForeignCollection(lowering, value, type);
  const isRelevant = lowering.invariants.confinedFields.length > 0;
  return isRelevant ? or(equal(value, NULL), equal(keeperField(lowering, value), int(0))) : TRUE;
}

function confinement(lowering: Lowering, field: FieldSymbol, object: Term | undefined, array: Term): Term {
  if (field.type.kind !== "array") {
    const isSpecificationOnly = field.modifiers.has("model") || field.modifiers.has("ghost");
    const mayBeConfined = isSpecificationOnly || isConfinedCollection(lowering.contracts, field);
    return mayBeConfined ? TRUE : isUnconfined(lowering, array, field.type);
  }
  const number = lowering.invariants.confinedFields.indexOf(field) + 1;
  if (number === 0) return field.modifiers.has("model") ? TRUE : isUnconfined(lowering, array, field.type);
  const keeper = lowering.declarations.call("$keeper", [array], REF);
  return or(equal(array, NULL), and(equal(keeperField(lowering, array), int(number)), equal(keeper, object ?? NULL)));
}

function madeType({ contracts, types }: Lowering, field: FieldSymbol, array: Term): Term {
  const isKnown =
    field.type.kind === "array" && !isExact(field.type) && holdsObjectArrays(contracts.confinement, field);
  return isKnown ? equal(types.typeOf(array), types.literal(field.type)) : TRUE;
}

/** What is known of a field's value, whatever `place.object` is. */
export function fieldFacts(lowering: Lowering, state: State, field: FieldSymbol, place: Place): Term {
  const { heap, invariants } = lowering;
  const value = heap.read(state, place);
  const given = constantFields(lowering, field, place.object, value);
  if (!isReference(field.type)) return and(given, hasStoredType(lowering, value, field.type));
  if (!field.isEnumConstant && field.constant === undefined)
    trustNullness(lowering, field.owner, field.nullness, `${field.owner.qualifiedName}.${field.name}`);
  const { object } = place;
  const exists = object
    ? and(lowering.types.isInstance(object, rawType(field.owner)), heap.isAllocated(state, object))
    : TRUE;
  const owned =
    object && !field.modifiers.has("model")
      ? ownershipOf(lowering, value, { type: field.type, ownership: field.ownership, object })
      : TRUE;
  const length = lowering.contracts.wholeProgram.fixedLengthOf(field);
  const isSet = isStatic(field) ? invariants.isInitialized(field) : heap.isFinished(object ?? NULL);
  return and(
    given,
    hasType(lowering, value, field.type),
    implies(exists, and(heap.isAllocated(state, value), confinement(lowering, field, object, value), owned)),
    implies(exists, ownCollection(lowering, field, object, value)),
    heap.heldOnlyOlderObjects(state, place),
    implies(and(exists, isNonNull(value)), madeType(lowering, field, value)),
    field.nullness.nonNull ? implies(and(exists, isSet), isNonNull(value)) : TRUE,
    length === undefined ? TRUE : implies(and(exists, isNonNull(value)), equal(heap.lengthOf(value), int(length))),
  );
}

/** What is known of an element's value, whatever `place.object` is. */
export function elementFacts(lowering: Lowering, state: State, type: JavaType, place: Place): Term {
  const { heap, types } = lowering;
  const value = heap.read(state, place);
  const array = place.object ?? NULL;
  if (!isReference(type)) return hasStoredType(lowering, value, type);
  const owned = lowering.contracts.wholeProgram.hasReadonlyElements(lowering.contracts.program)
    ? TRUE
    : ownershipOf(lowering, value, { type, object: array });
  const isStorable = isExact(type) ? TRUE : types.canHold(array, value);
  const exists = and(
    types.isInstance(array, { kind: "array", element: erasure(type) }),
    heap.isAllocated(state, array),
  );
  return implies(
    exists,
    and(
      isValue(lowering, state, value, type),
      isStorable,
      isUnconfined(lowering, value, type),
      heap.heldOnlyOlderObjects(state, place),
      owned,
    ),
  );
}

/** A trigger for the invariants of the object. It is true of everything. */
export function isNoticed({ declarations }: Lowering, reference: Term): Term {
  return declarations.call("$noticed", [reference], BOOL);
}

export function mayBeInstanceOf(type: JavaType, owner: ClassSymbol): boolean {
  const erased = erasure(type);
  if (erased.kind !== "class") return false;
  const { symbol } = erased;
  if (isSubclass(symbol, owner) || isSubclass(owner, symbol)) return true;
  const isOpenInterface = (each: ClassSymbol, other: ClassSymbol): boolean =>
    each.kind === "interface" && !other.modifiers.has("final");
  return (
    symbol.qualifiedName === "java.lang.Object" || isOpenInterface(symbol, owner) || isOpenInterface(owner, symbol)
  );
}
