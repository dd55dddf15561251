import { type Attributes, declarationAnnotations, parameterAnnotations } from "./annotations.js";
import { ByteReader } from "./byte-reader.js";
import { ConstantPool } from "./constant-pool.js";
import {
  Access,
  type ClassDeclaration,
  type FieldDeclaration,
  type MethodDeclaration,
  type NullnessAnnotation,
} from "./library.js";
import { parseMethodSignature } from "./signatures.js";

// The class-file format is chapter 4 of the JVMS.

const MAGIC = 0xcafebabe;
const SUPER_FLAG = 0x20;

/**
 * The declaration in a class file; absent for a module, or for a local, anonymous or synthetic class,
 * which no program can name. Throws if the bytes are not a class file.
 */
export function readClassFile(bytes: Uint8Array): ClassDeclaration | undefined {
  const { pool, flags, internalName, superclass, interfaces, fields, methods, attributes } = readParts(bytes);
  const nesting = readNesting(attributes, pool, internalName);
  if (attributes.has("Module") || flags & Access.synthetic || (nesting && !nesting.enclosing)) return undefined;
  const access = nesting?.access ?? flags;
  const isInner = nesting !== undefined && !(access & Access.static);
  const supertypes = superclass === 0 ? [] : [superclass, ...interfaces];
  const permitted = attributes.get("PermittedSubclasses");
  const record = attributes.get("Record");
  return {
    binaryName: binaryName(internalName),
    access,
    signature: genericSignature(attributes, pool) ?? supertypes.map((index) => `L${pool.className(index)};`).join(""),
    enclosing: nesting?.enclosing,
    permitted: permitted?.list(() => binaryName(pool.className(permitted.u2()))),
    recordComponents: record?.list(() => readRecordComponentName(record, pool)),
    annotations: declarationAnnotations(attributes, pool),
    fields: fields.filter(isNameable).map((field) => fieldDeclaration(field, pool)),
    methods: methods.filter(isNameable).map((method) => methodDeclaration(method, pool, isInner)),
  };
}

/** The annotations in a `package-info.class` or a `module-info.class`. */
export function readInfoFile(bytes: Uint8Array): readonly NullnessAnnotation[] | undefined {
  const { attributes, pool } = readParts(bytes);
  return declarationAnnotations(attributes, pool);
}

function readParts(bytes: Uint8Array) {
  const input = new ByteReader(bytes);
  if (input.u4() !== MAGIC) throw new Error("not a class file");
  input.take(4);
  const pool = new ConstantPool(input);
  const flags = input.u2() & ~SUPER_FLAG;
  const internalName = pool.className(input.u2());
  const superclass = input.u2();
  const interfaces = input.list(() => input.u2());
  const fields = input.list(() => readMember(input, pool));
  const methods = input.list(() => readMember(input, pool));
  const attributes = readAttributes(input, pool);
  return { pool, flags, internalName, superclass, interfaces, fields, methods, attributes };
}

interface Member {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

function readMember(input: ByteReader, pool: ConstantPool): Member {
  const access = input.u2();
  const name = pool.text(input.u2());
  const descriptor = pool.text(input.u2());
  return { access, name, descriptor, attributes: readAttributes(input, pool) };
}

function readAttributes(input: ByteReader, pool: ConstantPool): Attributes {
  return new Map(input.list(() => [pool.text(input.u2()), new ByteReader(input.take(input.u4()))]));
}

function readRecordComponentName(input: ByteReader, pool: ConstantPool): string {
  const name = pool.text(input.u2());
  input.u2();
  readAttributes(input, pool);
  return name;
}

/** The class's own `InnerClasses` entry, which a top-level class lacks. */
function readNesting(
  attributes: Attributes,
  pool: ConstantPool,
  internalName: string,
): { readonly access: number; readonly enclosing?: string } | undefined {
  const table = attributes.get("InnerClasses");
  const own = table
    ?.list(() => ({ inner: table.u2(), outer: table.u2(), simpleName: table.u2(), access: table.u2() }))
    .find((entry) => pool.className(entry.inner) === internalName);
  return own && { access: own.access, enclosing: own.outer ? binaryName(pool.className(own.outer)) : undefined };
}

function isNameable(member: Member): boolean {
  return !(member.access & (Access.private | Access.synthetic)) && member.name !== "<clinit>";
}

function fieldDeclaration({ name, access, descriptor, attributes }: Member, pool: ConstantPool): FieldDeclaration {
  const constant = access & Access.final ? attributes.get("ConstantValue") : undefined;
  return {
    name,
    access,
    signature: genericSignature(attributes, pool) ?? descriptor,
    constant: constant && pool.constant(constant.u2()),
    annotations: declarationAnnotations(attributes, pool),
  };
}

function methodDeclaration(method: Member, pool: ConstantPool, ownerIsInner: boolean): MethodDeclaration {
  const { name, access, attributes } = method;
  const takesEnclosingInstance = ownerIsInner && name === "<init>";
  const descriptor = takesEnclosingInstance ? method.descriptor.replace(/^\(L[^;]*;/, "(") : method.descriptor;
  const signature = genericSignature(attributes, pool) ?? descriptor;
  // A generic signature lists the exceptions only if one of them is a type variable.
  const exceptions = signature.includes("^") ? undefined : attributes.get("Exceptions");
  const thrown = exceptions?.list(() => `^L${pool.className(exceptions.u2())};`) ?? [];
  return {
    name,
    access,
    signature: signature + thrown.join(""),
    annotations: declarationAnnotations(attributes, pool),
    hasDefaultValue: attributes.has("AnnotationDefault") || undefined,
    parameterAnnotations: parameterAnnotations(
      attributes,
      pool,
      () => parseMethodSignature(signature).parameters.length,
    ),
  };
}

function genericSignature(attributes: Attributes, pool: ConstantPool): string | undefined {
  const signature = attributes.get("Signature");
  return signature && pool.text(signature.u2());
}

function binaryName(internalName: string): string {
  return internalName.replaceAll("/", ".");
}
