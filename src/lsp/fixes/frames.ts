import type { Contracts } from "../../contracts/contracts.js";
import { isAtLeast } from "../../contracts/method-contracts.js";
import { calleeOf, nodesOf } from "../../contracts/trees.js";
import { WrittenLocations } from "../../infer/suggestions/frames.js";
import type { Failure } from "../../report/results.js";
import { Printer } from "../../show/printer.js";
import type { Clause, StoreRef } from "../../types/model/specifications.js";
import type { FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { storeRefExpressions } from "../../types/model/walk.js";
import { locationOf } from "../../workspace/locations.js";
import type { CheckOptions } from "../../workspace/options.js";
import { methodIdentity } from "../../workspace/unit-identity.js";
import { clausePatches, takesClauses } from "./clauses.js";
import { modifierPatch } from "./modifiers.js";
import { asJml, type Fix, insertion, type Patch } from "./patches.js";

/** Gives methods the frames that their bodies show. */
export class FrameFixes {
  readonly #written: WrittenLocations;

  constructor(
    private readonly contracts: Contracts,
    private readonly options: CheckOptions,
  ) {
    this.#written = new WrittenLocations(contracts);
  }

  /** For a method that has no frame. */
  missing(method: MethodSymbol): Fix[] {
    const { program, methods } = this.contracts;
    const { cases, isPure } = methods.of(method);
    if (method.kind === "constructor" || isPure || cases.some(({ frames }) => frames.length > 0)) return [];
    const locations = takesClauses(program, method) ? this.#written.of(method) : undefined;
    if (!locations || !method.span) return [];
    if (locations.length === 0 && method.resultType.kind !== "void") {
      const patch = modifierPatch(method.span, "pure", this.options);
      return patch ? [{ title: `Declare ${method.name} pure`, patches: [patch] }] : [];
    }
    const clause = `assignable ${this.#textsOf(method, locations).join(", ") || "\\nothing"};`;
    const patches = [...clausePatches(program, method, [clause], this.options), ...this.#exposing(method, locations)];
    return [{ title: `Add to ${method.name}: ${clause}`, patches }];
  }

  /** For the callees that the failure's advice blames, and for the frame that it breaks. */
  mending(method: MethodSymbol, failure: Failure): Fix[] {
    const callees = new Set(nodesOf(this.contracts.hierarchy.codeOf(method)).flatMap((node) => calleeOf(node) ?? []));
    const signatures = (failure.remedies ?? []).flatMap((each) => (each.kind === "calleeFrame" ? each.callee : []));
    const blamed = [...callees].filter((each) => signatures.includes(methodIdentity(each.owner, each).signature));
    if (blamed.length > 0) return blamed.flatMap((each) => this.missing(each));
    return failure.kind === "Assignable" ? this.#widening(method, failure) : [];
  }

  #widening(method: MethodSymbol, { clause: broken, remedies = [] }: Failure): Fix[] {
    const { program } = this.contracts;
    const frame = program
      .specOf(method)
      .cases.flatMap(({ clauses }) => framesIn(clauses))
      .find(({ span }) => JSON.stringify(locationOf(span)) === JSON.stringify(broken));
    if (!frame || !takesClauses(program, method)) return [];
    const listed = this.#textsOf(method, frame.locations);
    const advised = remedies.flatMap((each) => (each.kind === "assignable" ? each.storeRef : []));
    const needed = (advised.length > 0 ? [] : (this.#written.of(method) ?? [])).filter(
      (each) => !this.#textsOf(method, [each]).every((text) => listed.includes(text)),
    );
    const added = asJml([...advised, ...this.#textsOf(method, needed)].join(", "));
    if (added === "") return [];
    const { span } = frame;
    const last = frame.locations.at(-1);
    const patch = last ? insertion(span.file, last.span.end, `, ${added}`) : { ...span, text: `assignable ${added};` };
    return [{ title: `Add ${added} to the frame`, patches: [patch, ...this.#exposing(method, needed)] }];
  }

  #textsOf(method: MethodSymbol, locations: readonly StoreRef[]): string[] {
    const variables = new Set(method.parameters.map(({ name }) => name));
    const printer = new Printer({ program: this.contracts.program, owner: method.owner, variables });
    return [...new Set(locations.map((each) => printer.location(each)))];
  }

  #exposing(method: MethodSymbol, locations: readonly StoreRef[]): Patch[] {
    const named = [...locations, ...nodesOf(locations.flatMap(storeRefExpressions))];
    const fields = named.flatMap((each) => (each.kind === "field" ? each.field : []));
    return exposing(method, fields, this.options);
  }
}

/** Makes `spec_public` those of the fields that the method's contract could not name. */
export function exposing(method: MethodSymbol, fields: readonly FieldSymbol[], options: CheckOptions): Patch[] {
  const hidden = [...new Set(fields)].filter(({ specVisibility }) => !isAtLeast(specVisibility, method.visibility));
  return hidden.flatMap(({ span }) => (span && modifierPatch(span, "spec_public", options)) ?? []);
}

function framesIn(clauses: readonly Clause[]): (Clause & { readonly locations: readonly StoreRef[] })[] {
  return clauses.flatMap((clause) => {
    if (clause.kind === "nested") return framesIn(clause.cases.flat());
    return clause.kind === "assignable" ? clause : [];
  });
}
