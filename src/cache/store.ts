/** Texts by the digest of what they were computed from. It may forget any, and never throws. */
export interface Store {
  get(key: string): string | undefined;
  put(key: string, text: string): void;
}

const MOST_CHARACTERS = 32 * 2 ** 20;

/** Forgets the entries that were used longest ago. */
export class MemoryStore implements Store {
  readonly #entries = new Map<string, string>();
  #characters = 0;

  get(key: string): string | undefined {
    const text = this.#entries.get(key);
    if (text !== undefined) this.put(key, text);
    return text;
  }

  put(key: string, text: string): void {
    this.#forget(key);
    this.#entries.set(key, text);
    this.#characters += key.length + text.length;
    for (const oldest of this.#entries.keys()) {
      if (this.#characters <= MOST_CHARACTERS) return;
      this.#forget(oldest);
    }
  }

  #forget(key: string): void {
    const text = this.#entries.get(key);
    if (text === undefined) return;
    this.#entries.delete(key);
    this.#characters -= key.length + text.length;
  }
}
