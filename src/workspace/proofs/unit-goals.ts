import { basename } from "node:path";
import { abridged } from "../../common/abridged.js";
import { digest } from "../../common/digest.js";
import type { Bindings } from "../../coq/bindings.js";
import { type Statement, statementOf } from "../../coq/statement.js";
import { Inexpressible } from "../../goals/goal.js";
import { Goals } from "../../goals/goals.js";
import { plainName } from "../../goals/names.js";
import type { Vocabulary } from "../../goals/relevance.js";
import { operandsOf } from "../../goals/shapes.js";
import { smtScript } from "../../goals/smt-script.js";
import type { Term } from "../../ivl/language.js";
import type { Obligation } from "../../lower/core/obligations.js";
import type { Unit } from "../../lower/units/units.js";
import { excerptOf, positionAt, type Span } from "../../source/source-file.js";
import { identityOf } from "../unit-identity.js";
import type { LoweredWith } from "../verifier.js";

/** Leaves room in a file's name for the kind and the digest. */
const LONGEST_PREFIX = 120;
const LONGEST_QUOTATION = 90;

/** How the names of a unit's goals start. It depends on no other unit, and on no file's name. */
export function prefixOf(unit: Unit, split = ""): string {
  const signature = identityOf(unit).signature.replace(/(?<=[(,])[\w$.]*\./g, "");
  const whole = `${signature.replaceAll("[]", "_array")} ${unit.kind === "handler" ? unit.event.name : ""} ${split}`;
  const plain = plainName(whole);
  const isFaithful = plain.length <= LONGEST_PREFIX && /^[ -~]*$/.test(whole);
  return isFaithful ? plain : `${plain.slice(0, LONGEST_PREFIX)}_${digest(whole).slice(0, 6)}`;
}

/** The goals of one unit, or of one of its splits, by the ids of their obligations. */
export class UnitGoals {
  #goals: Goals<string> | undefined;
  readonly #statements = new Map<string, Statement | Inexpressible>();

  constructor(
    readonly unit: Unit,
    readonly lowered: LoweredWith,
    private readonly bindings: Bindings,
    readonly split?: string,
  ) {}

  /** The same for all the obligations of one kind. */
  familyOf({ kind }: Obligation): string {
    return `${prefixOf(this.unit, this.split)}_${plainName(kind)}`;
  }

  /** A goal's name without its digest. Obligations of one kind are numbered from the second. */
  stemOf(id: number): string {
    const obligation = this.obligation(id);
    const count = this.lowered.obligations.slice(0, id + 1).filter(({ kind }) => kind === obligation.kind).length;
    return this.familyOf(obligation) + (count > 1 ? `_${count}` : "");
  }

  obligation(id: number): Obligation {
    const obligation = this.lowered.obligations[id];
    if (!obligation) throw new Error(`there is no obligation ${id}`);
    return obligation;
  }

  statement(id: number, hasAllHypotheses: boolean): Statement | Inexpressible {
    const key = `${id} ${hasAllHypotheses}`;
    const statement =
      this.#statements.get(key) ??
      this.#written(id, hasAllHypotheses, (goal, heading) =>
        statementOf(goal, { bindings: this.bindings, heading, remarkOn: String }),
      );
    this.#statements.set(key, statement);
    return statement;
  }

  script(id: number, hasAllHypotheses: boolean): string | Inexpressible {
    return this.#written(id, hasAllHypotheses, (goal, heading) => smtScript(goal, heading, String));
  }

  #written<Result>(
    id: number,
    hasAllHypotheses: boolean,
    write: (goal: ReturnType<Goals<string>["of"]>, heading: string[]) => Result,
  ): Result | Inexpressible {
    const { program, options } = this.lowered;
    const { kind, span, clause } = this.obligation(id);
    try {
      this.#goals ??= new Goals(program, VOCABULARY, (term) => originOf(term, options.origins));
      const goal = this.#goals.of(id, hasAllHypotheses);
      const heading = [
        `${kind} in ${identityOf(this.unit).signature}${this.split ? `, split ${this.split}` : ""}`,
        ...[span, ...(clause?.file.path ? [clause] : [])].map(quoted),
        ...(goal.dropped > 0 ? [`Hypotheses left out: ${goal.dropped}. --all-hypotheses keeps them.`] : []),
      ];
      return write(goal, heading);
    } catch (cause) {
      if (cause instanceof Inexpressible) return cause;
      throw cause;
    }
  }
}

function placeOf({ file, start }: Span): string {
  return `${basename(file.path)}:${positionAt(file, start).line}`;
}

function quoted(span: Span): string {
  return `${placeOf(span)}: ${abridged(excerptOf(span), LONGEST_QUOTATION).replace("…", "...")}`;
}

/** A term that was written is quoted. One that is built around such a term gets only its line. */
function originOf(term: Term, origins: WeakMap<Term, Span> | undefined): string | undefined {
  const written = (each: Term): Span | undefined => [origins?.get(each)].find((span) => span?.file.path);
  const own = written(term);
  if (own) return quoted(own);
  for (let part: Term | undefined = term; part; ) {
    const span = written(part);
    if (span) return placeOf(span);
    part = part.kind === "forall" ? part.body : operandsOf(part, "not", "implies").at(-1);
  }
  return undefined;
}

/** The names that `lower` gives to what the user never wrote. */
const VOCABULARY: Vocabulary = {
  isTemporary: (name) => /^(?:t(?:#|$)|\$)/.test(name),
  isPrivate: (name) => /^\$(?:other\b|mentioned\.|(?:sum|count|product)(?:#\d+)?\$)/.test(name),
  isBookkeeping: (name) =>
    /^\$(?:null|birth|bornAt|typeOf|subtype|is|type|implements|noticed|abandoned|keeper|keeperField|invariantsHold|passingError)\b/.test(
      name,
    ),
  isIdentifying: (name) => name === "$birth",
  isSelf: (name) => /^this\b/.test(name),
  isAnyObject: (name) => /^\$o\b/.test(name),
  isCommon: (name) => name === "$length",
};
