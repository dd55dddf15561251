import { printable } from "../report/terminal-text.js";
import { InputError } from "../workspace/file-access.js";
import { findSolver } from "../workspace/native-solver.js";
import type { Output } from "./host.js";
import type { Settings } from "./settings.js";

/**
 * The solver that `--prover`, `--exec` and their properties name. Scripts written for OpenJML name solvers that are
 * missing or too old, so the embedded one stands in for those.
 */
export async function solverOf(settings: Settings, notes?: Output): Promise<Pick<Settings, "solver" | "solverPath">> {
  const { prover = settings.defaultProver, proverPaths } = settings;
  const solverPath = settings.exec ?? proverPaths?.get(prover ?? OPENJML_DEFAULT);
  const standIn = (why: string): Settings => {
    notes?.write(`note: ${printable(why)}; the embedded Z3 is used instead\n`);
    return {};
  };
  // The program itself says which solver it is.
  const solver = solverPath ? undefined : (["z3", "cvc5"] as const).find((name) => prover?.startsWith(name));
  if (!solver && !solverPath) return prover ? standIn(`the prover ${prover} is not supported`) : {};
  try {
    return { solver: (await findSolver({ solver, solverPath })).name, solverPath };
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    // Whoever asks only for Z3 gets it either way.
    return solver === "z3" ? {} : standIn(cause.message);
  }
}

const OPENJML_DEFAULT = "z3_4_3";
