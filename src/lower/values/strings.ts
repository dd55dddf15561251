import type { Sort, Term } from "../../ivl/language.js";
import {
  add,
  and,
  between,
  equal,
  forall,
  INT,
  implies,
  int,
  ite,
  less,
  lessOrEqual,
  not,
  or,
  subtract,
} from "../../ivl/terms.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { Declarations } from "../core/declarations.js";
import { argumentsOfFormat } from "./formats.js";
import type { Heap } from "./heap.js";
import type { RuntimeTypes } from "./runtime-types.js";
import { NULL, REF } from "./sorts.js";

/** A sequence of chars. A `String` is an object that has one. */
export const TEXT: Sort = { kind: "named", name: "Text" };

// Longer literals keep their length and identity, but their later chars are left unknown.
const SPELLED_CHARS = 120;

export class Strings {
  private literalCount = 0;

  constructor(
    private readonly declarations: Declarations,
    private readonly types: RuntimeTypes,
    private readonly heap: Heap,
    private readonly stringType: () => JavaType,
  ) {}

  textOf(reference: Term): Term {
    return this.declarations.call("$text", [reference], TEXT);
  }

  length(text: Term): Term {
    return this.declarations.call("$textLength", [text], INT);
  }

  charAt(text: Term, index: Term): Term {
    return this.declarations.call("$charAt", [text, index], INT);
  }

  /** Equal literals are one object. */
  literal(value: string): Term {
    return this.declarations.constant(`string ${value}`, "$string", REF, (reference) =>
      and(this.holds(reference, this.literalText(value)), this.heap.isPrimordial(reference)),
    );
  }

  literalText(value: string): Term {
    return this.declarations.constant(`text ${value}`, "$chars", TEXT, (text) => {
      const spelled = Array.from({ length: Math.min(value.length, SPELLED_CHARS) }, (_, i) =>
        equal(this.charAt(text, int(i)), int(value.charCodeAt(i))),
      );
      const identity = equal(this.declarations.call("$literalNumber", [text], INT), int(this.literalCount++));
      return and(equal(this.length(text), int(value.length)), identity, ...spelled, ...this.asFormat(text, value));
    });
  }

  conversionCount(format: Term): Term {
    return this.declarations.call("$conversionCount", [format], INT);
  }

  conversionAt(format: Term, index: Term): Term {
    return this.declarations.call("$conversionAt", [format, index], INT);
  }

  private asFormat(text: Term, value: string): Term[] {
    const taken = value.includes("%") ? argumentsOfFormat(value) : undefined;
    if (!taken) return [];
    const kinds = taken.map((kind, i) => equal(this.conversionAt(text, int(i)), int(kind.charCodeAt(0))));
    return [equal(this.conversionCount(text), int(taken.length)), ...kinds];
  }

  /** Whether the reference is a `String` with this text. */
  holds(reference: Term, text: Term): Term {
    const isString = equal(this.types.typeOf(reference), this.types.literal(this.stringType()));
    return and(not(equal(reference, NULL)), isString, equal(this.textOf(reference), text));
  }

  /** Some `String` with this text, for a specification. */
  stringWith(text: Term): Term {
    return this.declarations.call("$stringWith", [text], REF);
  }

  ofChar(char: Term): Term {
    return this.declarations.call("$textOfChar", [char], TEXT, () => {
      const c = this.declarations.bound("c", INT);
      const text = this.ofChar(c);
      return [
        forall(
          [c],
          and(
            equal(this.length(text), int(1)),
            implies(between(int(0), c, int(65535)), equal(this.charAt(text, int(0)), c)),
          ),
          [[text]],
        ),
      ];
    });
  }

  /** How a number prints. It is not empty, integers print differently, and a single digit is known. */
  ofNumber(value: Term): Term {
    const name = `$textOfNumber.${value.sort.kind}${"width" in value.sort ? value.sort.width : ""}`;
    return this.declarations.call(name, [value], TEXT, () => {
      const n = this.declarations.bound("n", value.sort);
      const text = this.ofNumber(n);
      const isNotEmpty = less(int(0), this.length(text));
      if (n.sort.kind !== "int") return [forall([n], isNotEmpty, [[text]])];
      const isDigit = between(int(0), n, int(9));
      const digits = and(
        equal(isDigit, equal(this.length(text), int(1))),
        implies(isDigit, equal(this.charAt(text, int(0)), add(n, int(48)))),
        equal(this.declarations.call("$numberOfText", [text], INT), n),
      );
      return [forall([n], and(isNotEmpty, digits), [[text]])];
    });
  }

  concat(left: Term, right: Term): Term {
    return this.declarations.call("$concat", [left, right], TEXT, () => {
      const [a, b] = [this.declarations.bound("a", TEXT), this.declarations.bound("b", TEXT)];
      const i = this.declarations.bound("i", INT);
      const joined = this.concat(a, b);
      const [first, second] = [this.length(a), this.length(b)];
      const lengths = and(
        equal(this.length(joined), add(first, second)),
        lessOrEqual(int(0), first),
        lessOrEqual(int(0), second),
        implies(equal(first, int(0)), equal(joined, b)),
        implies(equal(second, int(0)), equal(joined, a)),
      );
      const char = ite(less(i, first), this.charAt(a, i), this.charAt(b, subtract(i, first)));
      const chars = implies(this.isIndex(joined, i), equal(this.charAt(joined, i), char));
      return [forall([a, b], lengths, [[joined]]), forall([a, b, i], chars, [[this.charAt(joined, i)]])];
    });
  }

  /** Two texts are equal, or differ in length or at some index. */
  extensionality(left: Term, right: Term): Term {
    const index = this.declarations.call("$firstDifference", [left, right], INT);
    const differs = and(this.isIndex(left, index), not(equal(this.charAt(left, index), this.charAt(right, index))));
    return or(equal(left, right), not(equal(this.length(left), this.length(right))), differs);
  }

  private isIndex(text: Term, index: Term): Term {
    return and(lessOrEqual(int(0), index), less(index, this.length(text)));
  }
}
