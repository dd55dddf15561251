import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Store } from "../cache/store.js";
import { abridged } from "../common/abridged.js";
import { BUILD_ID } from "../common/build-id.js";
import { digest } from "../common/digest.js";
import { assumptionsIn, shortNameIn } from "./assumptions.js";
import { runCoqc } from "./coqc.js";
import { isQualifiedName, type ProofFolder } from "./folder.js";
import { GENERATED_ROOT, PRELUDE, USER_ROOT } from "./prelude.js";
import { requiresOf } from "./requires.js";
import type { Statement } from "./statement.js";

export type Check =
  | { readonly status: "accepted"; readonly axioms: readonly string[] }
  /** `unchecked` says nothing of the proof: `coqc` is missing, ran out of time or crashed. */
  | { readonly status: "refused" | "unchecked"; readonly reason: string };

type NamedGoal = Pick<Statement, "code" | "requires"> & { readonly name: string };

const LONGEST_REASON = 600;

/** Ends a check early. */
class Stop extends Error {
  constructor(readonly check: Check) {
    super(check.status);
  }
}

function refusal(reason: string): Stop {
  return new Stop({ status: "refused", reason });
}

/**
 * Has `coqc` check the user's proofs. Everything is compiled from source in a scratch folder, so no `.vo` file of
 * theirs is read. A file of our own then states the goal again, and reports what its proof rests on.
 */
export class Checker {
  /** False once a clock or a crash has had a part in an answer. */
  isRepeatable = true;
  #scratch: string | undefined;
  #lastRun: Promise<unknown> = Promise.resolve();
  readonly #compiled = new Map<string, Promise<void>>();
  readonly #checks = new Map<string, Promise<Check>>();

  constructor(
    private readonly folder: ProofFolder,
    private readonly store?: Store,
    private readonly signal?: AbortSignal,
  ) {}

