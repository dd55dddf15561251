import { isStatic, type Signature } from "../algebra/members.js";
import { sameTypes } from "../algebra/subtyping.js";
import { BOOLEAN, erasure, INT, type JavaType, rawType, VOID } from "../model/java-type.js";
import type {
  ClassSymbol,
  FieldSymbol,
  LocalSymbol,
  MethodSymbol,
  Modifier,
  Nullness,
  Owned,
} from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { NULLABLE } from "./modifiers.js";
import type { World } from "./site.js";

// The members that the language supplies.

const NON_NULL: Nullness = { nonNull: true, nonNullElements: false };

function implicitMethod(
  owner: ClassSymbol,
  name: string,
  modifiers: readonly Modifier[],
  details: Partial<MethodSymbol>,
): MethodSymbol {
  const handedDown = (["pure", "skipesc"] as const).filter((modifier) => owner.modifiers.has(modifier));
  return {
    kind: "method",
    name,
    owner,
    span: owner.span,
    modifiers: new Set([...modifiers, ...handedDown]),
    visibility: "public",
    specVisibility: details.visibility ?? "public",
    typeParameters: [],
    parameters: [],
    isVarargs: false,
    resultType: VOID,
    resultNullness: NULLABLE,
    thrown: [],
    isImplicit: true,
    codeMath: owner.codeMath,
    specMath: owner.specMath,
    ...details,
  };
}

function parameter(name: string, type: JavaType, nullness: Nullness, like: Owned = {}): LocalSymbol {
  const { ownership, hasReadonlyElements } = like;
  return { kind: "local", role: "parameter", name, type, nullness, ownership, hasReadonlyElements, isFinal: false };
}

function implicitConstructor(owner: ClassSymbol, details: Partial<MethodSymbol> = {}): MethodSymbol {
  const visibility = owner.kind === "enum" ? "private" : owner.visibility;
  const specVisibility = owner.kind === "enum" ? "private" : owner.specVisibility;
  return implicitMethod(owner, owner.name, [], { kind: "constructor", visibility, specVisibility, ...details });
}

export function defaultConstructor(owner: ClassSymbol, written: readonly MethodSymbol[]): MethodSymbol[] {
  const isWritten = written.some((method) => method.kind === "constructor" && !method.modifiers.has("model"));
  return isWritten ? [] : [implicitConstructor(owner)];
}

/** It takes what the superclass's constructor takes, after that class's enclosing instance if it needs one. */
export function anonymousConstructor(owner: ClassSymbol, inherited: Signature, outer?: JavaType): MethodSymbol {
  const forwarded = inherited.method.parameters.map((each, index) =>
    parameter(each.name, inherited.parameters[index] ?? each.type, each.nullness, each),
  );
  const parameters = outer ? [parameter("this$0", outer, NON_NULL), ...forwarded] : forwarded;
  return implicitConstructor(owner, { parameters, thrown: inherited.thrown });
}

export function enumConstant(owner: ClassSymbol, { name }: syntax.EnumConstant): FieldSymbol {
  return {
    kind: "field",
    name: name.name,
    span: name.span,
    owner,
    modifiers: new Set(["static", "final"]),
    visibility: "public",
    specVisibility: "public",
    type: rawType(owner),
    nullness: NON_NULL,
    isEnumConstant: true,
  };
}

export function enumMethods(world: World, owner: ClassSymbol): MethodSymbol[] {
  return [
    implicitMethod(owner, "values", ["static", "pure"], {
      resultType: { kind: "array", element: rawType(owner) },
      resultNullness: { nonNull: true, nonNullElements: true },
    }),
    implicitMethod(owner, "valueOf", ["static", "pure"], {
      parameters: [parameter("name", world.type("java.lang.String"), NON_NULL)],
      resultType: rawType(owner),
      resultNullness: NON_NULL,
    }),
  ];
}

export function componentFields(record: ClassSymbol): FieldSymbol[] {
  return record.fields.filter((field) => record.recordComponents.includes(field.name) && !isStatic(field));
}

export function haveSameErasure(a: MethodSymbol, b: MethodSymbol): boolean {
  const erased = (method: MethodSymbol): JavaType[] => method.parameters.map(({ type }) => erasure(type));
  return a.kind === b.kind && a.name === b.name && sameTypes(erased(a), erased(b));
}

export function canonicalConstructor(record: ClassSymbol, isVarargs = false): MethodSymbol {
  const parameters = componentFields(record).map((field) => ({
    ...parameter(field.name, field.type, field.nullness, field),
    span: field.span,
  }));
  const method = implicitConstructor(record, { parameters, isVarargs });
  return { ...method, modifiers: new Set([...method.modifiers, "pure"]) };
}

export function recordMethods(
  world: World,
  owner: ClassSymbol,
  isVarargs: boolean,
  written: readonly MethodSymbol[],
): MethodSymbol[] {
  const supplied = [
    canonicalConstructor(owner, isVarargs),
    ...componentFields(owner).map(({ name, span, type, nullness, ownership, hasReadonlyElements }) =>
      implicitMethod(owner, name, ["pure"], {
        span,
        resultType: type,
        resultNullness: nullness,
        resultOwnership: ownership,
        resultHasReadonlyElements: hasReadonlyElements,
      }),
    ),
    implicitMethod(owner, "equals", ["final"], {
      parameters: [parameter("other", world.type("java.lang.Object"), NULLABLE)],
      resultType: BOOLEAN,
    }),
    implicitMethod(owner, "hashCode", ["final"], { resultType: INT }),
    implicitMethod(owner, "toString", ["final"], {
      resultType: world.type("java.lang.String"),
      resultNullness: NON_NULL,
    }),
  ];
  return supplied.filter((method) => !written.some((other) => haveSameErasure(method, other)));
}
