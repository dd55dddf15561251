import type { Range } from "vscode-languageserver";
import { groupedBy } from "../common/grouping.js";
import { outermost } from "../contracts/hierarchy.js";
import { type Unit, unitsOf } from "../lower/units/units.js";
import type { MethodResult } from "../report/results.js";
import type { Span } from "../source/source-file.js";
import { type Identity, identityOf, isSkipped } from "../workspace/unit-identity.js";
import { type Declaration, declarationsIn, extentOf } from "./outline.js";
import { rangeOfSpan } from "./positions.js";
import type { Snapshot } from "./snapshot.js";

export type Status = "running" | MethodResult["verdict"] | "skipped" | "stale";

export interface Place {
  readonly name: string;
  readonly range: Range;
  readonly nameRange: Range;
}

/** What has one status in a document. A handler has a unit for each event that it is bound to. */
export interface Method extends Place {
  readonly key: string;
  readonly units: readonly Unit[];
  readonly isSkipped: boolean;
}

/** Local classes can share a name, so a signature is not enough. */
export function keyOf({ signature, location: { line, column } }: Identity): string {
  return `${signature} ${line}:${column}`;
}

/** What can be told of text that has not been checked, or has errors. */
export function placesIn(snapshot: Snapshot): Place[] {
  return declarationsIn(snapshot.tree())
    .filter((each) => each.kind === "event" || (each.kind !== "class" && each.body))
    .map((each) => placeOf(each, each.name.name));
}

/** In the order of the text. There are none after an error. */
export function methodsIn(snapshot: Snapshot): Method[] {
  const { contracts, dependencies = [] } = snapshot.analysis();
  if (!contracts) return [];
  const declarations = declarationsIn(snapshot.tree());
  const byName = new Map(declarations.map((each) => [each.name.span.start, each]));
  const isOwn = (span: Span | undefined): span is Span => span !== undefined && snapshot.isOwn(span.file.path);
  const declarationOf = ({ owner, method }: Unit): Declaration | undefined => {
    if (!method) return owner.kind === "event" && isOwn(owner.span) ? byName.get(owner.span.start) : undefined;
    if (method.owner !== owner || method.isImplicit) return undefined;
    if (isOwn(method.span)) return byName.get(method.span.start);
    // In a `.jml` file, a method stands where it is specified.
    const first = contracts.program.specOf(method).cases.find(({ span }) => isOwn(span));
    return first && declarations.find((each) => "spec" in each && each.spec.cases[0]?.span.start === first.span.start);
  };
  const placeOfUnit = (unit: Unit, name: string): Place | undefined => {
    const declaration = declarationOf(unit);
    if (declaration) return placeOf(declaration, name);
    // What a class inherits or is supplied with has only the class's name to stand at.
    const range = isOwn(unit.owner.span) && rangeOfSpan(unit.owner.span);
    return range ? { name, range, nameRange: range } : undefined;
  };
  const own = unitsOf(contracts).filter((unit) => !dependencies.includes(outermost(unit.owner)));
  return [...groupedBy(own, (unit) => keyOf(identityOf(unit)))]
    .flatMap(([key, units]) => {
      const [unit] = units;
      const place = unit && placeOfUnit(unit, nameOf(unit));
      return place ? { ...place, key, units, isSkipped: isSkipped(unit) } : [];
    })
    .sort(({ nameRange: { start: a } }, { nameRange: { start: b } }) => a.line - b.line || a.character - b.character);
}

function nameOf(unit: Unit): string {
  return unit.method?.kind === "constructor" ? unit.owner.name : identityOf(unit).name;
}

function placeOf(declaration: Declaration, name: string): Place {
  return { name, range: rangeOfSpan(extentOf(declaration)), nameRange: rangeOfSpan(declaration.name.span) };
}
