import { assignedLocals, nodesOf, withoutConversions } from "../contracts/trees.js";
import { className } from "../show/type-name.js";
import { type Span, textOf } from "../source/source-file.js";
import { isPrimitive } from "../types/algebra/primitives.js";
import type { Call, Expression } from "../types/model/expressions.js";
import { isClass, isReference } from "../types/model/java-type.js";
import type { Statement, StatementOf, Try } from "../types/model/statements.js";
import type { ClassSymbol, LocalSymbol } from "../types/model/symbols.js";
import { childrenOf, contains, isExpression, type TreeNode } from "../types/model/walk.js";
import { isChecked, isCovered } from "../types/rules/checked-exceptions.js";
import { classDeclaredBy } from "../types/rules/code.js";
import { type Expansion, expand } from "./announcements.js";
import { widest } from "./closures.js";
import { braced, type Edit, insertion, isWithin, replacement, replacementByLines, wrapped } from "./edits.js";
import { closureHolding, helperCall, type Place, selfName, typeAt } from "./place.js";
import { specStatementLines } from "./spec-statements.js";
import { spellingOfThis } from "./task.js";

/** A call that gives its argument, and that may stand as a statement. */
const IDENTITY = "java.util.Objects.requireNonNull";

export const OBJECT_METHODS = "clone equals finalize getClass hashCode notify notifyAll toString wait".split(" ");

/** Finds the edits that turn code into plain Java. `classEdits` does the same for a class declared in it. */
export class CodeEditor {
  constructor(private readonly classEdits: (symbol: ClassSymbol, place: Place) => Edit[]) {}

  edits(node: TreeNode, place: Place): Edit[] {
    const declared = classDeclaredBy(node);
    const own = isExpression(node) ? this.expression(node, place) : this.statement(node, place);
    return declared ? [...own, ...this.classEdits(declared, place)] : own;
  }

  private inside(node: TreeNode, place: Place): Edit[] {
    return childrenOf(node).flatMap((child) => this.edits(child, place));
  }

  private expression(node: Expression, place: Place): Edit[] {
    const { span } = node;
    const expansion = expand(node, place);
    if (expansion) return [replacementByLines(span, wrapped("(", asExpression(expansion), ")"))];
    switch (node.kind) {
      case "invoke":
        return [replacement(span, `${place.next?.symbol.name}.invoke()`)];
      case "register":
      case "unregister": {
        const keyword = { ...span, end: span.start + node.kind.length };
        const call = place.encoder.sources.startsInJml(span) ? IDENTITY : `/* ${node.kind} */ ${IDENTITY}`;
        return [replacement(keyword, call), ...this.inside(node, place)];
      }
      case "local": {
        const holder = closureHolding(place.next, node.symbol);
        const keeps = textOf(span) !== node.symbol.name && !OBJECT_METHODS.includes(node.symbol.name);
        return holder && !keeps ? [replacement(span, `${holder.name}.${node.symbol.name}`)] : [];
      }
      case "this": {
        if (!place.isMoved) return [];
        const self = selfName(place, node.of);
        return [spellingOfThis(node) === "this" ? replacement(span, self) : insertion(span.start, `${self}.`)];
      }
      case "call":
        return [...qualification(node, place), ...this.inside(node, place)];
      case "lambda":
        return this.inside(node, { ...place, result: undefined, exit: undefined, handled: node.thrown });
      case "switch":
        return this.inside(node, { ...place, result: undefined });
      default:
        return this.inside(node, place);
    }
  }

  private statement(node: Statement, place: Place): Edit[] {
    const isPtolemy = !place.encoder.sources.startsInJml(node.span);
    switch (node.kind) {
      case "expression": {
        const expansion = expand(node.expression, place);
        if (expansion) return [replacementByLines(node.span, braced("", expansion.lines))];
        return [...this.inside(node, place), ...semicolon(node)];
      }
      case "return":
        return this.returning(node, place);
      case "declare":
        return [...initializer(node, place), ...this.inside(node, place), ...semicolon(node)];
      case "yield":
      case "throw":
        return [...this.inside(node, place), ...semicolon(node)];
      case "loop":
        return childrenOf(node).flatMap((child) => {
          const isInHeader = child.kind === "expression" && child !== node.body;
          return isInHeader ? this.headerExpression(child.expression, place) : this.edits(child, place);
        });
      case "try":
        return this.tryStatement(node, place);
      case "specification":
        if (!isPtolemy) return this.inside(node, place);
        return [replacementByLines(node.span, braced("", specStatementLines(node, place)))];
      case "either":
        return [...(isPtolemy ? choices(node, place) : []), ...this.inside(node, place)];
      default:
        return this.inside(node, place);
    }
  }

  /** In the header of a `for`, only a call can hold statements. */
  private headerExpression(node: Expression, place: Place): Edit[] {
    const expansion = expand(node, place);
    if (!expansion) return this.edits(node, place);
    return [replacementByLines(node.span, wrapped(`${IDENTITY}(`, asExpression({ lines: expansion.lines }), ")"))];
  }

