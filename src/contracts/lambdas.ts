import type { ExpressionOf } from "../types/model/expressions.js";
import type { ClassType, JavaType } from "../types/model/java-type.js";
import type { Block } from "../types/model/statements.js";
import type { ClassSymbol, MethodSymbol, Modifier } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";

// A lambda or a method reference is an object of a final class of its own, whose one method inherits its contract.

export type Lambda = ExpressionOf<"lambda"> | ExpressionOf<"methodReference">;

export function isLambda(node: TreeNode): node is Lambda {
  return node.kind === "lambda" || node.kind === "methodReference";
}

export function interfacesOf(type: JavaType): ClassType[] {
  if (type.kind === "intersection") return type.parts.flatMap(interfacesOf);
  return type.kind === "class" && type.symbol.kind === "interface" ? [type] : [];
}

export function lambdaBody(lambda: Lambda): Block {
  const { body } = lambda.kind === "lambda" ? lambda : lambda.forwarding;
  return { kind: "block", span: body.span, statements: [body] };
}

export function lambdaMethod(lambda: Lambda): MethodSymbol {
  const { implemented, span } = lambda;
  const declared = {
    span,
    modifiers: new Set<Modifier>(["final"]),
    visibility: "public",
    specVisibility: "public",
  } as const;
  const owner: ClassSymbol = {
    ...declared,
    kind: "class",
    name: "lambda",
    qualifiedName: `lambda of ${implemented.owner.qualifiedName}`,
    packageName: implemented.owner.packageName,
    fromSource: true,
    nesting: "anonymous",
    isInner: false,
    typeParameters: [],
    interfaces: interfacesOf(lambda.type),
    permitted: [],
    fields: [],
    methods: [],
    recordComponents: [],
    memberClass: () => undefined,
  };
  return {
    ...declared,
    kind: "method",
    name: implemented.name,
    owner,
    typeParameters: implemented.typeParameters,
    parameters: (lambda.kind === "lambda" ? lambda : lambda.forwarding).parameters,
    isVarargs: false,
    resultType: implemented.resultType,
    resultNullness: { nonNull: false, nonNullElements: false },
    thrown: implemented.thrown,
    isImplicit: lambda.kind === "methodReference",
  };
}
