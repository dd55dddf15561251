import { formatCheck, formatVerification } from "../report/text-format.js";
import { MOST_SEEDS, MOST_UNROLLED } from "../workspace/options.js";
import { CONFIRM_OPTIONS } from "./confirm-options.js";
import { LEASE, QUEUE_OPTIONS, SHARD } from "./distribution-options.js";
import { DOC_OPTIONS } from "./doc-options.js";
import { Exit, exitCodeOf } from "./exit-code.js";
import { EXPLORE_OPTIONS } from "./explore-options.js";
import type { Host } from "./host.js";
import { MATCH_OPTIONS } from "./match-options.js";
import { runCheck, runVerify } from "./operations.js";
import { flag, type Option, oneOf, valueOption, wholeNumber } from "./options.js";
import { REPORT_OPTIONS, reporting } from "./reporting.js";
import { BUILD_OPTIONS, LAUNCH_OPTIONS, OUT } from "./runtime-options.js";
import type { Request } from "./settings.js";
import { CHECKING_OPTIONS, PROOF_OPTIONS } from "./shared-options.js";
import { TEST_OPTIONS } from "./test-options.js";

/** `almagest NAME [options] PATH…` */
export interface Subcommand {
  readonly name: string;
  readonly summary: string;
  /** The syntax and meaning of each argument, where they are not just paths. All arrive as the request's `paths`. */
  readonly operands?: readonly (readonly [syntax: string, help: string])[];
  /** With no operand it does not read the current project. */
  readonly readsNoFiles?: boolean;
  /** What follows `--` is not its own, and arrives as the setting `args`. */
  readonly startsProgram?: boolean;
  readonly options: readonly Option[];
  /** Resolves to the exit code. */
  run(request: Request, host: Host): Promise<number>;
}

const QUIET = flag({ name: "quiet", help: "show no progress" }, (quiet) => ({ quiet }));

const UNROLL = valueOption(
  { name: "unroll", help: "hunt for bugs in the first n iterations of each loop with no invariant" },
  "unroll",
  wholeNumber(0, MOST_UNROLLED),
);

const DIALECT = valueOption(
  { name: "dialect", help: "how to read .bpl files (default: recognised)" },
  "dialect",
  oneOf("2005", "current"),
);

const verifyCommand: Subcommand = {
  name: "verify",
  summary: "prove that each method meets its contract",
  options: [
    ...PROOF_OPTIONS,
    ...CHECKING_OPTIONS,
    DIALECT,
    UNROLL,
    ...CONFIRM_OPTIONS,
    valueOption(
      { name: "stability", help: "prove again with n other seeds, and list the brittle proofs" },
      "stability",
      wholeNumber(1, MOST_SEEDS),
    ),
    flag({ name: "strict", help: "fail if a result rests on an assumption of your own" }, (strict) => ({ strict })),
    flag({ name: "trusted", help: "list what was taken on trust" }, (listTrusted) => ({ listTrusted })),
    flag({ name: "watch", help: "verify again whenever a file changes" }, (watch) => ({ watch })),
    SHARD,
    ...QUEUE_OPTIONS,
    QUIET,
    ...REPORT_OPTIONS,
  ],
  async run(request, host) {
    if (!request.settings.watch) return verifyOnce(request, host);
    return (await import("./watching.js")).runWatch(request, host, (each, shown) => verifyOnce(request, each, shown));
  },
};

function verifyOnce(request: Request, host: Host, shown?: ReadonlySet<string>): Promise<number> {
  return reporting(request, host, async () => {
    const result = await runVerify(request, host);
    const { listTrusted } = request.settings;
    const exitCode =
      exitCodeOf(result.problems, result.methods) || (result.refused?.length ? Exit.unverified : Exit.success);
    return { result, exitCode, text: (look) => formatVerification(result, { ...look, listTrusted, shown }) };
  });
}

const auditCommand: Subcommand = {
  name: "audit",
  summary: "verify, and list everything that the result rests on",
  options: [
    ...PROOF_OPTIONS,
    ...CHECKING_OPTIONS,
    DIALECT,
    ...QUEUE_OPTIONS,
    QUIET,
    flag({ name: "json", help: "print the audit as JSON" }, (isOn) => ({ format: isOn ? "json" : "text" })),
  ],
  run: async (request, host) => (await import("./auditing.js")).runAudit(request, host),
};

const checkCommand: Subcommand = {
  name: "check",
  summary: "parse and type-check, with the static rules of JML and Ptolemy",
  options: [...CHECKING_OPTIONS, DIALECT, ...REPORT_OPTIONS],
  run: (request, host) =>
    reporting(request, host, async () => {
      const result = await runCheck(request, host);
      return { result, exitCode: exitCodeOf(result.problems), text: (look) => formatCheck(result, look) };
    }),
};

const SELECTION: NonNullable<Subcommand["operands"]> = [
  ["[name]", "a class, Class.method or Class.method(types) (default: everything)"],
  ["[paths...]", "files, and folders of .java files (default: the current folder)"],
];

const ALL_HYPOTHESES = flag({ name: "all-hypotheses", help: "leave no hypothesis out of a goal" }, (allHypotheses) => ({
  allHypotheses,
}));

const proveCommand: Subcommand = {
  name: "prove",
  summary: "write each obligation that the solver leaves open as a Coq goal, with a file for its proof",
  operands: SELECTION,
  options: [
    ALL_HYPOTHESES,
    ...PROOF_OPTIONS.filter(({ name }) => !["method", "check-feasibility", "profile"].includes(name)),
    ...CHECKING_OPTIONS,
    QUIET,
    flag({ name: "json", help: "print the goals as JSON" }, (isOn) => ({ format: isOn ? "json" : "text" })),
  ],
  run: async (request, host) => (await import("./proving.js")).runProve(request, host),
};

