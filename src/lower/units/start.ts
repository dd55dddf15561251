import { closure } from "../../common/closure.js";
import type { Contracts } from "../../contracts/contracts.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { calleesOf, nodesOf } from "../../contracts/trees.js";
import type { Program, Term } from "../../ivl/language.js";
import { and, BOOL, FALSE, TRUE } from "../../ivl/terms.js";
import { excerptOf } from "../../source/source-file.js";
import { ERROR, rawType } from "../../types/model/java-type.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { TreeNode } from "../../types/model/walk.js";
import { closingBraceOf } from "../../types/rules/code.js";
import { Builder } from "../core/builder.js";
import { Declarations } from "../core/declarations.js";
import type { Lowering, LowerOptions } from "../core/lowering.js";
import { type MarkedBlock, restricted, unmarked } from "../core/marks.js";
import { libraryClaim, type Obligation, type Trusted } from "../core/obligations.js";
import { scopeOf } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { Waivers } from "../core/waivers.js";
import type { Subject } from "../rules/invariant-selection.js";
import { Invariants } from "../rules/invariants.js";
import { meetsNullness } from "../rules/signatures.js";
import { spec } from "../spec/spec-expressions.js";
import { unchecked } from "../spec/spec-scope.js";
import { Tracer } from "../tracing/tracer.js";
import { Heap, type State } from "../values/heap.js";
import { isLender, ownershipOfLocal, ownershipOfSelf } from "../values/ownership.js";
import { RuntimeTypes } from "../values/runtime-types.js";
import { REF, sortOf } from "../values/sorts.js";
import { Strings } from "../values/strings.js";
import { enclosingInstanceOf, hasType, isUnconfined, isValue } from "../values/typing.js";

export interface Lowered {
  readonly program: Program;
  /** The procedure's blocks with their marks, dead ones included. */
  readonly marked: readonly MarkedBlock[];
  /** By the id of their assertions. */
  readonly obligations: readonly Obligation[];
  readonly tracer?: Tracer;
  readonly trusted: readonly Trusted[];
  /** The events after which the unit knows only `Qe ∨ Qr`. */
  readonly disjunctions: readonly string[];
  /** The function that stands for a pure method, if the program has one. */
  symbolOf(method: MethodSymbol): string | undefined;
}

export interface Header {
  readonly owner: ClassSymbol;
  readonly method?: MethodSymbol;
  readonly standing: Subject["standing"];
  readonly hasSelf: boolean;
  readonly inputs: readonly LocalSymbol[];
}

/** A unit at its entry, with arbitrary inputs of the right types. */
export interface Started {
  readonly lowering: Lowering;
  readonly entry: State;
  readonly self?: Term;
  readonly args: readonly Term[];
}

/** Sets up the parts of a lowering, has `emit` lower the unit, and completes the program. */
export function lowerWith(
  contracts: Contracts,
  options: LowerOptions,
  header: Header,
  emit: (started: Started) => void,
): Lowered {
  const { owner, method, standing } = header;
  const declarations = new Declarations();
  const trusted: Trusted[] = [];
  const waivers = waiversFor(contracts, header, (each) => trusted.push(each));
  const code = new Builder(declarations, (obligation) => !options.ignoresWaivers && waivers.suppresses(obligation));
  const types = new RuntimeTypes(declarations);
  const heap = new Heap(declarations, code);
  const { entry } = heap;
  const self = !header.hasSelf
    ? undefined
    : standing === "constructing" || method?.kind === "constructor"
      ? heap.allocate("this")
      : code.unknown("this", REF);
  const disjunctions = new Set<string>();
  const stringClass = (): ClassSymbol | undefined => contracts.program.findClass("java.lang.String");
  const tracer = options.traced && new Tracer(() => lowering, options.traced);
  const lowering: Lowering = {
    contracts,
    options,
    method,
    declarations,
    code,
    types,
    heap,
    strings: new Strings(declarations, types, heap, () =>
      ((symbol) => (symbol ? rawType(symbol) : ERROR))(stringClass()),
    ),
    invariants: new Invariants(() => lowering, { owner, self, standing }),
    tracer,
    readable: [],
    callable: [],
    waivers,
    trust: (each) => trusted.push(each),
    leaveOpen: (message, span) => code.check({ kind: "Limit", message, span, isLimit: true }, FALSE),
    noteDisjunction: (event) => disjunctions.add(event),
  };
  if (self) assumeSelf(lowering, self, header);
  if (self) noticeEnclosingInstances(lowering, self, owner);
  const args = header.inputs.map((input) => arbitraryInput(lowering, input, entry));
  tracer?.entry(method?.kind === "constructor" ? undefined : self, header.inputs, args);
  options.onEntry?.(lowering, self, args);
  emit({ lowering, entry, self, args });
  code.completeStages();
  refuseUnsupportedClauses(lowering, owner);
  trustConfinement(lowering);
  types.finish();
  const { constants, functions, axioms } = declarations;
  const marked = options.choices ? restricted(code.blocks(), options.choices) : code.blocks();
  const procedure = { name: "unit", variables: code.variables, blocks: unmarked(marked) };
  const program = { constants, functions, axioms, procedure };
  const symbolOf = (each: MethodSymbol): string | undefined => declarations.knownName(each);
  return { program, marked, obligations: code.obligations, tracer, trusted, disjunctions: [...disjunctions], symbolOf };
}

