import type { OpenJmlFormatOptions } from "../report/openjml-format.js";
import type { Shard } from "../report/results.js";
import type { RacOptions, RunOptions } from "../workspace/compiling/options.js";
import type { ExploreOptions } from "../workspace/exploring/options.js";
import type { Feasibility } from "../workspace/feasibility-points.js";
import type { WarningStates } from "./openjml-warnings.js";

/** What a command line asks for. An absent setting has its default. */
export interface Settings
  extends OpenJmlFormatOptions,
    RacOptions,
    Pick<ExploreOptions, "maxStates" | "maxDepth" | "without" | "races" | "spuriousWakeups" | "keepGoing">,
    Pick<RunOptions, "keepJava" | "javacOptions" | "main" | "args" | "mode" | "violationExit" | "jvmOptions"> {
  readonly command?: "parse" | "check" | "esc" | "rac" | "compile" | "doc";
  /** Print this, and do nothing else. */
  readonly about?: "help" | "version";
  readonly nullableByDefault?: boolean;
  readonly strictVisibility?: boolean;
  readonly purityCheck?: boolean;
  readonly keys?: string[];
  readonly encoding?: string;
  readonly dialect?: "2005" | "current";
  readonly classPath?: string[];
  readonly sourcePath?: string[];
  readonly specsPath?: string[];
  readonly searchPackageRoots?: boolean;
  readonly timeoutSeconds?: number;
  readonly methods?: string[];
  readonly exclude?: string[];
  readonly feasibility?: Feasibility[];
  readonly split?: string[] | false;
  readonly infer?: boolean;
  readonly candidatesFile?: string;
  readonly proofFolder?: string | false;
  readonly allHypotheses?: boolean;
  /** `infer` changes the source. */
  readonly write?: boolean;
  readonly unroll?: number;
  readonly strict?: boolean;
  readonly jobs?: number;
  readonly queue?: string;
  readonly queueCa?: string;
  readonly queueCertificate?: string;
  readonly queueKey?: string;
  readonly queueWait?: number;
  readonly leaseSeconds?: number;
  readonly shard?: Shard;
  readonly seed?: number;
  readonly runs?: number;
  readonly maxSteps?: number;
  readonly megabytes?: number;
  readonly usesSolver?: boolean;
  readonly junit?: string;
  readonly junitPassing?: number;
  readonly replay?: string;
  readonly saveSchedule?: string;
  readonly watch?: boolean;
  readonly profile?: boolean;
  readonly format?: "text" | "json" | "sarif" | "junit" | "html";
  readonly output?: string;
  readonly json?: boolean;
  readonly listTrusted?: boolean;
  readonly quiet?: boolean;
  readonly verifyExit?: number;
  readonly warningsAreErrors?: boolean;
  readonly hideWarnings?: boolean;
  readonly warnings?: WarningStates;
  readonly listWarnings?: boolean;
  readonly verbosity?: number;
  readonly lang?: "openjml" | "jml";
  readonly requireWhiteSpace?: boolean;
  readonly ignoreJml?: boolean;
  readonly withoutEscKey?: boolean;
  readonly jmlFilesReplace?: boolean;
  readonly checkAccessible?: boolean;
  readonly checkSpecsPath?: boolean;
  readonly modulePath?: string[];
  readonly solverSeed?: number;
  readonly solverPath?: string;
  readonly stability?: number;
  readonly confirm?: boolean;
  /** OpenJML's ways to name a solver and its executable. */
  readonly prover?: string;
  readonly exec?: string;
  readonly defaultProver?: string;
  readonly proverPaths?: ReadonlyMap<string, string>;
  readonly smtFile?: string;
  readonly views?: ("program" | "translated" | "bb" | "smt" | "json")[];
  /** Takes the place of standard output. */
  readonly reportFile?: string;
  readonly visibility?: "public" | "protected" | "package" | "private";
  readonly steps?: boolean;
  readonly proofs?: boolean;
  readonly title?: string;
  readonly out?: string;
  /** Where `match` looks for candidates. */
  readonly candidatePaths?: string[];
  readonly jdk?: boolean;
  readonly compatible?: boolean;
  readonly subclasses?: boolean;
}

/** Later settings replace earlier ones, except for the arguments that are passed on to the JDK, and `--in`. */
export function withChanges(settings: Settings, changes: Settings): Settings {
  const joined = (["javacOptions", "jvmOptions", "candidatePaths"] as const)
    .filter((key) => changes[key])
    .map((key) => [key, [...(settings[key] ?? []), ...(changes[key] ?? [])]]);
  return { ...settings, ...changes, ...Object.fromEntries(joined) };
}

export interface Request {
  readonly paths: readonly string[];
  readonly settings: Settings;
}
