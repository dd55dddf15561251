import { assignedLocals } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, isTrue } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Expression } from "../../types/model/expressions.js";
import { isSubclass, type JavaType, rawType } from "../../types/model/java-type.js";
import type { Statement } from "../../types/model/statements.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import type { Scope } from "../core/scope.js";
import type { SpecScope } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";
import { type Probe, Prober, WISHES, type Wish } from "./probes.js";
import { withWitnesses } from "./witnesses.js";

export interface NamedProbe {
  readonly name: string;
  readonly probe: Probe;
}

/** What a `trace` command stands for. */
export type TracePoint =
  | { readonly kind: "entry"; readonly inputs: readonly NamedProbe[] }
  | { readonly kind: "statement"; readonly node: Statement }
  /** The head of a loop, with what the loop assigns. */
  | { readonly kind: "loop"; readonly node: Statement; readonly variables: readonly NamedProbe[] }
  | { readonly kind: "code"; readonly node: Expression; readonly probe: Probe }
  /** The fields and arrays in view, before a call or a loop and after the proof has forgotten what that may write. */
  | {
      readonly kind: "effects";
      readonly node: Expression | Statement;
      readonly before: readonly NamedProbe[];
      readonly after: readonly NamedProbe[];
    }
  | {
      readonly kind: "spec";
      readonly node: Expression;
      readonly term?: Term;
      readonly parts: ReadonlyMap<Expression, Probe>;
    }
  | { readonly kind: "throw"; readonly span: Span; readonly probe: Probe }
  | { readonly kind: "wish"; readonly wish: Wish };

interface Part {
  readonly node: Expression;
  readonly scope: SpecScope;
  readonly value: Term;
}

const INPUT_DEPTH = 3;
const MOST_SINGLE_WISHES = 6;
const MOST_WATCHED = 8;
const MOST_EFFECTS = 24;

/**
 * Adds `trace` commands to a unit that is lowered again after it has failed. It adds no obligation, so they keep their
 * ids. Nothing is ever proved from a traced program.
 */
export class Tracer {
  /** By the id of their commands. */
  readonly points: TracePoint[] = [];
  private parts: Part[] = [];
  private depth = 0;
  private readonly statesBefore = new Map<Expression | Statement, State>();

  constructor(
    private readonly lowering: () => Lowering,
    /** The specifications whose parts are wanted. */
    private readonly focus: readonly Span[],
  ) {}

  /** The commands whose values should be true if they can, the most important first. */
  get wishes(): number[] {
    return WISHES.flatMap((wish) =>
      this.points.flatMap((point, id) => (point.kind === "wish" && point.wish === wish ? id : [])),
    );
  }

  entry(self: Term | undefined, symbols: readonly LocalSymbol[], args: readonly Term[]): void {
    const { heap, invariants } = this.lowering();
    this.observe(heap.current, true, (prober) => ({
      kind: "entry",
      inputs: [
        ...symbols.flatMap(({ name, type }, i) =>
          args[i] ? { name, probe: prober.probe(type, args[i], INPUT_DEPTH) } : [],
        ),
        ...(self ? [{ name: "this", probe: prober.probe(rawType(invariants.subject.owner), self, INPUT_DEPTH) }] : []),
        ...prober.fields.filter(isStatic).map((field) => ({
          name: `${field.owner.name}.${field.name}`,
          probe: prober.field(field, undefined, INPUT_DEPTH - 1),
        })),
      ],
    }));
  }

  statement(node: Statement): void {
    this.emit({ kind: "statement", node }, []);
    this.begin(node);
  }

  /** Remembers the heap, if the node may make the proof forget some of it. */
  begin(node: Expression | Statement): void {
    const isImpureCall = node.kind === "call" && !node.method.modifiers.has("pure");
    if ((isImpureCall || node.kind === "loop" || node.kind === "forEach") && this.statesBefore.size < MOST_EFFECTS)
      this.statesBefore.set(node, this.lowering().heap.snapshot());
  }

  loopHead(scope: Scope, node: Statement): void {
    const { locals, state } = scope;
    const assigned = [...assignedLocals([node])].flatMap((symbol) => {
      const variable = locals.get(symbol);
      return variable ? { variable, name: symbol.name, type: symbol.type } : [];
    });
    this.observe(state, true, (prober) => ({
      kind: "loop",
      node,
      variables: assigned.map(({ name, type, variable }) => ({ name, probe: prober.probe(type, variable, 0) })),
    }));
    this.effects(scope, node);
  }

  evaluated(scope: Scope, node: Expression, value: Term): void {
    if (node.kind === "this" && !node.valueLabel) return;
    this.effects(scope, node);
    const isArbitrary = node.kind === "call" || node.kind === "field" || node.kind === "element";
    this.observe(scope.state, isArbitrary, (prober) => ({
      kind: "code",
      node,
      probe: prober.probe(node.type, value, 0),
    }));
  }

