// The grammar of generic signatures, JVMS 4.7.9.1. Descriptors are a subset of it.

const PRIMITIVES = {
  Z: "boolean",
  B: "byte",
  S: "short",
  C: "char",
  I: "int",
  J: "long",
  F: "float",
  D: "double",
} as const;

export interface ClassTypeSignature {
  readonly kind: "class";
  readonly binaryName: string;
  readonly args: readonly TypeSignature[];
  readonly outer?: ClassTypeSignature;
}

export type TypeSignature =
  | ClassTypeSignature
  | { readonly kind: "primitive"; readonly name: (typeof PRIMITIVES)[keyof typeof PRIMITIVES] }
  | { readonly kind: "void" }
  | { readonly kind: "array"; readonly element: TypeSignature }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "wildcard"; readonly upper?: TypeSignature; readonly lower?: TypeSignature };

export interface TypeParameterSignature {
  readonly name: string;
  readonly bounds: readonly TypeSignature[];
}

export interface ClassSignature {
  readonly typeParameters: readonly TypeParameterSignature[];
  /** The superclass, then the interfaces. */
  readonly supertypes: readonly TypeSignature[];
}

export interface MethodSignature {
  readonly typeParameters: readonly TypeParameterSignature[];
  readonly parameters: readonly TypeSignature[];
  readonly result: TypeSignature;
  readonly thrown: readonly TypeSignature[];
}

export function parseFieldSignature(text: string): TypeSignature {
  return new SignatureReader(text).type();
}

export function parseClassSignature(text: string): ClassSignature {
  const reader = new SignatureReader(text);
  const typeParameters = reader.typeParameters();
  const supertypes: TypeSignature[] = [];
  while (!reader.atEnd) supertypes.push(reader.type());
  return { typeParameters, supertypes };
}

export function parseMethodSignature(text: string): MethodSignature {
  const reader = new SignatureReader(text);
  const typeParameters = reader.typeParameters();
  const parameters = reader.typesBetween("(", ")");
  const result = reader.type();
  const thrown: TypeSignature[] = [];
  while (reader.accept("^")) thrown.push(reader.type());
  return { typeParameters, parameters, result, thrown };
}

class SignatureReader {
  private offset = 0;

  constructor(private readonly text: string) {}

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  accept(mark: string): boolean {
    if (this.text[this.offset] !== mark) return false;
    this.offset++;
    return true;
  }

  typeParameters(): TypeParameterSignature[] {
    const parameters: TypeParameterSignature[] = [];
    if (!this.accept("<")) return parameters;
    while (!this.accept(">")) {
      const name = this.nameUpTo(":");
      const bounds: TypeSignature[] = [];
      // The class bound is empty where the first bound is an interface.
      while (this.accept(":")) if (this.text[this.offset] !== ":") bounds.push(this.type());
      parameters.push({ name, bounds });
    }
    return parameters;
  }

  typesBetween(open: string, close: string): TypeSignature[] {
    const types: TypeSignature[] = [];
    if (this.accept(open)) while (!this.accept(close)) types.push(this.type());
    return types;
  }

  type(): TypeSignature {
    const mark = this.text[this.offset++] ?? "";
    switch (mark) {
      case "V":
        return { kind: "void" };
      case "[":
        return { kind: "array", element: this.type() };
      case "*":
        return { kind: "wildcard" };
      case "+":
        return { kind: "wildcard", upper: this.type() };
      case "-":
        return { kind: "wildcard", lower: this.type() };
      case "L":
        return this.classType();
      case "T": {
        const name = this.nameUpTo(";");
        this.offset++;
        return { kind: "variable", name };
      }
      default:
        if (!isPrimitiveMark(mark)) throw this.malformed();
        return { kind: "primitive", name: PRIMITIVES[mark] };
    }
  }

  private classType(outer?: ClassTypeSignature): ClassTypeSignature {
    const name = this.nameUpTo("<.;");
    const binaryName = outer ? `${outer.binaryName}$${name}` : name.replaceAll("/", ".");
    const args = this.typesBetween("<", ">");
    const type: ClassTypeSignature = { kind: "class", binaryName, args, ...(outer && { outer }) };
    if (this.accept(".")) return this.classType(type);
    if (!this.accept(";")) throw this.malformed();
    return type;
  }

  private nameUpTo(stops: string): string {
    const start = this.offset;
    while (!stops.includes(this.text.charAt(this.offset))) this.offset++;
    if (this.atEnd) throw this.malformed();
    return this.text.slice(start, this.offset);
  }

  private malformed(): Error {
    return new Error(`malformed signature: ${this.text}`);
  }
}

function isPrimitiveMark(mark: string): mark is keyof typeof PRIMITIVES {
  return Object.hasOwn(PRIMITIVES, mark);
}
