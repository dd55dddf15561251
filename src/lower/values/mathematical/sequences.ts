import type { Term } from "../../../ivl/language.js";
import {
  add,
  and,
  BOOL,
  between,
  equal,
  INT,
  implies,
  int,
  ite,
  less,
  lessOrEqual,
  not,
  or,
  subtract,
} from "../../../ivl/terms.js";
import { REF } from "../sorts.js";
import { type Operations, Theory } from "./theory.js";

const [ZERO, ONE] = [int(0), int(1)];

/** `\seq`. An operation whose indices are out of range gives some sequence. */
export class Sequences extends Theory {
  readonly operations: Operations = {
    "empty/0": () => this.empty(),
    "of/n": (...items) => items.reduce((rest, item) => this.append(rest, item), this.empty()),
    "size/0": (s) => this.length(s),
    "isEmpty/0": (s) => equal(this.length(s), ZERO),
    "get/1": (s, i) => this.at(s, i),
    "contains/1": (s, x) => this.contains(s, x),
    "append/1": (s, x) => this.append(s, x),
    "prepend/1": (s, x) => this.insert(s, ZERO, x),
    "insert/2": (s, i, x) => this.insert(s, i, x),
    "put/2": (s, i, x) => this.put(s, i, x),
    "remove/1": (s, i) => this.remove(s, i),
    "concat/1": (s, t) => this.concat(s, t),
    "sub/2": (s, from, to) => this.sub(s, from, to),
    "head/0": (s) => this.at(s, ZERO),
    "head/1": (s, n) => this.sub(s, ZERO, n),
    "tail/0": (s) => this.remove(s, ZERO),
    "tail/1": (s, n) => this.sub(s, n, this.length(s)),
  };

  length(sequence: Term): Term {
    return this.apply("length", [sequence], INT, (it, s) => [this.always([s], it, lessOrEqual(ZERO, it))]);
  }

  at(sequence: Term, index: Term): Term {
    return this.apply("at", [sequence, index], REF);
  }

  isIndex(sequence: Term, index: Term): Term {
    return and(lessOrEqual(ZERO, index), less(index, this.length(sequence)));
  }

  empty(): Term {
    return this.make("empty", [], (it) => [equal(this.length(it), ZERO)]);
  }

  append(sequence: Term, item: Term): Term {
    return this.insert(sequence, this.length(sequence), item);
  }

  insert(sequence: Term, index: Term, item: Term): Term {
    return this.make("insert", [sequence, index, item], (it, s, n, x) => {
      const isDefined = between(ZERO, n, this.length(s));
      const k = this.bound(INT);
      const isKept = implies(and(isDefined, lessOrEqual(ZERO, k), less(k, n)), equal(this.at(it, k), this.at(s, k)));
      return [
        implies(isDefined, and(equal(this.length(it), add(this.length(s), ONE)), equal(this.at(it, n), x))),
        // This one goes upward, but makes no new index.
        this.always([s, n, x, k], [it, this.at(s, k)], isKept),
        this.items(it, [s, n, x], isDefined, (i) =>
          ite(less(i, n), this.at(s, i), ite(equal(i, n), x, this.at(s, subtract(i, ONE)))),
        ),
      ];
    });
  }

  put(sequence: Term, index: Term, item: Term): Term {
    return this.make("put", [sequence, index, item], (it, s, n, x) => [
      and(equal(this.length(it), this.length(s)), implies(this.isIndex(s, n), equal(this.at(it, n), x))),
      this.items(it, [s, n, x], this.isIndex(s, n), (i) => ite(equal(i, n), x, this.at(s, i))),
    ]);
  }

  remove(sequence: Term, index: Term): Term {
    return this.make("remove", [sequence, index], (it, s, n) => [
      implies(this.isIndex(s, n), equal(this.length(it), subtract(this.length(s), ONE))),
      this.items(it, [s, n], this.isIndex(s, n), (i) => ite(less(i, n), this.at(s, i), this.at(s, add(i, ONE)))),
    ]);
  }

  concat(left: Term, right: Term): Term {
    return this.make("concat", [left, right], (it, s, t) => {
      const first = this.length(s);
      const length = equal(this.length(it), add(first, this.length(t)));
      return [
        length,
        this.items(it, [s, t], length, (i) => ite(less(i, first), this.at(s, i), this.at(t, subtract(i, first)))),
      ];
    });
  }

  sub(sequence: Term, start: Term, end: Term): Term {
    return this.make("sub", [sequence, start, end], (it, s, from, to) => {
      const isDefined = and(between(ZERO, from, to), lessOrEqual(to, this.length(s)));
      return [
        implies(isDefined, equal(this.length(it), subtract(to, from))),
        this.items(it, [s, from, to], isDefined, (i) => this.at(s, add(from, i))),
      ];
    });
  }

  contains(sequence: Term, item: Term): Term {
    return this.apply("contains", [sequence, item], BOOL, (it, s, x) => {
      const [i, witness] = [this.bound(INT), this.apply("indexOf", [s, x], INT)];
      const isAt = (index: Term): Term => and(this.isIndex(s, index), equal(this.at(s, index), x));
      return [
        this.always([s, x], it, equal(it, isAt(witness))),
        this.always([s, x, i], [it, this.at(s, i)], implies(isAt(i), it)),
      ];
    });
  }

  protected differ(left: Term, right: Term): Term {
    const i = this.apply("difference", [left, right], INT);
    return or(
      not(equal(this.length(left), this.length(right))),
      and(this.isIndex(left, i), not(equal(this.at(left, i), this.at(right, i)))),
    );
  }

  private items(made: Term, variables: readonly Term[], isDefined: Term, itemAt: (index: Term) => Term): Term {
    const i = this.bound(INT);
    const item = this.at(made, i);
    return this.always([...variables, i], item, implies(and(isDefined, this.isIndex(made, i)), equal(item, itemAt(i))));
  }
}
