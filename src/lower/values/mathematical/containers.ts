import { isContainerMethod, SORTED_CLASSES, STANDARD_CLASSES } from "../../../contracts/containers.js";
import type { Sort, Term } from "../../../ivl/language.js";
import { and, BOOL, equal, FALSE, INT, implies, int, lessOrEqual, not, or, TRUE } from "../../../ivl/terms.js";
import type { New } from "../../../types/model/expressions.js";
import { rawType } from "../../../types/model/java-type.js";
import { JML_PACKAGE } from "../../../types/model/mathematical-types.js";
import type { FieldSymbol } from "../../../types/model/symbols.js";
import type { Lowering } from "../../core/lowering.js";
import type { Site } from "../../core/scope.js";
import type { Place } from "../heap.js";
import { INT_32, NULL, REF } from "../sorts.js";
import { Keys } from "./keys.js";
import { Maps } from "./maps.js";
import { Sequences } from "./sequences.js";
import { Sets } from "./sets.js";
import { libraryType, type Operations } from "./theory.js";

// The meaning of `Models`, whose file under `specs/` explains the scheme.

const CONTENTS = ["java.lang.Iterable.theElements", "java.util.Map.theMappings"];

/** The place that a frame means when it lists the contents of a collection or a map. */
export function placeOfContents(site: Site, field: FieldSymbol, container: Term | undefined): Place | undefined {
  if (field.owner.fromSource || !container || !CONTENTS.includes(`${field.owner.qualifiedName}.${field.name}`))
    return undefined;
  const part = site.lowering.contracts.program.findClass(`${JML_PACKAGE}.Models`)?.fields[0];
  return part && { part, object: root(site, "store", container) };
}

export function isUsers({ contracts, types }: Lowering, object: Term): Term {
  return or(...contracts.containers.userClasses().map((each) => types.isInstance(object, rawType(each))));
}

function isStandard(lowering: Lowering, object: Term): Term {
  const { types, contracts } = lowering;
  // A reversed LinkedList and a part of a TreeSet are views, though they are instances of those classes.
  const isOf = (name: string): Term =>
    name === "java.util.LinkedList" && !contracts.containers.areCollectionsRegular()
      ? equal(types.typeOf(object), types.literal(libraryType(lowering, name)))
      : isOneOf(lowering, object, [name]);
  const isOwnTree = and(isSorted(lowering, object), isNatural(lowering, object));
  return and(or(...STANDARD_CLASSES.map(isOf), isOwnTree), not(isUsers(lowering, object)));
}

function isOneOf(lowering: Lowering, object: Term, names: readonly string[]): Term {
  return or(...names.map((name) => lowering.types.isInstance(object, libraryType(lowering, name))));
}

function isSorted(lowering: Lowering, object: Term): Term {
  return lowering.contracts.containers.usesSorted() ? isOneOf(lowering, object, SORTED_CLASSES) : FALSE;
}

/** Whether it was made with its usual order: that of insertion, or a natural one that agrees with `equals`. */
function isNatural({ declarations }: Lowering, object: Term): Term {
  return declarations.call("$Models.isNatural", [object], BOOL);
}

function keyClassOf({ declarations }: Lowering, object: Term): Term {
  return declarations.call("$Models.keyClass", [object], INT);
}

/** What is known of a container that `new` has made. */
export function newContainer(lowering: Lowering, node: New, object: Term): Term {
  if (!isContainerMethod(node.method)) return TRUE;
  return and(
    not(lowering.declarations.call("$Models.isUnmodifiable", [object], BOOL)),
    orderOfNew(lowering, node, object),
  );
}

/** What the arguments and the type argument tell of the order. */
function orderOfNew(lowering: Lowering, { method, type, args }: New, object: Term): Term {
  if (method.owner.qualifiedName === "java.util.LinkedHashMap" && args.length < 3) return isNatural(lowering, object);
  const [key] = type.args;
  const isKnown =
    key?.kind === "class" && /^java\.lang\.(String|Byte|Short|Character|Integer|Long)$/.test(key.symbol.qualifiedName);
  if (!isKnown || args.length > 0 || !SORTED_CLASSES.includes(method.owner.qualifiedName)) return TRUE;
  return and(isNatural(lowering, object), equal(keyClassOf(lowering, object), lowering.types.literal(key)));
}

/** A view is made after what it shows. */
function root({ lowering, know }: Site, role: "store" | "origin", container: Term): Term {
  const { declarations, heap } = lowering;
  const it = declarations.call(`$Models.${role}`, [container], REF);
  const isOlder = and(not(equal(it, NULL)), lessOrEqual(heap.birthOf(it), heap.birthOf(container)));
  know(and(isOlder, implies(isStandard(lowering, container), equal(it, container))), it);
  return it;
}