const showCommand: Subcommand = {
  name: "show",
  summary:
    "print a method's effective contract, its proof obligations, its intermediate program, its loops or its open goals",
  operands: [["<view>", "contract, obligations, ivl, core, loops or smt"], ...SELECTION],
  options: [
    valueOption(
      { name: "visibility", help: "contract: only what this audience sees" },
      "visibility",
      oneOf("public", "protected", "package", "private"),
    ),
    flag({ name: "steps", help: "contract: show each step of desugaring" }, (steps) => ({ steps })),
    ALL_HYPOTHESES,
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

const COMPILING_OPTIONS: readonly Option[] = [
  ...BUILD_OPTIONS,
  ...CHECKING_OPTIONS,
  ...PROOF_OPTIONS.filter(({ name }) => /^(?:.*-math|arithmetic-failure|timeout|solver|solver-path|jobs)$/.test(name)),
  QUIET,
];

const compileCommand: Subcommand = {
  name: "compile",
  summary: "compile with javac, adding checks of the contracts",
  options: [OUT, ...COMPILING_OPTIONS],
  run: async (request, host) => (await import("./compiling.js")).runCompile(request, host),
};

const runCommand: Subcommand = {
  name: "run",
  summary: "compile with checks, and run; the program's arguments follow --",
  startsProgram: true,
  options: [...LAUNCH_OPTIONS, ...COMPILING_OPTIONS],
  run: async (request, host) => (await import("./compiling.js")).runProgram(request, host),
};

const docCommand: Subcommand = {
  name: "doc",
  summary: "write HTML pages with each type's Javadoc, contracts and proofs",
  options: [...DOC_OPTIONS, QUIET],
  run: async (request, host) => (await import("./documenting.js")).runDoc(request, host),
};

const explainCommand: Subcommand = {
  name: "explain",
  summary: "explain a kind of failure, with an example and its repair",
  operands: [["[kind]", "as a report names it, such as Postcondition (default: list them all)"]],
  readsNoFiles: true,
  options: [],
  run: async (request, host) => (await import("./explain-command.js")).runExplain(request, host),
};

const testCommand: Subcommand = {
  name: "test",
  summary: "run each method on generated inputs, with its contract as the oracle",
  options: [...TEST_OPTIONS, QUIET],
  run: async (request, host) => (await import("./testing.js")).runTests(request, host),
};

const exploreCommand: Subcommand = {
  name: "explore",
  summary: "run main under every schedule of its threads, checking contracts, deadlock and data races",
  options: [...EXPLORE_OPTIONS, QUIET],
  run: async (request, host) => (await import("./exploring.js")).runExplore(request, host),
};

const inferCommand: Subcommand = {
  name: "infer",
  summary: "print the loop invariants and variants that proofs need, and suggest frames and preconditions",
  options: [
    flag({ name: "write", help: "put the invariants and variants into the source" }, (write) => ({ write })),
    ...PROOF_OPTIONS.filter(({ name }) => !["no-infer", "check-feasibility", "proof-folder"].includes(name)),
    ...CHECKING_OPTIONS,
    QUIET,
    flag({ name: "json", help: "print the result as JSON" }, (isOn) => ({ format: isOn ? "json" : "text" })),
  ],
  run: async (request, host) => (await import("./inferring.js")).runInfer(request, host),
};

const matchCommand: Subcommand = {
  name: "match",
  summary: "find the methods whose contracts fit a query's, or compare two versions of a code base",
  operands: [["<paths...>", "the query's file; with --compatible, the old version and the new one"]],
  options: MATCH_OPTIONS,
  run: async (request, host) => (await import("./matching.js")).runMatch(request, host),
};

const workerCommand: Subcommand = {
  name: "worker",
  summary: "do the proofs of other machines' runs, from a queue",
  operands: [],
  readsNoFiles: true,
  options: [
    ...QUEUE_OPTIONS,
    ...PROOF_OPTIONS.filter(({ name }) => ["solver", "solver-path", "jobs"].includes(name)),
    LEASE,
  ],
  run: async (request, host) => (await import("./worker-command.js")).runWorker(request, host),
};

const lspCommand: Subcommand = {
  name: "lsp",
  summary: "serve an editor over the Language Server Protocol",
  operands: [],
  readsNoFiles: true,
  options: [
    flag({ name: "stdio", help: "talk over standard input and output (the default, and the only way)" }, () => ({})),
    // The protocol recommends this spelling, and the server's library reads it from the command line.
    {
      kind: "value",
      name: "clientProcessId",
      argument: "pid",
      help: "exit when this process has ended",
      apply: () => ({}),
    },
    ...PROOF_OPTIONS.filter(({ name }) =>
      /^(?:.*-math|arithmetic-failure|timeout|solver|solver-path|jobs)$/.test(name),
    ),
    ...CHECKING_OPTIONS,
  ],
  run: async (request, host) => (await import("./lsp-command.js")).runLsp(request, host),
};

export const SUBCOMMANDS: readonly Subcommand[] = [
  verifyCommand,
  checkCommand,
  compileCommand,
  runCommand,
  testCommand,
  exploreCommand,
  inferCommand,
  proveCommand,
  matchCommand,
  auditCommand,
  docCommand,
  explainCommand,
  showCommand,
  encodeCommand,
  workerCommand,
  lspCommand,
];
