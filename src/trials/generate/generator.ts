import { isStatic } from "../../types/algebra/members.js";
import { type ClassType, isSubclass, type JavaType, rawType, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { announcerOf } from "../announcers.js";
import { type Catalogue, hasHiddenState, isConcrete, isPlatformClass } from "../catalogue.js";
import {
  type Call,
  type FieldValue,
  type HeapObject,
  type Invocation,
  NULL,
  reference,
  type Value,
} from "../inputs.js";
import { classNameOf, fieldValue, methodNameOf } from "../names.js";
import { type Holder, type Need, Needs, plainNeed, SHARED } from "../needs.js";
import { idOf, mayAlias, type Resident, regionOfMaking } from "../slots.js";
import { answeredBy } from "../stand-ins.js";
import { compacted } from "../values.js";
import { arrayValue } from "./arrays.js";
import type { Hints } from "./hints.js";
import { libraryValue } from "./library-values.js";
import type { Random } from "./random.js";
import { Scalars } from "./scalars.js";

/** What the inputs of one method are drawn from. */
export interface Sources {
  readonly catalogue: Catalogue;
  readonly hints: Hints;
  readonly random: Random;
  /** The types that have a stand-in. */
  readonly standIns: ReadonlySet<string>;
}

export class NoValue extends Error {
  constructor(type: JavaType) {
    super(`no value of type ${typeText(type)} could be made`);
  }
}

/** Beyond these, references are null or aliases where they can be. */
const USUAL = { depth: 4, objects: 24 };
const DEEPEST = 12;

/** Makes the values of one call, and collects their objects. */
export class Generator {
  readonly needs: Needs;
  readonly scalars: Scalars;
  readonly random: Random;
  readonly steps: Invocation[] = [];
  private depth = 0;
  /** How often an object comes from its own constructor, and not from values for its fields. */
  private readonly realism: number;
  private readonly aliasing: number;

  constructor(
    readonly sources: Sources,
    readonly objects: HeapObject[] = [],
    private readonly residents: Resident[] = [],
  ) {
    const { random, catalogue, hints } = sources;
    this.random = random;
    this.needs = new Needs(catalogue);
    this.scalars = new Scalars(random, hints, random.pick([0, 0, 0.1, 0.3, 1, 1]));
    this.realism = random.pick([0, 0, 0.5, 1]);
    this.aliasing = random.pick([0, 0.2, 0.6]);
  }

  get isCrowded(): boolean {
    return this.depth >= USUAL.depth || this.objects.length >= USUAL.objects;
  }

  /** Throws `NoValue`. With `heir`, the receiver is of that subclass, which inherits the method. */
  call(method: MethodSymbol, heir = method.owner): Call {
    const { random, sources } = this;
    const receiver = this.receiver(method, heir);
    const count = sources.hints.mayAnnounce ? random.between(0, 3) : 0;
    return this.completed(method, receiver, Array.from({ length: count }, () => this.handler()).flat());
  }

  /** An announcement with one registered object, for which the handler runs. */
  announcement(event: ClassSymbol, handler: MethodSymbol): Call {
    const announcer = announcerOf(this.sources.catalogue.contracts.program.eventOf(event));
    return this.completed(announcer, undefined, [this.receiver(handler, handler.owner) ?? NULL]);
  }

  private completed(method: MethodSymbol, receiver: Value | undefined, handlers: readonly Value[]): Call {
    const { random, needs, sources } = this;
    const statics = sources.hints.statics
      .filter(() => random.chance(1 - this.realism * 0.8))
      .map((field) => fieldValue(field, this.value(needs.ofField(field))));
    const site = this.residents.find(({ id }) => id === idOf(receiver) && method.kind === "method")?.type;
    const invocation = this.invocation(method, site ?? needs.ownType(method.owner), SHARED, receiver);
    return compacted({ ...invocation, objects: this.objects, statics, steps: this.steps, handlers });
  }

  handler(): Value[] {
    const classes = this.sources.catalogue.handlerClasses;
    if (classes.length === 0) return [];
    return [this.value(plainNeed(this.needs.ownType(this.random.pick(classes)), SHARED))];
  }

  value(need: Need): Value {
    const { random } = this;
    const { type } = need;
    if (type.kind === "primitive") {
      if (type.name === "real" || type.name === "TYPE") throw new NoValue(type);
      return this.scalars.primitive(type.name);
    }
    if (need.mayBeNull && random.chance(this.isCrowded ? 0.9 : 0.15 + 0.1 * this.depth)) return NULL;
    const aliases = this.residents.filter((each) => mayAlias(each, need));
    if (aliases.length > 0 && (this.isCrowded || random.chance(this.aliasing)))
      return reference(random.pick(aliases).id);
    const made = this.attempt(() => this.fresh(need));
    if (made) return made;
    if (need.mayBeNull) return NULL;
    throw new NoValue(type);
  }

  /** Undoes what `make` added if it finds no value. */
  attempt<Result>(make: () => Result): Result | undefined {
    const lists = [this.objects, this.residents, this.steps];
    const lengths = lists.map(({ length }) => length);
    if (this.depth > DEEPEST) return undefined;
    this.depth++;
    try {
      return make();
    } catch (cause) {
      if (!(cause instanceof NoValue)) throw cause;
      for (const [i, list] of lists.entries()) list.length = lengths[i] ?? 0;
      return undefined;
    } finally {
      this.depth--;
    }
  }

  /** Adds an object, which may be aliased, even by its own parts, from the moment that `describe` starts. */
  add(type: JavaType, need: Need, describe: (id: number) => HeapObject): Value {
    const id = this.objects.push({ kind: "string", text: "" }) - 1;
    this.residents.push({ id, type, need });
    this.objects[id] = describe(id);
    return reference(id);
  }

  /** A call of some method that changes the object, if it has one. */
  step(id: number, type: ClassType): Invocation | undefined {
    const changers = this.sources.catalogue.changersOf(type.symbol);
    if (changers.length === 0) return undefined;
    return this.attempt(() => this.invocation(this.random.pick(changers), type, regionOfMaking(id), reference(id)));
  }

  made(type: ClassType, need: Need, maker: MethodSymbol): Value {
    return this.add(type, need, (id) => {
      const region = regionOfMaking(id);
      const outer = maker.kind === "constructor" ? this.needs.ofOuter(type, region) : undefined;
      const by = this.invocation(maker, type, region, outer && this.value(outer));
      return { kind: "made", type: classNameOf(type.symbol), by };
    });
  }

  standIn(type: ClassType, need: Need): Value {
    return this.add(type, need, (id) => {
      const holder = { id, type, region: need.region };
      const answers = answeredBy(this.sources.catalogue.contracts, type.symbol).map((method) => ({
        method: methodNameOf(method),
        value: this.value(this.needs.ofAnswer(method, holder)),
      }));
      return { kind: "standIn", type: classNameOf(type.symbol), fields: this.fields(holder), answers };
    });
  }

  private invocation(method: MethodSymbol, site: JavaType, region: string, receiver?: Value): Invocation {
    const needs = this.needs.ofArguments(method, site, region, idOf(receiver));
    const args = this.inHelpfulOrder(needs, (need) => need);
    return { method: methodNameOf(method), ...(receiver && { receiver }), args };
  }

  private fields(holder: Holder): FieldValue[] {
    const fields = this.sources.catalogue.fieldsOf(holder.type.symbol);
    const values = this.inHelpfulOrder(fields, (field) => this.needs.ofField(field, holder));
    return fields.map((field, i) => fieldValue(field, values[i] ?? NULL));
  }

  /** Usually makes the references first, so that the numbers can be related to their lengths. */
  private inHelpfulOrder<Item>(items: readonly Item[], needOf: (item: Item) => Need): Value[] {
    const needs = items.map(needOf);
    const startsWithReferences = this.random.chance(0.7);
    const early = needs.map((need) =>
      startsWithReferences && need.type.kind !== "primitive" ? this.value(need) : undefined,
    );
    return needs.map((need, i) => early[i] ?? this.value(need));
  }

  private receiver(method: MethodSymbol, heir: ClassSymbol): Value | undefined {
    const need = this.needs.ofReceiver(method, SHARED);
    if (!need || method.kind === "constructor") return need && this.value(need);
    const { hierarchy } = this.sources.catalogue.contracts;
    const runsThisBody = (symbol: ClassSymbol): boolean =>
      isSubclass(symbol, heir) && (!method.owner.fromSource || hierarchy.methodsOf(symbol).includes(method));
    return this.instance(plainNeed(this.needs.ownType(heir), SHARED), heir, runsThisBody);
  }

  private fresh(need: Need): Value {
    const { type } = need;
    if (type.kind === "array") return arrayValue(this, need, type);
    if (type.kind !== "class") throw new NoValue(type);
    const isOwn = !isPlatformClass(type.symbol) || type.symbol.kind === "enum";
    const known = isOwn ? undefined : libraryValue(this, need, type);
    const isRoot = type.symbol.qualifiedName === "java.lang.Object";
    const hasSubclass = !isRoot && this.sources.catalogue.implementationsOf(type.symbol).length > 0;
    return known && !(hasSubclass && this.random.chance(0.3)) ? known : this.instance(need, type.symbol, () => true);
  }

  private instance(need: Need, symbol: ClassSymbol, admits: (symbol: ClassSymbol) => boolean): Value {
    const { catalogue, standIns } = this.sources;
    const isCompiled = !symbol.fromSource && (symbol.kind === "enum" || !isPlatformClass(symbol));
    const candidates = [
      ...catalogue.implementationsOf(symbol),
      ...(isCompiled || standIns.has(classNameOf(symbol)) ? [symbol] : []),
    ].flatMap((each) => (admits(each) && this.needs.instance(each, need.type)) || []);
    // Where there is no room, the class with the fewest references ends a recursive structure.
    const references = ({ symbol: each }: ClassType): number =>
      catalogue.fieldsOf(each).filter(({ type }) => type.kind !== "primitive").length;
    const order = this.random.shuffled(candidates);
    if (this.isCrowded) order.sort((a, b) => references(a) - references(b));
    for (const type of order.slice(0, this.isCrowded ? 1 : 3)) {
      const value = this.attempt(() => this.ofClass(type, need));
      if (value) return value;
    }
    throw new NoValue(rawType(symbol));
  }

  private ofClass(type: ClassType, need: Need): Value {
    const { random } = this;
    const { symbol } = type;
    if (symbol.kind === "enum") {
      const constants = symbol.fields.filter((each) => each.isEnumConstant);
      if (constants.length === 0) throw new NoValue(type);
      return { kind: "constant", owner: classNameOf(symbol), name: random.pick(constants).name };
    }
    if (!isConcrete(symbol) && this.sources.standIns.has(classNameOf(symbol))) return this.standIn(type, need);
    // A generic factory would choose its own type arguments.
    const makers = this.sources.catalogue.makersOf(symbol).filter((each) => !isStatic(each) || type.args.length === 0);
    const mustBeMade = !symbol.fromSource || symbol.kind === "record" || hasHiddenState(symbol);
    if (makers.length > 0 && (mustBeMade || (!this.isCrowded && random.chance(this.realism)))) {
      const value = this.made(type, need, random.pick(makers));
      const count = symbol.fromSource && !this.isCrowded ? random.pick([0, 1, 1, 2, 3, 6]) : 0;
      for (let i = 0; i < count; i++) {
        const step = this.step(idOf(value) ?? 0, type);
        if (step) this.steps.push(step);
      }
      return value;
    }
    if (!symbol.fromSource) throw new NoValue(type);
    return this.add(type, need, (id) => {
      const outer = this.needs.ofOuter(type, need.region);
      const fields = this.fields({ id, type, region: need.region });
      return { kind: "object", type: classNameOf(symbol), fields, ...(outer && { outer: this.value(outer) }) };
    });
  }
}
