import { auditOf } from "../report/audit.js";
import { formatAudit } from "../report/audit-format.js";
import { jsonText } from "../report/json-format.js";
import { Exit, exitCodeOf } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { runVerify } from "./operations.js";
import type { Request } from "./settings.js";

/** An audit only lists, so a failed proof does not fail it. */
export async function runAudit(request: Request, host: Host): Promise<number> {
  const result = await runVerify(request, host);
  const audit = auditOf(result);
  const isJson = request.settings.format === "json";
  host.stdout.write(isJson ? jsonText(audit) : formatAudit(audit, appearanceOf(host.stdout, host.env)));
  const code = exitCodeOf(result.problems, result.methods);
  return code === Exit.unverified ? Exit.success : code;
}
