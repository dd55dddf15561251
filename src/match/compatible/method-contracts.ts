import { emptyCase, type MethodCase } from "../../contracts/cases.js";
import type { Contracts } from "../../contracts/contracts.js";
import { constantsOf, creationOf } from "../../contracts/enums.js";
import { isOverridable } from "../../contracts/hierarchy.js";
import { isAtLeast, spanOf } from "../../contracts/method-contracts.js";
import { definingBody } from "../../lower/spec/model-methods.js";
import type { ClassSymbol, MethodSymbol, Visibility } from "../../types/model/symbols.js";
import { distinct } from "../../workspace/findings.js";
import { inPlace, movedSide, type Side, withoutOrigin } from "../sides.js";
import { standInObstacles } from "../stand-in.js";
import { fingerprintOf, isMember, namedIn } from "../trees.js";
import { allowsMoreNull } from "./fields.js";
import { concerning, type Finding, type Pair, undecidedIf } from "./findings.js";
import { overridersOf } from "./methods.js";
import { AUDIENCES, type Versions } from "./versions.js";

/** A kind of caller. One that calls through `super`, or knows the target, sees the `code` cases too. */
interface View {
  readonly audience: Visibility;
  readonly isDispatched: boolean;
}

function sideOf(versions: Versions, title: "old" | "new", owner: ClassSymbol, method: MethodSymbol, view: View): Side {
  const contracts = title === "old" ? versions.older : versions.newer;
  const { cases, misuses = [] } = contracts.methods.asMemberOf(method, method.kind === "method" ? owner : method.owner);
  const isSeen = ({ visibility, origin, isInheritable }: MethodCase): boolean =>
    (isAtLeast(visibility, view.audience) || isAtLeast(visibility, origin.visibility)) &&
    (isInheritable || !view.isDispatched || !isOverridable(method) || owner.modifiers.has("final"));
  const seen = [...cases, ...misuses].filter(isSeen).map((each) => withoutHiddenValues(versions, each));
  // A caller that sees no case owes nothing, and is promised nothing.
  const none = { ...emptyCase(spanOf(method)), origin: method, visibility: view.audience, isInheritable: true };
  return {
    title: `the ${title} contract`,
    header: method,
    cases: seen.length > 0 ? seen : [none],
    isDeclared: true,
    definition: definingBody({ contracts }, method),
  };
}

/** An implicit constructor promises the initial values of private fields too. */
function withoutHiddenValues(versions: Versions, each: MethodCase): MethodCase {
  if (!each.origin.isImplicit || each.origin.kind !== "constructor" || each.origin.owner.kind === "record") return each;
  const ensures = each.ensures.filter((clause) =>
    namedIn(clause)
      .filter(isMember)
      .every((one) => versions.isVisible(one)),
  );
  return { ...each, ensures };
}

function modelProgramsOf(
  versions: Versions,
  { methods }: Contracts,
  owner: ClassSymbol,
  method: MethodSymbol,
): unknown[] {
  return methods
    .modelProgramsOf(method, owner)
    .filter(
      ({ visibility, origin }) =>
        !visibility || versions.sees(visibility, owner) || isAtLeast(visibility, origin.visibility),
    )
    .map(({ visibility, origin, body }) => [visibility, origin.parameters, origin.codeMath, origin.specMath, body]);
}

/** All of the old contract that some client sees. */
export function visibleContract(versions: Versions, owner: ClassSymbol, method: MethodSymbol): unknown[] {
  const { cases, definition } = sideOf(versions, "old", owner, method, {
    audience: versions.audienceOf(owner),
    isDispatched: false,
  });
  // A constructor's frame may be inferred from its body, and then lists private fields.
  const written = cases.map((each) => withoutOrigin(method.kind === "constructor" ? { ...each, frames: [] } : each));
  return [written, definition, modelProgramsOf(versions, versions.older, owner, method)];
}

