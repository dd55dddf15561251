import { isErasedSubtype } from "../../src/types/algebra/subtyping.js";
import type { Expression } from "../../src/types/model/expressions.js";
import { BOOLEAN, erasure, INT, isReference, type JavaType, typeText } from "../../src/types/model/java-type.js";
import type { CheckedProgram } from "../../src/types/model/program.js";
import type { MethodSymbol } from "../../src/types/model/symbols.js";
import { isExpression, type TreeNode, walk } from "../../src/types/model/walk.js";

export interface Fault {
  readonly node: TreeNode;
  readonly problem: string;
}

/** Where the code of a program without errors breaks a promise of the checked tree. */
export function treeFaults(program: CheckedProgram): Fault[] {
  const faults: Fault[] = [];
  const inspect = (root: TreeNode): void =>
    walk(root, (node) => {
      if (node.kind === "unsupported") faults.push({ node, problem: node.construct });
      for (const [value, wanted] of places(node)) {
        if (value && !fits(value.type, wanted)) {
          faults.push({ node: value, problem: `${typeText(value.type)} stands where ${typeText(wanted)} is needed` });
        }
      }
    });
  for (const owner of program.classes) {
    for (const initializer of [
      ...program.initializersOf(owner, "static"),
      ...program.initializersOf(owner, "instance"),
    ]) {
      inspect(initializer.kind === "field" ? initializer.value : initializer);
    }
    for (const method of owner.methods) {
      const body = program.bodyOf(method);
      if (body) inspect(body);
      if (body && method.kind === "constructor" && body.statements[0]?.kind !== "constructorCall") {
        faults.push({ node: body, problem: "a constructor does not start with a call" });
      }
    }
  }
  return faults;
}

function fits(type: JavaType, wanted: JavaType): boolean {
  if (!isReference(wanted)) return typeText(type) === typeText(wanted);
  return isReference(type) && isErasedSubtype(type, erasure(wanted));
}

type Place = readonly [value: Expression | undefined, wanted: JavaType];

function argumentPlaces({ parameters }: MethodSymbol, args: readonly Expression[]): Place[] {
  return args.map((arg, index) => [arg, parameters[index]?.type ?? { kind: "void" }]);
}

function places(node: TreeNode): Place[] {
  switch (node.kind) {
    case "binary":
      if (isReference(node.left.type) || node.operator.startsWith(">>") || node.operator === "<<") return [];
      return [[node.right, node.left.type]];
    case "conditional":
      return [
        [node.test, BOOLEAN],
        [node.ifTrue, node.type],
        [node.ifFalse, node.type],
      ];
    case "assign":
      return [[node.value, node.target.type]];
    case "declare":
      return [[node.value, node.symbol.type]];
    case "forEach":
      return [[node.element, node.variable.type]];
    case "call":
    case "new":
    case "constructorCall":
      return argumentPlaces(node.method, node.args);
    case "newArray":
      return node.lengths.map((length) => [length, INT]);
    case "arrayLiteral":
      return node.elements.map((element) => [element, node.type.kind === "array" ? node.type.element : node.type]);
    default:
      return !isExpression(node) && "test" in node ? [[node.test, BOOLEAN]] : [];
  }
}
