import { closure } from "../common/closure.js";
import type { Expression } from "../types/model/expressions.js";
import type { JavaType } from "../types/model/java-type.js";
import { BOOLEAN, isReference, rawType } from "../types/model/java-type.js";
import type { SpecCase } from "../types/model/specifications.js";
import type { Block } from "../types/model/statements.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { ClauseWriter, isEquals, isFloating } from "./clause-writer.js";
import { isImmutable } from "./footprints.js";
import { spanOf } from "./method-contracts.js";

// What the implicit members of a record do (JLS 8.10.3).

function componentsOf(record: ClassSymbol): FieldSymbol[] {
  return record.fields.filter((field) => record.recordComponents.includes(field.name));
}

/** The field that an implicit accessor returns. */
export function accessedField({ isImplicit, owner, name, kind, parameters }: MethodSymbol): FieldSymbol | undefined {
  const mayBeAccessor = owner.fromSource && isImplicit && kind === "method" && parameters.length === 0;
  return mayBeAccessor ? componentsOf(owner).find((field) => field.name === name) : undefined;
}

export function accessorBody(method: MethodSymbol): Block | undefined {
  const field = accessedField(method);
  const span = field?.span;
  return (
    span && { kind: "block", span, statements: [{ kind: "return", span, value: new ClauseWriter(span).field(field) }] }
  );
}

export function recordCases(method: MethodSymbol): SpecCase[] | undefined {
  const { owner } = method;
  if (!owner.fromSource || owner.kind !== "record" || !method.isImplicit) return undefined;
  const write = new ClauseWriter(spanOf(method));
  const field = accessedField(method);
  if (field) return write.promise([write.same(write.result(method), write.field(field))]);
  const [other] = method.parameters;
  return other && isEquals(method) ? write.promise(equality(method, other)) : undefined;
}

/** Two components are equal where `surely` holds, and only where `possibly` does. */
interface Comparison {
  readonly surely: Expression;
  readonly possibly: Expression;
}

function equality(method: MethodSymbol, parameter: LocalSymbol): Expression[] {
  const span = spanOf(method);
  const write = new ClauseWriter(span);
  const type = rawType(method.owner);
  const operand = write.local(parameter);
  const isKin: Expression = { kind: "instanceof", operand, pattern: { kind: "binding", type }, type: BOOLEAN, span };
  const other: Expression = { kind: "convert", how: "cast", operand, type, span };
  const parts = componentsOf(method.owner).map((field) =>
    compare(write, write.field(field), write.field(field, other)),
  );
  const result = write.result(method);
  return [
    write.logical("==>", write.all([isKin, ...parts.map((each) => each.surely)]), result),
    write.logical("==>", result, write.all([isKin, ...parts.map((each) => each.possibly)])),
  ];
}

function compare(write: ClauseWriter, left: Expression, right: Expression): Comparison {
  const { type } = left;
  const isSame = write.equal(left, right);
  if (isFloating(type)) {
    // The two zeros are different components.
    const isZero = write.equal(left, write.literal(0, type));
    return { surely: write.all([write.same(left, right), write.not(isZero)]), possibly: write.same(left, right) };
  }
  if (!isReference(type) || type.kind === "array" || (type.kind === "class" && type.symbol.kind === "enum"))
    return { surely: isSame, possibly: isSame };
  const isEqual = isImmutable(type) || isFiniteRecord(type) ? write.equals(left, right) : undefined;
  if (!isEqual) return { surely: isSame, possibly: write.literal(true, BOOLEAN) };
  const isPresent = write.not(write.equal(left, write.literal(null, { kind: "null" })));
  const exactly = write.any([isSame, write.all([isPresent, isEqual])]);
  return { surely: exactly, possibly: exactly };
}

/** A record that cannot hold one of its own kind, so that the contract of its `equals` does not rest on itself. */
function isFiniteRecord(type: JavaType): boolean {
  if (type.kind !== "class" || type.symbol.kind !== "record" || !type.symbol.fromSource) return false;
  const held = (record: ClassSymbol): ClassSymbol[] =>
    componentsOf(record).flatMap((field) => (field.type.kind === "class" ? field.type.symbol : []));
  return !closure(held(type.symbol), held).has(type.symbol);
}
