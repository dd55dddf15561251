import type { Term } from "../../../ivl/language.js";
import { and, between, equal, INT, int, lessOrEqual, not } from "../../../ivl/terms.js";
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
  };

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
