import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { MemoryStore } from "../../src/cache/store.js";
import { run } from "../../src/cli/run.js";
import { auditOf, check } from "../../src/index.js";
import { localBackend } from "../../src/prove/local-backend.js";
import { embeddedSolver } from "../../src/prove/z3-worker.js";
import { proveInputs } from "../../src/workspace/proofs/prove-inputs.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { fakeHost } from "../cli/fake-host.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { skipsCoq } from "../coq/installed.js";

const backend = localBackend(embeddedSolver, 1);
afterAll(() => backend.close());
afterEach(() => vi.unstubAllEnvs());

/** Gives up at once, where the solver's retries would take seconds to come to the same unconfirmed failures. */
async function quickly(job) {
  const result = await backend.perform({ ...job, illustration: undefined, limits: { ...job.limits, isQuick: true } });
  const { failures, undecided, effort } = result.outcome;
  const unconfirmed = undecided.map(({ id }) => ({ id, trace: [], confirmed: false }));
  return {
    ...result,
    outcome: { failures: job.illustration ? [] : [...failures, ...unconfirmed], undecided: [], effort },
  };
}

const engineOn = (identity, perform) => ({
  identity,
  store: new MemoryStore(),
  start: async () => ({ width: 1, perform, close: async () => {} }),
});

const engine = engineOn("quick", quickly);
const thorough = engineOn("thorough", (job) => backend.perform(job));

// The commands share the tests' solver.
vi.mock("../../src/workspace/engine.js", () => ({ engineFor: async () => engine }));

const verify = (inputs, options = {}, on = engine) => new Workspace(on).verify(inputs, options);
const trusted = ({ assumptions }) =>
  assumptions.map(({ kind, message }) => `${kind}: ${message.replace(/\S*proofs./, "")}`);

describe.skipIf(skipsCoq)("with coqc", () => {
  test("examples/coq verifies, on nothing but its proofs, and not without them", async () => {
    const examples = join(import.meta.dirname, "../../examples/coq");
    const result = await verify([examples], { strict: true }, thorough);
    expect(result.methods.flatMap((each) => [...each.failures, ...each.undecided])).toEqual([]);
    expect(result).toMatchObject({ ok: true, problems: [] });
    expect(auditOf(result).groups).toMatchObject([{ kind: "coq", entries: { length: 3 } }]);
    const alone = await verify([join(examples, "Sorted.java")], { proofFolder: false }, thorough);
    expect(alone.methods[1].failures).toMatchObject([{ kind: "Postcondition", inputsConfirmed: false }]);
  });

  test("a folder of layout version 1 is read, and its compiled files are not", async () => {
    const folder = scratchFolder({
      "proofs/Lemmas.vo": "stale",
      "proofs/generated-goals/Prelude.v": "Axiom a : False.",
    });
    cpSync(join(import.meta.dirname, "fixtures/version-1"), folder, { recursive: true });
    const inputs = [join(folder, "Odds.java")];
    const result = await verify(inputs);
    expect(result.ok).toBe(true);
    expect(trusted(result)).toEqual(
      expect.arrayContaining([
        "coq: Postcondition, proved in Squares.v",
        "axiom: the approved Coq axiom Proofs.Squares.trivially",
      ]),
    );
    expect((await verify(inputs, { strict: true })).refused.map(({ kind }) => kind)).toContain("axiom");
  });
});

/** Stands in for coqc: it accepts any proof that does not say `Admitted`. */
const COQC = `#!/bin/sh
[ "$1" = -print-version ] && echo "\${VERSION:-8.16.1}" && exit
for file; do :; done
case $file in
  Proofs/*) while read -r line; do [ "$line" = Admitted. ] && echo "Error: unfinished" >&2 && exit 1; done < "$file" ;;
  */Check_*) name=\${file##*/}; echo "Closed under the global context" > "\${name%.v}.out"; : > "\${name%.v}_0.out" ;;
esac
exit 0
`;

const SORTED = `//@ requires a.length > 0 && (\\forall int k; 0 <= k && k < a.length - 1; a[k] <= a[k + 1]);`;
const CLAIM = "(\\forall int k; 0 <= k && k < a.length; a[0] <= a[k])";
const LEMMA = `${SORTED}\n//@ ensures ${CLAIM};\nstatic void m(int[] a) {}`;

