import type { InferResult } from "../../report/infer-results.js";
import { error } from "../../source/diagnostic.js";
import type { SourceFile } from "../../source/source-file.js";
import type { InferOptions } from "../inferring/options.js";
import type { Input } from "../inputs.js";
import { problemOf } from "../locations.js";
import { verifyOnce } from "../workspace.js";

/** What `verify` infers for a Boogie program, of which `file` is a part. */
export async function inferBoogie(
  inputs: readonly Input[],
  file: SourceFile,
  { write, ...options }: InferOptions,
): Promise<InferResult> {
  if (write) {
    const refusal = error(
      { file, start: 0, end: 0 },
      "invariants are written only into Java; print them, and copy them in",
    );
    return { ok: false, problems: [problemOf(refusal)], examined: 0, methods: [], written: [] };
  }
  const { problems, methods } = await verifyOnce(inputs, options);
  const helped = methods.flatMap(({ kind, name, className, signature, location, verdict, inferred }) => {
    const isVerified = verdict === "verified";
    return inferred || !isVerified
      ? [{ kind, name, className, signature, location, isVerified, loops: inferred ?? [], suggestions: [] }]
      : [];
  });
  const ok = problems.every(({ severity }) => severity !== "error") && helped.every(({ isVerified }) => isVerified);
  return { ok, problems, examined: methods.length, methods: helped, written: [] };
}
