import { assignmentsIn, nodesOf } from "../../contracts/trees.js";
import type { Expression } from "../../types/model/expressions.js";
import { BOOLEAN, isReference } from "../../types/model/java-type.js";
import { elementAt, isA, sizeOf, specField } from "../containers.js";
import { compare, conjuncts, isInteger, local, NULL, number, or, span } from "../formulas/build.js";
import { cutVersions, expressionOf, K, over, rangedOf } from "../formulas/ranges.js";
import { distinct, keyOf, partsOf } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";
import { preconditionsOf, promisesOf } from "./contract.js";
import { containersOf, cursorsOf, cutsOf, everythingIn } from "./landmarks.js";
import type { Family, Source } from "./source.js";

// Cutting a loop forgets all that it may write. These guesses say what it has not written, or has not spoilt.

/** The elements that the loop has not come to, or does not touch at all. */
function untouched(loop: LoopView, isSampled: boolean): Family[] {
  const { program } = loop.subject.contracts;
  const promised = promisesOf(loop).flatMap(({ ensures }) => ensures.flatMap(partsOf));
  const needsPast = (container: Expression): boolean =>
    promised.some((each) => each.kind === "old" && partsOf(each).some((part) => keyOf(part) === keyOf(container))) ||
    everythingIn(loop).some(
      (each) =>
        each.kind === "element" &&
        keyOf(each.array) === keyOf(container) &&
        !assignmentsIn([loop.node]).some(({ target, form }) => form === "plain" && target.span === each.span),
    );
  return containersOf(loop)
    .filter((each) => loop.isSteady(each) && needsPast(each))
    .flatMap((container): Family[] => {
      const [item, size] = [elementAt(program, container, local(K)), sizeOf(container)];
      if (!item || !size || !loop.changes(item)) return [];
      const whole = over("forall", number(0n), size, compare(item, "==", loop.initial(item)));
      if (whole.kind !== "quantified") return [];
      const cut = (ranged: ReturnType<typeof rangedOf>, lists: ReturnType<typeof cutsOf>) =>
        lists.map((list) => list.flatMap((each) => cutVersions(ranged, K, each)));
      const ahead = cutsOf(loop, isSampled, false);
      const [lows, highs] = (["low", "high"] as const).map((side) => ahead.filter(([first]) => first?.side === side));
      const between = (lows ?? []).flatMap((low) =>
        (highs ?? []).map((high) =>
          low.flatMap((from) => high.map((to) => over("forall", from.at, to.at, whole.body))),
        ),
      );
      const behind = cursorsOf(loop)
        .map((each) => loop.initial(each))
        .filter((each) => each.kind !== "literal" || each.value !== 0n)
        .map((at) => [over("forall", number(0n), at, whole.body)]);
      return [
        ...cut(rangedOf(whole), ahead).map((family) => [whole, ...family.map(expressionOf)]),
        ...between,
        ...(isSampled ? behind : []),
        [whole],
      ];
    });
}

/** What was known before the loop, of all the data or of the part that is left. */
function surviving(loop: LoopView, isSampled: boolean): Family[] {
  const stated = loop.before.flatMap((each) =>
    each.kind === "assume" || each.kind === "assert" ? conjuncts(each.test) : [],
  );
  return [...preconditionsOf(loop), ...stated]
    .filter((each) => loop.changes(each))
    .flatMap((fact): Family[] => {
      if (fact.kind !== "quantified" || fact.quantifier !== "forall") return [[fact]];
      const ranged = rangedOf(fact);
      const rest = ranged.variables.flatMap((variable) =>
        cutsOf(loop, isSampled, false).map((list) =>
          list.flatMap((cut) => cutVersions(ranged, variable, cut)).map(expressionOf),
        ),
      );
      return [[fact], ...rest.map((family) => [fact, ...family])];
    });
}

/** A variable that the loop computes again in the same way, such as the middle of a range. */
function definitions(loop: LoopView): Family[] {
  return assignmentsIn([loop.node]).flatMap(({ target, value, form }): Family[] => {
    if (form !== "plain" || !loop.isVariable(target) || value.kind === "literal") return [];
    const equation = compare(target, "==", value);
    const start = loop.initial(target);
    return partsOf(value).some((each) => keyOf(each) === keyOf(target))
      ? []
      : [[equation, ...(start.kind === "literal" ? [or([compare(target, "==", start), equation])] : [])]];
  });
}

function references(loop: LoopView): Family[] {
  const moved = loop.variables
    .filter(({ type }) => isReference(type))
    .flatMap((each): Family[] => {
      const size = each.type.kind === "array" ? sizeOf(each) : undefined;
      const before = size && sizeOf(loop.initial(each));
      const isNullable =
        !(each.kind === "local" && each.symbol.nullness.nonNull) &&
        !(each.kind === "field" && each.field.nullness.nonNull);
      const isFresh: Expression = { kind: "fresh", operand: each, type: BOOLEAN, span };
      return [
        ...(isNullable ? [[compare(each, "!=", NULL)]] : []),
        ...(size && before ? [[compare(size, "==", before)], [isFresh]] : []),
      ];
    });
  const receivers = distinct(
    everythingIn(loop).flatMap((each) =>
      each.kind === "call" && each.receiver && loop.canName(each.receiver) ? each.receiver : [],
    ),
  );
  const states = receivers.flatMap((each): Family[] => {
    const names = isA(each.type, "java.util.Iterator")
      ? [["isInStep", "isValid"]]
      : isA(each.type, "java.util.Collection", "java.util.Map")
        ? [["isModifiable", "isRegular"]]
        : [];
    return names.map((family) => family.flatMap((name) => specField(each, name) ?? []));
  });
  return [...moved, ...states];
}

/** Fields and sizes that a call in the loop may write, as far as its contract says. */
function values(loop: LoopView): Family[] {
  const used = [
    ...everythingIn(loop),
    ...nodesOf([...loop.rest]),
    ...promisesOf(loop).flatMap(({ ensures }) => ensures.flatMap(partsOf)),
  ];
  const fields = used.filter((each): each is Expression => each.kind === "field" && !loop.isVariable(each));
  const sizes = containersOf(loop).flatMap((each) => sizeOf(each) ?? []);
  return distinct([...fields, ...sizes])
    .filter(
      (each) =>
        loop.isSteady(each) &&
        loop.changes(each) &&
        (isInteger(each) || isReference(each.type) || each.type === BOOLEAN),
    )
    .map((each) => [compare(each, "==", loop.initial(each))]);
}

export const unchanged: Source = {
  name: "unchanged",
  round: 0,
  guess: (loop, { isSampled }) => [
    ...references(loop),
    ...values(loop),
    ...definitions(loop),
    ...surviving(loop, isSampled),
    ...untouched(loop, isSampled),
  ],
};
