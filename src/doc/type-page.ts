import { groupedBy } from "../common/grouping.js";
import { badge } from "../report/html/page.js";
import { type Content, markup } from "../report/markup.js";
import { MethodView } from "../show/method-view.js";
import type { Declared } from "../show/type-name.js";
import { positionAt } from "../source/source-file.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import { classClauseSections, fieldClauses } from "./class-clauses.js";
import { CodeView } from "./code-view.js";
import type { Context, TypeContext } from "./context.js";
import { contractView } from "./contract-view.js";
import { fieldDeclaration, methodDeclaration, typeDeclaration } from "./declarations.js";
import type { EventUse } from "./event-uses.js";
import { eventSections } from "./event-view.js";
import { typeList } from "./index-pages.js";
import { type Fact, facts, link, listFact, type Section, sections, summaryList } from "./layout.js";
import { anchorOf, fragmentOf } from "./page-names.js";
import { fileName } from "./proof-view.js";
import { labelOf, type MemberSymbol, nestedName } from "./site.js";

const GROUPS = ["Enum constants", "Model and ghost fields", "Fields", "Constructors", "Methods"] as const;
/** A page with more members than this starts with a list of them. */
const FEW_MEMBERS = 3;

function groupOf(member: MemberSymbol): (typeof GROUPS)[number] {
  if (member.kind !== "field") return member.kind === "method" ? "Methods" : "Constructors";
  if (member.isEnumConstant) return "Enum constants";
  return member.modifiers.has("model") || member.modifiers.has("ghost") ? "Model and ghost fields" : "Fields";
}

export function typePage(shared: Context, owner: ClassSymbol): Content {
  const context: TypeContext = { ...shared, owner, code: new CodeView(shared.site, owner) };
  const { site, javadoc, proofs } = context;
  const { span, enclosing } = owner;
  const relations = facts([
    listFact("Declared in", [
      ...(enclosing ? [site.linkTo(enclosing)] : []),
      ...(span ? [`${fileName(span.file.path)}:${positionAt(span.file, span.start).line}`] : []),
    ]),
    listFact("Subtypes", owner.kind === "event" ? [] : site.subtypesOf(owner).map((type) => site.linkTo(type))),
    ...eventFacts(context, (use) => use.owner === owner),
  ]);
  return markup`<header><p class="faint">${owner.kind}</p>
<h1>${nestedName(owner)}</h1> ${deprecation(context, owner)} ${proofs?.badgesOfType(owner)}</header>
<div class="card member">${typeDeclaration(context)}${javadoc.of(owner).body}${relations}</div>
${sections([
  ...(owner.kind === "event" ? eventSections(context) : classSections(context)),
  { title: owner.kind === "event" ? "Proof" : "Other proofs", items: proofs?.remainderOf(owner) ?? [] },
])}`;
}

function classSections(context: TypeContext): Section[] {
  const { site, owner, javadoc, proofs } = context;
  const members = site.membersOf(owner);
  const groups = groupedBy(members, groupOf);
  const rows = GROUPS.flatMap((title) => groups.get(title) ?? []).map((member) => ({
    name: markup`<code>${link(fragmentOf(member), labelOf(member))}</code>`,
    summary: javadoc.of(member).summary,
    status: member.kind !== "field" && proofs?.badgeOf({ owner, method: member }),
  }));
  const inherited = groupedBy(
    site.inheritedBy(owner).filter((member) => !members.includes(member)),
    (member) => member.owner,
  );
  const heritage = [...inherited].map(([ancestor, own]) =>
    listFact(
      `From ${nestedName(ancestor)}`,
      own.map((member) => site.linkTo(member, ancestor)),
    ),
  );
  return [
    ...classClauseSections(context),
    { title: "Nested types", items: typeList(context, site.nestedIn(owner)) },
    { title: "Summary", items: rows.length > FEW_MEMBERS ? summaryList(rows) : [] },
    ...GROUPS.map((title) => ({
      title,
      items: (groups.get(title) ?? []).map((member) => memberView(context, member)),
    })),
    { title: "Inherited members", items: heritage.length > 0 ? [facts(heritage)] : [] },
  ];
}

function memberView(context: TypeContext, member: MemberSymbol): Content {
  const { owner, javadoc, proofs } = context;
  const labels = [
    member.owner !== owner && badge("skipped", "inherited"),
    member.kind !== "field" && member.isImplicit && badge("skipped", "implicit"),
    deprecation(context, member),
    member.kind !== "field" && proofs?.badgeOf({ owner, method: member }),
  ];
  const body =
    member.kind === "field"
      ? [fieldDeclaration(context, member), javadoc.of(member).body, fieldClauses(context, member)]
      : methodView(context, member);
  return markup`<article class="card member" id="${anchorOf(member)}">
<h3>${link(fragmentOf(member), member.name)}${labels.map((label) => label && [" ", label])}</h3>${body}</article>\n`;
}

function methodView(context: TypeContext, method: MethodSymbol): Content {
  const { site, owner, code, javadoc, proofs } = context;
  const view = new MethodView(site.contracts, { method, owner }, site.visibility, code.mark);
  const overridden = site.contracts.program
    .overriddenBy(method, owner)
    .filter((each) => site.isShown(each) && site.isShown(each.owner));
  return [
    methodDeclaration(context, view),
    javadoc.of(method).body,
    contractView(context, view),
    facts([
      listFact(
        "Overrides",
        overridden.map((each) => site.linkTo(each)),
      ),
      ...eventFacts(context, (use) => use.method === method),
    ]),
    proofs?.detailsOf({ owner, method }),
  ];
}

function eventFacts({ site, events }: Context, isHere: (use: EventUse) => boolean): Fact[] {
  const linksOf = (uses: readonly EventUse[]): Content[] => {
    const visible = uses.filter((use) => isHere(use) && (use.method ? site.isShown(use.method) : site.sees("private")));
    return [...new Set(visible.map(({ event }) => event))].filter(site.isShown).map((event) => site.linkTo(event));
  };
  return [listFact("Announces", linksOf(events.announcers)), listFact("Handles", linksOf(events.handlers))];
}

function deprecation({ site }: Context, symbol: Declared): Content {
  return site.comments.of(symbol)?.isDeprecated && badge("warning", "deprecated");
}
