import type { Sort, Term, Variable } from "../../ivl/language.js";
import {
  add,
  and,
  between,
  equal,
  forall,
  INT,
  implies,
  int,
  intValue,
  less,
  lessOrEqual,
  multiply,
  not,
  operation,
  or,
  subtract,
  TRUE,
} from "../../ivl/terms.js";
import type { Declarations } from "../core/declarations.js";
import type { Abstraction } from "./abstraction.js";

// A sum or product over `low <= i < high` is a function of the bounds and of what its body reads. Its lemmas would
// need induction to prove, so they are axioms. They unfold into a twin function that triggers no further unfolding.

export type FoldKind = "sum" | "count" | "product";

const MOST_ITEMS_SPELLED_OUT = 64n;

interface Span {
  readonly low: Term;
  readonly high: Term;
  readonly parameters: readonly Term[];
}

export class Fold {
  private readonly name: string;

  constructor(
    private readonly declarations: Declarations,
    private readonly kind: FoldKind,
    private readonly body: Abstraction,
    private readonly sort: Sort,
  ) {
    this.name = declarations.nameFor(`${kind} ${body.key}`, `$${kind}`);
  }

  /** `spelled` is told the value of a fold over a few items, as a fact about the fold. */
  over(low: Term, high: Term, spelled: (fact: Term, fold: Term) => void): Term {
    const span = { low, high, parameters: this.body.values };
    const size = intValue(subtract(high, low));
    if (size !== undefined && size <= MOST_ITEMS_SPELLED_OUT) {
      const items = Array.from({ length: Math.max(0, Number(size)) }, (_, i) => this.item(add(low, int(i)), span));
      const total = items.reduce(
        (left, right) => this.combine(left, right),
        this.number(int(this.kind === "product" ? 1 : 0)),
      );
      spelled(equal(this.full(span), total), this.full(span));
    }
    return this.full(span);
  }

  private full({ low, high, parameters }: Span): Term {
    return this.declarations.call(this.name, [low, high, ...parameters], this.sort, () => [
      this.unfolding(),
      ...this.splitting(),
      this.comparison(),
    ]);
  }

  private limited({ low, high, parameters }: Span): Term {
    return this.declarations.call(`${this.name}$limited`, [low, high, ...parameters], this.sort);
  }

  private number(value: Term): Term {
    return this.sort.kind === "real" ? operation("intToReal", this.sort, value) : value;
  }

  private combine(left: Term, right: Term): Term {
    return this.kind === "product" ? multiply(left, right) : add(left, right);
  }

  private item(position: Term, { parameters }: Span): Term {
    return this.body.at(position, parameters)[0] ?? position;
  }

  private anySpan(): [Span, Variable[]] {
    const [low, high] = [this.declarations.bound("low", INT), this.declarations.bound("high", INT)];
    const parameters = this.body.values.map((value) => this.declarations.bound("p", value.sort));
    return [{ low, high, parameters }, [low, high, ...parameters]];
  }

  private witness(role: string, variables: readonly Term[]): Term {
    return this.declarations.call(`${this.name}$${role}`, variables, INT);
  }

  private unfolding(): Term {
    const [span, variables] = this.anySpan();
    const { low, high } = span;
    const whole = this.full(span);
    const last = subtract(high, int(1));
    const unit = this.number(int(this.kind === "product" ? 1 : 0));
    const [front, back] = [this.limited({ ...span, high: last }), this.limited({ ...span, low: add(low, int(1)) })];
    const steps = and(
      equal(whole, this.combine(front, this.item(last, span))),
      equal(whole, this.combine(this.item(low, span), back)),
      implies(equal(low, last), and(equal(front, unit), equal(back, unit))),
      this.bounds(span, variables),
    );
    const facts = and(
      equal(whole, this.limited(span)),
      implies(lessOrEqual(high, low), equal(whole, unit)),
      implies(less(low, high), steps),
    );
    return forall(variables, facts, [[whole]]);
  }

