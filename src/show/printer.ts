import { encloses } from "../contracts/hierarchy.js";
import { excerptOf, type Span } from "../source/source-file.js";
import { isPrimitive } from "../types/algebra/primitives.js";
import { ancestorsOf, type Bindings, classBounds, substitute } from "../types/algebra/substitution.js";
import { isObject } from "../types/algebra/subtyping.js";
import type { Binary, Call, Conversion, Expression, FieldAccess, New, Quantified } from "../types/model/expressions.js";
import { erasure, isSubclass, type JavaType, rawType, type TypeVariable } from "../types/model/java-type.js";
import type { StoreRef } from "../types/model/specifications.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { atLevel, atom, bound, type Formula, infix, levelOf, PRIMARY, UNARY } from "./formula.js";
import { literalText } from "./literal-text.js";
import { className, type Reader, simpleName, typeName } from "./type-name.js";

/** Where an expression is printed, which need not be where it was written. */
export interface Setting extends Reader {
  /** The variables in scope there. They hide fields, and bound variables must keep clear of them. */
  readonly variables: ReadonlySet<string>;
  /** By default, `owner`. */
  readonly writtenIn?: ClassSymbol;
  readonly renamed?: ReadonlyMap<LocalSymbol, string>;
  readonly typeArguments?: Bindings;
  /** Text to print in place of a node. */
  readonly replace?: (node: Expression) => Formula | undefined;
  /** Set where the text stands in a class nested in `owner`, whose own members hide the owner's. */
  readonly isNested?: boolean;
}

const BUILT_INS = {
  fresh: "fresh",
  nonNullElements: "nonnullelements",
  invariantFor: "invariant_for",
  reach: "reach",
  typeOf: "typeof",
  elementType: "elemtype",
} as const;

export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let i = 2; isTaken(name); i++) name = `${wanted}${i}`;
  return name;
}

function isSameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}

/** Prints checked expressions as JML that means the same in the given setting. */
export class Printer {
  constructor(private readonly setting: Setting) {}

  type(type: JavaType): string {
    return typeName(substitute(type, this.setting.typeArguments ?? new Map()), this.setting);
  }

  typeParameter({ name, bounds }: TypeVariable): string {
    return bounds.every(isObject) ? name : `${name} extends ${bounds.map((each) => this.type(each)).join(" & ")}`;
  }

  /** A bound variable's declaration, and a printer for its scope. */
  declare(symbol: LocalSymbol): { name: string; declaration: string; inside: Printer } {
    const { variables, renamed = [] } = this.setting;
    const name = unusedName(symbol.name, (each) => variables.has(each));
    const inside = new Printer({
      ...this.setting,
      variables: new Set([...variables, name]),
      renamed: new Map([...renamed, [symbol, name]]),
    });
    return { name, declaration: `${this.type(symbol.type)} ${name}`, inside };
  }

  text(node: Expression): string {
    return this.formula(node).text;
  }

  formula(node: Expression): Formula {
    const replaced = this.setting.replace?.(node);
    if (replaced) return replaced;
    switch (node.kind) {
      case "literal":
        return literalText(node.value, node.type);
      case "local":
        return atom(this.setting.renamed?.get(node.symbol) ?? node.symbol.name);
      case "this":
        return atom(this.isCurrentObject(node.of) ? "this" : `${className(node.of, this.setting)}.this`);
      case "field":
        return atom(this.field(node));
      case "element":
        return atom(`${this.primary(node.array)}[${this.text(node.index)}]`);
      case "length":
        return atom(`${this.primary(node.array)}.length`);
      case "unary": {
        const operand = atLevel(this.formula(node.operand), node.operator === "-" ? PRIMARY : UNARY);
        return { text: node.operator + operand, level: UNARY };
      }
      case "binary":
        return this.binary(node);
      case "logical":
        return infix(this.formula(node.left), node.operator, this.formula(node.right));
      case "concat":
        return infix(this.formula(node.left), "+", this.formula(node.right));
      case "conditional": {
        const parts = [node.test, node.ifTrue, node.ifFalse].map((part) => atLevel(this.formula(part), levelOf("||")));
        return { text: `${parts[0]} ? ${parts[1]} : ${parts[2]}`, level: levelOf("?") };
      }
      case "convert":
        return this.conversion(node);
      case "instanceof": {
        if (node.pattern.kind === "record") return this.asWritten(node);
        const { type, symbol } = node.pattern;
        const pattern = this.type(type) + (symbol ? ` ${symbol.name}` : "");
        return infix(this.formula(node.operand), "instanceof", atom(pattern));
      }
      case "call":
        return atom(this.call(node));
      case "new":
        return this.creation(node);
      case "arrayClone":
        return atom(`${this.primary(node.array)}.clone()`);
      case "arrayLiteral":
        return { text: `new ${this.type(erasure(node.type))} {${this.list(node.elements)}}`, level: UNARY };
      case "newArray": {
        const lengths = node.lengths.map((length) => `[${this.text(length)}]`);
        const sized = this.type(erasure(node.type)).replace(/\[\]/g, (empty) => lengths.shift() ?? empty);
        return { text: `new ${sized}`, level: UNARY };
      }
      case "classLiteral":
        return atom(`${this.type(node.of)}.class`);
      case "result":
      case "count":
      case "lockset":
        return atom(`\\${node.kind}`);
      case "old":
        return atom(`\\old(${this.text(node.operand)}${node.label ? `, ${node.label}` : ""})`);
      case "quantified":
        return this.quantified(node);
      case "let": {
        const { declaration, inside } = this.declare(node.symbol);
        return bound(`\\let ${declaration} = ${this.text(node.value)}`, inside.formula(node.body));
      }
      case "fresh":
      case "nonNullElements":
      case "invariantFor":
      case "reach":
      case "typeOf":
      case "elementType":
        return atom(`\\${BUILT_INS[node.kind]}(${this.text(node.operand)})`);
      case "arithmetic":
        return atom(`\\${node.mode}_math(${this.text(node.operand)})`);
      case "typeLiteral":
        return atom(`\\type(${this.type(node.of)})`);
      default:
        return this.asWritten(node);
    }
  }

