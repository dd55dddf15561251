import type { Term } from "../../ivl/language.js";
import { operation } from "../../ivl/terms.js";
import { children, isQuantifier, mapChildren, memoised, subterms } from "../../ivl/traverse.js";
import { TYPE } from "../lower/encoding.js";
import type { BoogieProgram, Implementation, Type } from "../model.js";
import { termText } from "./expressions.js";

/** Lowering makes a name unique by adding `@` and a number. */
function stemOf(name: string): string {
  return name.replace(/(@\d+)+$/, "");
}

/** Writes the terms of a lowered implementation as its source would. */
export class SourceTerms {
  readonly #names: ReadonlyMap<string, string>;
  readonly #types: ReadonlyMap<string, Type>;
  readonly #functions: ReadonlySet<string>;

  /** Undoes boxing and type arguments, and joins the keys of one map. The result is fit only for printing. */
  readonly #plain = memoised<Term>((term, recur) => {
    if (term.kind === "operation" && term.operator === "select") return this.#selection(term, [], recur);
    if (term.kind !== "apply") return mapChildren(term, recur);
    const args = term.args.filter(({ sort }) => sort !== TYPE).map(recur);
    const name = stemOf(term.name);
    if (args[0] && /^(un)?box /.test(name)) return { ...args[0], sort: term.sort };
    const isEntry = (name === "select" || name === "store") && !this.#functions.has(name);
    return isEntry ? operation(name, term.sort, ...args) : { ...term, args };
  });

  constructor(program: BoogieProgram, { inputs, outputs, locals }: Implementation, names: ReadonlyMap<string, string>) {
    const declared = [...program.constants, ...program.globals, ...inputs, ...outputs, ...locals];
    this.#names = names;
    this.#types = new Map(
      declared.flatMap(({ name, type }) => [name, `old(${name})`].map((each) => [each, type] as const)),
    );
    this.#functions = new Set(program.functions.map(({ name }) => name));
  }

  /** Gives nothing for a term about the encoding, which the source has no words for. */
  text(lowered: Term): string | undefined {
    const term = this.#plain(lowered);
    const parts = subterms([term]);
    const binders = parts.filter(isQuantifier).flatMap(({ variables }) => variables);
    const isInternal = (part: Term): boolean => part.kind === "apply" && !this.#functions.has(stemOf(part.name));
    if (parts.some(isInternal) || binders.some(({ sort }) => sort === TYPE)) return undefined;
    const bound = new Map<string, string>();
    for (const { name } of binders) {
      let spelling = stemOf(name).replace(/#\d+$/, "");
      while (this.#types.has(spelling) || [...bound.values()].includes(spelling)) spelling += "'";
      if (!bound.has(name)) bound.set(name, spelling);
    }
    return termText(term, (name) => bound.get(name) ?? this.#nameOf(name));
  }

  #nameOf(name: string): string {
    return this.#names.get(name) ?? stemOf(name);
  }

  /** `m[i, j]` is lowered as `m[i][j]`. */
  #selection(term: Term, keys: readonly Term[], plain: (term: Term) => Term): Term {
    const [map, key] = term.kind === "operation" && term.operator === "select" ? children(term) : [];
    if (map && key) return { ...this.#selection(map, [plain(key), ...keys], plain), sort: term.sort };
    let result = plain(term);
    let type = term.kind === "variable" ? this.#types.get(this.#nameOf(term.name)) : undefined;
    for (const rest = [...keys]; rest.length > 0; type = type?.kind === "map" ? type.value : undefined)
      result = operation(
        "select",
        term.sort,
        result,
        ...rest.splice(0, (type?.kind === "map" && type.keys.length) || 1),
      );
    return result;
  }
}
