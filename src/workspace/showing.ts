import type { Section } from "../boogie/print/index.js";
import type { Contracts } from "../contracts/contracts.js";
import { hornScript } from "../infer/outside/loops.js";
import { lower } from "../lower/lower.js";
import { type Unit, unitsOf } from "../lower/units/units.js";
import { type ContractOptions, showContract } from "../show/contract.js";
import { memberName } from "../show/method-view.js";
import { tripleLines, triplesOf } from "../show/obligations.js";
import { SelectionError, select } from "../show/selection.js";
import { commentText } from "../show/shown-case.js";
import type { VerifyOptions } from "./options.js";
import { type ProgramsText, programsText, sectionOf } from "./program-views.js";
import { identityOf, isSkipped } from "./unit-identity.js";

// Each view is of the class or method that `name` selects, or else of the whole program.

export function contractsText(contracts: Contracts, name: string | undefined, options: ContractOptions): string {
  const selection = name === undefined ? undefined : select(contracts, name);
  if (selection?.owner.kind === "event") {
    throw new SelectionError(`${name} is an event, not a method; 'show obligations' lists what its contract demands`);
  }
  const owners = selection ? [selection.owner] : contracts.program.classes;
  return owners
    .flatMap((owner) => (selection?.method ? [selection.method] : owner.methods).map((method) => ({ method, owner })))
    .map((member) => showContract(contracts, member, options))
    .join("\n");
}

export function obligationsText(contracts: Contracts, name: string | undefined): string {
  const sections = selectedUnits(contracts, name).map((unit) => {
    const triples = triplesOf(contracts, unit);
    const count = `${triples.length} obligation${triples.length === 1 ? "" : "s"}`;
    const title = `${titleOf(unit)}: ${count}${isSkipped(unit) ? ", skipped by skipesc" : ""}`;
    return `${[title, ...triples.flatMap(tripleLines)].join("\n")}\n`;
  });
  return sections.join("\n");
}

/** The intermediate programs, as one Boogie file. */
export function ivlText(contracts: Contracts, name: string | undefined, options: VerifyOptions): ProgramsText {
  return programsText("ivl", loweredSections(contracts, name, options));
}

/** The same programs, each in the engine's own notation. */
export function coreText(contracts: Contracts, name: string | undefined, options: VerifyOptions): ProgramsText {
  return programsText("core", loweredSections(contracts, name, options));
}

function loweredSections(
  contracts: Contracts,
  name: string | undefined,
  { codeMath = "safe", specMath = "bigint", arithmeticFailure = "soft" }: VerifyOptions,
): Section[] {
  return selectedUnits(contracts, name).map((unit) => {
    const lowered = lower(contracts, unit, { codeMath, specMath, overflow: arithmeticFailure });
    return sectionOf(commentText(titleOf(unit)), identityOf(unit).signature, lowered);
  });
}

/** One script for each method that has a loop, with `(reset)` between them. */
export function loopsText(contracts: Contracts, name: string | undefined): string {
  const scripts = selectedUnits(contracts, name).flatMap((unit) => {
    const script = hornScript(contracts, unit);
    return script ? `; ${commentText(titleOf(unit))}\n${script}` : [];
  });
  return scripts.join("(reset)\n\n");
}

function titleOf(unit: Unit): string {
  const { kind, signature } = identityOf(unit);
  return `${kind} ${signature}`;
}

function selectedUnits(contracts: Contracts, name: string | undefined): Unit[] {
  const units = unitsOf(contracts);
  if (name === undefined) return units;
  const { owner, method } = select(contracts, name);
  const inClass = (symbol = owner) =>
    units.filter((unit) => unit.owner === symbol && (!method || unit.method === method));
  // An inherited body is proved in the class that declares it.
  const found = inClass().length > 0 ? inClass() : inClass(method?.owner);
  if (found.length > 0) return found;
  const subject = method ? memberName({ method, owner }) : owner.qualifiedName;
  throw new SelectionError(`${subject} has no code in the given files, so nothing is proved of it`);
}
