import { createHash } from "node:crypto";

/** Choices that depend on the seed alone. */
export class Random {
  #bytes = Buffer.alloc(0);
  #blocks = 0;

  constructor(private readonly seed: number) {}

  below(limit: number): number {
    if (this.#bytes.length === 0)
      this.#bytes = createHash("sha512")
        .update(`${this.seed} ${this.#blocks++}`)
        .digest();
    const drawn = this.#bytes.readUInt16LE();
    this.#bytes = this.#bytes.subarray(2);
    return drawn % limit;
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  chance(share: number): boolean {
    return this.below(1000) < share * 1000;
  }

  /** Undefined for an empty list. */
  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length || 1)];
  }

  some<Item>(items: readonly Item[], most: number): Item[] {
    const rest = [...items];
    return Array.from({ length: Math.min(most, rest.length) }, () => rest.splice(this.below(rest.length), 1)[0]);
  }

  /** Runs makers, each as often as its weight says, until one gives something. */
  oneOf<Item>(...makers: readonly (readonly [number | boolean, () => Item | undefined])[]): Item {
    const tickets = makers.flatMap(([weight, make]) => Array(Number(weight)).fill(make));
    for (;;) {
      const made = this.pick(tickets)();
      if (made !== undefined) return made;
    }
  }
}
