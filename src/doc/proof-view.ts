import { groupedBy } from "../common/grouping.js";
import { guideFor } from "../explain/kinds/catalogue.js";
import { type Finding, findingsIn, statusOf } from "../report/findings.js";
import { badge } from "../report/html/page.js";
import { type Content, markup } from "../report/markup.js";
import type { Assumption, Location, MethodResult, Skipped } from "../report/results.js";
import { counted } from "../report/terminal-text.js";
import { TRUST_KINDS } from "../report/trust.js";
import { PARTIES } from "../report/wording.js";
import type { Member } from "../show/method-view.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { separated } from "./layout.js";
import type { Site } from "./site.js";
import { visibleFalseParts } from "./visible-clauses.js";

export type Outcome = MethodResult | Skipped;

export interface Proofs {
  readonly all: readonly Outcome[];
  readonly assumptions: readonly Assumption[];
  of(member: Member): readonly Outcome[];
}

/** The worst first. */
const STATUSES = ["failed", "undecided", "bounded", "skipped", "verified"] as const;

const SKIPS: Readonly<Record<Skipped["reason"], string>> = {
  method: "It was not among the methods chosen for this run.",
  exclude: "It was excluded from this run, and its contract is taken on trust.",
  skipesc: "It is marked skipesc, and its contract is taken on trust.",
};

const isResult = (outcome: Outcome): outcome is MethodResult => "verdict" in outcome;
const statusIn = (outcome: Outcome): string => (isResult(outcome) ? statusOf(outcome) : "skipped");

/** The folders of the author's machine are no part of the documentation. */
export function fileName(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}

function placeOf({ path, line }: Location): Content {
  return markup`<span class="faint">${fileName(path)}:${line}</span>`;
}

function countsOf(outcomes: readonly Outcome[]): { status: string; count: number }[] {
  const groups = groupedBy(outcomes, statusIn);
  return STATUSES.map((status) => ({ status, count: groups.get(status)?.length ?? 0 })).filter(
    ({ count }) => count > 0,
  );
}

function countBadges(outcomes: readonly Outcome[]): Content {
  return separated(
    countsOf(outcomes).map(({ status, count }) => badge(status, `${count} ${status}`)),
    " ",
  );
}

/** Verdicts, their reasons and what they rest on. Only the audience that sees everything is shown code or state. */
export class ProofView {
  /** Each outcome goes to the nearest class around it that has a page. */
  private readonly byPage: ReadonlyMap<ClassSymbol | undefined, readonly Outcome[]>;

  constructor(
    private readonly site: Site,
    private readonly proofs: Proofs,
  ) {
    const classes = new Map(site.contracts.program.classes.map((type) => [type.qualifiedName, type]));
    this.byPage = groupedBy(proofs.all, ({ className }) => {
      let type = classes.get(className);
      while (type && !site.addressOf(type)) type = type.enclosing;
      return type;
    });
  }

  totals(): Content {
    const counts = countsOf(this.proofs.all).reverse();
    const tiles = counts.map(({ status, count }) => markup`<li class="${status}"><b>${count}</b> ${status}</li>`);
    const bar = counts.map(({ status, count }) => markup`<span class="${status}" style="flex: ${count}"></span>`);
    const remark = !this.site.sees("private") && " The counts include code that these pages do not show.";
    return markup`<ul class="totals">${tiles}</ul><div class="bar">${bar}</div>
<p class="faint">A verified method meets its contract, provided that the methods it calls meet theirs.${remark}</p>
${this.trust(this.proofs.assumptions)}`;
  }

  badgesOfType(type: ClassSymbol): Content {
    return countBadges([...new Set([...(this.byPage.get(type) ?? []), ...this.ofMembers(type)])]);
  }

  badgeOf(member: Member): Content {
    const [worst] = countsOf(this.proofs.of(member));
    if (worst) return badge(worst.status);
    const { method } = member;
    const isTrusted = method.modifiers.has("native") || !method.modifiers.has("abstract");
    return !method.isImplicit && badge("skipped", isTrusted ? "not proved" : "no body");
  }

  detailsOf(member: Member): Content {
    return this.details(this.proofs.of(member));
  }

