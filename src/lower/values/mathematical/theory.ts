import type { Sort, Term } from "../../../ivl/language.js";
import { and, BOOL, equal, forall, implies, not } from "../../../ivl/terms.js";
import { type JavaType, rawType } from "../../../types/model/java-type.js";
import { JML_PACKAGE } from "../../../types/model/mathematical-types.js";
import type { Lowering } from "../../core/lowering.js";
import { Unsupported } from "../../core/unsupported.js";
import { NULL, REF } from "../sorts.js";

// A mathematical value is a reference that has always existed, one for each value, so the types nest freely.
// An operation's axioms are triggered by an observation of its result, and mention only observations of its operands.
// Instances therefore descend through a term.

/** The operations of one type, by the name and the number of parameters that they are declared with. */
export type Operations = Readonly<Record<string, (...inputs: Term[]) => Term>>;

export function libraryType({ contracts }: Lowering, qualifiedName: string): JavaType {
  const symbol = contracts.program.findClass(qualifiedName);
  if (!symbol) throw new Unsupported(`a library without ${qualifiedName}`);
  return rawType(symbol);
}

/** Functions under one prefix, with their axioms. */
export class Axioms {
  constructor(
    protected readonly lowering: Lowering,
    protected readonly name: string,
  ) {}

  protected bound(sort: Sort): Term {
    return this.lowering.declarations.bound("v", sort);
  }

  protected always(variables: readonly Term[], trigger: Term | readonly Term[], fact: Term): Term {
    const bound = variables.filter((each) => each.kind === "variable");
    return forall(bound, fact, ["kind" in trigger ? [trigger] : trigger]);
  }

  /** `axioms` gets an application to bound variables, and those variables. */
  protected apply(name: string, args: readonly Term[], sort: Sort, axioms?: (...terms: Term[]) => Term[]): Term {
    const { declarations } = this.lowering;
    const qualified = `$${this.name}.${name}`;
    return declarations.call(qualified, args, sort, () => {
      const variables = args.map((arg) => this.bound(arg.sort));
      return axioms?.(declarations.call(qualified, variables, sort), ...variables) ?? [];
    });
  }
}

/** One mathematical type. */
export abstract class Theory extends Axioms {
  abstract readonly operations: Operations;

  /** Whether two values have the same parts. If so, they are one value. */
  same(left: Term, right: Term): Term {
    return this.apply("same", [left, right], BOOL, (it, a, b) => {
      const agree = and(this.isValue(a), this.isValue(b), not(this.differ(a, b)));
      return [this.always([a, b], it, and(equal(it, equal(a, b)), implies(agree, it)))];
    });
  }

  isValue(value: Term): Term {
    const { types, heap } = this.lowering;
    const type = types.literal(libraryType(this.lowering, `${JML_PACKAGE}.${this.name}`));
    return and(not(equal(value, NULL)), equal(types.typeOf(value), type), heap.isPrimordial(value));
  }

  /** That the values differ at some witness. */
  protected abstract differ(left: Term, right: Term): Term;

  /** An operation that makes a value. `describe` gives what is known of all of it, and then the axioms of its parts. */
  protected make(name: string, args: readonly Term[], describe: (...terms: Term[]) => [Term, ...Term[]]): Term {
    return this.apply(name, args, REF, (it, ...variables) => {
      const [whole, ...parts] = describe(it, ...variables);
      return [this.always(variables, it, and(this.isValue(it), whole)), ...parts];
    });
  }
}
