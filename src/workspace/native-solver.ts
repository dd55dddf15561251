import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { CVC5 } from "../prove/cvc5-dialect.js";
import type { SolverProgram } from "../prove/process-solver.js";
import { NATIVE_Z3 } from "../prove/z3-dialect.js";
import { InputError } from "./file-access.js";
import type { EngineOptions } from "./options.js";

const SOLVERS = [
  { name: "z3", banner: /^Z3 version (\d+\.\d+\S*)/, oldest: "4.8", args: ["-smt2", "-in"], dialect: NATIVE_Z3 },
  {
    name: "cvc5",
    banner: /^(?:This is )?cvc5 (?:version )?(\d+\.\d+\S*)/,
    oldest: "1.0",
    args: ["--lang=smt2", "--quiet"],
    dialect: CVC5,
  },
] as const;

const VERSION_TIMEOUT_MILLISECONDS = 30_000;

export interface NativeSolver extends SolverProgram {
  readonly name: "z3" | "cvc5";
  readonly version: string;
}

/** Asks the program which solver it is. Rejects with `InputError` unless it is the one wanted, and recent enough. */
export async function findSolver({ solver, solverPath }: EngineOptions): Promise<NativeSolver> {
  const wanted = SOLVERS.filter(({ name }) => solver === undefined || name === solver);
  if (wanted.length === 0 && solver !== "embedded")
    throw new RangeError(`solver must be embedded, z3 or cvc5, not ${solver}`);
  const command = solverPath || (solver ?? "");
  if (wanted.length === 0) throw new InputError(command, "the embedded solver takes no path");
  const banner = await bannerOf(command, solverPath ? undefined : solver);
  for (const { name, oldest, args, dialect, banner: form } of wanted) {
    const version = form.exec(banner)?.[1];
    if (version === undefined) continue;
    if (version.localeCompare(oldest, "en", { numeric: true }) < 0)
      throw new InputError(command, `${name} ${oldest} or later is needed, and this is ${version}`);
    return { name, version, command, args, dialect };
  }
  throw new InputError(command, `this program is not ${wanted.map(({ name }) => name).join(" or ")}`);
}

async function bannerOf(command: string, packageName: string | undefined): Promise<string> {
  const options = { timeout: VERSION_TIMEOUT_MILLISECONDS, killSignal: "SIGKILL", windowsHide: true } as const;
  try {
    const running = promisify(execFile)(command, ["--version"], options);
    running.child.stdin?.end();
    return (await running).stdout;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    // It ran, and does not know the flag.
    if (typeof code !== "string") return "";
    if (code !== "ENOENT") throw new InputError(command, `the solver cannot be run (${code})`);
    const advice = packageName ? ` on PATH (install it, as with 'apt install ${packageName}', or give its path)` : "";
    throw new InputError(command, `solver not found${advice}`);
  }
}
