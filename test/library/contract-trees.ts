// Contracts as nested lists, in the form that the Java program in runner/ reads.

import { argumentsOfFormat } from "../../src/lower/values/formats.js";
import { positionAt } from "../../src/source/source-file.js";
import { isStatic } from "../../src/types/algebra/members.js";
import { erasure } from "../../src/types/model/java-type.js";

const FORMATS = ["", "a", "%s", "%d", "%c", "%f", "%n", "%5s %-3d", "%.2f%%", "%,d %s", "%x", "%b", "%e", "%s%s%s"];
const NULL = ["literal", "null", "null"];
const TRUE = ["literal", "boolean", "true"];
const FALSE = ["literal", "boolean", "false"];

const integer = (value: number) => ["literal", "int", `${value}`];
const hex = (text: string) => `x${Buffer.from(text, "utf16le").toString("hex")}`;
const flags = (wanted: object) => Object.entries(wanted).flatMap(([name, isSet]) => (isSet ? name : []));

function typeName(type): string {
  const erased = erasure(type);
  if (erased.kind === "array") return `${typeName(erased.element)}[]`;
  return erased.kind === "class" ? erased.symbol.qualifiedName : (erased.name ?? erased.kind);
}

/** What the elements of a collection of this type must be instances of. */
function elementBound({ args: [element] = [] }): string {
  const bound = element?.kind === "wildcard" ? element.upper : element;
  return bound ? typeName(bound) : "java.lang.Object";
}

function methodTree(method) {
  const { owner, kind, name, parameters, modifiers } = method;
  const types = parameters.map(({ type }) => typeName(type));
  const traits = flags({ model: modifiers.has("model"), static: isStatic(method) });
  return [owner.qualifiedName, kind === "constructor" ? "new" : name, types, traits];
}

export function methodName(method): string {
  const [owner, name, types] = methodTree(method);
  return `${owner}.${name}(${types.map((type) => type.replace(/^.*\./, ""))})`;
}

function tree(node, nameOf) {
  const sub = (...parts) => parts.map((part) => (part ? tree(part, nameOf) : NULL));
  switch (node.kind) {
    case "literal": {
      const text = typeof node.value === "string" ? hex(node.value) : String(node.value);
      return ["literal", node.value === null ? "null" : typeName(node.type), Object.is(node.value, -0) ? "-0" : text];
    }
    case "local":
      return ["name", nameOf(node.symbol)];
    case "this":
    case "result":
      return ["name", node.kind];
    case "field": {
      const { field, target } = node;
      return ["field", field.owner.qualifiedName, field.name, ...sub(target), isStatic(field) ? "static" : "instance"];
    }
    case "element":
      return ["element", typeName(node.type), ...sub(node.array, node.index)];
    case "length":
      return ["length", ...sub(node.array)];
    case "unary":
    case "binary":
    case "logical":
      return [
        node.kind,
        node.operator,
        typeName((node.left ?? node).type),
        ...sub(node.left ?? node.operand, node.right),
      ];
    case "conditional":
      return ["conditional", ...sub(node.test, node.ifTrue, node.ifFalse)];
    case "concat":
      return ["concat", ...[node.left, node.right].map((side) => [typeName(side.type), ...sub(side)])];
    case "convert":
      return [node.how, typeName(node.how === "box" ? node.operand.type : node.type), ...sub(node.operand)];
    case "instanceof":
      return ["instanceof", typeName(node.pattern.type), ...sub(node.operand)];
    case "call":
      return ["call", methodTree(node.method), ...sub(node.receiver), sub(...node.args)];
    case "quantified": {
      const [range, body] = [node.range ? tree(node.range, nameOf) : TRUE, tree(node.body, nameOf)];
      const isPermutation = node.quantifier === "exists" && body.flat(Infinity).includes("destination");
      const variables = node.variables.map((each) => [
        nameOf(each),
        isPermutation ? "permutation" : typeName(each.type),
      ]);
      return [node.quantifier, variables, range, body];
    }
    case "typeLiteral":
      return ["typeLiteral", typeName(node.of)];
    default:
      return node.operand ? [node.kind, ...sub(node.operand)] : [node.kind];
  }
}

function locationTree(location, nameOf) {
  const or = (node, otherwise) => (node ? tree(node, nameOf) : otherwise);
  const field = { elements: "[]", allFields: "*" }[location.kind] ?? location.field.name;
  const object = or(location.array ?? location.target, NULL);
  return [field, object, or(location.from, integer(0)), or(location.to, integer(2 ** 31 - 1))];
}

function caseTree(each, name: string) {
  const { origin, span, prelude, mayReturn, ensures, exceptions, signals, frames } = each;
  const nameOf = (symbol) =>
    origin.parameters.includes(symbol) ? `#${origin.parameters.indexOf(symbol)}` : symbol.name;
  const line = (place) => `${origin.owner.name}.jml:${positionAt(place.file, place.start).line}`;
  const clause = (one) => [line(one.span), tree(one.expression, nameOf)];
  return [
    line(span),
    prelude.map((one) => [one.symbol?.name ?? "requires", tree(one.value ?? one.expression ?? one, nameOf)]),
    mayReturn ? ensures.map(clause) : [[line(span), FALSE]],
    exceptions.map((list) => list.types.map(typeName)),
    signals.map((one) => [...clause(one), typeName(one.type), one.symbol?.name ?? "thrown"]),
    frames
      .filter(({ locations }) => locations.every(({ kind }) => kind !== "everything"))
      .map(({ locations }) => locations.map((location) => locationTree(location, nameOf))),
    name,
  ];
}

/** A method with all its cases: inherited ones, the default one and misuses too. Each is named `method#number`. */
export function entryOf(contracts, method) {
  const nullness = ({ nonNull, nonNullElements }) => flags({ nonNull, full: nonNullElements });
  const parameters = method.parameters.map(({ type, nullness: each }) => [
    elementBound(type),
    ...nullness(each),
    ...flags({ generic: (type.element ?? type).kind === "variable" }),
  ]);
  const { cases, misuses = [] } = contracts.methods.of(method);
  const nameOfCase = ({ origin, span }) => {
    const written = contracts.methods.ownCases(origin).findIndex((each) => each.span === span);
    return `${methodName(origin)}#${written + 1}`;
  };
  const trees = [...cases, ...misuses].map((each) => caseTree(each, nameOfCase(each)));
  const givesValue = method.kind === "method" && method.resultType.kind !== "void";
  return [methodTree(method), parameters, givesValue ? nullness(method.resultNullness) : [], trees];
}

/** The runner's input. A run has a number of trials and the entries to give them to, and gets its own account. */
export function runnerInput(program, classes, runs): string {
  const definitions = classes
    .flatMap((owner) => program.classSpecOf(owner).represents)
    .map(({ field, expression }) => [
      `${field.owner.qualifiedName}.${field.name}`,
      tree(expression, ({ name }) => name),
    ]);
  const formats = FORMATS.flatMap((format) => {
    const kinds = argumentsOfFormat(format);
    return kinds ? [[hex(format), hex(kinds.join(""))]] : [];
  });
  const text = (part) => (Array.isArray(part) ? `( ${part.map(text).join(" ")} )` : part);
  return text([definitions, formats, runs]);
}
