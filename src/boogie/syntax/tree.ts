import type { Span } from "../../source/source-file.js";
import type { BinaryOperator, Expression } from "../model.js";

// Boogie as it was written, with nothing resolved.

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export type TypeNode = { readonly span: Span } & (
  | { readonly kind: "bool" | "int" | "real" }
  | { readonly kind: "named"; readonly name: Name; readonly args: readonly TypeNode[] }
  | {
      readonly kind: "map";
      readonly parameters: readonly Name[];
      readonly keys: readonly TypeNode[];
      readonly value: TypeNode;
    }
);

export interface AttributeNode {
  readonly name: string;
  readonly args: readonly (string | ExpressionNode)[];
  readonly span: Span;
}

export interface Attributed {
  readonly attributes: readonly AttributeNode[];
}

export interface VariableNode extends Attributed {
  /** Its text is empty where a function's parameter or result has only a type. */
  readonly name: Name;
  readonly type: TypeNode;
  readonly where?: ExpressionNode;
}

export interface Trigger {
  readonly terms: readonly ExpressionNode[];
  readonly span: Span;
}

export type ExpressionNode = { readonly span: Span } & (
  | { readonly kind: "literal"; readonly literal: Expression }
  | { readonly kind: "name"; readonly name: Name }
  | { readonly kind: "old"; readonly operand: ExpressionNode }
  | { readonly kind: "unary"; readonly operator: "!" | "-" | "int" | "real"; readonly operand: ExpressionNode }
  | { readonly kind: "coercion" | "cast"; readonly operand: ExpressionNode; readonly type: TypeNode }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: ExpressionNode;
      readonly right: ExpressionNode;
    }
  | {
      readonly kind: "conditional";
      readonly test: ExpressionNode;
      readonly ifTrue: ExpressionNode;
      readonly ifFalse: ExpressionNode;
    }
  | { readonly kind: "apply"; readonly name: Name; readonly args: readonly ExpressionNode[] }
  /** With a `value`, these two are updates. */
  | {
      readonly kind: "index";
      readonly operand: ExpressionNode;
      readonly keys: readonly ExpressionNode[];
      readonly value?: ExpressionNode;
    }
  | { readonly kind: "field"; readonly operand: ExpressionNode; readonly name: Name; readonly value?: ExpressionNode }
  | { readonly kind: "is"; readonly operand: ExpressionNode; readonly name: Name }
  | { readonly kind: "extract"; readonly operand: ExpressionNode; readonly high: number; readonly low: number }
  /** `8:0`. One that stays in the tree was not alone in square brackets. */
  | { readonly kind: "bounds"; readonly high: number; readonly low: number }
  | (Attributed & {
      readonly kind: "let";
      readonly variables: readonly (Attributed & { readonly name: Name })[];
      readonly values: readonly ExpressionNode[];
      readonly body: ExpressionNode;
    })
  | (Attributed & {
      readonly kind: "forall" | "exists" | "lambda";
      readonly typeParameters: readonly Name[];
      readonly variables: readonly VariableNode[];
      readonly triggers: readonly Trigger[];
      readonly body: ExpressionNode;
    })
  | ({ readonly kind: "code" } & Body)
);

/** The members of the union `Node` that can have that kind. */
export type OfKind<Node, Kind> = Node extends { readonly kind: infer Kinds }
  ? Kind extends Kinds
    ? Node
    : never
  : never;

export interface ClauseNode extends Attributed {
  readonly isFree: boolean;
  readonly condition: ExpressionNode;
  readonly span: Span;
}

export interface Measure extends Attributed {
  readonly kind: "measure";
  readonly terms: readonly ExpressionNode[];
  readonly span: Span;
}

export type StatementNode = { readonly span: Span } & (
  | (Attributed & { readonly kind: "assert" | "assume"; readonly condition: ExpressionNode })
  | { readonly kind: "havoc"; readonly targets: readonly Name[] }
  /** A target is a name under any number of `index` and `field` nodes. */
  | (Attributed & {
      readonly kind: "assign";
      readonly targets: readonly ExpressionNode[];
      readonly values: readonly ExpressionNode[];
    })
  | (Attributed & {
      readonly kind: "unpack";
      readonly name: Name;
      readonly targets: readonly Name[];
      readonly value: ExpressionNode;
    })
  | (Attributed & {
      readonly kind: "call";
      readonly name: Name;
      readonly isFree: boolean;
      readonly args: readonly ExpressionNode[];
      readonly targets: readonly Name[];
    })
  | (Attributed & {
      readonly kind: "if";
      readonly test?: ExpressionNode;
      readonly ifTrue: readonly StatementNode[];
      readonly ifFalse: readonly StatementNode[];
    })
  | {
      readonly kind: "while";
      readonly test?: ExpressionNode;
      readonly invariants: readonly ClauseNode[];
      readonly measures: readonly Measure[];
      readonly body: readonly StatementNode[];
    }
  | { readonly kind: "break"; readonly label?: Name }
  | { readonly kind: "label"; readonly name: Name }
  | (Attributed & { readonly kind: "goto"; readonly labels: readonly Name[] })
  /** Only a code expression returns a value. */
  | (Attributed & { readonly kind: "return"; readonly value?: ExpressionNode })
  /** `hide`, `reveal`, `push` or `pop`. */
  | { readonly kind: "visibility"; readonly word: string; readonly name?: Name }
  | Measure
);

export interface Body {
  readonly locals: readonly VariableNode[];
  readonly statements: readonly StatementNode[];
}

export interface SignatureNode extends Attributed {
  readonly name: Name;
  readonly typeParameters: readonly Name[];
  readonly inputs: readonly VariableNode[];
  readonly outputs: readonly VariableNode[];
}

export interface ConstructorNode {
  readonly name: Name;
  readonly fields: readonly VariableNode[];
}

/** One for each name that is declared. A procedure with a body gives two. */
export type Declaration =
  | (Attributed & {
      readonly kind: "type";
      readonly name: Name;
      readonly typeParameters: readonly Name[];
      readonly synonymOf?: TypeNode;
      readonly constructors?: readonly ConstructorNode[];
    })
  | (VariableNode & { readonly kind: "constant" | "global"; readonly isUnique: boolean })
  /** It has one output. */
  | (SignatureNode & { readonly kind: "function"; readonly body?: ExpressionNode })
  | (Attributed & { readonly kind: "axiom"; readonly condition: ExpressionNode; readonly span: Span })
  | (SignatureNode & {
      readonly kind: "procedure";
      readonly isPure: boolean;
      readonly requires: readonly ClauseNode[];
      readonly modifies: readonly Name[];
      readonly ensures: readonly ClauseNode[];
      readonly measures: readonly Measure[];
    })
  | (SignatureNode & Body & { readonly kind: "implementation"; readonly end: Span });

/** Whether `{:name}` or `{:name true}` is there. The last one counts. */
export function hasFlag({ attributes }: Attributed, name: string): boolean {
  const args = attributes.findLast((attribute) => attribute.name === name)?.args;
  if (!args || args.length > 1) return false;
  const [only] = args;
  if (only === undefined) return true;
  return typeof only !== "string" && only.kind === "literal" && only.literal.kind === "boolean" && only.literal.value;
}

/** The text of `{:name "text"}`. */
export function textAttribute({ attributes }: Attributed, name: string): string | undefined {
  const [first] = attributes.findLast((attribute) => attribute.name === name)?.args ?? [];
  return typeof first === "string" ? first : undefined;
}
