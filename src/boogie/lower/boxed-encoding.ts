import type { FunctionDeclaration, Sort, Term, Variable } from "../../ivl/language.js";
import { and, apply, BOOL, equal, forall, INT, implies, int, or, sameSort, sortText, TRUE } from "../../ivl/terms.js";
import type { Type, TypeVariable } from "../model.js";
import { substitute, substitutionOf } from "../types.js";
import { type Encoding, type Entry, primitiveSort, TYPE } from "./encoding.js";
import { type MapShape, shapeOf } from "./map-shapes.js";
import type { Theory } from "./theory.js";

const BOX: Sort = { kind: "named", name: "Box" };

/**
 * Types are terms, and every value that is not primitive has the one sort `Box`, with `typeOf` to tell them apart.
 * Maps are functions with axioms, since a polymorphic one may hold itself.
 */
export class BoxedEncoding implements Encoding {
  readonly passesTypes = true;
  readonly #theory: Theory;
  readonly #typeVariables = new Map<TypeVariable, Term>();

  constructor(theory: Theory) {
    this.#theory = theory;
  }

  sortOf(type: Type): Sort {
    return primitiveSort(type) ?? BOX;
  }

  convert(term: Term, sort: Sort): Term {
    if (sameSort(term.sort, sort)) return term;
    return sameSort(sort, BOX) ? apply(this.#boxing(term.sort).box, term) : apply(this.#boxing(sort).unbox, term);
  }

  bindTypes(parameters: readonly TypeVariable[]): Variable[] {
    return parameters.map((parameter) => {
      const binder = this.#theory.variable(parameter.name, TYPE);
      this.#typeVariables.set(parameter, binder);
      return binder;
    });
  }

  typeTerms(types: readonly Type[]): Term[] {
    return types.map((type) => this.#typeTerm(type));
  }

  hasType(term: Term, type: Type): Term {
    return sameSort(term.sort, BOX) ? equal(this.#typeOf(term), this.#typeTerm(type)) : TRUE;
  }

  typeFact(term: Term, type: Type): Term {
    const mayBePrimitive = sameSort(term.sort, BOX) && type.kind !== "named" && type.kind !== "map";
    return and(this.hasType(term, type), mayBePrimitive ? this.#typed(term, this.#typeTerm(type)) : TRUE);
  }

  equal(left: Term, leftType: Type, right: Term, rightType: Type): Term {
    const [first, second] = [this.sortOf(leftType), this.sortOf(rightType)];
    const sort = sameSort(first, second) ? first : BOX;
    return equal(this.convert(left, sort), this.convert(right, sort));
  }

  select(entry: Entry): Term {
    const shape = shapeOf(entry.type);
    return apply(this.#select(shape), ...this.#operands(shape, entry));
  }

  update(entry: Entry, value: Term): Term {
    const shape = shapeOf(entry.type);
    return apply(this.#store(shape), ...this.#operands(shape, entry), this.convert(value, BOX));
  }

  #operands({ generic, args }: MapShape, { type, typeArguments, map, keys }: Entry): Term[] {
    const given = substitutionOf(type.parameters, typeArguments);
    const types = [...args, ...generic.parameters.map((parameter) => substitute(parameter, given))];
    return [...this.typeTerms(types), map, ...keys.map((key) => this.convert(key, BOX))];
  }

  #typeTerm(type: Type): Term {
    if (type.kind === "variable") {
      // One that nothing binds is the implementation's own.
      const term = this.#typeVariables.get(type) ?? this.#theory.constant(type.name, TYPE);
      this.#typeVariables.set(type, term);
      return term;
    }
    if (type.kind === "named") return this.#constructed(`named ${type.name}`, this.typeTerms(type.args));
    if (type.kind !== "map") return this.#constructed(sortText(this.sortOf(type)), []);
    const { key, args } = shapeOf(type);
    return this.#constructed(key, this.typeTerms(args));
  }

  /** Constructors of types are injective, and their ranges are disjoint. */
  #constructed(name: string, args: readonly Term[]): Term {
    const make = this.#helper(
      `type ${name}`,
      args.map(({ sort }) => sort),
      TYPE,
      (declared) => {
        const binders = args.map(() => this.#theory.variable("t", TYPE));
        const made = apply(declared, ...binders);
        const tag = equal(apply(this.#helper("tag of type", [TYPE], INT), made), int(this.#theory.nextNumber("type")));
        const parts = binders.map((each, i) =>
          equal(apply(this.#helper(`type argument ${i}`, [TYPE], TYPE), made), each),
        );
        this.#axiom(declared, binders, and(tag, ...parts), [[made]]);
      },
    );
    return apply(make, ...args);
  }

  #typeOf(term: Term): Term {
    return apply(this.#helper("type of", [BOX], TYPE), term);
  }

  /** Says nothing. It lets a trigger match the values of one type. */
  #typed(term: Term, type: Term): Term {
    return apply(this.#helper("has type", [BOX, TYPE], BOOL), term, type);
  }

  #boxing(sort: Sort): { box: FunctionDeclaration; unbox: FunctionDeclaration } {
    const unbox = this.#helper(`unbox ${sortText(sort)}`, [BOX], sort);
    const box = this.#helper(`box ${sortText(sort)}`, [sort], BOX, (declared) => {
      const type = this.#constructed(sortText(sort), []);
      const [plain, boxed] = [this.#theory.variable("x", sort), this.#theory.variable("b", BOX)];
      const [wrapped, unwrapped] = [apply(declared, plain), apply(unbox, boxed)];
      const isInjective = and(equal(apply(unbox, wrapped), plain), equal(this.#typeOf(wrapped), type));
      const isOnto = implies(equal(this.#typeOf(boxed), type), equal(apply(declared, unwrapped), boxed));
      this.#axiom(declared, [plain], isInjective, [[wrapped]]);
      this.#theory.axiom([declared, unbox], forall([boxed], isOnto, [[unwrapped], [this.#typed(boxed, type)]]));
    });
    return { box, unbox };
  }

  #select(shape: MapShape): FunctionDeclaration {
    return this.#theory.function(`select ${shape.key}`, { name: "select", ...signatureOf(shape, 0) }, (declared) => {
      const { holes, parameters, keys, map, value } = this.#anyEntry(shape);
      const entry = apply(declared, ...holes, ...parameters, map, ...keys);
      this.#axiom(declared, [...holes, ...parameters, map, ...keys], this.typeFact(entry, value), [[entry]]);
    });
  }

  #store(shape: MapShape): FunctionDeclaration {
    const select = this.#select(shape);
    return this.#theory.function(`store ${shape.key}`, { name: "store", ...signatureOf(shape, 1) }, (declared) => {
      const { holes, parameters, keys, map, keyTypes, value: valueType, type } = this.#anyEntry(shape);
      const value = this.#theory.variable("v", BOX);
      const binders = [...holes, ...parameters, map, ...keys, value];
      const updated = apply(declared, ...binders);
      const written = equal(apply(select, ...holes, ...parameters, updated, ...keys), value);
      // An entry at a key of the wrong type would contradict a user's axiom that equal entries make equal maps.
      const fits = and(this.hasType(value, valueType), ...keys.map((key, i) => this.hasType(key, keyTypes[i] ?? type)));
      const facts = and(this.hasType(updated, type), implies(fits, written));
      this.#axiom(declared, binders, facts, [[updated]]);
      const own = [...parameters, ...keys];
      const other = own.map(({ name, sort }) => this.#theory.variable(name, sort));
      const read = (from: Term): Term =>
        apply(select, ...holes, ...other.slice(0, parameters.length), from, ...other.slice(parameters.length));
      const isSame = and(...own.map((each, i) => equal(each, other[i] ?? each)));
      this.#axiom(declared, [...binders, ...other], or(isSame, equal(read(updated), read(map))), [[read(updated)]]);
    });
  }

  /** Binders for an entry of any map of this shape. */
  #anyEntry({ generic, holes: generalHoles }: MapShape): AnyEntry {
    const fresh = (each: TypeVariable): TypeVariable => ({ ...each });
    const [holes, parameters] = [generalHoles.map(fresh), generic.parameters.map(fresh)];
    const instance = substitutionOf([...generalHoles, ...generic.parameters], [...holes, ...parameters]);
    return {
      holes: this.bindTypes(holes),
      parameters: this.bindTypes(parameters),
      map: this.#theory.variable("m", BOX),
      keys: generic.keys.map(() => this.#theory.variable("k", BOX)),
      keyTypes: generic.keys.map((key) => substitute(key, instance)),
      type: substitute(generic, substitutionOf(generalHoles, holes)),
      value: substitute(generic.value, instance),
    };
  }

  /** These axioms make nothing that could feed them without end, so a long chain of their instances costs no weight. */
  #axiom(about: FunctionDeclaration, binders: readonly Variable[], body: Term, triggers: readonly Term[][]): void {
    const axiom = forall(binders, body, triggers);
    this.#theory.axiom([about], axiom.kind === "forall" ? { ...axiom, weight: 0 } : axiom);
  }

  #helper(
    name: string,
    parameters: readonly Sort[],
    result: Sort,
    describe?: (declared: FunctionDeclaration) => void,
  ): FunctionDeclaration {
    return this.#theory.function(name, { name, parameters, result, neverTriggers: true }, describe);
  }
}

interface AnyEntry {
  readonly holes: readonly Variable[];
  readonly parameters: readonly Variable[];
  readonly map: Variable;
  readonly keys: readonly Variable[];
  readonly keyTypes: readonly Type[];
  readonly type: Type;
  readonly value: Type;
}

function signatureOf({ generic, holes }: MapShape, values: number): { parameters: Sort[]; result: Sort } {
  const types = Array<Sort>(holes.length + generic.parameters.length).fill(TYPE);
  return { parameters: [...types, ...Array<Sort>(1 + generic.keys.length + values).fill(BOX)], result: BOX };
}