  /** The outcomes of a type that belong to none of the members on its page. */
  remainderOf(type: ClassSymbol): Content[] {
    const shown = new Set(this.ofMembers(type));
    const rest = (this.byPage.get(type) ?? []).filter((outcome) => !shown.has(outcome));
    const titleOf = ({ className, signature, name }: Outcome): Content => {
      if (className === type.qualifiedName && type.kind === "event") return "The event's contract";
      if (className === type.qualifiedName && name === "<clinit>") return "Static initialisation";
      return this.site.sees("private") && markup`<code>${signature}</code>`;
    };
    const hidden = rest.filter((outcome) => !titleOf(outcome));
    return [
      ...rest
        .filter(titleOf)
        .map(
          (each) =>
            markup`<div class="card member"><h3>${titleOf(each)} ${badge(statusIn(each))}</h3>${this.details([each])}</div>\n`,
        ),
      ...(hidden.length > 0 ? [markup`<p>Less visible code: ${countBadges(hidden)}</p>`] : []),
    ];
  }

  private ofMembers(owner: ClassSymbol): Outcome[] {
    return this.site
      .membersOf(owner)
      .flatMap((method) => (method.kind === "field" ? [] : this.proofs.of({ owner, method })));
  }

  private details(outcomes: readonly Outcome[]): Content {
    const results = outcomes.filter(isResult);
    const reasons = new Set(outcomes.flatMap((each) => (isResult(each) ? [] : [SKIPS[each.reason]])));
    return [
      results.flatMap(findingsIn).map((finding) => this.finding(finding)),
      [...reasons].map((reason) => markup`<div class="notice skipped">${reason}</div>`),
      this.trust(results.flatMap(({ assumptions }) => assumptions)),
    ];
  }

  private finding({ status, kind, message, location, related, notes, failure, method }: Finding): Content {
    const seesAll = this.site.sees("private");
    const reason = this.site.mayNameHidden(message)
      ? (guideFor(kind)?.summary ?? "it concerns less visible code")
      : message;
    const member = this.memberOf(method);
    const parameters = new Set(member?.method.parameters.map(({ name }) => name));
    const falseParts = member && failure ? visibleFalseParts(this.site, member, failure) : [];
    const inputs = (failure?.inputs ?? [])
      .filter(({ name, value }) => seesAll || (parameters.has(name) && !this.site.mayNameHidden(value)))
      .map(({ name, value }) => markup`<code>${name} = ${value}</code>`);
    const doubt = !failure?.inputsConfirmed && " (unconfirmed)";
    const excerpt = ({ sourceLine }: Location): Content => markup`<pre>${sourceLine.trim().slice(0, 300)}</pre>`;
    const more = seesAll
      ? [
          excerpt(location),
          related.map((each) => markup`<p>${each.message} ${placeOf(each.location)}</p>${excerpt(each.location)}`),
          notes.map((note) => markup`<p>${note}</p>`),
        ]
      : [
          failure?.clause && markup`<p>Required at ${placeOf(failure.clause)}</p>`,
          falseParts.map((text) => markup`<pre>${text}</pre>`),
          failure?.party && markup`<p>At fault: ${PARTIES[failure.party]}</p>`,
        ];
    const values = inputs.length > 0 && markup`<p>Inputs${doubt}: ${separated(inputs)}</p>`;
    return markup`<div class="notice ${status}"><b>${kind}:</b> ${reason} ${placeOf(location)}${more}${values}</div>\n`;
  }

  private memberOf(result: MethodResult | undefined): Member | undefined {
    const owner = result && this.site.contracts.program.findClass(result.className);
    const method = owner?.methods.find((each) => this.proofs.of({ owner, method: each }).some((one) => one === result));
    return owner && method && { owner, method };
  }

  private trust(assumptions: readonly Assumption[]): Content {
    const keyOf = ({ kind, message, location }: Assumption): string =>
      [kind, message, location?.path, location?.line].join(" ");
    const distinct = [...new Map(assumptions.map((each) => [keyOf(each), each])).values()];
    if (distinct.length === 0) return undefined;
    const byKind = [...groupedBy(distinct, ({ kind }) => kind)];
    const counts = byKind.map(([kind, { length }]) => counted(length, TRUST_KINDS[kind].noun));
    const items = byKind.flatMap(([kind, group]) =>
      group.map(({ message, location }) => {
        // An `assume` is part of a body.
        const isHidden =
          kind === "assume" ? !this.site.sees("private") : kind !== "library" && this.site.mayNameHidden(message);
        const text = isHidden ? "in less visible code" : message;
        return markup`<li>${badge("warning", TRUST_KINDS[kind].noun)} ${text} ${location && placeOf(location)}</li>`;
      }),
    );
    return markup`<details class="trust"><summary>Taken on trust: ${counts.join(", ")}</summary><ul>${items}</ul></details>\n`;
  }
}
