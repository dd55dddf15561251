import type { Term } from "../../../ivl/language.js";
import { and, equal, implies, ite, not, or } from "../../../ivl/terms.js";
import { REF } from "../sorts.js";
import { Sets } from "./sets.js";
import { type Operations, Theory } from "./theory.js";

/** `\map`: a finite set of keys, with a value for each. */
export class Maps extends Theory {
  private readonly sets = new Sets(this.lowering, "set");

  readonly operations: Operations = {
    "empty/0": () => this.make("empty", [], (it) => [equal(this.keys(it), this.sets.empty())]),
    "keys/0": (m) => this.keys(m),
    "size/0": (m) => this.sets.size(this.keys(m)),
    "isEmpty/0": (m) => this.sets.same(this.keys(m), this.sets.empty()),
    "has/1": (m, k) => this.has(m, k),
    "get/1": (m, k) => this.get(m, k),
    "put/2": (m, k, v) => this.put(m, k, v),
    "remove/1": (m, k) => this.remove(m, k),
  };

  keys(map: Term): Term {
    return this.apply("keys", [map], REF, (it, m) => [this.always([m], it, this.sets.isValue(it))]);
  }

  private has(map: Term, key: Term): Term {
    return this.sets.contains(this.keys(map), key);
  }

  private get(map: Term, key: Term): Term {
    return this.apply("get", [map, key], REF);
  }

  private put(map: Term, key: Term, value: Term): Term {
    return this.make("put", [map, key, value], (it, m, k, v) => [
      equal(this.keys(it), this.sets.add(this.keys(m), k)),
      this.values(it, [m, k, v], (other) => ite(equal(other, k), v, this.get(m, other))),
    ]);
  }

  private remove(map: Term, key: Term): Term {
    return this.make("remove", [map, key], (it, m, k) => [
      equal(this.keys(it), this.sets.remove(this.keys(m), k)),
      this.values(it, [m, k], (other) => this.get(m, other)),
    ]);
  }

  protected differ(left: Term, right: Term): Term {
    const k = this.apply("difference", [left, right], REF);
    return or(
      not(this.sets.same(this.keys(left), this.keys(right))),
      and(this.has(left, k), not(equal(this.get(left, k), this.get(right, k)))),
    );
  }

  // Outside its keys a map says nothing, or two maps with the same mappings could be told apart.
  private values(made: Term, variables: readonly Term[], valueAt: (key: Term) => Term): Term {
    const key = this.bound(REF);
    const value = this.get(made, key);
    return this.always([...variables, key], value, implies(this.has(made, key), equal(value, valueAt(key))));
  }
}
