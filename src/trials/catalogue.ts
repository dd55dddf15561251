import type { Contracts } from "../contracts/contracts.js";
import { ancestorsOf } from "../contracts/hierarchy.js";
import { memo } from "../contracts/memo.js";
import { closureEventOf } from "../contracts/structure-checks.js";
import { isAbstract, isStatic } from "../types/algebra/members.js";
import { isSubclass, type JavaType, type PrimitiveName, primitive, rawType } from "../types/model/java-type.js";
import { isMathematical } from "../types/model/mathematical-types.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import { announcerOf } from "./announcers.js";
import { ANNOUNCE, type FieldValue, type MethodName, type TypeName } from "./inputs.js";
import { classNameOf, isNameable, keyOf, methodNameOf } from "./names.js";

export const BOXES: Readonly<Record<PrimitiveName, string>> = {
  boolean: "java.lang.Boolean",
  byte: "java.lang.Byte",
  short: "java.lang.Short",
  char: "java.lang.Character",
  int: "java.lang.Integer",
  long: "java.lang.Long",
  float: "java.lang.Float",
  double: "java.lang.Double",
};

const PRIMITIVES = Object.keys(BOXES) as PrimitiveName[];

export function unboxedName(type: JavaType): PrimitiveName | undefined {
  return type.kind === "class" ? PRIMITIVES.find((name) => BOXES[name] === type.symbol.qualifiedName) : undefined;
}

export function isConcrete(symbol: ClassSymbol): boolean {
  return symbol.kind === "enum" || symbol.kind === "record" || (symbol.kind === "class" && !isAbstract(symbol));
}

export function isPlatformClass({ fromSource, packageName }: ClassSymbol): boolean {
  return !fromSource && /^(javax?|jdk|sun|com\.sun)\./.test(`${packageName}.`);
}

/** Whether it is or extends a compiled class that would not work with every field left zero. */
export function hasHiddenState(symbol: ClassSymbol): boolean {
  const works = /^java\.lang\.(Object|Record|Number|Throwable|Error|\w*Exception)$/;
  return ancestorsOf(symbol).some(
    (each) => !each.fromSource && each.kind !== "interface" && !works.test(each.qualifiedName),
  );
}

/** Whether the declaration is there at run time. */
export function isReal(symbol: ClassSymbol | MethodSymbol | FieldSymbol): boolean {
  const around = "owner" in symbol ? symbol.owner : symbol.enclosing;
  return !symbol.modifiers.has("model") && (!around || isReal(around));
}

/** Finds the symbols that a call names, and the classes and members from which inputs can be made. */
export class Catalogue {
  readonly classes: readonly ClassSymbol[];
  private readonly byName: ReadonlyMap<TypeName, ClassSymbol>;

  constructor(readonly contracts: Contracts) {
    this.classes = contracts.program.classes.filter(
      (each) => each.kind !== "event" && isNameable(each) && isReal(each),
    );
    this.byName = new Map(this.classes.map((each) => [classNameOf(each), each]));
  }

  classNamed(name: TypeName): ClassSymbol | undefined {
    const found = this.byName.get(name) ?? this.contracts.program.findClass(name);
    const split = name.lastIndexOf("$");
    return found ?? (split > 0 ? this.classNamed(name.slice(0, split))?.memberClass(name.slice(split + 1)) : undefined);
  }

  typeNamed(name: TypeName): JavaType {
    if (name.endsWith("[]")) return { kind: "array", element: this.typeNamed(name.slice(0, -2)) };
    const known = PRIMITIVES.find((each) => each === name);
    if (known) return primitive(known);
    const symbol = this.classNamed(name);
    return symbol ? rawType(symbol) : { kind: "error" };
  }

  methodNamed(name: MethodName): MethodSymbol | undefined {
    const event = name.name === ANNOUNCE ? this.classNamed(name.owner) : undefined;
    if (event) return announcerOf(this.contracts.program.eventOf(event));
    return this.methodsByKey(name.owner).get(keyOf(name));
  }

  private readonly methodsByKey = memo(
    (owner: TypeName) => new Map(this.classNamed(owner)?.methods.map((each) => [keyOf(methodNameOf(each)), each])),
  );

  fieldNamed({ owner, name }: Pick<FieldValue, "owner" | "name">): FieldSymbol | undefined {
    return this.classNamed(owner)?.fields.find((each) => each.name === name);
  }

  /** The concrete classes of the given files that are, or are below, `symbol`. */
  readonly implementationsOf = memo((symbol: ClassSymbol): ClassSymbol[] =>
    this.classes.filter((each) => isConcrete(each) && isSubclass(each, symbol)),
  );

  /** The instance fields that an input gives a value, the superclass's first. */
  readonly fieldsOf = memo((symbol: ClassSymbol): FieldSymbol[] =>
    ancestorsOf(symbol)
      .filter((owner) => owner.fromSource)
      .reverse()
      .flatMap((owner) => owner.fields.filter((field) => !isStatic(field) && isSettable(field))),
  );

  /** The constructors and static methods that a client can get an object of the class from. */
  readonly makersOf = memo((symbol: ClassSymbol): MethodSymbol[] =>
    symbol.methods.filter((each) => {
      const { resultType } = each;
      const isFactory = isStatic(each) && resultType.kind === "class" && resultType.symbol === symbol;
      return isCallable(each) && (each.kind === "constructor" ? isConcrete(symbol) : isFactory);
    }),
  );

  /** The methods through which a client can change an object of the class. */
  readonly changersOf = memo((symbol: ClassSymbol): MethodSymbol[] => {
    const { hierarchy, methods } = this.contracts;
    return hierarchy.methodsOf(symbol).filter((each) => isCallable(each) && !methods.of(each).isPure);
  });

  /** The classes whose objects handle some event. */
  get handlerClasses(): ClassSymbol[] {
    const binds = (owner: ClassSymbol): boolean =>
      owner.fromSource && this.contracts.program.classSpecOf(owner).bindings.length > 0;
    return this.classes.filter((each) => isConcrete(each) && ancestorsOf(each).some(binds));
  }
}

export function isSettable(field: FieldSymbol): boolean {
  const { type } = field;
  const hasValues = type.kind === "primitive" ? type.name !== "real" && type.name !== "TYPE" : !isMathematical(type);
  return isReal(field) && field.constant === undefined && hasValues;
}

function isCallable(method: MethodSymbol): boolean {
  const isVisible = method.owner.fromSource ? method.visibility !== "private" : method.visibility === "public";
  return isVisible && isReal(method) && !method.modifiers.has("helper") && !closureEventOf(method);
}
