import { ancestorsOf } from "../../../contracts/hierarchy.js";
import type { Term } from "../../../ivl/language.js";
import { and, BOOL, between, equal, INT, implies, int, ite, lessOrEqual, not, or } from "../../../ivl/terms.js";
import { type JavaType, rawType } from "../../../types/model/java-type.js";
import type { ClassSymbol } from "../../../types/model/symbols.js";
import { canonicalBox, unbox, unboxedType } from "../boxes.js";
import { NULL, REF } from "../sorts.js";
import { Sequences } from "./sequences.js";
import { Sets } from "./sets.js";
import { Axioms, libraryType } from "./theory.js";

const BOXES = ["Boolean", "Byte", "Short", "Character", "Integer", "Long"];

function comparesIdentity(symbol: ClassSymbol): boolean {
  const keepsObjects = (each: ClassSymbol): boolean =>
    each.qualifiedName === "java.lang.Object" ||
    (each.fromSource && !each.methods.some(({ name }) => name === "equals" || name === "hashCode"));
  return symbol.kind === "class" && symbol.nesting !== "anonymous" && ancestorsOf(symbol).every(keepsObjects);
}

/**
 * `equals` as the notion of membership. A *plain* object is one whose `equals` is known and cannot change.
 * It equals exactly the objects that have its *key*. Any other object is its own key.
 */
export class Keys extends Axioms {
  private readonly sequences = new Sequences(this.lowering, "seq");

  isPlain(value: Term): Term {
    const { types, contracts } = this.lowering;
    const exact = [
      ...["Object", "String", ...BOXES].map((name) => this.type(name)),
      ...contracts.program.classes.filter(comparesIdentity).map(rawType),
    ];
    return this.apply("isPlain", [value], BOOL, (it, x) => {
      const isKnown = or(...exact.map((type) => this.hasClass(x, type)));
      return [this.always([x], it, equal(it, or(equal(x, NULL), isKnown, types.isInstance(x, this.type("Enum")))))];
    });
  }

  keyOf(value: Term): Term {
    const { lowering } = this;
    const { types, strings } = lowering;
    return this.apply("key", [value], REF, (it, x) => {
      const text = strings.textOf(x);
      const boxed = (otherwise: Term, name: string): Term => {
        const held = unboxedType(this.type(name)) ?? this.type(name);
        const content = unbox(lowering, x, held);
        const isCanonical = and(
          equal(it, canonicalBox(lowering, content, held)),
          equal(unbox(lowering, it, held), content),
        );
        return ite(this.hasClass(x, this.type(name)), isCanonical, otherwise);
      };
      const isString = and(equal(it, strings.stringWith(text)), equal(strings.textOf(it), text));
      const fact = and(
        equal(types.typeOf(it), types.typeOf(x)),
        equal(equal(it, NULL), equal(x, NULL)),
        ite(this.hasClass(x, this.type("String")), isString, BOXES.reduce(boxed, equal(it, x))),
      );
      return [this.always([x], it, fact)];
    });
  }

  /** Whether some item of the sequence has this key. */
  includes(sequence: Term, key: Term): Term {
    const { sequences } = this;
    return this.apply("includes", [sequence, key], BOOL, (it, s, k) => {
      const i = this.bound(INT);
      const isAt = (index: Term): Term => this.isAt(s, index, k);
      const [t, n, x] = [this.bound(REF), this.bound(INT), this.bound(REF)];
      const inserted = this.includes(sequences.insert(s, n, x), k);
      const joined = this.includes(sequences.concat(s, t), k);
      const removed = this.includes(sequences.remove(s, n), k);
      const isPosition = or(sequences.isIndex(s, n), equal(n, sequences.length(s)));
      return [
        this.always([s, k], it, equal(it, isAt(this.apply("indexOf", [s, k], INT)))),
        this.always([s, k, i], [it, sequences.at(s, i)], implies(isAt(i), it)),
        this.always([s, n, x, k], inserted, implies(isPosition, equal(inserted, or(it, equal(this.keyOf(x), k))))),
        this.always([s, t, k], joined, equal(joined, or(it, this.includes(t, k)))),
        this.always([s, n, k], removed, implies(and(sequences.isIndex(s, n), not(isAt(n))), equal(removed, it))),
      ];
    });
  }

  /** The set of the items' keys. */
  keysIn(sequence: Term): Term {
    const sets = new Sets(this.lowering, "set");
    return this.apply("keys", [sequence], REF, (it, s) => {
      const k = this.bound(REF);
      const [isMember, isIncluded] = [sets.contains(it, k), this.includes(s, k)];
      const agree = equal(isMember, isIncluded);
      const { sequences } = this;
      const n = this.bound(INT);
      const longer = this.keysIn(sequences.insert(s, n, k));
      return [
        this.always([s], it, implies(equal(sequences.length(s), int(0)), equal(it, sets.empty()))),
        this.always(
          [s, n, k],
          longer,
          implies(between(int(0), n, sequences.length(s)), equal(longer, sets.add(it, this.keyOf(k)))),
        ),
        this.always([s], it, sets.isValue(it)),
        this.always([s, k], isMember, agree),
        this.always([s, k], [it, isIncluded], agree),
      ];
    });
  }

  /** The first or the last index of an item with this key, or -1. */
  position(end: "first" | "last", sequence: Term, key: Term): Term {
    const { sequences } = this;
    return this.apply(end, [sequence, key], INT, (it, s, k) => {
      const i = this.bound(INT);
      const isAt = (index: Term): Term => this.isAt(s, index, k);
      return [
        this.always([s, k], it, ite(this.includes(s, k), isAt(it), equal(it, int(-1)))),
        this.always(
          [s, k, i],
          [it, sequences.at(s, i)],
          implies(isAt(i), end === "first" ? lessOrEqual(it, i) : lessOrEqual(i, it)),
        ),
      ];
    });
  }

  private isAt(sequence: Term, index: Term, key: Term): Term {
    return and(this.sequences.isIndex(sequence, index), equal(this.keyOf(this.sequences.at(sequence, index)), key));
  }

  private hasClass(value: Term, type: JavaType): Term {
    const { types } = this.lowering;
    return and(not(equal(value, NULL)), equal(types.typeOf(value), types.literal(type)));
  }

  private type(name: string): JavaType {
    return libraryType(this.lowering, `java.lang.${name}`);
  }
}