  /** Whether the module's `proof` proves the goal. Rejects only if the signal aborts. */
  check(goal: NamedGoal, module: string): Promise<Check> {
    const key = `${goal.name} ${module}`;
    const check =
      this.#checks.get(key) ??
      this.#remembered(goal, module).catch((cause: unknown) => {
        if (cause instanceof Stop) return cause.check;
        throw cause;
      });
    this.#checks.set(key, check);
    return check;
  }

  /** Removes the scratch folder, and keeps the answers. */
  async clear(): Promise<void> {
    await this.#lastRun;
    if (this.#scratch) rmSync(this.#scratch, { recursive: true, force: true });
    this.#scratch = undefined;
    this.#compiled.clear();
  }

  async #remembered(goal: NamedGoal, module: string): Promise<Check> {
    const { coqVersion, axioms, files, path } = this.folder;
    if (!coqVersion) return { status: "unchecked", reason: "there is no coqc on PATH" };
    const bound = this.#inOrder(goal.requires.map((name) => name.slice(USER_ROOT.length + 1)));
    const own = this.#inOrder([module], goal.name);
    const contents = [...bound, ...own].map((name) => [name, digest(files.get(name) ?? "")]);
    const key = digest(JSON.stringify(["coq", BUILD_ID, coqVersion, axioms, PRELUDE, goal.name, goal.code, contents]));
    const known = this.store?.get(key);
    if (known !== undefined) return JSON.parse(known);
    const compileOwn = (name: string) => this.#compile(USER_ROOT, name, files.get(name) ?? "", join(path, `${name}.v`));
    await this.#compile(GENERATED_ROOT, "Prelude", PRELUDE, "the prelude");
    for (const name of bound) await compileOwn(name);
    await this.#compile(GENERATED_ROOT, goal.name, goal.code, "the goal");
    for (const name of own) await compileOwn(name);
    const check = await this.#audit(goal.name, module);
    this.store?.put(key, JSON.stringify(check));
    return check;
  }

  /** The modules and those that they load, each after what it needs. They may load no goal but the one given. */
  #inOrder(roots: readonly string[], goal?: string): string[] {
    const order: string[] = [];
    const visit = (name: string, above: readonly string[]): void => {
      if (order.includes(name)) return;
      const path = join(this.folder.path, `${name}.v`);
      const bytes = this.folder.files.get(name);
      if (!bytes) throw refusal(`there is no file ${path}`);
      if (!isQualifiedName(`${USER_ROOT}.${name}`) || name.includes("."))
        throw refusal(`the name of ${path} is not a Coq identifier in ASCII`);
      if (above.includes(name)) throw refusal(`${path} requires itself`);
      const { own, goals, outside } = requiresOf(bytes.toString());
      if (outside)
        throw refusal(
          `${path} has the word ${outside}, which is barred even in a comment, as its command can reach other files`,
        );
      const other = goals.find((each) => each !== goal);
      if (other)
        throw refusal(`${path} requires another goal, ${other}; keep shared lemmas in a file that requires none`);
      for (const each of own) visit(each, [...above, name]);
      order.push(name);
    };
    for (const root of roots) visit(root, []);
    return order;
  }

  /**
   * The goal is named before any proof is loaded, and the proof is loaded but not imported, so its names and notations
   * change nothing here. The report goes to a file whose name the proof cannot know.
   */
  async #audit(goal: string, module: string): Promise<Check> {
    const own = `Check_${randomBytes(12).toString("hex")}`;
    const { axioms } = this.folder;
    const text = `Require ${GENERATED_ROOT}.${goal}.
Definition claim : Prop := ${GENERATED_ROOT}.${goal}.goal.
Definition both (P : Prop) (evidence : P) : P := evidence.
Require ${USER_ROOT}.${module}.
Set Guard Checking. Set Positivity Checking. Set Universe Checking.
Definition accepted : claim := both claim ${USER_ROOT}.${module}.proof.
Set Printing Depth 100000. Set Printing Width 100000.
Redirect "${own}" Print Assumptions accepted.
${axioms.map((name, i) => `Redirect "${own}_${i}" Locate Term ${name}.`).join("\n")}
`;
    await this.#compile(GENERATED_ROOT, own, text, "it does not define `proof : goal`");
    const report = (name: string): string => readFileSync(join(this.#folder(), `${name}.out`), "utf8");
    const shortNames = axioms.flatMap((name, i) => {
      const short = shortNameIn(report(`${own}_${i}`), name);
      return short ? [[short, name] as const] : [];
    });
    const found = assumptionsIn(report(own), new Map(shortNames));
    if ("axioms" in found) return { status: "accepted", axioms: found.axioms };
    const reason =
      found.unapproved === `${module}.proof`
        ? "it is admitted, not proved"
        : `it rests on something that is admitted or not approved: ${abridged(found.unapproved, LONGEST_REASON)}`;
    return { status: "refused", reason };
  }

  #folder(): string {
    if (!this.#scratch) {
      this.#scratch = mkdtempSync(join(tmpdir(), "almagest-coq-"));
      for (const root of [GENERATED_ROOT, USER_ROOT]) mkdirSync(join(this.#scratch, root));
    }
    return this.#scratch;
  }

  /** Once for each module, and one at a time. An error is reported under `shownAs`. */
  #compile(root: string, name: string, source: string | Buffer, shownAs: string): Promise<void> {
    const file = join(root, `${name}.v`);
    const known = this.#compiled.get(file);
    if (known) return known;
    const compiled = this.#lastRun.then(async () => {
      this.signal?.throwIfAborted();
      const [cwd, seconds] = [this.#folder(), this.folder.timeoutSeconds];
      writeFileSync(join(cwd, file), source);
      const paths = [GENERATED_ROOT, USER_ROOT].flatMap((each) => ["-Q", each, each]);
      const flags = ["-q", "-noglob", "-w", "-all", "-color", "no", "-native-compiler", "no"];
      const { outcome, stderr } = await runCoqc([...flags, ...paths, file], { cwd, seconds, signal: this.signal });
      if (outcome === "done") return;
      if (outcome === "error") throw refusal(errorIn(stderr, shownAs, root === USER_ROOT));
      this.isRepeatable = false;
      const reason = outcome === "timeout" ? `coqc did not finish within ${seconds} s` : "coqc crashed";
      throw new Stop({ status: "unchecked", reason });
    });
    this.#compiled.set(file, compiled);
    this.#lastRun = compiled.catch(() => {});
    return compiled;
  }
}

function errorIn(stderr: string, shownAs: string, hasPlace: boolean): string {
  const [, line, column = "0", message = stderr] =
    [...stderr.matchAll(/^File "[^\n]*", line (\d+), characters (\d+)-\d+:\s*Error:(.*)/gms)].at(-1) ?? [];
  const place = hasPlace && line ? `${shownAs}:${line}:${Number(column) + 1}` : shownAs;
  // Coq lists the whole context before it says what is wrong.
  const text = message.replace(/\s+/g, " ").trim();
  return `${place}: ${text.length > LONGEST_REASON ? `…${text.slice(-LONGEST_REASON)}` : text}`;
}