  location(location: StoreRef): string {
    if (location.ranges) return excerptOf(location.span);
    switch (location.kind) {
      case "everything":
        return "\\everything";
      case "local":
        return this.text({ ...location, type: location.symbol.type });
      case "field":
        return this.field(location);
      case "allFields":
        return `${location.target ? this.primary(location.target) : className(location.of, this.setting)}.*`;
      case "elements": {
        const { array, from, to } = location;
        const range = from && (from === to ? this.text(from) : `${this.text(from)} ..${to ? ` ${this.text(to)}` : ""}`);
        return `${this.primary(array)}[${range ?? "*"}]`;
      }
      case "unsupported":
        return excerptOf(location.span);
    }
  }

  private asWritten(node: Expression): Formula {
    const text = excerptOf(node.span);
    return node.kind === "unsupported" && /^(\(\*|\\\w+(\([^()]*\))?$)/.test(text) ? atom(text) : { text, level: 0 };
  }

  private primary(node: Expression): string {
    return atLevel(this.formula(node), PRIMARY);
  }

  private list(nodes: readonly Expression[]): string {
    return nodes.map((node) => this.text(node)).join(", ");
  }

  private binary({ left, operator, right }: Binary): Formula {
    const [first, second] = [this.formula(left), this.formula(right)];
    const joinsPredicates = isPrimitive(left.type, "boolean") && Math.min(first.level, second.level) < UNARY;
    const equivalence = operator === "==" ? "<==>" : operator === "!=" ? "<=!=>" : operator;
    return infix(first, joinsPredicates ? equivalence : operator, second);
  }

  /** A conversion that nobody wrote has its operand's span. */
  private conversion({ operand, type, span }: Conversion): Formula {
    const inner = this.formula(operand);
    if (isSameSpan(span, operand.span)) return inner;
    return { text: `(${this.type(type)}) ${atLevel(inner, PRIMARY)}`, level: UNARY };
  }

  private field({ target, field }: Pick<FieldAccess, "target" | "field">): string {
    const { name } = field;
    const needsTarget = this.setting.variables.has(name);
    if (!target || field.modifiers.has("static")) return this.staticMember(field, needsTarget);
    const seenAs = this.isSelf(target) ? [this.setting.owner] : classBounds(target.type).map(({ symbol }) => symbol);
    const isHidden = seenAs
      .flatMap(ancestorsOf)
      .some(
        (each) =>
          each !== field.owner && isSubclass(each, field.owner) && each.fields.some((other) => other.name === name),
      );
    const shown = simpleName(field, this.setting);
    if (isHidden) return `((${this.type(rawType(field.owner))}) ${this.primary(target)}).${shown}`;
    return this.isSelf(target) && !needsTarget ? shown : `${this.primary(target)}.${shown}`;
  }

  private call({ method, receiver, args, isSuper }: Call): string {
    const list = `(${this.list(args)})`;
    if (!receiver || method.modifiers.has("static")) return this.staticMember(method, false) + list;
    const target = isSuper ? "super." : this.isSelf(receiver) ? "" : `${this.primary(receiver)}.`;
    return target + simpleName(method, this.setting) + list;
  }

  private staticMember(member: FieldSymbol | MethodSymbol, needsClass: boolean): string {
    const { owner } = member;
    const name = simpleName(member, this.setting);
    const isAtHand = owner === this.setting.owner && !needsClass && !this.setting.isNested;
    return isAtHand ? name : `${className(owner, this.setting)}.${name}`;
  }

  /** A class may both extend a class and be nested in it, and then has two objects of that class at hand. */
  private isCurrentObject(of: ClassSymbol): boolean {
    const { owner, writtenIn = owner } = this.setting;
    return isSubclass(owner, of) && !encloses(of, writtenIn);
  }

  private isSelf(node: Expression): boolean {
    return node.kind === "this" && this.text(node) === "this";
  }

  private creation(node: New): Formula {
    const { type, outer, args } = node;
    if (type.symbol.nesting === "anonymous") return this.asWritten(node);
    const created = outer
      ? `${this.primary(outer)}.new ${simpleName(type.symbol, this.setting)}`
      : `new ${this.type(type)}`;
    return atom(`${created}(${this.list(args)})`);
  }

  private quantified({ quantifier, variables, range, body }: Quantified): Formula {
    let inside = new Printer(this.setting);
    const declared = variables.map((symbol, i) => {
      const next = inside.declare(symbol);
      inside = next.inside;
      return i === 0 ? next.declaration : next.name;
    });
    const binder = `\\${quantifier} ${declared.join(", ")}${range ? `; ${inside.text(range)}` : ""}`;
    return bound(binder, inside.formula(body));
  }
}
