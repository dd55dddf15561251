import { lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { OutputError } from "../common/output-error.js";
import { MANIFEST } from "../workspace/proof-folder.js";
import { NEW_MANIFEST } from "./folder.js";
import { GENERATED_MARK, GENERATED_ROOT, PRELUDE, USER_ROOT } from "./prelude.js";
import { comment } from "./statement.js";

/** Its name is no Coq identifier, so Coq does not take it for a part of the user's library. */
const GENERATED_FOLDER = "generated-goals";

const PROJECT = `-Q ${GENERATED_FOLDER} ${GENERATED_ROOT}\n-Q . ${USER_ROOT}\n`;
const IGNORED = [
  `/${GENERATED_FOLDER}/`,
  "*.vo",
  "*.vok",
  "*.vos",
  "*.glob",
  ".*.aux",
  ".*.cache",
  "*Makefile.coq*",
  "",
].join("\n");

/** Writes into a proof folder. It replaces only files that it has generated itself. Throws `OutputError`. */
export class GoalFiles {
  #isReady = false;

  constructor(private readonly folder: string) {}

  /** Returns the path. */
  writeGoal(name: string, text: string): string {
    this.#prepare();
    return this.#generate(name, text);
  }

  /** Starts a file for the user's proof, under a name that is free. Returns the path. */
  startProof(stem: string, goal: string, title: string): string {
    const text = `${comment(title)}
Require Import ${GENERATED_ROOT}.${goal}.

Theorem proof : goal.
Proof.
  hnf. intros.
Admitted.
`;
    for (let count = 0; ; count++) {
      const path = join(this.folder, `${stem}${count > 0 ? `_proof${count}` : ""}.v`);
      if (create(path, text)) return path;
    }
  }

  #prepare(): void {
    if (this.#isReady) return;
    if (create(join(this.folder, MANIFEST), NEW_MANIFEST)) create(join(this.folder, ".gitignore"), IGNORED);
    create(join(this.folder, "_CoqProject"), PROJECT);
    this.#generate("Prelude", PRELUDE);
    this.#isReady = true;
  }

  #generate(name: string, text: string): string {
    const path = join(this.folder, GENERATED_FOLDER, `${name}.v`);
    if (create(path, text)) return path;
    const earlier = writing(path, () => (lstatSync(path).isFile() ? readFileSync(path, "utf8") : ""));
    if (!earlier.startsWith(GENERATED_MARK)) throw new OutputError(`${path} was not generated, so it is not replaced`);
    // An unchanged file keeps its time, and so its compiled form.
    if (earlier !== text) writing(path, () => writeFileSync(path, text));
    return path;
  }
}

/** False if something of that name is there. */
function create(path: string, text: string): boolean {
  return writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    if (lstatSync(path, { throwIfNoEntry: false })) return false;
    writeFileSync(path, text, { flag: "wx" });
    return true;
  });
}

function writing<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (cause) {
    throw new OutputError(`cannot write ${path} (${cause instanceof Error && "code" in cause ? cause.code : cause})`);
  }
}