function project(members) {
  const folder = scratchFolder({ "bin/coqc": COQC });
  chmodSync(join(folder, "bin/coqc"), 0o755);
  vi.stubEnv("PATH", join(folder, "bin"));
  const proofFolder = join(folder, "proofs");
  const write = (text) => writeFileSync(join(folder, "A.java"), `class A {\n${text}\n}`);
  write(members);
  const prove = async (options = {}) => (await proveInputs([folder], { proofFolder, ...options }, engine)).goals;
  const finish = ({ proofFile }) =>
    writeFileSync(proofFile, readFileSync(proofFile, "utf8").replace("Admitted.", "Qed."));
  const method = async (options) => (await verify([folder], options)).methods.find(({ name }) => name === "m");
  const command = async (...args) => {
    const host = fakeHost();
    return { code: await run([...args, folder], host), out: host.stdout.text, err: host.stderr.text };
  };
  return { folder, proofFolder, write, prove, finish, method, command };
}

describe.skipIf(process.platform === "win32")("with a stand-in for coqc", () => {
  test("a proof counts once it is finished, through unrelated edits, and until its goal changes", async () => {
    const { folder, write, prove, finish, method } = project(LEMMA);
    const [goal, ...others] = await prove();
    expect([goal, others]).toMatchObject([{ status: "new", kind: "Postcondition", signature: "A.m(int[])" }, []]);
    expect((await method()).failures[0].notes).toEqual([
      expect.stringMatching(/^The proof in .* is refused: .*unfinished/),
    ]);
    finish(goal);
    expect((await method()).verdict).toBe("verified");

    write(`// A comment.\n\nint field;\nstatic void m(long other) {}\n${LEMMA.replaceAll(" && ", "  &&  ")}`);
    renameSync(join(folder, "A.java"), join(folder, "Renamed.java"));
    renameSync(goal.proofFile, join(folder, "proofs/Mine.v"));
    expect((await verify([folder])).ok).toBe(true);
    renameSync(join(folder, "Renamed.java"), join(folder, "A.java"));

    write(LEMMA.replace("a[0] <= a[k]", "a[0] - 1 <= a[k]"));
    const mine = readFileSync(join(folder, "proofs/Mine.v"), "utf8");
    expect((await method()).failures).toMatchObject([{ notes: [expect.stringMatching(/Mine\.v is stale/)] }]);
    const [stale] = await prove();
    expect(stale).toMatchObject({
      status: "stale",
      message: expect.stringMatching(/require Almagest\.A_m_int_array_Postcondition_.*the proof holds as it is$/),
    });
    expect(existsSync(stale.goalFile)).toBe(true);
    expect(readFileSync(join(folder, "proofs/Mine.v"), "utf8")).toBe(mine);
  });

  // Users' proofs name their goals by digest. A change to lowering or slicing that fails this test makes such proofs
  // stale in the next release, so it needs a migration: do not just renew the fixture.
  test("the goals that the proofs of layout version 1 name are still written", async () => {
    project("");
    const { assumptions } = await verify([join(import.meta.dirname, "fixtures/version-1/Varied.java")]);
    expect(trusted({ assumptions })).toEqual([
      "coq: Postcondition, proved in Widen.v",
      "coq: Postcondition, proved in Call.v",
      "coq: LoopInvariant, proved in Loop.v",
      "coq: Postcondition, proved in Divide.v",
      "coq: Postcondition, proved in Branch.v",
    ]);
  });

  test("with no coqc the obligation is undecided, and no cached run says otherwise", async () => {
    const { folder, prove, finish, method } = project(LEMMA);
    finish((await prove())[0]);
    const isCached = async () => (await verify([folder], { profile: true })).profile.phases.length === 1;
    expect([await isCached(), await isCached()]).toEqual([false, true]);
    vi.stubEnv("VERSION", "8.17.0");
    expect(await isCached()).toBe(false);
    vi.stubEnv("PATH", folder);
    expect(await method()).toMatchObject({
      verdict: "undecided",
      undecided: [{ cause: "proof", message: expect.stringMatching(/not checked, as there is no coqc on PATH$/) }],
    });
  });

  test("a proof settles its own obligation and no other, and a confirmed failure gets no goal", async () => {
    const { prove, finish, method } = project(`${SORTED}
      static void m(int[] a, boolean b) {
        if (b) { /*@ assert ${CLAIM}; @*/ } else { /*@ assert ${CLAIM.replace("<= a[k]", "<= a[k] + 1")}; @*/ }
      }
      static void wrong(int x) { /*@ assert x > 0; @*/ }`);
    const goals = await prove();
    expect(goals.map(({ signature }) => signature)).toEqual(["A.m(int[],boolean)", "A.m(int[],boolean)"]);
    finish(goals[0]);
    expect((await method()).failures.map(({ location }) => location)).toEqual([goals[1].location]);
  });

  test("each split has its own goals, and the whole goal can be proved in place of the sliced one", async () => {
    const { prove, finish, method } = project(
      `${SORTED}\n//@ ensures ${CLAIM};\nstatic void m(int[] a, boolean b) { /*@ split b; @*/ }`,
    );
    const goals = await prove({ allHypotheses: true });
    expect(goals.map(({ split }) => split)).toEqual(["A", "B"]);
    finish(goals[0]);
    expect((await method()).splits.map(({ verdict }) => verdict)).toEqual(["verified", "failed"]);
    finish(goals[1]);
    expect((await method()).verdict).toBe("verified");
  });

  test("a proof of an invariant's entry leaves its preservation to be proved", async () => {
    const loop = (body) =>
      `${SORTED}\nstatic void m(int[] a, int n) {\n//@ loop_invariant ${CLAIM};\nwhile (n > 0) { ${body} } }`;
    const { write, prove, finish, method } = project(loop("n--;"));
    const goals = await prove({ infer: false });
    expect(goals.map(({ kind }) => kind)).toEqual(["LoopInvariantBeforeLoop"]);
    finish(goals[0]);
    expect((await method({ infer: false })).verdict).toBe("verified");
    write(loop("a[0] = n;"));
    expect((await method({ infer: false })).failures.map(({ kind }) => kind)).toEqual(["LoopInvariant"]);
  });

  test("inferred invariants settle the rest of a method", async () => {
    const { prove, finish, method } = project(`${SORTED}
      static void m(int[] a) { /*@ check ${CLAIM}; @*/ int x; for (int i = 0; i < a.length; i++) x = a[i]; }`);
    const goals = await prove();
    expect(goals.map(({ kind }) => kind)).toEqual(["Assert"]);
    finish(goals[0]);
    expect(await method()).toMatchObject({ verdict: "verified", inferred: [{}], assumptions: [{ kind: "coq" }] });
  });

  test("a proof does not cover the runs that overflow", async () => {
    const { prove, finish, method } = project(
      `${SORTED}\nstatic void m(int[] a, int x) { x++; /*@ assert ${CLAIM}; @*/ }`,
    );
    finish((await prove()).find(({ kind }) => kind === "Assert"));
    expect((await method()).failures).toMatchObject([
      { kind: "ArithmeticOperationRange" },
      { kind: "Assert", notes: [expect.stringMatching(/covers only the runs that do not overflow/)] },
    ]);
  });

  test("what is assumed of a bound method is trusted until it is proved, though it has no contract", async () => {
    const { prove, finish, method } = project(`//+ALMAGEST@ @Coq("Defs.f")
      //@ model static no_state int f(int x);
      static void m() { /*@ assert f(1) <= Integer.MAX_VALUE; @*/ }`);
    const [goal] = await prove();
    expect(goal.kind).toBe("Binding");
    expect(readFileSync(goal.goalFile, "utf8")).toMatch(
      /is_int \(A_f x\)\.\n\nRequire Proofs\.Defs\.\n.* statement \(@Proofs\.Defs\.f\)/,
    );
    finish(goal);
    expect(trusted(await method())).toEqual([
      expect.stringMatching(/^bodiless: .* is not proved of Proofs\.Defs\.f: .*no file/),
    ]);
    writeFileSync(join(goal.proofFile, "../Defs.v"), "");
    expect(trusted(await method())).toEqual(["coq: Binding, proved in A_f_int_Binding.v"]);
  });

  test("a nowarn does not make a bound method's contract pass for proved", async () => {
    const { prove, method } = project(`//@ ensures \\result > 0 && \\result < 0;
      //+ALMAGEST@ @Coq("Defs.f")
      //@ model static no_state int f(int x); nowarn;
      static void m() { /*@ assert f(1) == 7; @*/ }`);
    expect(await prove()).toMatchObject([{ kind: "Binding" }]);
    expect(trusted(await method())).toEqual([expect.stringMatching(/^bodiless: .* is not proved of Proofs\.Defs\.f/)]);
  });

  test("prove replaces no file of the user's", async () => {
    const { proofFolder, prove, command } = project(LEMMA);
    const [{ goalFile, proofFile }] = await prove();
    for (const path of [proofFile, join(proofFolder, "_CoqProject")]) writeFileSync(path, "mine");
    expect((await prove())[0].proofFile).not.toBe(proofFile);
    writeFileSync(goalFile, "mine");
    expect(await command("prove", "--quiet")).toMatchObject({
      code: 3,
      err: expect.stringMatching(/was not generated/),
    });
    for (const path of [proofFile, goalFile, join(proofFolder, "_CoqProject")])
      expect(readFileSync(path, "utf8")).toBe("mine");
  });

  test("the commands print goals, and leave no folder where nothing is open", async () => {
    const { folder, proofFolder, command } = project(`${LEMMA}\nstatic void fine() {}`);
    const inFolder = ["prove", "--quiet", "--proof-folder", proofFolder];
    expect(await command(...inFolder, "fine")).toMatchObject({ code: 0, out: "No obligation is open\n" });
    expect(await command(...inFolder, "A.absent")).toMatchObject({ code: 2 });
    const { code, out } = await command("show", "smt", "A.m");
    expect([code, out]).toEqual([
      0,
      expect.stringMatching(/^; Postcondition in A\.m\(int\[\]\)\n.*\(declare-fun \$a \(\) \$Ref\).*\(check-sat\)\n$/s),
    ]);
    expect(readdirSync(folder)).toEqual(["A.java", "bin"]);
    expect((await command(...inFolder, "A")).out).toMatch(
      /A\.java:4:13: new: Postcondition in A\.m.*\n1 goal: 1 new\n$/s,
    );
  });

  test("--watch sees a proof change", async () => {
    const { folder, prove, finish } = project(LEMMA);
    const [goal] = await prove();
    const controller = new AbortController();
    const host = fakeHost({ signal: controller.signal });
    const exit = run(["verify", "--watch", "--quiet", join(folder, "A.java")], host);
    const shows = (text) => vi.waitFor(() => expect(host.stdout.text).toContain(text), { timeout: 120_000 });
    try {
      await shows("1 verified, 1 failed");
      finish(goal);
      await shows("2 verified, 0 failed");
    } finally {
      controller.abort();
    }
    expect(await exit).toBe(5);
  });
});

