import type { SourceFile, Span } from "../../source/source-file.js";
import type { Expression } from "./expressions.js";
import type { Annotation, AnnotationValue, Modifiers } from "./modifiers.js";
import type { Identifier, Node, QualifiedName } from "./names.js";
import type { ClassClause, EventContract, MethodSpec } from "./specifications.js";
import type { Block } from "./statements.js";
import type { NamedTypeNode, TypeNode, TypeParameter } from "./types.js";
import type { Waiver } from "./waivers.js";

/** One declared name. Those of `int a, b[];` share their modifiers, and each has its whole type. */
export interface Variable extends Node<"variable"> {
  readonly modifiers: Modifiers;
  readonly type: TypeNode;
  readonly name: Identifier;
  readonly value?: Expression;
}

/** A receiver parameter (`C this`) is left out. */
export interface Parameter extends Variable {
  /** If so, `type` is already the array type. */
  readonly isVarargs: boolean;
}

/** One in a JML comment has `ghost` or `model` among its modifiers, as has every member of a model class. */
export interface FieldDeclaration extends Node<"field"> {
  readonly variables: readonly Variable[];
}

export interface MethodDeclaration extends Node<"method" | "constructor"> {
  readonly modifiers: Modifiers;
  readonly spec: MethodSpec;
  readonly typeParameters: readonly TypeParameter[];
  /** `void` for a constructor. */
  readonly resultType: TypeNode;
  readonly name: Identifier;
  readonly parameters: readonly Parameter[];
  /** A record's compact constructor, which has no written parameters. */
  readonly isCompact: boolean;
  readonly thrown: readonly TypeNode[];
  /** That of an annotation's element. */
  readonly defaultValue?: AnnotationValue;
  /** The parser does not ask whether there should be one. */
  readonly body?: Block;
}

export interface InitializerDeclaration extends Node<"initializer"> {
  readonly isStatic: boolean;
  readonly body: Block;
}

export interface EnumConstant extends Node<"enumConstant"> {
  readonly modifiers: Modifiers;
  readonly name: Identifier;
  readonly args: readonly Expression[];
  readonly body?: readonly Member[];
}

export interface ClassDeclaration extends Node<"class"> {
  readonly form: "class" | "interface" | "enum" | "record" | "annotation";
  readonly modifiers: Modifiers;
  readonly name: Identifier;
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass?: TypeNode;
  /** After `implements`, or after an interface's `extends`. */
  readonly interfaces: readonly TypeNode[];
  readonly permitted: readonly TypeNode[];
  readonly components: readonly Parameter[];
  readonly constants: readonly EnumConstant[];
  readonly members: readonly Member[];
}

export interface EventDeclaration extends Node<"event"> {
  readonly modifiers: Modifiers;
  readonly resultType: TypeNode;
  readonly name: Identifier;
  readonly parent?: NamedTypeNode;
  readonly thrown: readonly TypeNode[];
  /** Only those declared here. */
  readonly context: readonly Variable[];
  readonly contract: EventContract;
}

export type TypeDeclaration = ClassDeclaration | EventDeclaration;

export type Member = FieldDeclaration | MethodDeclaration | InitializerDeclaration | TypeDeclaration | ClassClause;

export interface Import {
  readonly span: Span;
  /** Without the `.*`. */
  readonly name: QualifiedName;
  readonly isStatic: boolean;
  readonly isOnDemand: boolean;
  readonly isModel: boolean;
}

/** That of a `module-info.java` or `package-info.java` has no types. */
export interface CompilationUnit {
  readonly file: SourceFile;
  readonly packageName?: QualifiedName;
  readonly packageAnnotations?: readonly Annotation[];
  readonly imports: readonly Import[];
  readonly waivers?: readonly Waiver[];
  readonly types: readonly TypeDeclaration[];
}