function waiversFor({ program, waivers }: Contracts, { method }: Header, trust: Lowering["trust"]): Waivers {
  const body = method && program.bodyOf(method);
  const ends = body && method.span && { name: method.span, closingBrace: closingBraceOf(body) };
  return new Waivers(waivers, trust, ends);
}

function assumeSelf(lowering: Lowering, self: Term, { owner, method }: Header): void {
  const { code, heap, types, contracts } = lowering;
  code.assume(
    and(types.isInstance(self, rawType(owner)), heap.isAllocated(heap.current, self), ownershipOfSelf(lowering, self)),
  );
  // An enum's constant is not stored in its field until its constructor has ended.
  if (method?.kind !== "constructor") code.assume(hasType(lowering, self, rawType(owner)));
  if (method?.kind === "constructor") {
    const hasEscaped = code.variable("$escaped", BOOL);
    code.assign(hasEscaped, FALSE);
    heap.unfinished = { object: self, hasEscaped };
  } else if (method?.modifiers.has("helper") && contracts.reach.initializesFields(method)) {
    heap.unfinished = { object: self, hasEscaped: TRUE };
  }
}

function noticeEnclosingInstances(lowering: Lowering, object: Term, inner: ClassSymbol): void {
  if (!inner.isInner || !inner.enclosing) return;
  const outer = enclosingInstanceOf(lowering, inner, object);
  lowering.invariants.notice(outer, rawType(inner.enclosing));
  noticeEnclosingInstances(lowering, outer, inner.enclosing);
}

function arbitraryInput(lowering: Lowering, symbol: LocalSymbol, entry: State): Term {
  const { code, invariants, contracts } = lowering;
  const { name, type, nullness } = symbol;
  const value = code.unknown(name, sortOf(type));
  const isForeign =
    (type.kind !== "array" || (invariants.confinedFields.length > 0 && !contracts.confinement.mayBeLent(symbol))) &&
    !isLender(lowering, lowering.method);
  code.assume(
    and(
      value.sort === REF ? isValue(lowering, entry, value, type) : hasType(lowering, value, type),
      meetsNullness(lowering, entry, value, type, nullness),
      ownershipOfLocal(lowering, value, symbol),
      isForeign ? isUnconfined(lowering, value, type) : TRUE,
    ),
  );
  invariants.notice(value, type);
  return value;
}

/** The axioms of the unit's own classes, of those whose methods it uses, and of the library's whose fields it uses. */
export function assumeAxioms(lowering: Lowering, owner: ClassSymbol, trees: readonly TreeNode[]): void {
  const nearby = [
    ...closure([owner], (each) => (each.enclosing ? [each.enclosing] : [])),
    ...calleesOf(trees).map((each) => each.owner),
    ...nodesOf(trees).flatMap((node) =>
      node.kind === "field" && !node.field.owner.fromSource ? node.field.owner : [],
    ),
  ];
  for (const each of new Set(nearby.flatMap(ancestorsOf))) {
    for (const axiom of each.kind === "event" ? [] : lowering.contracts.program.classSpecOf(each).axioms) {
      const { span } = axiom;
      const message = excerptOf(span);
      lowering.trust(each.fromSource ? { kind: "axiom", message, span } : { ...libraryClaim(message, span), span });
      lowering.code.assume(spec(unchecked(scopeOf(lowering, each)), axiom.expression));
    }
  }
}

/** A class's clause that is not understood may bind anyone who uses the class's fields. */
function refuseUnsupportedClauses({ heap, contracts }: Lowering, owner: ClassSymbol): void {
  const used = heap.parts.flatMap((part) => (typeof part === "string" ? [] : part.owner));
  for (const each of new Set([...ancestorsOf(owner), ...used])) {
    const [clause] = each.kind === "event" || !each.fromSource ? [] : contracts.program.classSpecOf(each).unsupported;
    if (clause) throw new Unsupported(clause.construct, clause.span);
  }
}

function trustConfinement(lowering: Lowering): void {
  const exposed = lowering.invariants.confinedFields.filter(
    (field) => field.visibility !== "private" && lowering.heap.parts.includes(field),
  );
  for (const { owner, name, span } of exposed) {
    lowering.trust({
      kind: "outside",
      message: `no code outside the given files shares the array in ${owner.name}.${name}`,
      span,
    });
  }
}
