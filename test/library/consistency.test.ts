// A library contract is trusted, so one that nothing can meet would prove anything after a call.
// `npm test` tries a sample of the methods, and `npm run test:library` all of them.

import { expect, test } from "vitest";
import { mayThrow } from "../../src/contracts/cases.js";
import { Contracts } from "../../src/contracts/contracts.js";
import { and, BOOL, equal, not } from "../../src/ivl/terms.js";
import { someException } from "../../src/lower/code/contract-calls.js";
import { framesOf } from "../../src/lower/rules/frames.js";
import { performEffect } from "../../src/lower/rules/havoc.js";
import { givesResult, signatureOf } from "../../src/lower/rules/signatures.js";
import { contractScope, enterCase, exceptionalPromise, normalPromise } from "../../src/lower/spec/case-terms.js";
import { unchecked } from "../../src/lower/spec/spec-scope.js";
import { lowerWith } from "../../src/lower/units/start.js";
import { sortOf } from "../../src/lower/values/sorts.js";
import { isValue } from "../../src/lower/values/typing.js";
import { positionAt, sourceFile } from "../../src/source/source-file.js";
import { isStatic } from "../../src/types/algebra/members.js";
import { typeCheck } from "../../src/types/type-check.js";
import { openBundledLibrary } from "../../src/workspace/bundled-library.js";
import { sharedProver as prover } from "../shared-solver.js";
import { contracts, specifiedMethods } from "./bundled-contracts.js";

const STRIDE = import.meta.env.MODE === "library" ? 1 : 40;
const OPTIONS = { codeMath: "safe", specMath: "bigint", overflow: "hard" } as const;
// A contradiction shows at once or not at all.
const LIMITS = { workSeconds: 0.3 };

function isFalse(expression): boolean {
  return expression?.kind === "literal" && expression.value === false;
}

/** For each case, the claim that no call to which it applies can end as the whole contract demands. */
function lowerClaims(known, method) {
  const { owner, parameters } = method;
  const header = { owner, method, standing: "detached", hasSelf: !isStatic(method), inputs: parameters } as const;
  const contract = known.methods.of(method);
  return lowerWith(known, OPTIONS, header, ({ lowering, entry, self, args }) => {
    const { code, heap } = lowering;
    const scopeFor = ({ origin }) => unchecked(contractScope(lowering, origin, { receiver: self, args }, entry));
    const cases = [...contract.cases, ...(contract.misuses ?? [])].map((each) =>
      enterCase(scopeFor(each), each, "implement"),
    );
    performEffect(lowering, { frames: framesOf(cases), span: method.span, isVouchedFor: true }, []);
    const type = method.resultType;
    const result = type.kind === "void" ? undefined : code.unknown("result", sortOf(type));
    if (result)
      code.assume(
        and(isValue(lowering, heap.current, result, type), givesResult(lowering, heap.current, method, result)),
      );
    const exception = someException(lowering);
    const returns = and(...cases.map((each) => normalPromise(each, heap.current, result)));
    const throws = and(...cases.map((each) => exceptionalPromise(each, heap.current, exception)));
    for (const { source, precondition } of cases) {
      const mayReturn = source.mayReturn && !source.ensures.some((clause) => isFalse(clause.expression));
      // These forbid the call, or say that it never ends.
      const isMeant = source.prelude.some((clause) => isFalse(clause.expression)) || !(mayReturn || mayThrow(source));
      if (isMeant || source.origin !== method) continue;
      // A claim that is plainly true would leave no obligation, so it goes through a variable.
      const claim = code.unknown("claim", BOOL);
      code.assume(equal(claim, not(and(precondition, mayReturn ? returns : throws))));
      code.check({ kind: "Case", message: "", span: source.span }, claim);
    }
  });
}

/** The lines of the cases that are proved contradictory. */
async function contradictionsIn(known, method) {
  const { program, obligations } = lowerClaims(known, method);
  const { failures, undecided } = await prover.prove(program, LIMITS);
  const open = new Set([...failures, ...undecided].map(({ id }) => id));
  return obligations
    .filter(({ kind }, id) => kind === "Case" && !open.has(id))
    .map(({ span }) => positionAt(span.file, span.start).line);
}

const sample = specifiedMethods.filter((_, i) => i % STRIDE === 0);

test.each(sample.map((method) => [signatureOf(method), method]))(
  "no case of %s is contradictory",
  async (_, method) => {
    expect(await contradictionsIn(contracts, method)).toEqual([]);
  },
);

test.each([
  "requires a < 0; ensures \\result == a && \\result > 0;",
  "requires a < 0 && a > 0;",
  "ensures \\result > Integer.MAX_VALUE;",
  "requires a < 0; signals_only Error; ensures false; also normal_behavior ensures true;",
])("that check notices %s", async (clauses) => {
  const text = `package java.lang; public final class Math { /*@ behavior ${clauses} */ public static int abs(int a); }`;
  const specificationOf = (name) => (name === "java.lang.Math" ? sourceFile("Math.jml", text) : undefined);
  const { program } = typeCheck([], { ...openBundledLibrary(), specificationOf });
  const abs = program.findClass("java.lang.Math")?.methods.find((each) => signatureOf(each).endsWith(".abs(int)"));
  expect(await contradictionsIn(new Contracts(program), abs)).toEqual([1]);
});
