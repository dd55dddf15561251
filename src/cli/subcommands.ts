import { formatJson } from "../report/json-format.js";
import { formatCheck, formatVerification } from "../report/text-format.js";
import { exitCodeOf } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { runCheck, runVerify } from "./operations.js";
import { CHECKING_OPTIONS, flag, type Option, PROOF_OPTIONS, type Request } from "./options.js";

/** `almagest NAME [options] PATH…` */
export interface Subcommand {
  readonly name: string;
  readonly summary: string;
  readonly options: readonly Option[];
  /** Resolves to the exit code. */
  run(request: Request, host: Host): Promise<number>;
}

const JSON_OPTION = flag({ name: "json", help: "print the result as JSON" }, (json) => ({ json }));

const verifyCommand: Subcommand = {
  name: "verify",
  summary: "prove that each method meets its contract",
  options: [
    ...PROOF_OPTIONS,
    ...CHECKING_OPTIONS,
    flag({ name: "trusted", help: "list what was taken on trust" }, (listTrusted) => ({ listTrusted })),
    flag({ name: "quiet", help: "show no progress" }, (quiet) => ({ quiet })),
    JSON_OPTION,
  ],
  async run(request, host) {
    const result = await runVerify(request, host);
    const { json, listTrusted } = request.settings;
    const options = { ...appearanceOf(host.stdout, host.env), listTrusted };
    host.stdout.write(json ? formatJson(result) : formatVerification(result, options));
    return exitCodeOf(result.problems, result.methods);
  },
};

const checkCommand: Subcommand = {
  name: "check",
  summary: "parse and type-check, with the static rules of JML and Ptolemy",
  options: [...CHECKING_OPTIONS, JSON_OPTION],
  async run(request, host) {
    const result = await runCheck(request, host);
    const appearance = appearanceOf(host.stdout, host.env);
    host.stdout.write(request.settings.json ? formatJson(result) : formatCheck(result, appearance));
    return exitCodeOf(result.problems);
  },
};

export const SUBCOMMANDS: readonly Subcommand[] = [verifyCommand, checkCommand];
