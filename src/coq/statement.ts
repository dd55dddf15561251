import { digest } from "../common/digest.js";
import { type Fact, freeSymbols, type Goal, Inexpressible, termsOf } from "../goals/goal.js";
import { Names, plainName } from "../goals/names.js";
import { operandsOf } from "../goals/shapes.js";
import type { Sort, Term } from "../ivl/language.js";
import { intValue } from "../ivl/terms.js";
import { type Bindings, type BoundFunction, type BoundType, isBoundType, NO_BINDINGS } from "./bindings.js";
import { GENERATED_MARK, GENERATED_ROOT, RESERVED } from "./prelude.js";
import { TermWriter } from "./term-writer.js";

/** A goal as a Coq file that defines `goal`. */
export interface Statement {
  /** Of the text without its comments. */
  readonly digest: string;
  readonly code: string;
  /** The same, with comments. */
  readonly text: string;
  /** The user's modules that it loads. */
  readonly requires: readonly string[];
}

export interface StatementOptions<Origin> {
  readonly bindings?: Bindings;
  readonly heading?: readonly string[];
  readonly remarkOn?: (origin: Origin) => string;
}

type Line = readonly [code: string, remark?: string];

export const DIGEST_LENGTH = 16;

/**
 * Every sort, function and variable is a binder of the statement, so a proof holds whatever they mean. A hypothesis
 * that Coq cannot express is left out. Throws `Inexpressible` if the conclusion is such.
 */
export function statementOf<Origin>(goal: Goal<Origin>, options: StatementOptions<Origin> = {}): Statement {
  const { bindings = NO_BINDINGS, heading = [], remarkOn } = options;
  const { hypotheses, omitted } = expressible(goal);
  const symbols = freeSymbols(termsOf({ ...goal, hypotheses }));
  const names = new Names(RESERVED);
  const classic = names.fresh("classic");
  // The earliest version of a variable gets its plain name.
  const byAge = symbols.toSorted((a, b) => versionOf(a.name) - versionOf(b.name));
  const given = new Map(byAge.map(({ name }) => [name, names.fresh(name)]));
  const written = new Map(symbols.map(({ name }) => [name, given.get(name) ?? name]));
  const labels = hypotheses.map((fact) => labelOf(fact, names, written));
  const writer = new TermWriter(names, written, divisorsIn(hypotheses));
  const declared = symbols.map(
    ({ name, parameters, result }): Line => [`(${written.get(name)} : ${writer.type(parameters, result)})`],
  );
  const bound = new BoundPart(bindings, written, names, writer);
  const facts = hypotheses.map(
    ({ condition, origin }, i): Line => [
      `(${labels[i]} : ${writer.claim(condition)})`,
      origin === undefined ? undefined : remarkOn?.(origin),
    ],
  );
  const conclusion = writer.claim(goal.conclusion);
  const binders: Line[] = [
    [`(${classic} : Classical)`],
    ...[...writer.sorts.values()].map((name): Line => [`(${name} : Type)`]),
    ...[...writer.zeroCases.values()].map((name): Line => [`(${name} : Z -> Z)`]),
    ...declared,
    ...bound.binders.map((each): Line => [each]),
    ...facts,
  ];
  const lines: Line[] = [
    [`Require Export ${GENERATED_ROOT}.Prelude.`],
    [""],
    ...bound.opening(),
    ["  forall"],
    ...binders.map(([code, remark], i): Line => [`    ${code}${i === binders.length - 1 ? "," : ""}`, remark]),
    [`  ${conclusion}.`],
    ...bound.closing(),
  ];
  const code = lines.map(([each]) => `${each}\n`).join("");
  const remarks = [...heading, ...omitted.map((construct) => `A hypothesis with ${construct} is left out.`)];
  const text = [
    GENERATED_MARK,
    ...remarks.map(comment),
    ...lines.map(([each, remark]) => (remark ? `${each}  ${comment(remark)}` : each)),
    "",
  ].join("\n");
  return { digest: digest(code).slice(0, DIGEST_LENGTH), code, text, requires: bound.modules() };
}

/** Coq's comments nest, and it reads strings inside them. */
export function comment(text: string): string {
  const inert = text
    .replace(/[^ -~]/g, "?")
    .replaceAll('"', "'")
    .replaceAll("(*", "( *")
    .replaceAll("*)", "* )");
  return `(* ${inert} *)`;
}

function expressible<Origin>(goal: Goal<Origin>): { hypotheses: Fact<Origin>[]; omitted: string[] } {
  const unnamed = new Map(freeSymbols(termsOf(goal)).map(({ name }) => [name, "x"]));
  const trial = new TermWriter(new Names(), unnamed, new Set());
  const omitted = new Set<string>();
  const hypotheses = goal.hypotheses.filter(({ condition }) => {
    try {
      for (const { parameters, result } of freeSymbols([condition])) trial.type(parameters, result);
      return trial.claim(condition) !== "";
    } catch (cause) {
      if (!(cause instanceof Inexpressible)) throw cause;
      omitted.add(cause.construct);
      return false;
    }
  });
  return { hypotheses, omitted: [...omitted] };
}