  /** A sum lies between what its least and its greatest item would give. A product of positive items is positive. */
  private bounds(span: Span, variables: readonly Variable[]): Term {
    const whole = this.full(span);
    const size = this.number(subtract(span.high, span.low));
    const [least, greatest] = [this.witness("least", variables), this.witness("greatest", variables)];
    const [lowest, highest] = [this.item(least, span), this.item(greatest, span)];
    const zero = this.number(int(0));
    const areInside = and(isInside(least, span), isInside(greatest, span));
    if (this.kind === "product") return and(areInside, implies(less(zero, lowest), less(zero, whole)));
    if (this.kind === "sum") return and(areInside, between(multiply(size, lowest), whole, multiply(size, highest)));
    const item = this.declarations.bound("i", INT);
    const isUniform = (value: number, total: Term): Term =>
      implies(
        equal(whole, total),
        forall([item], implies(isInside(item, span), equal(this.item(item, span), int(value)))),
      );
    return and(
      areInside,
      between(zero, whole, size),
      implies(equal(lowest, int(1)), equal(whole, size)),
      implies(equal(highest, zero), equal(whole, zero)),
      isUniform(0, zero),
      isUniform(1, size),
    );
  }

  /** Given the whole and a part at either end, or two adjacent parts. */
  private splitting(): Term[] {
    const [span, variables] = this.anySpan();
    const middle = this.declarations.bound("middle", INT);
    const [front, back] = [
      { ...span, high: middle },
      { ...span, low: middle },
    ];
    const isSplit = implies(
      between(span.low, middle, span.high),
      equal(this.limited(span), this.combine(this.limited(front), this.limited(back))),
    );
    const pairs = [
      [span, front],
      [span, back],
      [front, back],
    ];
    return [
      forall(
        [...variables, middle],
        and(isSplit, this.signs(front), this.signs(back)),
        pairs.map((pair) => pair.map((each) => this.full(each))),
      ),
    ];
  }

  /** A sum is not negative unless some item is. */
  private signs(span: Span): Term {
    if (this.kind === "product") return TRUE;
    const zero = this.number(int(0));
    const culprit = this.witness("negative", [span.low, span.high, ...span.parameters]);
    return or(
      lessOrEqual(zero, this.limited(span)),
      and(isInside(culprit, span), less(this.item(culprit, span), zero)),
    );
  }

  /** Two folds over one range agree if their items do. Sums that differ in an item or two differ by as much. */
  private comparison(): Term {
    const [[one, ones], [other, others]] = [this.anySpan(), this.anySpan()];
    const variables = [...ones, ...others];
    const [left, right] = [this.limited(one), this.limited(other)];
    const gapAt = (position: Term): Term => subtract(this.item(position, one), this.item(position, other));
    const positions = ["first", "second", "third"].map((role) => this.witness(role, variables));
    // Either the items that differ so far explain the whole difference, or one more differs.
    const differsFrom = (count: number): Term => {
      const [known, next] = [positions.slice(0, count), positions[count]];
      if (!next || (count > 0 && this.kind === "product")) return TRUE;
      const differsAt = (position: Term): Term =>
        and(
          isInside(position, one),
          ...known.map((each) => not(equal(each, position))),
          not(equal(this.item(position, one), this.item(position, other))),
        );
      const any = this.declarations.bound("i", INT);
      const isExplained = and(
        equal(
          left,
          known.reduce((sum, each) => add(sum, gapAt(each)), right),
        ),
        forall([any], not(differsAt(any))),
      );
      return or(isExplained, and(differsAt(next), differsFrom(count + 1)));
    };
    // Z3 would eliminate a variable that an equation defines, and the trigger with it.
    const isSameRange = and(between(one.low, other.low, one.low), between(one.high, other.high, one.high));
    return forall(variables, implies(isSameRange, differsFrom(0)), [[this.full(one), right]]);
  }
}

function isInside(position: Term, { low, high }: Span): Term {
  return and(lessOrEqual(low, position), less(position, high));
}
