import { announcement } from "./announcements.js";
import { alias, assignment, call, compoundAssignment, declaration, ghostAssignment, tangle } from "./assignments.js";
import { assertion, conjunction, guarded, guardedStatement } from "./claims.js";
import { atom, condition, valueFor } from "./expressions.js";
import {
  aggregate,
  boxing,
  bulkWrite,
  downcast,
  libraryCall,
  refining,
  repeatedQuery,
  switchExpression,
  table,
} from "./idioms.js";
import type { Text } from "./lines.js";
import { loop } from "./loops.js";
import { beliefIn, doubting, freshName, join, nested, opaquely, type Scope } from "./scope.js";

export const THROWN = ["IllegalStateException", "IllegalArgumentException", "ArithmeticException"];
const CAUGHT = [
  ...THROWN,
  "RuntimeException",
  "IllegalStateException | IllegalArgumentException",
  "ArrayIndexOutOfBoundsException",
  "NullPointerException",
];

export function block(scope: Scope, depth: number, most = 2): Text[] {
  return Array.from({ length: scope.world.random.between(Math.ceil(most / 2), most) }, () => statement(scope, depth));
}

function statement(scope: Scope, depth: number): Text {
  const { random, has, math } = scope.world;
  const nests = depth > 0;
  return random.oneOf<Text>(
    [6, () => assignment(scope)],
    [4, () => compoundAssignment(scope)],
    [nests ? 3 : 1, () => declaration(scope)],
    [2, () => assertion(scope)],
    [nests ? 1 : 3, () => jump(scope)],
    [math === "java" && 2, () => tangle(scope)],
    [(has.aliasing || has.arrays) && nests && 2, () => alias(scope)],
    [has.ghosts && 3, () => ghostAssignment(scope)],
    [has.switches && 2, () => switchExpression(scope)],
    [has.library && 2, () => boxing(scope)],
    [has.library && 2, () => libraryCall(scope)],
    [has.library && has.arrays && 4, () => bulkWrite(scope)],
    [has.arrays && has.aliasing, () => table(scope)],
    [nests && has.arrays && !scope.isMute, () => aggregate(scope)],
    [nests && has.purity && 3, () => repeatedQuery(scope)],
    [nests && has.refining && 6, () => refining(scope)],
    [has.calls && 6, () => call(scope)],
    [has.inheritance, () => downcast(scope)],
    [nests && 3, () => branch(scope, depth - 1)],
    [nests && has.loops && 7, () => loop(scope, depth - 1)],
    [nests && has.exceptions && 6, () => attempt(scope, depth - 1)],
    [nests && has.switches && 4, () => selection(scope, depth - 1)],
    [nests && scope.mayAnnounce && 6, () => announcement(scope)],
  );
}

/** Always under an `if`, so that no code is unreachable. */
function jump(scope: Scope): Text | undefined {
  const { random } = scope.world;
  const throws = scope.mayThrow ? THROWN.map((name) => `throw new ${name}();`) : [];
  const chosen = random.pick([...scope.jumps, ...throws]);
  if (!chosen) return undefined;
  const test = condition(scope, 0);
  const result = chosen.includes("#") ? valueFor(scope, { type: scope.result }, 0) : undefined;
  const guards = [...test.guards, ...(result?.guards ?? []), { safe: test.code, bold: test.code }];
  const kind = chosen.match(/\w+Exception|return/)?.[0];
  if (kind) scope.effects.exits.push({ kind, when: beliefIn(scope, conjunction(guards)) });
  return guardedStatement(scope, guards, chosen.replace("#", result?.code));
}

function branch(scope: Scope, depth: number): Text {
  const test = condition(scope, 1);
  const guards = [...test.guards, { safe: test.code, bold: test.code }];
  const belief = beliefIn(scope, conjunction(guards));
  const [ifTrue, ifFalse] = [nested(scope), nested(scope)];
  const { exits } = scope.effects;
  const firstExit = exits.length;
  const made = [
    guarded(scope, guards, (all) => `if (${all}) {`, "if (false) {"),
    block(ifTrue, depth),
    scope.world.random.chance(0.5) ? ["} else {", block(ifFalse, depth)] : [],
    "}",
  ];
  exits.push(...exits.splice(firstExit).map(({ kind }) => ({ kind })));
  join(scope, belief, ifTrue, ifFalse);
  return made;
}

function attempt(scope: Scope, depth: number): Text {
  const { random } = scope.world;
  const caught = random.chance(0.8) ? random.pick(CAUGHT) : undefined;
  const isCaught = /Runtime|Arithmetic|Array|Null/.test(caught);
  return opaquely(scope, () => [
    "try {",
    block(nested(scope, { mayThrow: true, isCaught }), depth, 3),
    caught ? [`} catch (${caught} ${freshName(scope, "e")}) {`, block(doubting(scope), 0, 1)] : [],
    !caught || random.chance(0.3) ? ["} finally {", block(doubting(scope), 0, 1)] : [],
    "}",
  ]);
}

function selection(scope: Scope, depth: number): Text {
  const { random } = scope.world;
  const subject = atom(scope, (type) => ["int", "short", "byte", "char"].includes(type));
  const labels = random.some(["case 0", "case 1", "case 2, 3", "default"], 3);
  const hasArrows = random.chance(0.3);
  const arm = (label: string): Text => {
    const body = block(doubting(scope, { jumps: [...scope.jumps, "break;"] }), depth, 1);
    if (hasArrows) return [`${label} -> {`, body, "}"];
    return [`${label}: {`, body, random.chance(0.6) ? "break;" : [], "}"];
  };
  const header = (test: string): string => `switch (${test ? `${test} ? ${subject.code} : 0` : subject.code}) {`;
  return opaquely(scope, () => [guarded(scope, subject.guards, header, "switch (0) {"), labels.map(arm), "}"]);
}