  private effects({ locals, self, owner, state }: Scope, node: Expression | Statement): void {
    const earlier = this.statesBefore.get(node);
    if (!earlier) return;
    const reassigned = assignedLocals([node]);
    const arrays = [...locals].filter(([symbol]) => symbol.type.kind === "array" && !reassigned.has(symbol));
    const watch = (prober: Prober): NamedProbe[] => [
      ...arrays
        .slice(0, MOST_WATCHED)
        .map(([{ name, type }, array]) => ({ name, probe: prober.probe(type, array, 0) })),
      ...prober.fields
        .filter((field) => isSubclass(owner, field.owner) && (isStatic(field) || self))
        .slice(0, MOST_WATCHED)
        .map((field) => ({ name: field.name, probe: prober.field(field, isStatic(field) ? undefined : self, 0) })),
    ];
    this.observe(state, true, (prober) => {
      const { terms } = prober;
      const before = watch(new Prober(this.lowering(), earlier, terms));
      const count = terms.length;
      const after = watch(prober);
      // Both states give their terms in one order, and each variable's are together.
      for (const [i, { probe }] of before.entries()) {
        const own = terms.slice(probe.value, before[i + 1]?.probe.value ?? count);
        prober.wish("unchanged", and(...own.map((term, k) => equal(term, terms[count + probe.value + k] ?? term))));
      }
      return { kind: "effects", node, before, after };
    });
  }

  thrown(exception: Term, span: Span): void {
    const { heap, contracts } = this.lowering();
    const throwable = contracts.program.findClass("java.lang.Throwable");
    if (!throwable) return;
    const type: JavaType = rawType(throwable);
    this.observe(heap.current, false, (prober) => ({ kind: "throw", span, probe: prober.probe(type, exception, 0) }));
  }

  /** Runs `translate`. The parts of one specification are traced together, once it is complete. */
  specified(scope: SpecScope, node: Expression, translate: () => Term): Term {
    const value = this.withParts(scope, node, translate);
    if (node.valueLabel && scope.binders.length === 0 && scope.unfolding.length === 0)
      this.evaluated(scope, node, value);
    return value;
  }

  private withParts(scope: SpecScope, node: Expression, translate: () => Term): Term {
    const isWanted = scope.unfolding.length === 0 && this.focus.some((span) => isWithin(node.span, span));
    if (!isWanted || (this.depth === 0 && scope.binders.length > 0)) return translate();
    const { code } = this.lowering();
    const isRoot = this.depth === 0;
    const parts = isRoot ? [] : this.parts;
    const isGround = (part: Part): boolean => part.scope.binders.length === 0 && part.node.kind !== "quantified";
    // Where the failure is that a part is undefined, the run ends before the specification does.
    if (isRoot && this.focus.some((span) => isWithin(span, node.span)))
      code.later("loops", () => this.traceParts(node, parts.filter(isGround), (term) => term));
    this.parts = parts;
    this.depth++;
    const value = translate();
    this.depth--;
    parts.push({ node, scope, value });
    const binders = isRoot ? parts.flatMap((part) => part.scope.binders) : [];
    if (isRoot) code.later("loops", () => this.traceParts(node, parts, withWitnesses(this.lowering(), binders)));
    return value;
  }

  private traceParts(root: Expression, parts: readonly Part[], ground: (term: Term) => Term): void {
    const terms: Term[] = [];
    const probes = parts.map(({ node, scope, value }) => {
      return [node, new Prober(this.lowering(), scope.state, terms).probe(node.type, ground(value), 0)] as const;
    });
    this.emit({ kind: "spec", node: root, term: parts.at(-1)?.value, parts: new Map(probes) }, terms);
  }

  /** Only a value that the solver chooses freely is worth a wish. */
  private observe(state: State, isFree: boolean, describe: (prober: Prober) => TracePoint): void {
    const lowering = this.lowering();
    lowering.code.later("loops", () => {
      const prober = new Prober(lowering, state);
      const point = describe(prober);
      this.emit(point, prober.terms);
      for (const wish of isFree ? WISHES : []) {
        const conditions = prober.wishes.flatMap((each) => (each.wish === wish ? each.condition : []));
        // One value that must be large should not make the others so.
        const singles = wish === "wellTyped" ? 0 : MOST_SINGLE_WISHES;
        for (const condition of [...conditions.slice(0, singles), and(...conditions.slice(singles))])
          if (!isTrue(condition)) this.emit({ kind: "wish", wish }, [condition]);
      }
    });
  }

  private emit(point: TracePoint, terms: readonly Term[]): void {
    this.lowering().code.trace(this.points.push(point) - 1, terms);
  }
}

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.file === outer.file && outer.start <= inner.start && inner.end <= outer.end;
}
