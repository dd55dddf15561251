import { serve } from "../lsp/server.js";
import { Exit } from "./exit-code.js";
import type { Host } from "./host.js";
import { checkOptionsOf } from "./operations.js";
import type { Request } from "./settings.js";

/** The command line's options hold wherever the editor's settings are silent. */
export async function runLsp({ settings }: Request, host: Host): Promise<number> {
  const { timeoutSeconds, codeMath, specMath, arithmeticFailure, solver, solverPath, jobs } = settings;
  const proving = { timeoutSeconds, codeMath, specMath, arithmeticFailure, solver, solverPath, jobs };
  host.outlivesFaults?.();
  const wasShutDown = await serve(process.stdin, process.stdout, {
    ...checkOptionsOf(settings),
    ...proving,
    signal: host.signal,
  });
  // The library's timer, which watches the client's process, would keep this one alive.
  process.exit(host.signal.aborted ? Exit.cancelled : wasShutDown ? 0 : 1);
}
