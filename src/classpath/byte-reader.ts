export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export class ByteReader {
  private offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get atEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  /** A reader of the same bytes, from their start. */
  restarted(): ByteReader {
    return new ByteReader(this.bytes);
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
