import { erasure, isClass, isReference, type JavaType, type TypeVariable } from "../model/java-type.js";
import { glb, lub } from "./bounds.js";
import { isCompatible, isStrictlyCompatible } from "./compatibility.js";
import { boxed, type Platform, unboxed } from "./primitives.js";
import { ancestorsOf, asSuper, type Bindings, bind, capture, mentions, partsOf, substitute } from "./substitution.js";
import { type BoundKind, isObject, isSubtype, sameType, type Unknowns } from "./subtyping.js";

type Bounds = Record<BoundKind, JavaType[]>;

/** A constraint that needs `inputs` to be known first, as a lambda's body needs its parameters' types. */
interface Postponed {
  readonly inputs: () => readonly JavaType[];
  readonly output: JavaType;
  readonly run: () => void;
}

const OPPOSITE = { lower: "upper", upper: "lower", equal: "equal" } as const;

/** Incorporation need not end on recursive bounds. */
const MAX_BOUNDS = 2000;

/** The bound set of one generic call, and of the poly expressions nested in its arguments (JLS 18). */
export class Inference implements Unknowns {
  /** False once a constraint has failed. */
  isConsistent = true;
  /** Set when a constraint was only approximated, so that a failure proves nothing. */
  isApproximate = false;
  private readonly bounds = new Map<JavaType, Bounds>();
  private readonly solution = new Map<TypeVariable, JavaType>();
  private readonly thrown = new Set<JavaType>();
  private readonly postponed: Postponed[] = [];
  private boundCount = 0;

  constructor(private readonly platform: Platform) {}

  /** Adds an unknown for each type parameter, and returns `base` extended to map to them. */
  introduce(parameters: readonly TypeVariable[], base?: Bindings): Bindings {
    const unknowns = parameters.map(({ name, bounds }): TypeVariable => ({ kind: "variable", name, bounds }));
    const bindings = bind(parameters, unknowns, base);
    for (const unknown of unknowns) this.bounds.set(unknown, { lower: [], upper: [], equal: [] });
    for (const unknown of unknowns) {
      for (const bound of unknown.bounds) this.require(isSubtype(unknown, substitute(bound, bindings), this));
    }
    return bindings;
  }

  has(type: JavaType): boolean {
    return this.bounds.has(type);
  }

  isProper(type: JavaType): boolean {
    return this.unsolvedIn(type).length === 0;
  }

  /** `type` with what is solved so far filled in. */
  current(type: JavaType): JavaType {
    return substitute(type, this.solution);
  }

  require(holds: boolean): boolean {
    if (!holds) this.isConsistent = false;
    return holds;
  }

  /** An unknown that only a `throws` clause constrains becomes `RuntimeException`. */
  markThrown(type: JavaType): void {
    this.thrown.add(type);
  }

  postpone(constraint: Postponed): void {
    this.postponed.push(constraint);
  }

  /** Requires that a value of type `from` can be passed as a `to`. */
  constrain(from: JavaType, to: JavaType, allowBoxing = true): boolean {
    const [source, target] = [this.current(from), this.current(to)];
    // What a value without a type should have decided has no type either, so that no further error follows.
    if (source.kind === "error") for (const unknown of this.unsolvedIn(target)) this.solution.set(unknown, source);
    if (!allowBoxing) return this.require(isStrictlyCompatible(source, target, this));
    if (!this.has(source) || target.kind !== "primitive") {
      return this.require(isCompatible(this.platform, source, target, this));
    }
    const isBoxAlready = Object.values(this.boundsOf(source))
      .flat()
      .some((bound) => !this.has(bound) && unboxed(bound));
    if (isBoxAlready) return this.constrain(this.resolve(source), target);
    return this.require(sameType(source, boxed(this.platform, target), this));
  }

  /** As `constrain`, for the result of a generic method (JLS 18.5.2.1). */
  constrainResult(result: JavaType, target: JavaType): boolean {
    const { lower, equal } = this.boundsOf(result);
    const needsEarlyAnswer = (bound: JavaType): boolean =>
      bound.kind === "class" && (capture(bound) !== bound || bound.args.length < bound.symbol.typeParameters.length);
    const isEarly = !this.has(target) && [...lower, ...equal].some(needsEarlyAnswer);
    return this.constrain(capture(isEarly ? this.resolve(result) : result), target);
  }

  addBound(variable: TypeVariable, kind: BoundKind, written: JavaType): boolean {
    const type = this.current(written);
    const bounds = this.boundsOf(variable);
    if (type.kind === "error") return true;
    if (!isReference(type)) return false;
    if (type === variable || bounds[kind].some((known) => sameType(known, type))) return true;
    if (++this.boundCount > MAX_BOUNDS) {
      this.isApproximate = true;
      return false;
    }
    const { lower, upper, equal } = { lower: [...bounds.lower], upper: [...bounds.upper], equal: [...bounds.equal] };
    bounds[kind].push(type);
    if (type.kind === "variable" && this.has(type) && !this.addBound(type, OPPOSITE[kind], variable)) return false;
    const below = (a: JavaType, b: JavaType): boolean => isStrictlyCompatible(this.current(a), this.current(b), this);
    switch (kind) {
      case "lower":
        return [...upper, ...equal].every((other) => below(type, other));
      case "upper":
        return (
          [...lower, ...equal].every((other) => below(other, type)) &&
          upper.every((other) => this.agreeOnSupertypes(type, other))
        );
      case "equal":
        return (
          equal.every((other) => sameType(this.current(other), type, this)) &&
          lower.every((other) => below(other, type)) &&
          upper.every((other) => below(type, other))
        );
    }
  }

