import { MethodContracts } from "../../src/contracts/method-contracts.js";
import { equal, not } from "../../src/ivl/terms.js";
import { LoopEffects } from "../../src/lower/code/loop-effects.js";
import { Builder } from "../../src/lower/core/builder.js";
import { Chain } from "../../src/lower/events/chain.js";
import { Heap } from "../../src/lower/values/heap.js";
import { type Means, type Outcome, tryPrograms } from "./campaign.js";

/** A fault put into the verifier on purpose: one of its methods, and what runs in its place. */
interface Plant {
  readonly owner: { prototype: object };
  readonly method: string;
  replacement(self, args, original: (...args) => unknown): unknown;
}

function dropping(kinds: RegExp): Plant {
  return {
    owner: Builder,
    method: "oblige",
    replacement: (_, args, original) => kinds.test(args[1].kind) || original(...args),
  };
}

export const PLANTS: Readonly<Record<string, Plant>> = {
  "no-overflow-check": dropping(/^ArithmeticOperationRange$/),
  "no-index-check": dropping(/^PossiblyTooLargeIndex$/),
  "no-frame-check": dropping(/^Assignable$/),
  "no-invariant-check": dropping(/^InvariantExit$/),
  "call-keeps-fields": {
    owner: Heap,
    method: "write",
    replacement: (_, [place, value, isByContract], original) => isByContract || original(place, value),
  },
  "loop-keeps-fields": {
    owner: LoopEffects,
    method: "frame",
    replacement({ lowering: { code, heap }, start }, [part]) {
      code.assume(equal(heap.variableOf(part), start.valueOf(heap.variableOf(part))));
    },
  },
  "no-aliasing": {
    owner: Heap,
    method: "write",
    replacement({ code }, args, original) {
      const [self, other] = ["this", "p"].map((name) => code.variables.find((each) => each.name === name));
      if (self && other) code.assume(not(equal(self, other)));
      return original(...args);
    },
  },
  "no-inherited-case": {
    owner: MethodContracts,
    method: "asMemberOf",
    replacement(_, [method, owner], original) {
      const contract = original(method, owner);
      const own = contract.cases.filter(({ origin }) => origin === method);
      return own.length > 0 ? { ...contract, cases: own } : contract;
    },
  },
  "event-keeps-fields": { owner: Chain, method: "forget", replacement: (chain) => chain.assumeInvariants() },
};

/** The fault is there only while this judge is at work, so the run-time checks are made without it. */
function planted(judge: Means["judge"], { owner: { prototype }, method, replacement }: Plant): Means["judge"] {
  const faulty =
    (name: string) =>
    async (...args) => {
      const original = prototype[method];
      if (!original) throw new Error(`there is no method ${method} to replace`);
      prototype[method] = function (...given) {
        return replacement(this, given, original.bind(this));
      };
      try {
        return await judge[name](...args);
      } finally {
        prototype[method] = original;
      }
    };
  return { settle: faulty("settle"), judgeMethod: faulty("judgeMethod") };
}

/** The first program that is verified and wrong with the fault, and gives no finding without it. */
export async function firstToExpose(
  means: Means,
  name: string,
  seeds: readonly number[],
): Promise<Outcome | undefined> {
  const faulty = { ...means, judge: planted(means.judge, PLANTS[name]) };
  for (const seed of seeds) {
    const [outcome] = await tryPrograms(faulty, [seed]);
    if (outcome.finding?.kind === "unsound" && !(await tryPrograms(means, [seed]))[0].finding) return outcome;
  }
  return undefined;
}
