/** The name's readable part, in ASCII letters, digits and underscores, and starting with a letter. */
export function plainName(name: string): string {
  const words = name
    .replace(/#\d+/g, "")
    .replaceAll("[]", "_elements")
    .replace(/@$/, "_old")
    .replace(/[^A-Za-z0-9]+/g, "_")
    .replace(/^_|_$/g, "");
  return /^[A-Za-z]/.test(words) ? words : `x${words}`;
}

/** Gives out plain names, each once. */
export class Names {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  fresh(hint: string): string {
    const stem = plainName(hint);
    let name = stem;
    for (let count = 1; this.#taken.has(name); count++) name = `${stem}_${count}`;
    this.#taken.add(name);
    return name;
  }

  /** `H1`, `H2`, and so on. */
  numbered(stem: string): string {
    let count = 1;
    while (this.#taken.has(`${stem}${count}`)) count++;
    this.#taken.add(`${stem}${count}`);
    return `${stem}${count}`;
  }

  /** The name's scope has ended. */
  release(name: string): void {
    this.#taken.delete(name);
  }
}
