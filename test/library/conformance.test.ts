// Runs the installed JDK on corner inputs, and evaluates the bundled contracts on what it does.

import { expect, test } from "vitest";
import { signatureOf } from "../../src/lower/rules/signatures.js";
import { positionAt } from "../../src/source/source-file.js";
import { erasure } from "../../src/types/model/java-type.js";
import { casesOf, specifiedMethods } from "./bundled-contracts.js";
import { hasJdk, runJava } from "./jdk.js";

const CALLS_PER_METHOD = import.meta.env.MODE === "library" ? 4000 : 150;

/** The classes whose models the runner can read off a real object. */
const RUNNABLE =
  /^java\.(lang\.(Object|String|(Abstract)?StringBuilder|CharSequence|Boolean|Byte|Short|Character|Integer|Long|Float|Double|Math|System)|math\.|util\.(Arrays|Objects|Optional|random\.))/;
const DISRUPTIVE = /^java\.lang\.System\.(exit|gc|set)/;

function typeName(type): string {
  const erased = erasure(type);
  if (erased.kind === "array") return `${typeName(erased.element)}[]`;
  return erased.kind === "class" ? erased.symbol.qualifiedName : (erased.name ?? erased.kind);
}

function methodTree({ owner, kind, name, parameters }) {
  return [owner.qualifiedName, kind === "constructor" ? "new" : name, parameters.map(({ type }) => typeName(type))];
}

/** An expression as nested lists, in the form that ContractRunner evaluates. */
function tree(node, nameOf) {
  const sub = (...parts) => parts.map((part) => (part ? tree(part, nameOf) : ["literal", "null", "null"]));
  switch (node.kind) {
    case "literal": {
      const isText = typeof node.value === "string";
      const text = isText ? Buffer.from(node.value, "utf16le").toString("hex") : String(node.value);
      return ["literal", node.value === null ? "null" : typeName(node.type), isText ? `x${text}` : text];
    }
    case "local":
      return ["name", nameOf(node.symbol)];
    case "this":
    case "result":
      return ["name", node.kind];
    case "field":
      return ["field", node.field.owner.qualifiedName, node.field.name, ...sub(node.target)];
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
    case "quantified":
      if (node.quantifier === "exists" && node.variables.some(({ type }) => typeName(type) !== "int"))
        return ["unknown"];
      return [node.quantifier, node.variables.map(nameOf), node.range ? sub(node.range)[0] : TRUE, ...sub(node.body)];
    case "typeLiteral":
      return ["typeLiteral", typeName(node.of)];
    default:
      return node.operand ? [node.kind, ...sub(node.operand)] : ["unknown"];
  }
}

const TRUE = ["literal", "boolean", "true"];

function caseTree({ origin, span, prelude, mayReturn, ensures, exceptions, signals, frames }) {
  const nameOf = (symbol) =>
    origin.parameters.includes(symbol) ? `#${origin.parameters.indexOf(symbol)}` : symbol.name;
  const line = (place) => `${origin.owner.name}.jml:${positionAt(place.file, place.start).line}`;
  const clause = (each) => [line(each.span), tree(each.expression, nameOf)];
  return [
    line(span),
    prelude.map((each) => [each.symbol?.name ?? "requires", tree(each.value ?? each.expression ?? {}, nameOf)]),
    mayReturn ? ensures.map(clause) : [[line(span), ["literal", "boolean", "false"]]],
    exceptions.map((list) => list.types.map(typeName)),
    signals.map((each) => [...clause(each), typeName(each.type)]),
    frames.some((frame) => frame.locations.length === 0) ? "reads" : "writes",
  ];
}

function entryOf(method) {
  const flags = (nullness) => [nullness.nonNull && "nonNull", nullness.nonNullElements && "full"].filter(Boolean);
  const nullness = method.parameters.map((parameter) => flags(parameter.nullness));
  return [methodTree(method), nullness, flags(method.resultNullness), casesOf(method).map(caseTree)];
}

function run(entries) {
  const text = (part) => (Array.isArray(part) ? `( ${part.map(text).join(" ")} )` : part);
  const lines = runJava("ContractRunner.java", text(entries), `${CALLS_PER_METHOD}`);
  return { breaches: lines.slice(0, -1), methodsRun: Number(lines.at(-1)) };
}

test.skipIf(!hasJdk)("the JDK keeps to the bundled contracts, and breaks a wrong one", () => {
  const methods = specifiedMethods.filter(
    (each) => RUNNABLE.test(signatureOf(each)) && !DISRUPTIVE.test(signatureOf(each)),
  );
  const abs = methods.find((each) => signatureOf(each) === "java.lang.Math.abs(int)");
  const neverNegative = ["binary", ">=", "int", ["name", "result"], ["literal", "int", "0"]];
  const wrong = [methodTree(abs), [[]], [], [["wrong", [], [["wrong", neverNegative]], [], [], "reads"]]];
  const { breaches, methodsRun } = run([...methods.map(entryOf), wrong]);
  expect(breaches).toEqual([expect.stringMatching(/^wrong .*-2147483648/)]);
  expect(methodsRun).toBeGreaterThan(methods.length * 0.85);
});