export function containerOperations(site: Site): Operations {
  const { lowering } = site;
  const { declarations, types } = lowering;
  const { containers } = lowering.contracts;
  const keys = new Keys(lowering, "Keys");
  const sequences = new Sequences(lowering, "seq");
  const maps = new Maps(lowering, "map");
  const opaque = (name: string, sort: Sort, ...args: Term[]): Term => declarations.call(`$Models.${name}`, args, sort);
  const described = (value: Term, fact: Term): Term => {
    site.know(fact, value);
    return value;
  };
  const ofLibrary = (name: string, object: Term, ...rest: Term[]): Term =>
    and(not(isUsers(lowering, object)), opaque(name, BOOL, object, ...rest));
  const isUnmodifiable = (c: Term): Term => and(not(isStandard(lowering, c)), ofLibrary("isUnmodifiable", c));
  const isTracked = (it: Term): Term =>
    and(
      ofLibrary("isTracked", it),
      containers.areIteratorsContained() ? TRUE : not(isOneOf(lowering, it, ["java.util.Scanner"])),
    );
  const isKeyView = (c: Term): Term =>
    containers.usesKeyViews() ? and(ofLibrary("isKeyView", c), not(isStandard(lowering, c))) : FALSE;
  const showsKeys = (view: Term, elements: Term, state: Term): Term => {
    if (!containers.usesKeyViews()) return TRUE;
    const domain = maps.keys(opaque("mappings", REF, root(site, "store", view), state));
    const hasAsMany = equal(sequences.length(elements), new Sets(lowering, "set").size(domain));
    return implies(isKeyView(view), and(equal(keys.keysIn(elements), domain), hasAsMany));
  };
  const isRegular = (c: Term, state: Term): Term => {
    if (containers.areCollectionsRegular()) return TRUE;
    // A LinkedHashMap may be in access order, and then even `get` changes it.
    const origin = root(site, "origin", c);
    const isLinked = types.isInstance(origin, libraryType(lowering, "java.util.LinkedHashMap"));
    return and(
      not(isUsers(lowering, c)),
      or(
        containers.areListsRegular() ? isOneOf(lowering, c, ["java.util.List"]) : FALSE,
        and(isStandard(lowering, origin), implies(isLinked, isNatural(lowering, origin))),
        isKeyView(origin),
        opaque("isRegular", BOOL, origin, state),
      ),
    );
  };
  return {
    "storeOf/1": (c) => root(site, "store", c),
    "originOf/1": (c) => root(site, "origin", c),
    "isStandard/1": (c) => isStandard(lowering, c),
    "isUnmodifiable/1": isUnmodifiable,
    "isRegular/2": isRegular,
    "isContained/2": (c, state) => (containers.areContained() ? TRUE : isRegular(c, state)),
    "isSequence/2": (c, state) =>
      containers.areIterablesRegular()
        ? TRUE
        : and(
            types.isInstance(c, libraryType(lowering, "java.util.Collection")),
            not(isUsers(lowering, c)),
            isRegular(c, state),
          ),
    "isContainedIterator/1": (it) => (containers.areIteratorsContained() ? TRUE : isTracked(it)),
    "isSorted/1": (c) => isSorted(lowering, c),
    "sortsIntegers/1": (c) =>
      and(
        isSorted(lowering, c),
        isNatural(lowering, c),
        equal(keyClassOf(lowering, c), types.literal(libraryType(lowering, "java.lang.Integer"))),
      ),
    "canOrder/2": (c, x) => {
      const store = root(site, "store", c);
      const fits = and(
        isNatural(lowering, store),
        not(equal(x, NULL)),
        equal(types.typeOf(x), keyClassOf(lowering, store)),
      );
      return implies(isSorted(lowering, store), fits);
    },
    "refuses/1": (c) => (containers.makesUnmodifiable() ? isUnmodifiable(c) : FALSE),
    "isFixedSize/1": (c) => opaque("isFixedSize", BOOL, c),
    "componentOf/1": (c) => opaque("component", INT, c),
    "isKeyView/1": isKeyView,
    "isTracked/1": isTracked,
    "keyAt/2": (values, index) => opaque("keyAt", REF, values, index),
    "isCurrentEntry/2": (entry, state) => ofLibrary("isCurrentEntry", entry, state),
    "revisionOf/2": (store, state) => opaque("revision", INT, store, state),
    "sourceOf/1": (it) => opaque("source", REF, it),
    "entryKey/1": (entry) => opaque("entryKey", REF, entry),
    "entryValue/2": (entry, state) => opaque("entryValue", REF, entry, state),
    "elementsOf/2": (origin, state) => {
      const it = opaque("elements", REF, origin, state);
      return described(
        it,
        and(sequences.isValue(it), lessOrEqual(sequences.length(it), int(INT_32.max)), showsKeys(origin, it, state)),
      );
    },
    "mappingsOf/2": (origin, state) => {
      const it = opaque("mappings", REF, origin, state);
      return described(it, maps.isValue(it));
    },
    "isPlain/1": (x) => keys.isPlain(x),
    "key/1": (x) => keys.keyOf(x),
    "includes/2": (s, k) => keys.includes(s, k),
    "keys/1": (s) => keys.keysIn(s),
    "firstIndex/2": (s, k) => keys.position("first", s, k),
    "lastIndex/2": (s, k) => keys.position("last", s, k),
  };
}
