import { formatCheck, formatVerification } from "../report/text-format.js";
import { exitCodeOf } from "./exit-code.js";
import type { Host } from "./host.js";
import { runCheck, runVerify } from "./operations.js";
import { CHECKING_OPTIONS, flag, type Option, oneOf, PROOF_OPTIONS, type Request, valueOption } from "./options.js";
import { REPORT_OPTIONS, reporting } from "./reporting.js";

/** `almagest NAME [options] PATH…` */
export interface Subcommand {
  readonly name: string;
  readonly summary: string;
  /** The syntax and meaning of each argument, where they are not just paths. All arrive as the request's `paths`. */
  readonly operands?: readonly (readonly [syntax: string, help: string])[];
  readonly options: readonly Option[];
  /** Resolves to the exit code. */
  run(request: Request, host: Host): Promise<number>;
}

const verifyCommand: Subcommand = {
  name: "verify",
  summary: "prove that each method meets its contract",
  options: [
    ...PROOF_OPTIONS,
    ...CHECKING_OPTIONS,
    flag({ name: "trusted", help: "list what was taken on trust" }, (listTrusted) => ({ listTrusted })),
    flag({ name: "quiet", help: "show no progress" }, (quiet) => ({ quiet })),
    ...REPORT_OPTIONS,
  ],
  run: (request, host) =>
    reporting(request, host, async () => {
      const result = await runVerify(request, host);
      const { listTrusted } = request.settings;
      const exitCode = exitCodeOf(result.problems, result.methods);
      return { result, exitCode, text: (look) => formatVerification(result, { ...look, listTrusted }) };
    }),
};

const checkCommand: Subcommand = {
  name: "check",
  summary: "parse and type-check, with the static rules of JML and Ptolemy",
  options: [...CHECKING_OPTIONS, ...REPORT_OPTIONS],
  run: (request, host) =>
    reporting(request, host, async () => {
      const result = await runCheck(request, host);
      return { result, exitCode: exitCodeOf(result.problems), text: (look) => formatCheck(result, look) };
    }),
};

const showCommand: Subcommand = {
  name: "show",
  summary: "print a method's effective contract, its proof obligations or its intermediate program",
  operands: [
    ["<view>", "contract, obligations or ivl"],
    ["[name]", "a class, Class.method or Class.method(types) (default: everything)"],
    ["[paths...]", "files, and folders of .java files (default: the current folder)"],
  ],
  options: [
    valueOption(
      { name: "visibility", help: "contract: only what this audience sees" },
      "visibility",
      oneOf("public", "protected", "package", "private"),
    ),
    flag({ name: "steps", help: "contract: show each step of desugaring" }, (steps) => ({ steps })),
    ...PROOF_OPTIONS.filter(({ name }) => ["code-math", "spec-math", "arithmetic-failure"].includes(name)),
    ...CHECKING_OPTIONS,
  ],
  run: async (request, host) => (await import("./printing.js")).runShow(request, host),
};

const encodeCommand: Subcommand = {
  name: "encode",
  summary: "print the published translation of Ptolemy into Java with JML",
  options: [
    valueOption({ name: "out", help: "write one file for each source file under this folder" }, "out", {
      argument: "folder",
      expected: "a folder",
      parse: (text) => text,
    }),
    ...CHECKING_OPTIONS,
  ],
  run: async (request, host) => (await import("./printing.js")).runEncode(request, host),
};

export const SUBCOMMANDS: readonly Subcommand[] = [verifyCommand, checkCommand, showCommand, encodeCommand];
