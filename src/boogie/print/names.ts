/** The words that Boogie 2.4.1, today's Boogie or the BoogiePL of 2005 reads as something else than a name. */
const KEYWORDS = new Set(
  `action any assert asserts assume async atomic axiom bool both break call cast complete const datatype div else
  ensures exists extends false finite forall free function goto havoc hide hideable if implementation int invariant is
  lambda left link measure mod modifies name old par pop preserves procedure pure push real refines regex requires return
  returns reveal revealed right rmode string then true type unique uses var where while yield`.split(/\s+/),
);
const BUILT_IN = /^(bv\d+|float\d+e\d+|RN[AE]|RT[NPZ]|round(Nearest|Toward)\w+)$/;

/** Spells arbitrary names as distinct Boogie identifiers, changing as little as it can. */
export class Names {
  readonly #spellings = new Map<string, string>();
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();

  /** The same `key` always gets the same identifier. `introduce` is called with it the first time. */
  of(key: string, wanted: string, introduce?: (spelling: string) => void): string {
    const known = this.#spellings.get(key);
    if (known) return known;
    const stem = identifier(wanted);
    let spelling = stem;
    while (this.#taken.has(spelling)) {
      const count = (this.#counts.get(stem) ?? 1) + 1;
      this.#counts.set(stem, count);
      spelling = `${stem}'${count}`;
    }
    this.#taken.add(spelling);
    this.#spellings.set(key, spelling);
    introduce?.(spelling);
    return spelling;
  }
}

function identifier(name: string): string {
  const text = name.replace(/[^\w.$#']+$/, "").replace(/[^\w.$#']+/g, "_");
  // A line that starts with `#` can be a directive to Boogie's preprocessor.
  if (!/^[A-Za-z$]/.test(text)) return `$${text}`;
  return KEYWORDS.has(text) || BUILT_IN.test(text) ? `${text}'` : text;
}