  private returning(node: StatementOf<"return">, place: Place): Edit[] {
    const { value, span } = node;
    const { exit } = place;
    const isPlain = value && withoutConversions(value).span.start === value.span.start;
    const expansion = isPlain ? expand(withoutConversions(value), place) : undefined;
    if (expansion) {
      const { lines, variable } = expansion;
      const leaving = exit ? [`${exit.variable} = ${variable};`, `break ${exit.label};`] : [`return ${variable};`];
      return [replacementByLines(span, braced("", [...lines, ...leaving]))];
    }
    const edits = [...this.inside(node, place), ...semicolon(node)];
    if (!exit) return edits;
    if (!value) return [replacement(span, `break ${exit.label};`)];
    const keyword: Span = { ...span, end: span.start + "return".length };
    return [replacement(keyword, `{ ${exit.variable} =`), ...edits, insertion(span.end, ` break ${exit.label}; }`)];
  }

  private tryStatement(node: Try, place: Place): Edit[] {
    const caught = node.catches.flatMap((each) => each.types);
    const guarded = new Set<TreeNode>([node.body, ...node.resources.map((each) => each.value)]);
    const inside = { ...place, handled: [...place.handled, ...caught] };
    const events = nodesOf([node.body]).flatMap((each) =>
      each.kind === "announce" || each.kind === "invoke" ? place.encoder.program.eventOf(each.event) : [],
    );
    // Ptolemy lets any checked exception be caught around an event. Java wants something that throws it.
    const unthrown = caught
      .filter(
        (type) => isChecked(type) && !isClass(type, "java.lang.Exception") && !isClass(type, "java.lang.Throwable"),
      )
      .filter(
        (type) =>
          events.length > 0 && !events.some(({ thrown }) => widest(thrown).some((each) => isCovered(each, [type]))),
      );
    return [
      ...unthrown.map((type) =>
        insertion(node.body.span.start + 1, ` if (false) throw (${typeAt(place, type)}) null;`),
      ),
      ...childrenOf(node).flatMap((child) => this.edits(child, guarded.has(child) ? inside : place)),
    ];
  }
}

/** A `switch` is the only expression of Java's that can hold statements. */
function asExpression({ lines, variable = "0" }: Expansion): string[] {
  return wrapped("switch (0) { ", braced("default ->", [...lines, `yield ${variable};`]), " }");
}

/** Ptolemy needs none after an announcement's body. */
function semicolon(node: Statement): Edit[] {
  const { file, end } = node.span;
  const endsInBody = contains(node, (each) => each.kind === "announce" && each.span.end === end);
  return endsInBody && !/^\s*[;,)]/.test(file.text.slice(end)) ? [insertion(end, ";")] : [];
}

/** The methods that a generated class has would hide a static method of their name. */
function qualification({ method, receiver, span }: Call, place: Place): Edit[] {
  const hiding = [...OBJECT_METHODS, "invoke", ...(place.next?.event.context.map(({ name }) => name) ?? [])];
  const isBare = !receiver && textOf(span).startsWith(method.name) && !textOf(span).split("(")[0]?.includes(".");
  const isInGeneratedClass = place.isMoved || place.host.symbol.kind === "event";
  if (!isInGeneratedClass || !isBare || !hiding.includes(method.name)) return [];
  return [insertion(span.start, `${className(method.owner, { ...place.encoder, owner: place.owner })}.`)];
}

/** A variable that a closure sets is copied in first, and so needs a value. */
function initializer({ symbol, value, span }: StatementOf<"declare">, place: Place): Edit[] {
  if (value || !symbol.span || symbol.role === "ghost" || !isSetByClosure(symbol, place)) return [];
  const { text } = span.file;
  const end = symbol.span.end + (/^(\s*\[\s*\])*/.exec(text.slice(symbol.span.end, span.end))?.[0].length ?? 0);
  const zero = isReference(symbol.type) ? "null" : isPrimitive(symbol.type, "boolean") ? "false" : "0";
  const keywords = place.encoder.sources.declarationAt(symbol.span)?.modifiers.keywords ?? [];
  const finals = keywords.filter(({ name }) => name === "final");
  return [...finals.map((each) => replacement(each.span, "/* final */")), insertion(end, ` = ${zero}`)];
}

function isSetByClosure(symbol: LocalSymbol, { root, encoder }: Place): boolean {
  return nodesOf(root ? [root] : []).some((node) => {
    if (node.kind !== "announce" && node.kind !== "specification") return false;
    if (encoder.sources.startsInJml(node.span) || (symbol.span && isWithin(symbol.span, node.span))) return false;
    return !node.body || assignedLocals([node.body]).has(symbol);
  });
}

/** `either {a} or {b}` becomes `if (choose()) {a} else {b}`. */
function choices({ span, choices: blocks }: StatementOf<"either">, place: Place): Edit[] {
  const test = `if (${helperCall(place, place.owner, "choose")}) `;
  return blocks.map((block, i) => {
    const text = i === 0 ? test : i === blocks.length - 1 ? " else " : ` else ${test}`;
    return { start: blocks[i - 1]?.span.end ?? span.start, end: block.span.start, text };
  });
}