export async function contractChanges(versions: Versions, pair: Pair<MethodSymbol>): Promise<Finding[]> {
  const { older, newer, olderOwner, newerOwner } = pair;
  const audiences = AUDIENCES.filter((each) => versions.sees(each, olderOwner));
  const [narrowest = "public"] = audiences.slice(-1);
  const callers = audiences.filter((each) => isAtLeast(older.specVisibility, each));
  const views = (callers.length > 0 ? callers : [narrowest]).flatMap((audience) =>
    [true, false].map((isDispatched) => ({ audience, isDispatched })),
  );
  const sidesIn = (view: View) => ({
    before: sideOf(versions, "old", olderOwner, older, view),
    after: sideOf(versions, "new", newerOwner, newer, view),
  });
  const moved = (side: Side): Side => movedSide(side, versions.move, newerOwner);
  const findings = undecidedIf(
    fingerprintOf(modelProgramsOf(versions, versions.older, olderOwner, older)) !==
      fingerprintOf(modelProgramsOf(versions, versions.newer, newerOwner, newer)),
    "contract",
    "Callers copy its model program or its inline body, and that has changed.",
  );
  findings.push(...hiddenOverrideChanges(versions, pair));
  const spans = (side: Side): number[] => side.cases.map(({ span }) => span.start);
  for (const { before, after } of distinct(views.map(sidesIn), (each) => [spans(each.before), spans(each.after)])) {
    const owed = leftToProve(before, after);
    if (!owed) continue;
    const comparison = inPlace(moved(owed), after, newerOwner);
    findings.push(...concerning("callers", await standInObstacles(versions.verifierFor("package"), comparison)));
  }
  const heirs = overridersOf(versions, pair);
  // What breaks callers is reason enough, and its mirror image would only be noise.
  if (!heirs || (heirs === "overriders" && findings.length > 0)) return findings;
  const { before, after } = sidesIn({ audience: narrowest, isDispatched: true });
  const owed = leftToProve({ ...after, definition: undefined }, before);
  if (!owed) return findings;
  const comparison = inPlace(owed, moved({ ...before, definition: undefined }), newerOwner);
  return [...findings, ...concerning(heirs, await standInObstacles(versions.verifierFor("package"), comparison))];
}

/** The wanted side without the postconditions that the offered one repeats. Absent if it repeats everything. */
function leftToProve(wanted: Side, offered: Side): Side | undefined {
  const printOf = ({ origin }: MethodCase, part: unknown): string =>
    fingerprintOf([origin.parameters, origin.specMath, part]);
  const definitionOf = ({ header, definition }: Side): string =>
    fingerprintOf([header.parameters, header.codeMath, definition]);
  const isDefined = !wanted.definition || definitionOf(wanted) === definitionOf(offered);
  const isNullSafe =
    !allowsMoreNull(offered.header.resultNullness, wanted.header.resultNullness) &&
    wanted.header.parameters.every(
      ({ nullness }, i) => !allowsMoreNull(nullness, offered.header.parameters[i]?.nullness ?? nullness),
    );
  const cases = wanted.cases.map((each) => {
    const twins = offered.cases.filter((other) => printOf(other, other.prelude) === printOf(each, each.prelude));
    const promised = twins.flatMap((twin) =>
      twin.ensures.map((clause) => printOf(twin, [twin.prelude, clause.expression])),
    );
    const ensures = each.ensures.filter(
      (clause) => !promised.includes(printOf(each, [each.prelude, clause.expression])),
    );
    const rest = (one: MethodCase): string => printOf(one, { ...withoutOrigin(one), ensures: [] });
    const isRepeated = ensures.length === 0 && twins.some((twin) => rest(twin) === rest(each));
    return { left: { ...each, ensures }, isRepeated };
  });
  // A caller's own `callable` and `accessible` clauses need every case of the callee to have one.
  const isBound =
    wanted.cases.length < offered.cases.length &&
    wanted.cases.some((each) => each.callable.length + each.reads.length > 0);
  if (isDefined && isNullSafe && !isBound && cases.every(({ isRepeated }) => isRepeated)) return undefined;
  return { ...wanted, cases: cases.map(({ left }) => left), definition: isDefined ? undefined : wanted.definition };
}

/** Where a type's objects are all known, as an enum's are, a caller learns the cases of overrides that it cannot name. */
function hiddenOverrideChanges(versions: Versions, { older, newer }: Pair<MethodSymbol>): Finding[] {
  if (older.owner.kind !== "enum" && !older.owner.modifiers.has("sealed")) return [];
  const promisesOf = (contracts: Contracts, method: MethodSymbol): string[] =>
    contracts.hierarchy
      .overridersOf(method)
      .filter(({ owner }) => owner.nesting === "anonymous" || !versions.isVisible(owner))
      .flatMap((each) => {
        const constant = constantsOf(method.owner).find(
          (one) => creationOf(contracts.program, one)?.method.owner === each.owner,
        );
        const cases = contracts.methods.ownCases(each).map(withoutOrigin);
        return cases.map((one) => fingerprintOf([constant ?? each.owner, each.parameters, each.specMath, one]));
      });
  const kept = promisesOf(versions.newer, newer);
  const isLost = promisesOf(versions.older, older).some((each) => !kept.includes(each));
  return undecidedIf(isLost, "contract", "A case that an enum constant or a hidden subclass adds to it has changed.");
}
