import { caseExpressions } from "../contracts/cases.js";
import type { Contracts } from "../contracts/contracts.js";
import { instanceFieldsOf } from "../contracts/hierarchy.js";
import { nodesOf } from "../contracts/trees.js";
import type { Unit } from "../lower/units/units.js";
import { unboxedType } from "../lower/values/boxes.js";
import { isPlatformClass } from "../trials/catalogue.js";
import { isNameable } from "../trials/names.js";
import { isAbstract } from "../types/algebra/members.js";
import { asSuper, capture, classBounds, declaredType } from "../types/algebra/substitution.js";
import { isErasedSubtype, isObject } from "../types/algebra/subtyping.js";
import {
  type ArrayType,
  type ClassType,
  erasure,
  isClass,
  isReference,
  isSubclass,
  type JavaType,
  rawType,
  typeText,
} from "../types/model/java-type.js";
import { isMathematical } from "../types/model/mathematical-types.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import { isExpression, type TreeNode } from "../types/model/walk.js";

/** A run-time class that a trial can make an object of, and how. */
export type Form =
  | { readonly kind: "array"; readonly type: ArrayType }
  | { readonly kind: "object" | "standIn" | "enum" | "string" | "bigInteger"; readonly type: ClassType }
  | { readonly kind: "box"; readonly type: ClassType; readonly held: JavaType }
  | { readonly kind: "collection"; readonly type: ClassType; readonly element: JavaType }
  | { readonly kind: "map"; readonly type: ClassType; readonly key: JavaType; readonly element: JavaType }
  /** A `builder` is made from a string, and a `compiled` object from nothing. */
  | { readonly kind: "builder" | "compiled"; readonly type: ClassType; readonly by: MethodSymbol };

const MOST_FORMS = 8;
/** The first of these that fits stands for an abstract type of the library. */
const IMPLEMENTATIONS = [
  "java.lang.Integer",
  "java.lang.String",
  ...["ArrayList", "LinkedList", "HashSet", "TreeSet", "HashMap", "TreeMap"].map((name) => `java.util.${name}`),
];

/** Chooses the classes of one unit's inputs. */
export class Forms {
  /** The unit's code and contract. */
  readonly nodes: readonly TreeNode[];
  /** The types that the unit may tell apart. */
  readonly #mentioned: readonly JavaType[];

