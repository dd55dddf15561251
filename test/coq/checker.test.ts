import { afterAll, describe, expect, test } from "vitest";
import { MemoryStore } from "../../src/cache/store.js";
import { Checker } from "../../src/coq/checker.js";
import { requiresOf } from "../../src/coq/requires.js";
import { coqVersion, skipsCoq } from "./installed.js";

// These goals load no library, which makes each run of coqc short.
const TRUE = { name: "True_0000000000000000", code: "Definition goal : Prop := True.", requires: [] };
const FALSE = { name: "False_0000000000000000", code: "Definition goal : Prop := False.", requires: [] };
const EMPTY = {
  name: "Empty_0000000000000000",
  code: "Require Proofs.Made. Definition goal : Prop := (fun (T : Type) (witness : T) => True) False Proofs.Made.one.",
  requires: ["Proofs.Made"],
};

const about = ({ name }, text) => `Require Import Almagest.${name}.\n${text}`;

const REFUSED = {
  Admitted: ["Theorem proof : goal. Admitted.", /^it is admitted/],
  Forged: [
    `Axiom cheat : False. Definition proof : goal := cheat. Print Assumptions I.
     Global Set Printing Depth 1.`,
    /not approved: Forged\.cheat$/,
  ],
  Impostor: [
    `Module Coq. Module Logic. Module Classical_Prop. Axiom classic : False. End Classical_Prop. End Logic. End Coq.
     Definition proof : goal := Coq.Logic.Classical_Prop.classic.`,
    /not approved: Impostor\.Coq\.Logic\.Classical_Prop\.classic$/,
  ],
  Almagest: [
    `Module ${FALSE.name}. Definition goal := True. End ${FALSE.name}.
     Definition goal := True. Definition claim := True. Notation "'False'" := True.
     Definition both (P : Prop) (p : True) := p. Theorem proof : goal. exact I. Qed.`,
    /does not define `proof : goal`/,
  ],
  Sectioned: [
    "Section S. Variable cheat : False. Theorem proof : goal. exact cheat. Qed. End S.",
    /does not define `proof : goal`/,
  ],
  Unguarded: [
    "Global Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Definition proof : goal := loop 0.",
    /assumed to be guarded/,
  ],
  Negative: [
    `#[bypass_check(positivity)] Inductive bad := make : (bad -> False) -> bad.
     Definition absurd (b : bad) : False := match b with make f => f b end.
     Definition proof : goal := absurd (make absurd).`,
    /assumed to be positive/,
  ],
  Wrong: ["\nTheorem proof : goal.\nProof. exact I. Qed.", /^proofs.Wrong\.v:4:14: The term "I" has type "True"/],
  Loading: ['Load "elsewhere".', /has the word Load/],
  Writing: [
    `Notation "x <(* y" := (x, y) (at level 50). Check 1 <(* 2. Redirect "out" Check I.`,
    /has the word Redirect/,
  ],
  Extracting: ['Require Extraction. Extraction "out" nat.', /has the word Extraction/],
  Graphing: ['Print Sorted Universes "out".', /has the word Universes/],
  Greedy: [`From Almagest Require ${TRUE.name}.`, /requires another goal/],
  Circular: ["Require Proofs.Circular.", /requires itself/],
  Lacking: ["Require Proofs.Absent.", /there is no file proofs.Absent\.v/],
  "odd name": ["", /is not a Coq identifier/],
};

const FILES = {
  ...Object.fromEntries(Object.entries(REFUSED).map(([name, [text]]) => [name, about(FALSE, text)])),
  Collapsed: about(
    TRUE,
    "Unset Universe Checking. Definition T := Type. Definition proof : goal := let _ := T : T in I.",
  ),
  Lemmas: "Axiom given : True. Axiom unused : False.",
  Approved: about(TRUE, "From Proofs Require Import Lemmas. Definition proof : goal := given."),
  Made: "Parameter one : False.",
  Vacuous: about(EMPTY, "Definition proof : True := I."),
};

function folderWith(changes = {}) {
  return {
    path: "proofs",
    axioms: ["Proofs.Lemmas.given", "Coq.Logic.Classical_Prop.classic"],
    timeoutSeconds: 120,
    files: new Map(Object.entries(FILES).map(([name, text]) => [name, Buffer.from(text)])),
    coqVersion,
    digest: "",
    ...changes,
  };
}

describe.skipIf(skipsCoq)("coqc", () => {
  const store = new MemoryStore();
  const checker = new Checker(folderWith(), store);
  afterAll(() => checker.clear());

  test.each(Object.entries(REFUSED))("refuses the proof of False in %s.v", async (name, [, reason]) => {
    expect(await checker.check(FALSE, name)).toEqual({ status: "refused", reason: expect.stringMatching(reason) });
  });

  test("refuses a proof without universe checking", async () => {
    expect((await checker.check(TRUE, "Collapsed")).reason).toMatch(/unsafe hierarchy/);
  });

  test("refuses an axiom in a bound definition, though the proof does not mention it", async () => {
    expect((await checker.check(EMPTY, "Vacuous")).reason).toMatch(/not approved: Made\.one$/);
  });

  test("accepts an approved axiom and lists it, and remembers that until something that it read changes", async () => {
    const accepted = { status: "accepted", axioms: ["Proofs.Lemmas.given"] };
    expect(await checker.check(TRUE, "Approved")).toEqual(accepted);
    expect(checker.isRepeatable).toBe(true);
    // No coqc can finish in this time, so only a remembered answer is an answer.
    const hurried = async (changes, goal = TRUE) => {
      const other = new Checker(folderWith({ timeoutSeconds: 0.001, ...changes }), store);
      return {
        ...(await other.check(goal, "Approved").finally(() => other.clear())),
        isRepeatable: other.isRepeatable,
      };
    };
    const late = { status: "unchecked", reason: "coqc did not finish within 0.001 s", isRepeatable: false };
    expect(await hurried({})).toEqual({ ...accepted, isRepeatable: true });
    expect(await hurried({ axioms: [] })).toEqual(late);
    expect(await hurried({ coqVersion: "9.0" })).toEqual(late);
    expect(await hurried({ files: folderWith().files.set("Lemmas", Buffer.from("")) })).toEqual(late);
    expect(await hurried({}, { ...TRUE, code: FALSE.code })).toEqual(late);
    expect(await hurried({ coqVersion: undefined })).toMatchObject({ reason: "there is no coqc on PATH" });
  });
});

test("what a file requires is read outside its comments and strings", () => {
  const text = `(* Require Proofs.A. (* "*)" *) text *) From Proofs Require Import B
    C. Require Export Coq.Lists.List Proofs.D Almagest.Prelude Almagest.G_0123456789abcdef. Definition s := "Require Proofs.E. ".`;
  expect(requiresOf(text)).toEqual({ own: ["B", "C", "D"], goals: ["G_0123456789abcdef"], outside: undefined });
});
