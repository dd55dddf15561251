import { formatGuide, formatKindList, guideFor } from "../explain/kinds/catalogue.js";
import { printable } from "../report/terminal-text.js";
import { Exit } from "./exit-code.js";
import type { Host } from "./host.js";
import type { Request } from "./settings.js";

export function runExplain({ paths: [name] }: Request, host: Host): number {
  const guide = name === undefined ? undefined : guideFor(name);
  const isUnknown = name !== undefined && !guide;
  if (isUnknown) host.stderr.write(`error: no kind of failure is called ${printable(name)}\n`);
  host.stdout.write(guide ? formatGuide(guide) : formatKindList());
  return isUnknown ? Exit.usage : Exit.success;
}
