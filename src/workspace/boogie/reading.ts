import type { BoogieProgram } from "../../boogie/model.js";
import { readBoogie } from "../../boogie/read.js";
import { type Diagnostic, error } from "../../source/diagnostic.js";
import { type GivenFiles, isBoogiePath } from "../inputs.js";
import type { CheckOptions } from "../options.js";

/** The given files, as one program. */
export function analyseBoogie(
  { files, diagnostics: early }: GivenFiles,
  { dialect }: CheckOptions,
): { diagnostics: readonly Diagnostic[]; program?: BoogieProgram } {
  if (dialect !== undefined && dialect !== "2005" && dialect !== "current")
    throw new RangeError(`dialect must be 2005 or current, not ${dialect}`);
  const strays = files
    .filter(({ path }) => !isBoogiePath(path))
    .map((file) => error({ file, start: 0, end: 0 }, "Java and Boogie files cannot be given together"));
  const before = [...early, ...strays];
  if (before.some(({ severity }) => severity === "error")) return { diagnostics: before };
  const { diagnostics, program } = readBoogie(files, { dialect });
  return { diagnostics: [...before, ...diagnostics], program };
}
