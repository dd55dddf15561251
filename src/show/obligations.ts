import { flatten } from "../contracts/cases.js";
import type { Contracts } from "../contracts/contracts.js";
import { type EventContract, eventContract, lineageOf } from "../contracts/events.js";
import { nodesOf } from "../contracts/trees.js";
import type { Unit } from "../lower/units/units.js";
import { isStatic } from "../types/algebra/members.js";
import { ancestorsOf } from "../types/algebra/substitution.js";
import { type ClassType, isSubclass } from "../types/model/java-type.js";
import type { ClassClause, FrameClause, PredicateClause } from "../types/model/specifications.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { all, any, TRUE } from "./formula.js";
import { MethodView } from "./method-view.js";
import { Printer } from "./printer.js";
import { clausesOf, clauseText, listText, placeText, type ShownCase, type ShownClause } from "./shown-case.js";

/** `{pre} code {post}`. The lines of each side are conjoined. */
export interface Triple {
  readonly title: string;
  readonly pre: readonly string[];
  readonly code: string;
  readonly post: readonly string[];
}

/** What must be proved for a unit's verdict. */
export function triplesOf(contracts: Contracts, unit: Unit): Triple[] {
  const { program, hierarchy } = contracts;
  const { owner, method } = unit;
  const printer = new Printer({ program, owner, variables: new Set(method?.parameters.map(({ name }) => name)) });
  const place: Place = { contracts, printer };
  if (unit.kind === "event") return eventTriples(place, eventContract(program, owner));
  if (!method) {
    const post = classLines(
      place,
      "invariant",
      program.classSpecOf(owner).invariants.filter((each) => each.isStatic),
    );
    const inside = innerTriples(place, hierarchy.initializerCode(owner, "static"));
    return [{ title: "class initialisation", pre: [], code: "the static initialisers", post }, ...inside];
  }
  const own = methodTriples(place, new MethodView(contracts, { method, owner }));
  const inside = innerTriples(place, hierarchy.codeOf(method));
  if (unit.kind !== "handler") return [...own, ...inside];
  const event = eventContract(program, unit.event);
  const entry = eventTriple(place, event, event.event.ensures);
  const handler = { ...entry, title: `handler of ${unit.event.name}`, code: `the body of ${method.name}` };
  // A handler starts where the event's precondition holds, and its own cases are proved from there.
  return [handler, ...own.map((each) => ({ ...each, pre: [...entry.pre, ...each.pre] })), ...inside];
}

export function tripleLines({ title, pre, code, post }: Triple, index: number): string[] {
  const braced = (lines: readonly string[]): string[] =>
    (lines.length > 0 ? lines : ["true"]).map(
      (line, i, { length }) => `     ${i === 0 ? "{" : " "} ${line}${i === length - 1 ? " }" : ""}`,
    );
  return [`  ${index + 1}. ${title}`, ...braced(pre), `     ${code}`, ...braced(post)];
}

interface Place {
  readonly contracts: Contracts;
  readonly printer: Printer;
}

function classLines({ printer }: Place, keyword: string, clauses: readonly ClassClause[]): string[] {
  return clauses.map(({ expression }) => `${keyword} ${printer.text(expression)};`);
}

/** What the class adds to each case. A static method has no object, and a constructor's has no past. */
function classDuties(place: Place, method: MethodSymbol, owner: ClassSymbol): Pick<Triple, "pre" | "post"> {
  if (method.modifiers.has("helper")) return { pre: [], post: [] };
  const { program, invariants, methods } = place.contracts;
  const isOrdinary = method.kind === "method" && !isStatic(method);
  const specs = ancestorsOf(owner).map((each) => program.classSpecOf(each));
  const kept = invariants.filter((each) => isSubclass(owner, each.owner) && (each.isStatic || !isStatic(method)));
  const names = [method, ...program.overriddenBy(method, owner)];
  const constraints = specs
    .flatMap((each) => (methods.of(method).isPure ? [] : each.constraints))
    .filter((each) => (each.isStatic || isOrdinary) && (each.methods?.some((one) => names.includes(one)) ?? true));
  const initially = method.kind === "constructor" ? specs.flatMap((each) => each.initially) : [];
  return {
    pre: classLines(
      place,
      "invariant",
      kept.filter((each) => each.isStatic || isOrdinary),
    ),
    post: [
      ...classLines(place, "invariant", kept),
      ...classLines(place, "constraint", constraints),
      ...classLines(place, "initially", initially),
    ],
  };
}

function saysSomething(clause: ShownClause): boolean {
  if (clause.kind === "assignable") return !clause.locations.includes("\\everything");
  return clause.kind === "old" || !("formula" in clause) || clause.formula.text !== TRUE.text;
}

