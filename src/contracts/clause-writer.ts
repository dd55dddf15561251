import type { Span } from "../source/source-file.js";
import type { Expression, Logical } from "../types/model/expressions.js";
import type { JavaType } from "../types/model/java-type.js";
import { BOOLEAN, isClass, rawType } from "../types/model/java-type.js";
import type { Clause, SpecCase } from "../types/model/specifications.js";
import type { Constant, FieldSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";

/** Writes the specifications that the language implies, all at one place. */
export class ClauseWriter {
  constructor(private readonly span: Span) {}

  literal(value: Constant | null, type: JavaType): Expression {
    return { kind: "literal", value, type, span: this.span };
  }

  local(symbol: LocalSymbol): Expression {
    return { kind: "local", symbol, type: symbol.type, span: this.span };
  }

  result({ resultType }: MethodSymbol): Expression {
    return { kind: "result", type: resultType, span: this.span };
  }

  /** Of `this`, unless the field is static or another object is given. */
  field(field: FieldSymbol, object?: Expression): Expression {
    const { span } = this;
    const self: Expression = { kind: "this", of: field.owner, type: rawType(field.owner), span };
    const target = field.modifiers.has("static") ? undefined : (object ?? self);
    return { kind: "field", target, field, type: field.type, span };
  }

  equal(left: Expression, right: Expression): Expression {
    return { kind: "binary", operator: "==", left, right, type: BOOLEAN, span: this.span };
  }

  /** As `equal`, but true of two NaNs. */
  same(left: Expression, right: Expression): Expression {
    if (!isFloating(left.type)) return this.equal(left, right);
    const areNaN = [left, right].map((side) => this.not(this.equal(side, side)));
    return this.any([this.equal(left, right), this.all(areNaN)]);
  }

  /** `receiver.equals(argument)`, by the method that the receiver's own class declares. */
  equals(receiver: Expression, argument: Expression): Expression | undefined {
    const methods = receiver.type.kind === "class" ? receiver.type.symbol.methods : [];
    const method = methods.find(isEquals);
    return (
      method && { kind: "call", method, receiver, args: [argument], isSuper: false, type: BOOLEAN, span: this.span }
    );
  }

  not(operand: Expression): Expression {
    return { kind: "unary", operator: "!", operand, type: BOOLEAN, span: this.span };
  }

  logical(operator: Logical["operator"], left: Expression, right: Expression): Expression {
    return { kind: "logical", operator, left, right, type: BOOLEAN, span: this.span };
  }

  all(parts: readonly Expression[]): Expression {
    return parts.reduce((left, right) => this.logical("&&", left, right), this.literal(true, BOOLEAN));
  }

  any(parts: readonly Expression[]): Expression {
    return parts.reduce((left, right) => this.logical("||", left, right), this.literal(false, BOOLEAN));
  }

  clause(kind: "requires" | "ensures", expression: Expression): Clause {
    return { kind, expression, span: this.span };
  }

  /** A case that writes nothing. */
  specCase(behavior: "normal" | "exceptional", clauses: readonly Clause[]): SpecCase {
    const { span } = this;
    return { span, behavior, isCode: false, clauses: [...clauses, { kind: "assignable", locations: [], span }] };
  }

  promise(postconditions: readonly Expression[]): SpecCase[] {
    return [
      this.specCase(
        "normal",
        postconditions.map((each) => this.clause("ensures", each)),
      ),
    ];
  }
}

export function isFloating(type: JavaType): boolean {
  return type.kind === "primitive" && (type.name === "float" || type.name === "double");
}

export function isEquals({ name, parameters: [only, other] }: MethodSymbol): boolean {
  return name === "equals" && only !== undefined && !other && isClass(only.type, "java.lang.Object");
}
