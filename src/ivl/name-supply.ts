/** Gives out names that differ from each other and from those already taken. */
export class NameSupply {
  readonly #taken: Set<string>;
  #count = 0;

  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  fresh(stem: string): string {
    for (;;) {
      const name = `${stem}#${++this.#count}`;
      if (!this.#taken.has(name)) return name;
    }
  }
}
