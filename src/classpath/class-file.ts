import { Access, type ClassDeclaration, type FieldDeclaration, type MethodDeclaration } from "./library.js";

// The class-file format is chapter 4 of the JVMS.

const MAGIC = 0xcafebabe;
const SUPER_FLAG = 0x20;

/**
 * The declaration in a class file; absent for a module, or for a local, anonymous or synthetic class,
 * which no program can name. Throws if the bytes are not a class file.
 */
export function readClassFile(bytes: Uint8Array): ClassDeclaration | undefined {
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
    fields: fields.filter(isNameable).map((field) => fieldDeclaration(field, pool)),
    methods: methods.filter(isNameable).map((method) => methodDeclaration(method, pool, isInner)),
  };
}

type Attributes = ReadonlyMap<string, ByteReader>;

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
  return { name, access, signature: signature + thrown.join("") };
}

function genericSignature(attributes: Attributes, pool: ConstantPool): string | undefined {
  const signature = attributes.get("Signature");
  return signature && pool.text(signature.u2());
}

function binaryName(internalName: string): string {
  return internalName.replaceAll("/", ".");
}

const Tag = { utf8: 1, integer: 3, float: 4, long: 5, double: 6, class: 7, string: 8 } as const;

/** The size of each fixed-size kind of constant, by tag. */
const CONSTANT_SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

class ConstantPool {
  private readonly entries = new Map<number, { readonly tag: number; readonly bytes: Uint8Array }>();

  constructor(input: ByteReader) {
    const count = input.u2();
    for (let index = 1; index < count; index++) {
      const tag = input.u1();
      const size = tag === Tag.utf8 ? input.u2() : CONSTANT_SIZES[tag] || undefined;
      if (size === undefined) throw new Error(`unknown constant tag ${tag} in a class file`);
      this.entries.set(index, { tag, bytes: input.take(size) });
      if (tag === Tag.long || tag === Tag.double) index++;
    }
  }

  text(index: number): string {
    return decodeModifiedUtf8(this.bytes(index, Tag.utf8));
  }

  className(index: number): string {
    return this.text(viewOf(this.bytes(index, Tag.class)).getUint16(0));
  }

  constant(index: number): string {
    const tag = this.entries.get(index)?.tag;
    switch (tag) {
      case Tag.integer:
        return String(viewOf(this.bytes(index, tag)).getInt32(0));
      case Tag.long:
        return String(viewOf(this.bytes(index, tag)).getBigInt64(0));
      case Tag.float:
        return floatingText(viewOf(this.bytes(index, tag)).getFloat32(0));
      case Tag.double:
        return floatingText(viewOf(this.bytes(index, tag)).getFloat64(0));
      default:
        return this.text(viewOf(this.bytes(index, Tag.string)).getUint16(0));
    }
  }

  private bytes(index: number, tag: number): Uint8Array {
    const entry = this.entries.get(index);
    if (entry?.tag !== tag) throw new Error(`constant ${index} of a class file is of the wrong kind`);
    return entry.bytes;
  }
}

function floatingText(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** JVMS 4.4.7: each UTF-16 code unit takes one to three bytes, so `TextDecoder` cannot read it. */
function decodeModifiedUtf8(bytes: Uint8Array): string {
  const input = new ByteReader(bytes);
  const next = (): number => input.u1() & 0x3f;
  let text = "";
  while (!input.atEnd) {
    const first = input.u1();
    if (first < 0x80) text += String.fromCharCode(first);
    else if (first < 0xe0) text += String.fromCharCode(((first & 0x1f) << 6) | next());
    else text += String.fromCharCode(((first & 0x0f) << 12) | (next() << 6) | next());
  }
  return text;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

class ByteReader {
  private offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get atEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  take(length: number): Uint8Array {
    if (this.offset + length > this.bytes.length) throw new Error("truncated class file");
    this.offset += length;
    return this.bytes.subarray(this.offset - length, this.offset);
  }

  u1(): number {
    return viewOf(this.take(1)).getUint8(0);
  }

  u2(): number {
    return viewOf(this.take(2)).getUint16(0);
  }

  u4(): number {
    return viewOf(this.take(4)).getUint32(0);
  }

  /** A two-byte count, then that many items. */
  list<T>(readItem: () => T): T[] {
    return Array.from({ length: this.u2() }, readItem);
  }
}
