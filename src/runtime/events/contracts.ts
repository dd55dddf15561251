import { eventContract } from "../../contracts/events.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { isReference } from "../../types/model/java-type.js";
import type { PredicateClause } from "../../types/model/specifications.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { type Complaint, claimed } from "../checks/clauses.js";
import { cellsOf } from "../code/body.js";
import type { Companion } from "../output/companion.js";
import { block, quoted, when, withFinally } from "../output/java-text.js";
import { spec } from "../spec/expressions.js";
import { frameOf } from "../spec/locations.js";
import { all, some } from "../spec/logic.js";
import { Past } from "../spec/past.js";
import { bind, scopeOf } from "../spec/scope.js";
import { fromJava } from "../spec/values.js";
import { isBounded } from "../tracking.js";

/** As the library's `Closure` numbers them. */
const [ANNOUNCER, INVOKER, HANDLER, BODY] = [0, 1, 2, 3];

/**
 * The calls that check an event's contract around each party's run: (Pe, Qe) around a handler, (Pr, Qr) around the
 * body, and (Pe ∧ Pr, Qe ∨ Qr) around `announce` and `invoke`.
 */
export function eventChecks(companion: Companion, symbol: ClassSymbol): { before: string; after: string } {
  const { event, body } = eventContract(companion.compilation.contracts.program, symbol);
  const party = companion.variable("int", "party", "$party");
  const activation = companion.variable("Activation", "run", "$run");
  const context = companion.variable("Object[]", "context", "$context");
  const result = companion.variable("Object", "result", "$result");
  const values = event.context.map(({ type }, i) => fromJava(`${context}[${i}]`, type));
  const start = bind(scopeOf(companion, symbol), event.context, values);
  const past = new Past(start, cellsOf(activation), () => values.filter(({ form }) => form === "Object"));
  const end = {
    ...start,
    past: () => past,
    result: event.resultType.kind === "void" ? undefined : fromJava(result, event.resultType),
  };

  const culprit = `${party} == ${ANNOUNCER} ? "the announcer" : "the handler that invokes"`;
  const blame =
    (who: string): Complaint =>
    (kind, message, clause) =>
      `${activation}.blame("${kind}", ${message}, ${who}, ${companion.site(clause)});`;
  const checks = (clauses: readonly PredicateClause[], isPost: boolean, which = ""): string[] =>
    clauses.flatMap(({ expression, span }) => {
      const [kind, noun] = isPost ? ["Postcondition", "postcondition"] : ["Precondition", "precondition"];
      const claim = { kind, noun, span, message: `${which}${noun} of event ${symbol.name} is false` };
      return claimed(
        companion,
        spec(isPost ? end : { ...start, past: () => undefined }, expression),
        claim,
        blame(culprit),
      );
    });
  const relies = event.relies ? "relies " : "";
  const nulls = event.context.flatMap(({ nullness, name, type, span = spanOf(symbol) }, i) =>
    nullness.nonNull && isReference(type)
      ? [
          `if (${context}[${i}] == null) ${blame(culprit)("NullFormal", quoted(`formal argument may be null: ${name} in ${symbol.name}`), span)}`,
        ]
      : [],
  );
  const preconditions = [
    ...when(`${party} == ${ANNOUNCER}`, nulls),
    ...when(event.relies ? `${party} != ${BODY}` : "true", checks(event.requires, false)),
    ...when(`${party} != ${HANDLER}`, checks(event.relies?.requires ?? [], false, relies)),
  ];

  const holds = (clauses: readonly PredicateClause[]) =>
    all(
      end,
      clauses.map(({ expression }) => spec(end, expression)),
    );
  const [first] = event.ensures;
  const either = {
    kind: "Postcondition",
    noun: "postcondition",
    message: `neither postcondition of event ${symbol.name} holds`,
  };
  const chain = blame('"the handlers and the body that were run"');
  const isNull = event.resultNullness.nonNull && isReference(event.resultType);
  const postconditions = [
    ...when(
      `${party} > ${INVOKER}`,
      isNull
        ? [
            `if (${result} == null) ${chain("PossiblyNullReturn", quoted(`null result of event ${symbol.name}`), spanOf(symbol))}`,
          ]
        : [],
    ),
    ...when(`${party} == ${HANDLER}`, checks(event.ensures, true)),
    ...when(`${party} == ${BODY}`, checks(body.ensures, true, relies)),
    ...when(
      `${party} <= ${INVOKER}`,
      first && body.ensures.length > 0
        ? claimed(
            companion,
            some(end, [...new Set([event.ensures, body.ensures])].map(holds)),
            { ...either, span: first.span },
            chain,
          )
        : [],
    ),
  ];
  const bounded = event.frame && isBounded(event.frame) ? frameOf(start, event.frame) : undefined;
  const frames = bounded ? [...bounded.lines, `${activation}.limit(${bounded.frame});`] : [];
  const entry = block(
    `if (${activation}.startEntry())`,
    withFinally([...preconditions, ...past.lines, ...frames], `${activation}.endEntry();`),
  );
  const exit = block(
    `if (${activation}.startExit())`,
    withFinally(when(`${activation}.thrown() == null`, postconditions), `${activation}.endExit();`),
  );
  return {
    before: companion.hook("before", "void", [...entry, `${activation}.run();`]),
    after: companion.hook("after", "void", exit),
  };
}