test.each([
  ['{"version": 2, "more": true}', /has layout version 2, and this Almagest reads only version 1/],
  ['{"version": "1"}', /layout is not known/],
  ["{", /not a JSON object/],
  ['{"version": 1, "axiom": []}', /unknown setting "axiom"/],
  ['{"version": 1, "axioms": ["a.b. Axiom c"]}', /"axioms" must list fully qualified names/],
  ['{"version": 1, "timeoutSeconds": 0}', /"timeoutSeconds" must be a positive number/],
])("the manifest %s is refused", async (manifest, message) => {
  const folder = scratchFolder({ "A.java": "class A {}", "proofs/almagest-proofs.json": manifest });
  await expect(verify([folder])).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});

const MAKER = 'static no_state @Coq("D.make") T make();';

test.each([
  ['class A { /*@ @Coq("D.f") @*/ static int f() { return 1; } }', "it is not a model method"],
  ['class A { /*@ @Coq("D.f") model static no_state int f() { return 1; } @*/ }', "it has a body"],
  ['class A { /*@ @Coq("D.f") model static pure int f(); @*/ }', "it is not declared no_state"],
  ['class A { /*@ @Coq("D.f") model no_state int f(); @*/ }', "neither static nor a method of a bound type"],
  ['class A { /*@ @Coq("D.f") model static no_state int f(double d); @*/ }', "double is neither"],
  [
    'class A { /*@ signals (Exception) true; ensures false; model static no_state @Coq("D.f") int f(); @*/ }',
    "an exception",
  ],
  ['class A { /*@ @Coq("D.f). Axiom a") model static no_state int f(); @*/ }', "@Coq takes a file"],
  ['/*@ @Coq("D.t") @*/ class T {}', "it is not a model class"],
  ['/*@ @Coq("D.t") model interface T { no_state @Coq("D.f") T f(); } @*/', "makes one from numbers or from nothing"],
  [`/*@ @Coq("D.t") model class T { ${MAKER} int size; } @*/`, "it has a field"],
  [`/*@ @Coq("D.t") model class T { ${MAKER} invariant false; } @*/`, "it has an invariant"],
])("%s is an error", async (text, message) => {
  const { problems } = await check([{ path: "A.java", text }]);
  expect(problems).toMatchObject([{ severity: "error", message: expect.stringContaining(message) }]);
});
