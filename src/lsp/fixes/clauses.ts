import type { CheckedProgram } from "../../types/model/program.js";
import type { SpecCase } from "../../types/model/specifications.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { CheckOptions } from "../../workspace/options.js";
import { extentOf } from "../outline.js";
import { declarationAt } from "./modifiers.js";
import { asJml, insertion, jmlBreakAt, lineEndOf, marginAt, type Patch, tokensOf } from "./patches.js";

const HEADER = ["forall", "old", "requires"];

/** Whether clauses added to the method's own cases would bind it. An inherited case would go on without them. */
export function takesClauses(program: CheckedProgram, method: MethodSymbol): boolean {
  const isOwn = method.owner.fromSource && !method.isImplicit;
  return isOwn && program.overriddenBy(method).length === 0 && program.specOf(method).modelPrograms.length === 0;
}

/** Adds the clauses to each of the method's cases, after its preconditions, or else makes them its specification. */
export function clausePatches(
  program: CheckedProgram,
  method: MethodSymbol,
  written: readonly string[],
  options: CheckOptions,
): Patch[] {
  const clauses = written.map(asJml);
  const { cases } = program.specOf(method);
  if (cases.length > 0) {
    // The cases that `requires … else` stands for share their text.
    const patches = cases.map((each) => patchInCase(each, clauses));
    return [...new Map(patches.map((patch) => [`${patch.file.path}:${patch.start}`, patch])).values()];
  }
  const declaration = method.span && declarationAt(method.span, options);
  if (!declaration || declaration.kind === "variable") return [];
  const { file, start } = extentOf(declaration);
  const first = tokensOf(file, options).find((token) => token.start >= start);
  if (!first) return [];
  if (first.inJml) return [patchBefore({ file, start: first.start }, clauses)];
  const margin = marginAt(file, first.start);
  const text = /\S/.test(margin)
    ? `/*@ ${clauses.join(" ")} @*/ `
    : clauses.map((each) => `//@ ${each}${lineEndOf(file)}${margin}`).join("");
  return [insertion(file, first.start, text)];
}

function patchInCase({ span, clauses: present }: SpecCase, clauses: readonly string[]): Patch {
  const next = present.find(({ kind }) => !HEADER.includes(kind));
  if (next) return patchBefore(next.span, clauses);
  const gap = jmlBreakAt(span.file, (present.at(-1)?.span ?? span).start);
  return insertion(span.file, span.end, clauses.map((each) => gap + each).join(""));
}

function patchBefore({ file, start }: Pick<Patch, "file" | "start">, clauses: readonly string[]): Patch {
  return insertion(file, start, clauses.map((each) => each + jmlBreakAt(file, start)).join(""));
}
