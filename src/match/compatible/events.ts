import { emptyCase } from "../../contracts/cases.js";
import { ClauseWriter } from "../../contracts/clause-writer.js";
import { spanOf } from "../../contracts/method-contracts.js";
import type { Client } from "../../report/match-results.js";
import type { EventDeclaration, PredicateClause } from "../../types/model/specifications.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { distinct } from "../../workspace/findings.js";
import { inPlace, movedSide, type Side } from "../sides.js";
import { standInObstacles } from "../stand-in.js";
import { fingerprintOf } from "../trees.js";
import { brokenIf, concerning, type Finding, narrowing, undecidedIf } from "./findings.js";
import { nameOf, type Versions } from "./versions.js";

// An announcer calls the event, and so does a handler that invokes. A handler and an announced body implement it.
// So its contract must be met in both directions, each with the postcondition of that party.

type Postcondition = (event: EventDeclaration) => readonly PredicateClause[];

const ofHandlers: Postcondition = ({ ensures }) => ensures;
const ofBody: Postcondition = ({ ensures, relies }) => relies?.ensures ?? ensures;

/** `Qe ∨ Qr` */
const ofEither: Postcondition = ({ ensures, relies, symbol }) => {
  if (!relies) return ensures;
  const span = (ensures[0] ?? relies.ensures[0])?.span ?? spanOf(symbol);
  const write = new ClauseWriter(span);
  const sides = [ensures, relies.ensures].map((clauses) => write.all(clauses.map(({ expression }) => expression)));
  return [{ span, expression: write.any(sides) }];
};

/** The event as a static method of its context. */
function sideOf(title: string, event: EventDeclaration, promise: Postcondition): Side {
  const { symbol, context, resultType, resultNullness, requires, relies, frame } = event;
  const { name, visibility, specVisibility, span, specMath } = symbol;
  const header: MethodSymbol = {
    ...{
      kind: "method",
      name,
      visibility,
      specVisibility,
      span,
      specMath,
      owner: symbol,
      modifiers: new Set(["static"]),
    },
    ...{
      typeParameters: [],
      parameters: context,
      isVarargs: false,
      resultType,
      resultNullness,
      thrown: [],
      isImplicit: false,
    },
  };
  const only = {
    ...emptyCase(spanOf(symbol)),
    prelude: [...requires, ...(relies?.requires ?? [])].map((clause) => ({ ...clause, kind: "requires" as const })),
    ensures: promise(event),
    // The exceptions are compared with the header.
    exceptions: [{ span: spanOf(symbol), types: [], source: "normal" as const }],
    frames: frame ? [frame] : [],
  };
  return { title, header, cases: [{ ...only, origin: header, visibility, isInheritable: true }], isDeclared: false };
}

export async function eventChanges(
  versions: Versions,
  olderSymbol: ClassSymbol,
  newerSymbol: ClassSymbol,
): Promise<Finding[]> {
  const [older, newer] = [versions.older.program.eventOf(olderSymbol), versions.newer.program.eventOf(newerSymbol)];
  const differs = (part: (event: EventDeclaration) => unknown): boolean =>
    fingerprintOf(part(older)) !== fingerprintOf(part(newer));
  const changed = (part: (event: EventDeclaration) => unknown, what: string, clients: Client): Finding[] =>
    brokenIf(differs(part), "declaration", `Its ${what} changed.`, clients);
  const signature = [
    ...changed(({ context }) => context.map(({ type, ownership }) => [type, ownership]), "context has", "announcers"),
    ...changed(({ resultType }) => resultType, "result type has", "announcers"),
  ];
  const findings = [
    ...narrowing(versions, olderSymbol, newerSymbol, olderSymbol),
    ...signature,
    // Handlers name the context's variables.
    ...(signature.length > 0
      ? []
      : changed(({ context }) => context.map(({ name }) => name), "context's names have", "handlers")),
    ...changed(({ parent }) => parent, "parent has", "handlers"),
    ...changed(({ thrown }) => thrown.map(({ symbol }) => nameOf(symbol)).sort(), "exceptions have", "announcers"),
    ...undecidedIf(
      differs(({ context, assumes, symbol }) => assumes && [context, assumes, symbol.codeMath, symbol.specMath]),
      "contract",
      "Its assumes block has changed. Handlers must match it in structure, and announcers rely on what it shows.",
      "handlers",
    ),
  ];
  if (signature.length > 0 || !differs(({ assumes, symbol, ...clauses }) => [symbol.specMath, clauses]))
    return findings;
  const verifier = versions.verifierFor("package");
  const parties = [
    ["announcers", ofEither, "calls"],
    ["handlers", ofHandlers, "implements"],
    ["announcers", ofBody, "implements"],
  ] as const;
  for (const [clients, promise, role] of parties) {
    const before = movedSide(sideOf("the old event", older, promise), versions.move, newerSymbol);
    const after = sideOf("the new event", newer, promise);
    const comparison = role === "calls" ? inPlace(before, after, newerSymbol) : inPlace(after, before, newerSymbol);
    findings.push(...concerning(clients, await standInObstacles(verifier, comparison)));
  }
  return distinct(findings, ({ message, clause }) => [message, clause]);
}
