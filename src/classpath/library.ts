import type { SourceFile } from "../source/source-file.js";

// A binary name has dots between packages and `$` before a member class: `java.util.Map$Entry`.

/** The compiled classes that a program may use, and their specifications. */
export interface Library {
  classDeclaration(binaryName: string): ClassDeclaration | undefined;
  /** Whether the package holds a class, directly or in a subpackage: true of `java` and of `java.util`. */
  hasPackage(packageName: string): boolean;
  /** The `.jml` file of a top-level class. */
  specificationOf(topLevelQualifiedName: string): SourceFile | undefined;
}

/** The access flags of JVMS 4.1, 4.5 and 4.6. Some bits mean one thing on a field and another on a method. */
export const Access = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  synchronized: 0x20,
  volatile: 0x40,
  varargs: 0x80,
  native: 0x100,
  interface: 0x200,
  abstract: 0x400,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
} as const;

/** An annotation with "null" in its name. No other is kept. */
export interface NullnessAnnotation {
  readonly name: string;
  /** For a type annotation, how many levels of array it lies inside. Absent for a declaration's. */
  readonly depth?: number;
  /** The index of the type parameter on whose bound it stands. */
  readonly boundOf?: number;
  /** The constant given for an element `when`. */
  readonly when?: string;
}

/** What a class file declares, without its private and synthetic members. Plain data, which survives JSON. */
export interface ClassDeclaration {
  readonly binaryName: string;
  /** For a member class, the flags of its `InnerClasses` entry. */
  readonly access: number;
  /** A class signature (JVMS 4.7.9.1), whether or not the class is generic. It is empty for `Object`. */
  readonly signature: string;
  /** The binary name of the class of which this one is a member. */
  readonly enclosing?: string;
  /** Binary names. Present exactly when the class is sealed. */
  readonly permitted?: readonly string[];
  /** Present exactly when the class is a record. */
  readonly recordComponents?: readonly string[];
  readonly annotations?: readonly NullnessAnnotation[];
  /** Those of its package, and then those of its module. */
  readonly surroundingAnnotations?: readonly NullnessAnnotation[];
  readonly fields: readonly FieldDeclaration[];
  readonly methods: readonly MethodDeclaration[];
}

export interface FieldDeclaration {
  readonly name: string;
  readonly access: number;
  /** A field signature, or the descriptor where the type is not generic. */
  readonly signature: string;
  /** A string itself, or a number as JavaScript prints it (`-0` with its sign). A boolean is 0 or 1. */
  readonly constant?: string;
  readonly annotations?: readonly NullnessAnnotation[];
}

export interface MethodDeclaration {
  /** `<init>` for a constructor. */
  readonly name: string;
  readonly access: number;
  /** A method signature with its `throws` part, and without an inner class's enclosing instance. */
  readonly signature: string;
  readonly annotations?: readonly NullnessAnnotation[];
  /** For an element of an annotation. */
  readonly hasDefaultValue?: true;
  readonly parameterAnnotations?: readonly (readonly NullnessAnnotation[])[];
}
