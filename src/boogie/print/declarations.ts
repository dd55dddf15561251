import type { Sort } from "../../ivl/language.js";
import { operatorText } from "../../prove/smt-lib.js";
import type { Operation } from "./expressions.js";
import { typeText } from "./literals.js";
import { Names } from "./names.js";

type MapSort = Extract<Sort, { kind: "map" }>;

/** The types, constants and functions of one file. Procedures share those that they declare alike. */
export class Declarations {
  readonly names = new Names();
  readonly #types: string[] = [];
  readonly #constants: string[] = [];
  readonly #functions: string[] = [];

  lines(): string[] {
    return [...this.#types, ...this.#constants, ...this.#functions];
  }

  type(sort: Sort): string {
    return typeText(sort, (name) => this.names.of(`type ${name}`, name, (type) => this.#types.push(`type ${type};`)));
  }

  constant(name: string, sort: Sort): string {
    const type = this.type(sort);
    return this.names.of(`const ${type} ${name}`, name, (constant) =>
      this.#constants.push(`const ${constant}: ${type};`),
    );
  }

  /** `rest` is all that follows the function's name. */
  function(name: string, attribute: string, rest: string, axioms: (name: string) => string[] = () => []): string {
    return this.names.of(JSON.stringify([name, attribute, rest]), name, (spelling) => {
      const facts = axioms(spelling).map((axiom) => `axiom ${axiom};`);
      this.#functions.push(`function ${attribute && `${attribute} `}${spelling}${rest}`, ...facts);
    });
  }

  operator(operation: Operation): string {
    const { operator, args, sort } = operation;
    if (sort.kind === "map") return this.#constantMap(sort);
    const sorts = [...args.map((arg) => arg.sort), sort];
    const widths = new Set(sorts.flatMap((each) => ("width" in each ? [each.width] : [])));
    const attribute = sorts.some(({ kind }) => kind === "float") ? "builtin" : "bvbuiltin";
    return this.function(
      `$${operator}${[...widths].join("to")}`,
      `{:${attribute} "${operatorText(operation, () => "")}"}`,
      this.#signature(sorts.slice(0, -1), this.type(sort)),
    );
  }

  /**
   * Boogie's maps need not be extensional. Its `==` on floats is identity in some versions, and in others is IEEE's
   * comparison.
   */
  equality(sort: Sort): string | undefined {
    if (sort.kind === "map") return this.#mapEquality(sort);
    if (sort.kind !== "float") return undefined;
    return this.function(`$sameFloat${sort.width}`, '{:builtin "="}', this.#signature([sort, sort], "bool"));
  }

  #signature(parameters: readonly Sort[], result: string): string {
    return `(${parameters.map((sort) => this.type(sort)).join(", ")}): ${result};`;
  }

  #same(sort: Sort, left: string, right: string): string {
    const equality = this.equality(sort);
    return equality ? `${equality}(${left}, ${right})` : `${left} == ${right}`;
  }

  #constantMap(sort: MapSort): string {
    return this.function("$constantMap", "", this.#signature([sort.value], this.type(sort)), (name) => {
      const entry = `${name}(v)[k]`;
      const claim = sort.value.kind === "map" ? `${entry} == v` : this.#same(sort.value, entry, "v");
      return [`(forall v: ${this.type(sort.value)}, k: ${this.type(sort.key)} :: { ${entry} } ${claim})`];
    });
  }

  #mapEquality(sort: MapSort): string {
    const type = this.type(sort);
    return this.function("$sameMap", "", this.#signature([sort, sort], "bool"), (name) => {
      const pointwise = `(forall k: ${this.type(sort.key)} :: ${this.#same(sort.value, "a[k]", "b[k]")})`;
      const claims = [`${name}(a, b) <==> a == b`, `${pointwise} ==> a == b`];
      return claims.map((claim) => `(forall a: ${type}, b: ${type} :: { ${name}(a, b) } ${claim})`);
    });
  }
}