function versionOf(name: string): number {
  return Number(/#(\d+)$/.exec(name)?.[1] ?? 0);
}

function labelOf({ subject }: Fact<unknown>, names: Names, written: ReadonlyMap<string, string>): string {
  if (!subject) return names.numbered("H");
  const name = written.get(subject.name) ?? plainName(subject.name);
  return subject.role === "axiom" ? names.numbered(`${name}_fact`) : names.fresh(`${name}_def`);
}

function divisorsIn(hypotheses: readonly Fact<unknown>[]): Set<Term> {
  return new Set(
    hypotheses.flatMap(({ condition }) => {
      const [left, right] = operandsOf(operandsOf(condition, "not")[0], "equal");
      return left && right && intValue(right) === 0n ? left : [];
    }),
  );
}

/**
 * The user's definitions are parameters of `statement`, and `goal` applies it to them. So Coq has read the whole
 * statement before it loads any of their files.
 */
class BoundPart {
  readonly binders: string[] = [];
  /** By the definition that each stands for. */
  readonly #parameters: { readonly definition: string; readonly name: string; readonly type: string }[] = [];
  readonly #types = new Map<BoundType, { readonly name: string; readonly view: string }>();

  constructor(
    { functions, makers }: Bindings,
    written: ReadonlyMap<string, string>,
    private readonly names: Names,
    private readonly writer: TermWriter,
  ) {
    const used = [...written].flatMap(([symbol, name]) =>
      functions.filter((each) => each.symbol === symbol).map((each) => ({ ...each, name })),
    );
    for (const type of new Set(used.flatMap(({ parameters, result }) => [...parameters, result]).filter(isBoundType))) {
      const maker = makers.get(type);
      if (!maker) throw new Error(`nothing makes a ${type.name}`);
      const [name, view] = [names.fresh(type.name), names.fresh(`${type.name}_value`)];
      this.#types.set(type, { name, view });
      this.#parameters.push({ definition: type.definition, name, type: "Type" });
      this.#parameter(maker, `${name}_witness`);
      this.binders.push(`(${view} : ${writer.type([], type.sort)} -> ${name})`);
    }
    for (const each of used) this.#equate(each, each.name);
  }

  opening(): Line[] {
    if (this.#parameters.length === 0) return [["Definition goal : Prop :="]];
    const parameters = this.#parameters.map(({ name, type }): Line => [`    (${name} : ${type})`]);
    return [["Definition statement"], ...parameters, ["    : Prop :="]];
  }

  closing(): Line[] {
    if (this.#parameters.length === 0) return [];
    const args = this.#parameters.map(({ definition }) => `(@${definition})`);
    return [[""], [`Require ${this.modules().join(" ")}.`], [`Definition goal : Prop := statement ${args.join(" ")}.`]];
  }

  modules(): string[] {
    return [...new Set(this.#parameters.map(({ definition }) => definition.split(".").slice(0, 2).join(".")))];
  }

  #parameter({ definition, parameters, result }: Omit<BoundFunction, "symbol">, hint: string): string {
    const typeOf = (each: Sort | BoundType): string =>
      isBoundType(each) ? (this.#types.get(each)?.name ?? "") : this.writer.type([], each);
    const name = this.names.fresh(hint);
    this.#parameters.push({ definition, name, type: [...parameters, result].map(typeOf).join(" -> ") });
    return name;
  }

  #equate(bound: BoundFunction, symbol: string): void {
    const { names, writer } = this;
    const [definition, label] = [this.#parameter(bound, `${symbol}_coq`), names.fresh(`${symbol}_is`)];
    const seen = (type: Sort | BoundType, text: string): string =>
      isBoundType(type) ? `${this.#types.get(type)?.view} ${text.includes(" ") ? `(${text})` : text}` : text;
    const variables = bound.parameters.map((type) => ({ type, name: names.numbered("x") }));
    const binders = variables.map(
      ({ type, name }) => `(${name} : ${writer.type([], isBoundType(type) ? type.sort : type)})`,
    );
    const left = seen(bound.result, [symbol, ...variables.map(({ name }) => name)].join(" "));
    const right = [
      definition,
      ...variables.map(({ type, name }) => (isBoundType(type) ? `(${seen(type, name)})` : name)),
    ];
    this.binders.push(
      `(${label} : ${binders.length > 0 ? `forall ${binders.join(" ")}, ` : ""}${left} = ${right.join(" ")})`,
    );
    for (const { name } of variables) names.release(name);
  }
}
