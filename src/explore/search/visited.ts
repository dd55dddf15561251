/** A digest of four words, and the state's number plus one. */
const WORDS = 5;
const MOST_FULL = 0.8;

/** The states seen so far, as 128-bit digests, numbered in the order of their arrival. */
export class Visited {
  size = 0;
  private capacity = 1024;
  private table = new Int32Array(this.capacity * WORDS);

  get bytes(): number {
    return this.table.byteLength;
  }

  /** -1 if it is not here. */
  numberOf(digest: Int32Array): number {
    return (this.table[this.placeOf(digest, 0) + 4] as number) - 1;
  }

  /** Adds a state that is not here. */
  add(digest: Int32Array): number {
    if (this.size >= this.capacity * MOST_FULL) this.grow();
    this.put(digest, 0, ++this.size);
    return this.size - 1;
  }

  private put(source: Int32Array, from: number, entry: number): void {
    const place = this.placeOf(source, from);
    for (let word = 0; word < 4; word++) this.table[place + word] = source[from + word] as number;
    this.table[place + 4] = entry;
  }

  private placeOf(source: Int32Array, from: number): number {
    const { table, capacity } = this;
    const first = source[from] as number;
    for (let place = ((first >>> 1) % capacity) * WORDS; ; place = (place + WORDS) % table.length) {
      if (table[place + 4] === 0) return place;
      const isSame =
        table[place] === first &&
        table[place + 1] === source[from + 1] &&
        table[place + 2] === source[from + 2] &&
        table[place + 3] === source[from + 3];
      if (isSame) return place;
    }
  }

  private grow(): void {
    const old = this.table;
    this.capacity = Math.ceil(this.capacity * 1.5);
    this.table = new Int32Array(this.capacity * WORDS);
    for (let place = 0; place < old.length; place += WORDS) {
      if (old[place + 4] !== 0) this.put(old, place, old[place + 4] as number);
    }
  }
}