function caseTriple(each: ShownCase, code: string, duties: Pick<Triple, "pre" | "post">): Triple {
  const pre = clausesOf(each, "requires", "old", "forall").filter(saysSomething);
  const throwsNothing = clausesOf(each, "signals_only").some(({ types }) => types.length === 0);
  const post = clausesOf(each, "ensures", "signals_only", "signals", "assignable", "measured_by", "accessible", "other")
    .filter(saysSomething)
    .filter(({ kind }) => kind !== "signals" || !throwsNothing);
  return {
    title: `case ${each.origin}`,
    pre: [...duties.pre, ...pre.map(clauseText)],
    code,
    post: [...post.map(clauseText), ...duties.post],
  };
}

function methodTriples(place: Place, view: MethodView): Triple[] {
  const { method, owner } = view.member;
  const code = `the body of ${method.name}`;
  const duties = classDuties(place, method, owner);
  const triples = view.effectiveCases().map((each) => caseTriple(each, code, duties));
  if (!view.contract.isPure) return triples;
  const frame = `assignable ${method.kind === "constructor" ? "this.*" : "\\nothing"};`;
  return [...triples, { title: "purity, wherever one of the cases applies", pre: duties.pre, code, post: [frame] }];
}

function predicateLines({ printer }: Place, keyword: string, clauses: readonly PredicateClause[]): string[] {
  const { text } = all(clauses.map(({ expression }) => printer.formula(expression)));
  return text === TRUE.text ? [] : [`${keyword} ${text};`];
}

function frameLines({ printer }: Place, frames: readonly FrameClause[]): string[] {
  return frames.map(({ locations }) => `assignable ${listText(locations.map((each) => printer.location(each)))};`);
}

function exceptionLine({ printer }: Place, types: readonly ClassType[]): string {
  return `signals_only ${listText(types.map((type) => printer.type(type)))};`;
}

function eventTriple(place: Place, contract: EventContract, ensures: readonly PredicateClause[]) {
  const { event, body } = contract;
  return {
    pre: predicateLines(place, "requires", [...event.requires, ...body.requires]),
    post: [
      ...predicateLines(place, "ensures", ensures),
      exceptionLine(place, event.thrown),
      ...frameLines(place, event.frame ? [event.frame] : []),
    ],
  };
}

function eventTriples(place: Place, contract: EventContract): Triple[] {
  const { event, parent } = contract;
  const own = eventTriple(place, contract, event.ensures);
  const triples: Triple[] = event.assumes ? [{ ...own, title: "the event's contract", code: "the assumes block" }] : [];
  if (!parent) return triples;
  // The parent's handlers run in the event's chain, so its contract must do for the event's.
  const promise = ({ event: { ensures }, body }: EventContract): string[] => {
    const sides = [ensures, body.ensures].map((side) =>
      all(side.map((each) => place.printer.formula(each.expression))),
    );
    return [`ensures ${any(sides).text};`];
  };
  const inherited = eventTriple(place, parent, []);
  const title = `subtype of ${parent.event.symbol.name}`;
  return [
    ...triples,
    { title: `${title}, on entry`, pre: own.pre, code: "nothing", post: inherited.pre },
    {
      title: `${title}, on exit`,
      pre: [...promise(parent), ...inherited.post],
      code: "nothing",
      post: [...promise(contract), ...eventTriple(place, contract, []).post],
    },
  ];
}

/** Those of announced bodies and of `refining` statements. */
function innerTriples(place: Place, code: readonly TreeNode[]): Triple[] {
  return nodesOf(code).flatMap((node): Triple[] => {
    if (node.kind === "announce") {
      const announced = eventContract(place.contracts.program, node.event);
      const topmost = lineageOf(announced).at(-1) ?? announced;
      const title = `announcement of ${node.event.name}, ${placeText(node.span)}`;
      const values = announced.event.context.flatMap(({ name, type }, i) => {
        const value = node.args[i];
        return value ? `old ${place.printer.type(type)} ${name} = ${place.printer.text(value)};` : [];
      });
      const { pre, post } = eventTriple(place, topmost, topmost.body.ensures);
      return [{ title, pre: [...values, ...pre], code: "the announced body", post }];
    }
    if (node.kind !== "specification" || !node.body) return [];
    return node.cases.flatMap(flatten).map(({ prelude, ensures, frames }) => ({
      title: `refining statement, ${placeText(node.span)}`,
      pre: predicateLines(
        place,
        "requires",
        prelude.filter((each) => each.kind === "requires"),
      ),
      code: "the refining body",
      post: [...predicateLines(place, "ensures", ensures), ...frameLines(place, frames)],
    }));
  });
}