  /** Runs the postponed constraints and solves every unknown. Returns whether all constraints held. */
  solve(): boolean {
    for (let next = this.nextPostponed(); next; next = this.nextPostponed()) {
      for (const input of next.inputs()) this.resolve(input);
      next.run();
    }
    for (const unknown of this.bounds.keys()) this.resolve(unknown);
    return this.isConsistent;
  }

  /** Solves the unknowns of `type`, and as few others as possible (JLS 18.4). */
  resolve(type: JavaType): JavaType {
    for (let wanted = this.unsolvedIn(type); wanted.length > 0; wanted = this.unsolvedIn(type)) {
      const group = this.withDependencies(wanted);
      const having = (kind: BoundKind) => group.find((unknown) => this.properBounds(unknown, kind).length > 0);
      const awaited = group.find((unknown) => !this.awaitsStructure(unknown));
      const next =
        having("equal") ?? this.firstWithLowers(group) ?? this.firstWithOnlyUppers(group) ?? awaited ?? group[0];
      if (next) this.instantiate(next);
    }
    return this.current(type);
  }

  /** An unknown above both `Integer` and `List<β>` must wait for `β`, which then goes first. */
  private firstWithLowers(group: readonly TypeVariable[]): TypeVariable | undefined {
    const awaitedBy = (unknown: TypeVariable): TypeVariable[] =>
      this.boundsOf(unknown).lower.flatMap((bound) => (this.has(bound) ? [] : this.unsolvedIn(bound)));
    const isFree = (unknown: TypeVariable): boolean => awaitedBy(unknown).length === 0;
    const bounded = group.filter((unknown) => this.properBounds(unknown, "lower").length > 0);
    return bounded.find(isFree) ?? bounded.flatMap(awaitedBy).find(isFree) ?? bounded[0];
  }

  private firstWithOnlyUppers(group: readonly TypeVariable[]): TypeVariable | undefined {
    return group.find((unknown) => !this.awaitsStructure(unknown) && this.properBounds(unknown, "upper").length > 0);
  }

  /** Whether a bound such as `List<β>` will say more about this unknown once `β` is solved. */
  private awaitsStructure(unknown: TypeVariable): boolean {
    return Object.values(this.boundsOf(unknown))
      .flat()
      .some((bound) => !this.has(bound) && this.unsolvedIn(bound).some((other) => other !== unknown));
  }

  private instantiate(unknown: TypeVariable): void {
    const lower = this.properBounds(unknown, "lower");
    const known = this.properBounds(unknown, "equal")[0] ?? (lower.length > 0 ? lub(this.platform, lower) : undefined);
    const type = known ?? this.fromUpperBounds(unknown);
    this.require(this.addBound(unknown, "equal", type));
    this.solution.set(unknown, type);
  }

  private fromUpperBounds(unknown: TypeVariable): JavaType {
    const all = this.boundsOf(unknown).upper.filter((bound) => !this.has(this.current(bound)));
    const uppers = all.map((bound) => (this.isProper(bound) ? this.current(bound) : erasure(bound)));
    const isGeneral = (type: JavaType): boolean =>
      isClass(type, "java.lang.Throwable") || isClass(type, "java.lang.Exception");
    if (this.thrown.has(unknown) && uppers.every(isGeneral)) return this.platform.type("java.lang.RuntimeException");
    const object = this.platform.type("java.lang.Object");
    const type = glb([object, ...uppers]);
    this.require(type !== undefined);
    return type ?? object;
  }

  /** Two upper bounds must parameterise a shared generic supertype alike. */
  private agreeOnSupertypes(a: JavaType, b: JavaType): boolean {
    if (a.kind !== "class" || b.kind !== "class") return true;
    return ancestorsOf(a.symbol).every((ancestor) => {
      if (ancestor.typeParameters.length === 0) return true;
      const others = asSuper(b, ancestor)?.args ?? [];
      return (asSuper(a, ancestor)?.args ?? []).every((arg, index) => {
        const other = others[index];
        return !other || arg.kind === "wildcard" || other.kind === "wildcard" || sameType(arg, other, this);
      });
    });
  }

  /** Prefers a constraint whose inputs no other postponed constraint can still influence. */
  private nextPostponed(): Postponed | undefined {
    const isReady = (each: Postponed): boolean => {
      const needed = this.withDependencies(each.inputs().flatMap((input) => this.unsolvedIn(input)));
      const open = needed.filter((unknown) => this.properBounds(unknown, "equal").length === 0);
      const influences = (other: Postponed) => this.unsolvedIn(other.output).some((output) => open.includes(output));
      return !this.postponed.some((other) => other !== each && influences(other));
    };
    return this.postponed.splice(Math.max(0, this.postponed.findIndex(isReady)), 1)[0];
  }

  private withDependencies(unknowns: readonly TypeVariable[]): TypeVariable[] {
    const group = new Set(unknowns);
    for (const unknown of group) {
      for (const bound of Object.values(this.boundsOf(unknown)).flat()) {
        for (const other of this.unsolvedIn(bound)) group.add(other);
      }
    }
    return [...group];
  }

  private properBounds(unknown: TypeVariable, kind: BoundKind): JavaType[] {
    const proper = this.boundsOf(unknown)[kind].filter((bound) => this.isProper(bound));
    return proper.map((bound) => this.current(bound)).filter((bound) => kind !== "upper" || !isObject(bound));
  }

  private unsolvedIn(type: JavaType): TypeVariable[] {
    if (this.bounds.size === 0 || !mentions(type, (part) => this.has(part))) return [];
    if (type.kind === "variable") return this.solution.has(type) ? [] : [type];
    return partsOf(type).flatMap((part) => this.unsolvedIn(part));
  }

  private boundsOf(type: JavaType): Bounds {
    return this.bounds.get(type) ?? { lower: [], upper: [], equal: [] };
  }
}
