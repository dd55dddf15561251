import type { Term } from "../../../ivl/language.js";
import {
  add,
  and,
  BOOL,
  between,
  equal,
  FALSE,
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

/** `\set`. Sets are finite, and compare their members with `==`. */
export class Sets extends Theory {
  readonly operations: Operations = {
    "empty/0": () => this.empty(),
    "of/n": (...members) => members.reduce((rest, member) => this.add(rest, member), this.empty()),
    "size/0": (s) => this.size(s),
    "isEmpty/0": (s) => this.same(s, this.empty()),
    "contains/1": (s, x) => this.contains(s, x),
    "add/1": (s, x) => this.add(s, x),
    "remove/1": (s, x) => this.remove(s, x),
    "union/1": (s, t) => this.union(s, t),
    "intersect/1": (s, t) => this.intersect(s, t),
    "subtract/1": (s, t) => this.subtract(s, t),
    "isSubsetOf/1": (s, t) => this.same(this.subtract(s, t), this.empty()),
  };

  contains(set: Term, member: Term): Term {
    return this.apply("contains", [set, member], BOOL);
  }

  size(set: Term): Term {
    return this.apply("size", [set], INT, (it, s) => {
      const x = this.bound(REF);
      const hasOne = this.contains(s, this.apply("some", [s], REF));
      return [
        this.always([s], it, and(lessOrEqual(ZERO, it), equal(less(ZERO, it), hasOne))),
        this.always([s, x], [it, this.contains(s, x)], implies(this.contains(s, x), less(ZERO, it))),
      ];
    });
  }

  empty(): Term {
    return this.make("empty", [], (it) => [equal(this.size(it), ZERO), this.members(it, [], () => FALSE)]);
  }

  add(set: Term, member: Term): Term {
    return this.make("add", [set, member], (it, s, x) => [
      and(this.contains(it, x), equal(this.size(it), add(this.size(s), ite(this.contains(s, x), ZERO, ONE)))),
      this.members(it, [s, x], (y) => or(equal(y, x), this.contains(s, y))),
    ]);
  }

  remove(set: Term, member: Term): Term {
    return this.make("remove", [set, member], (it, s, x) => [
      equal(this.size(it), subtract(this.size(s), ite(this.contains(s, x), ONE, ZERO))),
      this.members(it, [s, x], (y) => and(not(equal(y, x)), this.contains(s, y))),
    ]);
  }

  union(left: Term, right: Term): Term {
    return this.make("union", [left, right], (it, s, t) => [
      equal(this.size(it), subtract(add(this.size(s), this.size(t)), this.size(this.intersect(s, t)))),
      this.members(it, [s, t], (y) => or(this.contains(s, y), this.contains(t, y))),
    ]);
  }

  intersect(left: Term, right: Term): Term {
    return this.make("intersect", [left, right], (it, s, t) => [
      and(between(ZERO, this.size(it), this.size(s)), lessOrEqual(this.size(it), this.size(t))),
      this.members(it, [s, t], (y) => and(this.contains(s, y), this.contains(t, y))),
    ]);
  }

  subtract(left: Term, right: Term): Term {
    return this.make("subtract", [left, right], (it, s, t) => [
      equal(this.size(it), subtract(this.size(s), this.size(this.intersect(s, t)))),
      this.members(it, [s, t], (y) => and(this.contains(s, y), not(this.contains(t, y)))),
    ]);
  }

  protected differ(left: Term, right: Term): Term {
    const x = this.apply("difference", [left, right], REF);
    return not(equal(this.contains(left, x), this.contains(right, x)));
  }

  private members(made: Term, variables: readonly Term[], isMember: (member: Term) => Term): Term {
    const y = this.bound(REF);
    return this.always([...variables, y], this.contains(made, y), equal(this.contains(made, y), isMember(y)));
  }
}
