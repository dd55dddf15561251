/** A growing list of 32-bit integers. */
export class Words {
  items = new Int32Array(256);
  length = 0;

  push(word: number): void {
    this.reserve(1)[this.length++] = word;
  }

  /** Makes room for more words, and gives `items`. */
  reserve(count: number): Int32Array {
    if (this.length + count > this.items.length) {
      const larger = new Int32Array((this.length + count) * 2);
      larger.set(this.items);
      this.items = larger;
    }
    return this.items;
  }

  at(index: number): number {
    return this.items[index] as number;
  }
}

const C1 = 0x239b961b;
const C2 = 0xab0e9789;
const C3 = 0x38b34ae5;
const C4 = 0xa1e38b93;

/**
 * MurmurHash3 in its 128-bit form for 32-bit machines, over words that this pads to a whole block. A call of Node's own
 * hashes would cost more than all the rest of a small state.
 */
export function digest128(words: Words, into: Int32Array): void {
  const count = words.length;
  while (words.length % 4 !== 0) words.push(0);
  const { items, length } = words;
  let h1 = 0;
  let h2 = 0;
  let h3 = 0;
  let h4 = 0;
  for (let at = 0; at < length; at += 4) {
    h1 ^= Math.imul(rotate(Math.imul(items[at] as number, C1), 15), C2);
    h1 = (Math.imul(rotate(h1, 19) + h2, 5) + 0x561ccd1b) | 0;
    h2 ^= Math.imul(rotate(Math.imul(items[at + 1] as number, C2), 16), C3);
    h2 = (Math.imul(rotate(h2, 17) + h3, 5) + 0x0bcaa747) | 0;
    h3 ^= Math.imul(rotate(Math.imul(items[at + 2] as number, C3), 17), C4);
    h3 = (Math.imul(rotate(h3, 15) + h4, 5) + 0x96cd1c35) | 0;
    h4 ^= Math.imul(rotate(Math.imul(items[at + 3] as number, C4), 18), C1);
    h4 = (Math.imul(rotate(h4, 13) + h1, 5) + 0x32ac3b17) | 0;
  }
  h1 = ((h1 ^ count) + (h2 ^ count) + (h3 ^ count) + (h4 ^ count)) | 0;
  h2 = avalanche((h2 ^ count) + h1);
  h3 = avalanche((h3 ^ count) + h1);
  h4 = avalanche((h4 ^ count) + h1);
  h1 = (avalanche(h1) + h2 + h3 + h4) | 0;
  into[0] = h1;
  into[1] = h2 + h1;
  into[2] = h3 + h1;
  into[3] = h4 + h1;
}

/** A cheap running hash, for where a collision costs only time. */
export function mix(hash: number, word: number): number {
  return Math.imul(rotate(hash, 13) ^ word, C1) + 1;
}

function rotate(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

function avalanche(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}
