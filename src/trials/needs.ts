// What may stand in each place of a call. An input that breaks these rules is one that no proof covers.

import { fieldTypeIn, signatureIn } from "../types/algebra/members.js";
import { asSuper, classBounds, declaredType, isRaw, substituteClass } from "../types/algebra/substitution.js";
import { sameType } from "../types/algebra/subtyping.js";
import {
  type ClassType,
  erasure,
  isReference,
  isSubclass,
  type JavaType,
  rawType,
  type TypeVariable,
} from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol, Nullness } from "../types/model/symbols.js";
import type { Catalogue } from "./catalogue.js";
import type { TypeName } from "./inputs.js";

export interface Need {
  /** It has no type variable and no wildcard. */
  readonly type: JavaType;
  readonly mayBeNull: boolean;
  readonly mayHoldNull: boolean;
  /** Only places of one region may hold the same object. That keeps an owned or a confined object unshared. */
  readonly region: string;
  /** Of the array in a final field, where its initialiser shows it. */
  readonly length?: number;
  /** Set on an argument's array that may have a narrower element type than it is declared with. */
  readonly mayBeCovariant?: boolean;
}

/** An object, as the place that first holds it sees it. */
export interface Holder {
  readonly id: number;
  readonly type: ClassType;
  readonly region: string;
}

export const SHARED = "shared";

/** The JDK's collections that take null. */
const NULL_TAKERS = /^java\.util\.(ArrayList|LinkedList|Vector|Stack|(Linked)?Hash(Set|Map))$/;

export function plainNeed(type: JavaType, region: string): Need {
  return { type, mayBeNull: false, mayHoldNull: false, region };
}

export class Needs {
  constructor(private readonly catalogue: Catalogue) {}

  /** Each type variable always becomes the same type, so the parts of a call agree. */
  concrete(type: JavaType, open: readonly JavaType[] = []): JavaType {
    switch (type.kind) {
      case "array":
        return { kind: "array", element: this.concrete(type.element, open) };
      case "class":
        return this.concreteClass(type, open);
      case "variable":
      case "intersection":
        return open.includes(type) ? erasure(type) : this.within(classBounds(type), [...open, type]);
      default:
        return type;
    }
  }

  concreteClass(type: ClassType, open: readonly JavaType[] = []): ClassType {
    const args = type.args.map((arg, i) =>
      arg.kind === "wildcard" ? (arg.upper ?? arg.lower ?? type.symbol.typeParameters[i] ?? arg) : arg,
    );
    const outer = type.outer && this.concreteClass(type.outer, open);
    return { ...type, args: args.map((arg) => this.concrete(arg, open)), outer };
  }

  private within(bounds: readonly ClassType[], open: readonly JavaType[]): JavaType {
    const { catalogue } = this;
    const [first] = bounds;
    const simple = ["java.lang.Integer", "java.lang.String"].flatMap((name) => catalogue.classNamed(name) ?? []);
    const fits = (candidate: ClassSymbol): boolean =>
      bounds.every(({ symbol, args }) => {
        const seen = asSuper(rawType(candidate), symbol);
        return seen && args.every((arg, i) => arg.kind !== "class" || sameType(arg, seen.args[i] ?? arg));
      });
    const isRecursive = first?.args.some((arg) => open.includes(arg)) ?? false;
    const found = [...simple, ...(bounds.length > 1 || isRecursive ? catalogue.classes : [])].find(fits);
    if (found) return rawType(found);
    return first && bounds.length === 1 ? this.concreteClass(first, open) : { kind: "error" };
  }

  /** The parameterisation of `symbol` that is a `wanted`, if there is one. */
  instance(symbol: ClassSymbol, wanted: JavaType): ClassType | undefined {
    const declared = declaredType(symbol);
    if (wanted.kind !== "class" || !isSubclass(symbol, wanted.symbol)) return undefined;
    if (wanted.symbol === symbol && !isRaw(wanted)) return wanted;
    const bindings = new Map<TypeVariable, JavaType>();
    const agrees = (asSuper(declared, wanted.symbol)?.args ?? []).every((own, i) => {
      const arg = wanted.args[i];
      if (!arg) return true;
      if (own.kind !== "variable") return sameType(own, arg);
      if (!bindings.has(own)) bindings.set(own, arg);
      const isInBounds = classBounds(own).every((bound) => asSuper(arg, bound.symbol));
      return isInBounds && sameType(bindings.get(own) ?? arg, arg);
    });
    return agrees ? this.concreteClass(substituteClass(declared, bindings)) : undefined;
  }

  ownType(symbol: ClassSymbol): ClassType {
    return this.concreteClass(declaredType(symbol));
  }

  /** For an inner class's constructor, that of the enclosing instance. Absent where there is no receiver. */
  ofReceiver(method: MethodSymbol, region: string): Need | undefined {
    const { owner } = method;
    if (method.kind === "constructor") return this.ofOuter(this.ownType(owner), region);
    return method.modifiers.has("static") ? undefined : plainNeed(this.ownType(owner), region);
  }

  ofOuter({ symbol, outer }: ClassType, region: string): Need | undefined {
    return symbol.isInner && symbol.enclosing ? plainNeed(outer ?? this.ownType(symbol.enclosing), region) : undefined;
  }

  ofArguments(method: MethodSymbol, site: JavaType, region: string, receiverId?: number): Need[] {
    const { parameters } = signatureIn(site, method);
    return method.parameters.map(({ type, nullness, ownership }, i) => ({
      ...this.declared(parameters[i] ?? type, nullness, ownership === "rep" ? `owned by ${receiverId}` : region),
      mayBeCovariant: type.kind === "array" && type.element.kind === "class" && type.element.args.length === 0,
    }));
  }

  ofAnswer(method: MethodSymbol, { id, type }: Holder): Need {
    return this.declared(signatureIn(type, method).result, method.resultNullness, `answer of ${id}`);
  }

  ofField(field: FieldSymbol, holder?: Holder): Need {
    const { confinement, wholeProgram } = this.catalogue.contracts;
    const type = holder ? fieldTypeIn(holder.type, field) : field.type;
    const isUnshared = confinement.isConfined(field) || confinement.keepsCollection(field);
    const region =
      field.ownership === "rep"
        ? `owned by ${holder?.id}`
        : isUnshared
          ? `${field.name} of ${holder?.id ?? field.owner.qualifiedName}`
          : (holder?.region ?? SHARED);
    const length = wholeProgram.fixedLengthOf(field);
    return { ...this.declared(type, field.nullness, region), ...(length !== undefined && { length: Number(length) }) };
  }

  ofElement({ mayHoldNull, region }: Need, element: JavaType): Need {
    return { type: element, mayBeNull: mayHoldNull && isReference(element), mayHoldNull, region };
  }

  /** The elements of a collection of class `name`, or the keys and then the values of a map. */
  ofContents(need: Need, name: TypeName): Need[] {
    const symbol = this.catalogue.classNamed(name);
    const args = symbol ? (this.instance(symbol, need.type) ?? this.ownType(symbol)).args : [];
    return args.map((type) => ({ ...plainNeed(type, need.region), mayBeNull: NULL_TAKERS.test(name) }));
  }

  private declared(type: JavaType, { nonNull, nonNullElements }: Nullness, region: string): Need {
    return {
      type: this.concrete(type),
      mayBeNull: isReference(type) && !nonNull,
      mayHoldNull: !nonNullElements,
      region,
    };
  }
}
