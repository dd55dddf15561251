import { ByteReader, viewOf } from "./byte-reader.js";

const Tag = { utf8: 1, integer: 3, float: 4, long: 5, double: 6, class: 7, string: 8 } as const;

/** The size of each fixed-size kind of constant, by tag. */
const CONSTANT_SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export class ConstantPool {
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
