import { createHash } from "node:crypto";

/** A seeded stream (sfc32). Streams with different names are unrelated, so one method's inputs do not depend on another's. */
export class Random {
  private readonly state: Uint32Array;

  constructor(seed: number, name: string) {
    const bytes = createHash("sha256").update(`${seed} ${name}`).digest();
    this.state = Uint32Array.from([0, 4, 8, 12], (offset) => bytes.readUInt32LE(offset));
  }

  private next(): number {
    const [a = 0, b = 0, c = 0, d = 0] = this.state;
    const result = (a + b + d) >>> 0;
    this.state.set([b ^ (b >>> 9), c + (c << 3), ((c << 21) | (c >>> 11)) + result, d + 1]);
    return result;
  }

  fraction(): number {
    return this.next() / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** Both ends are included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  bits(count: number): bigint {
    return BigInt.asUintN(count, (BigInt(this.next()) << 32n) | BigInt(this.next()));
  }

  pick<Item>(items: readonly Item[]): Item {
    if (items.length === 0) throw new Error("there is nothing to pick");
    return items[this.between(0, items.length - 1)] as Item;
  }

  /** Runs one of the choices. Some weight must be positive. */
  weighted<Result>(...choices: readonly (readonly [weight: number, choice: () => Result])[]): Result {
    let rest = this.fraction() * choices.reduce((sum, [weight]) => sum + weight, 0);
    for (const [weight, choice] of choices) {
      rest -= weight;
      if (rest < 0) return choice();
    }
    throw new Error("no choice has any weight");
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    return items
      .map((item) => ({ item, key: this.next() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  }
}