  constructor(
    private readonly contracts: Contracts,
    private readonly unit: Unit,
  ) {
    const { method, owner } = unit;
    const cases = method ? contracts.methods.asMemberOf(method, owner).cases : [];
    this.nodes = method ? nodesOf([...contracts.hierarchy.codeOf(method), ...cases.flatMap(caseExpressions)]) : [];
    this.#mentioned = [
      ...this.nodes.flatMap((node) => (node.kind === "instanceof" ? node.pattern.type : [])),
      ...this.nodes.filter(isExpression).map(({ type }) => erasure(type)),
    ].filter((type) => type.kind === "array" || type.kind === "class");
  }

  /** What a variable of the type may hold, the plainest first. None, if no such object can be made. */
  of(declared: JavaType): Form[] {
    if (declared.kind === "array") return this.#arrays(declared);
    const bounds = classBounds(capture(declared)).filter((bound) => !isMathematical(bound));
    const [type] = bounds;
    if (!type) return [];
    const { symbol } = type;
    const fits = (each: JavaType): boolean => bounds.every((bound) => isErasedSubtype(each, erasure(bound)));
    const isOpen = !symbol.modifiers.has("final") && symbol.kind !== "enum";
    // What a type variable stands for is the caller's choice, so the unit's own types say nothing about it.
    const named = declared.kind === "class" && isOpen && type.args.length === 0 ? this.#mentioned : [];
    const others = [
      ...(isObject(type) || !isOpen ? [] : this.contracts.hierarchy.subclassesOf(symbol))
        .filter((each) => each.fromSource && this.#agrees(each, type))
        .map(rawType),
      ...(isAbstract(symbol) ? this.#library(IMPLEMENTATIONS).filter(fits).slice(0, 1) : []),
      ...named,
      ...(isObject(type) && declared.kind === "class" ? this.#library(["java.lang.String"]) : []),
    ];
    const concrete = [type, ...others].filter(fits).flatMap((each) => this.#concrete(each, type) ?? []);
    const mayStandIn = isAbstract(symbol) && isNameable(symbol) && !symbol.modifiers.has("sealed") && fits(type);
    const isUsers = symbol.fromSource || concrete.length === 0;
    return distinct([...concrete, ...(mayStandIn && isUsers ? [{ kind: "standIn", type } as const] : [])]);
  }

  /** The classes whose objects run the unit's own body. */
  ofReceiver(): Form[] {
    const { owner, method } = this.unit;
    const inherits = ({ type }: Form): boolean =>
      type.kind === "class" &&
      method !== undefined &&
      (type.symbol === owner || this.contracts.hierarchy.methodsOf(type.symbol).includes(method));
    return this.of(declaredType(owner)).filter(inherits);
  }

  /** Those that an object of the program's has at run time. */
  storedFields(symbol: ClassSymbol): FieldSymbol[] {
    return instanceFieldsOf(symbol).filter(
      (field) => field.owner.fromSource && !field.modifiers.has("model") && field.constant === undefined,
    );
  }

  /** A `Shelf implements Box<String>` is no `Box<Integer>`. */
  #agrees(subclass: ClassSymbol, type: ClassType): boolean {
    const given = asSuper(declaredType(subclass), type.symbol)?.args ?? [];
    return type.args.every((wanted, i) => {
      const own = given[i] ?? wanted;
      return own.kind === "variable" || wanted.kind !== "class" || typeText(own, true) === typeText(wanted, true);
    });
  }

  #library(names: readonly string[]): ClassType[] {
    return names.flatMap((name) => this.contracts.program.findClass(name) ?? []).map(rawType);
  }

  #arrays(type: ArrayType): Form[] {
    if (!canName(type)) return [];
    const narrower = isReference(type.element) && type.element.kind === "class" ? this.of(type.element) : [];
    const elements = narrower.flatMap((form) => (form.kind === "standIn" ? [] : form.type));
    return distinct([type.element, ...elements].map((element) => ({ kind: "array", type: { ...type, element } })));
  }

  /** `declared` gives a collection its type arguments. */
  #concrete(type: JavaType, declared: ClassType): Form | undefined {
    if (!canName(type)) return undefined;
    if (type.kind === "array") return { kind: "array", type };
    if (type.kind !== "class" || isMathematical(type) || type.symbol.kind === "event") return undefined;
    const { symbol } = type;
    if (symbol.kind === "enum") return { kind: "enum", type };
    if (isAbstract(symbol)) return undefined;
    if (symbol.fromSource || isObject(type)) return { kind: "object", type };
    if (isClass(type, "java.lang.String")) return { kind: "string", type };
    if (isClass(type, "java.math.BigInteger")) return { kind: "bigInteger", type };
    const held = unboxedType(type);
    if (held) return { kind: "box", type, held };
    const constructors = symbol.methods.filter((each) => each.kind === "constructor" && each.visibility === "public");
    const fromText = constructors.find(({ parameters: [only, other] }) => !other && only && isText(only.type));
    if (fromText && isClass(type, "java.lang.StringBuilder")) return { kind: "builder", type, by: fromText };
    const by = constructors.find(({ parameters }) => parameters.length === 0);
    // Elsewhere in the JDK, even a constructor with no arguments may open a socket or a window.
    const isHarmless =
      !isPlatformClass(symbol) || /^java\.(lang|util|util\.concurrent.*|io|text)$/.test(symbol.packageName);
    if (!by || !isHarmless) return undefined;
    const [object = type] = this.#library(["java.lang.Object"]);
    const [first = object, second = object] = declared.args;
    const [collection, map] = this.#library(["java.util.Collection", "java.util.Map"]);
    if (collection && isSubclass(symbol, collection.symbol)) return { kind: "collection", type, element: first };
    if (map && isSubclass(symbol, map.symbol)) return { kind: "map", type, key: first, element: second };
    return { kind: "compiled", type, by };
  }
}

function isText(type: JavaType): boolean {
  return isClass(type, "java.lang.String");
}

function canName(type: JavaType): boolean {
  const erased = erasure(type);
  if (erased.kind === "array") return canName(erased.element);
  return erased.kind === "class" ? isNameable(erased.symbol) : erased.kind === "primitive";
}

function distinct(forms: readonly Form[]): Form[] {
  const seen = new Set<string>();
  return forms.filter(({ type }) => seen.size < seen.add(typeText(erasure(type), true)).size).slice(0, MOST_FORMS);
}
