import type { Term } from "../../../ivl/language.js";
import { add, and, between, equal, INT, implies, int, less, lessOrEqual, not, subtract } from "../../../ivl/terms.js";
import { TEXT } from "../strings.js";
import { type Operations, Theory } from "./theory.js";

/** `\string`: the text of a `String`, without its identity. */
export class Texts extends Theory {
  private readonly strings = this.lowering.strings;

  readonly operations: Operations = {
    "empty/0": () => this.of(this.strings.literalText("")),
    "of/n": (string) => this.of(this.strings.textOf(string)),
    "size/0": (s) => this.strings.length(this.textOf(s)),
    "isEmpty/0": (s) => equal(this.strings.length(this.textOf(s)), int(0)),
    "get/1": (s, i) => this.strings.charAt(this.textOf(s), i),
    "append/1": (s, c) => this.of(this.strings.concat(this.textOf(s), this.strings.ofChar(c))),
    "concat/1": (s, t) => this.of(this.strings.concat(this.textOf(s), this.textOf(t))),
    "insert/2": (s, i, c) => this.splice(s, i, i, this.strings.ofChar(c)),
    "put/2": (s, i, c) => this.splice(s, i, add(i, int(1)), this.strings.ofChar(c)),
    "remove/1": (s, i) => this.splice(s, i, add(i, int(1)), this.strings.literalText("")),
    "sub/2": (s, from, to) => this.of(this.part(this.textOf(s), from, to)),
  };

  /** The value with `middle` in place of its chars from `from` up to `to`. */
  private splice(value: Term, from: Term, to: Term, middle: Term): Term {
    const text = this.textOf(value);
    const [before, after] = [this.part(text, int(0), from), this.part(text, to, this.strings.length(text))];
    return this.of(this.strings.concat(before, this.strings.concat(middle, after)));
  }

  /** Some text, if the bounds are out of range. */
  private part(text: Term, from: Term, to: Term): Term {
    return this.apply("part", [text, from, to], TEXT, (it, t, a, b) => {
      const { strings } = this;
      const i = this.bound(INT);
      const isDefined = and(between(int(0), a, b), lessOrEqual(b, strings.length(t)));
      const isInside = and(isDefined, lessOrEqual(int(0), i), less(i, subtract(b, a)));
      const char = strings.charAt(it, i);
      return [
        this.always([t, a, b], it, implies(isDefined, equal(strings.length(it), subtract(b, a)))),
        this.always([t, a, b, i], char, implies(isInside, equal(char, strings.charAt(t, add(a, i))))),
      ];
    });
  }

  private of(text: Term): Term {
    return this.make("of", [text], (it, t) => [equal(this.textOf(it), t)]);
  }

  private textOf(value: Term): Term {
    return this.apply("text", [value], TEXT, (it, s) => {
      const i = this.bound(INT);
      const char = this.strings.charAt(it, i);
      return [
        this.always([s], it, lessOrEqual(int(0), this.strings.length(it))),
        this.always([s, i], char, between(int(0), char, int(65535))),
      ];
    });
  }

  protected differ(left: Term, right: Term): Term {
    const [a, b] = [this.textOf(left), this.textOf(right)];
    return and(this.strings.extensionality(a, b), not(equal(a, b)));
  }
}
