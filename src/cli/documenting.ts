import { counted, printable } from "../report/terminal-text.js";
import { formatCheck, formatProblem } from "../report/text-format.js";
import { countVerdict, joinLines } from "../report/wording.js";
import { documentInputs } from "../workspace/documenting/document-inputs.js";
import type { DocResult } from "../workspace/documenting/options.js";
import { Exit, exitCodeOf } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { checkOptionsOf, runVerify } from "./operations.js";
import type { Request } from "./settings.js";

export function docRequest(request: Request, host: Host): Promise<DocResult> {
  const { out, visibility, title, proofs } = request.settings;
  const options = { ...checkOptionsOf(request.settings), out, visibility, title, proofs, signal: host.signal };
  return documentInputs(request.paths, options, (onSkipped) => runVerify(request, host, { onSkipped }));
}

/** The pages only record the proofs, so a failed one does not fail the command. */
export async function runDoc(request: Request, host: Host): Promise<number> {
  const result = await docRequest(request, host);
  const look = appearanceOf(host.stdout, host.env);
  if (!result.ok) host.stdout.write(formatCheck(result, look));
  else {
    for (const problem of result.problems) host.stdout.write(`${formatProblem(problem, look)}\n`);
    host.stdout.write(joinLines(summaryLines(result).map(printable)));
  }
  const code = exitCodeOf(result.problems, result.methods);
  return code === Exit.unverified ? Exit.success : code;
}

function summaryLines({ methods, written, removed, kept, visibility }: DocResult): string[] {
  const verdicts = (["verified", "failed", "undecided"] as const).map(
    (verdict) => `${countVerdict(methods ?? [], verdict)} ${verdict}`,
  );
  return [
    ...(methods ? [`${counted(methods.length, "method")}: ${verdicts.join(", ")}`] : []),
    ...kept.map((path) => `warning: ${path} is out of date, but was edited or renamed, so it is left in place`),
    ...(removed.length > 0 ? [`Removed ${counted(removed.length, "page")} of an earlier run`] : []),
    `Wrote ${counted(written.length, "page")}, with ${visibility} visibility: ${written[0]}`,
  ];
}
