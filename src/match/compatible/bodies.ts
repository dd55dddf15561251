import { mayThrow, speaksOfExceptions } from "../../contracts/cases.js";
import type { Contracts } from "../../contracts/contracts.js";
import type { HeapPart } from "../../contracts/footprints.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { isBounded } from "../../lower/rules/frames.js";
import { isMutable } from "../../lower/values/heap.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { isUsableInSpecifications } from "../../types/purity.js";
import { type Finding, type Pair, undecidedIf } from "./findings.js";
import { nameOf, type Versions } from "./versions.js";

// Where a contract is silent, the verifier tells a client a little of what the body shows.

type Fact = readonly [text: string, holds: (contracts: Contracts, method: MethodSymbol) => boolean];

const OF_ANY: readonly Fact[] = [
  ["throws no Error", ({ conduct }, method) => !conduct.throwsErrors(method)],
  [
    "throws nothing",
    ({ conduct, methods }, method) => {
      const { cases } = methods.of(method);
      const isUnspecified = method.thrown.length === 0 && !cases.some(speaksOfExceptions);
      return !cases.some(mayThrow) || (isUnspecified && conduct.neverThrows(method) !== false);
    },
  ],
  ["computes with bounded integers", (_, method) => method.codeMath !== "bigint"],
  ["sees no object", ({ reach }, method) => reach.isOblivious(method)],
  [
    "calls no code that needs the caller's invariants",
    ({ reach, methods }, method) =>
      reach.isOblivious(method) ||
      (reach.partsSeenBy(method) !== undefined &&
        methods.of(method).cases.some(({ frames }) => frames.some(isBounded))),
  ],
  ["touches no static field", ({ reach }, method) => !reach.touchesStatics(method)],
];

const OF_PURE: readonly Fact[] = [
  ["gives the same result for equal calls", ({ conduct }, method) => conduct.isRepeatable(method)],
  ["gives no new object", ({ conduct }, method) => !conduct.mayReturnNew(method)],
];

export function bodyChanges(versions: Versions, pair: Pair<MethodSymbol>): Finding[] {
  const { older, newer } = pair;
  const isPure = older.kind === "method" && isUsableInSpecifications(versions.older.program, older);
  const isQuiet = !versions.older.methods.of(older).cases.some(mayThrow);
  const full = older.parameters.map(
    ({ name }, i): Fact => [
      `leaves no null in ${name}`,
      ({ conduct, program }, method) =>
        conduct.keepsElementsNonNull(method, i) || (method === newer && isUsableInSpecifications(program, method)),
    ],
  );
  const lost = [...OF_ANY, ...full, ...(isPure ? OF_PURE : [])]
    .filter(([text]) => !isQuiet || text !== "throws nothing")
    .filter(([, holds]) => holds(versions.older, older) && !holds(versions.newer, newer))
    .map(([text]) => text);
  if (isPure && readsMore(versions, pair)) lost.push("reads no more than it did");
  const message = `Proofs could tell from its body that it ${lost.join(", and that it ")}. They no longer can.`;
  return undecidedIf(lost.length > 0, "body", message);
}

/** Whether a write that left the old result alone may change the new one. */
function readsMore(versions: Versions, { older, newer }: Pair<MethodSymbol>): boolean {
  const { methods, footprints } = versions.older;
  // Where the contract fixes the result, or bounds what is read, its own comparison has decided.
  if (footprints.definitionOf(older) || methods.of(older).cases.every(({ reads }) => reads.length > 0)) return false;
  const [before, after] = [footprints.ofMethod(older), versions.newer.footprints.ofMethod(newer)];
  if (before.isOpen || after.isOpen) return !before.isOpen || (after.countsObjects && !before.countsObjects);
  const known = new Set(before.parts.filter(isMutable).flatMap((part) => writtenAs(versions, versions.older, part)));
  return after.parts
    .filter(isMutable)
    .some((part) => writtenAs(versions, versions.newer, part).some((each) => !known.has(each)));
}

/** The frames that cover the part. A hidden field has no name in any, but for its groups and its class's `*`. */
function writtenAs(versions: Versions, { datagroups }: Contracts, part: HeapPart): string[] {
  if (typeof part === "string") return [part];
  const groups = ancestorsOf(part.owner)
    .flatMap((owner) => owner.fields)
    .filter((group) => versions.isVisible(group) && datagroups.of(group).fields.includes(part));
  return [`${part.owner.qualifiedName} ${part.modifiers.has("static")}`, ...groups.map(nameOf)];
}
