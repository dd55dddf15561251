import type { Input } from "../inputs.js";
import type { CheckOptions, EngineOptions, VerifyOptions } from "../options.js";

export interface ComparingOptions
  extends CheckOptions,
    Omit<EngineOptions, "queue">,
    Pick<VerifyOptions, "timeoutSeconds" | "specMath" | "signal" | "onProgress"> {}

export interface MatchOptions extends ComparingOptions {
  /** The code whose methods are candidates. */
  readonly in?: readonly Input[];
  /** The methods of the JDK that have bundled contracts are candidates too. */
  readonly jdk?: boolean;
  /** Only these are queries: simple names, qualified names, signatures, or regular expressions for signatures. */
  readonly methods?: readonly string[];
}

export interface CompatibilityOptions extends ComparingOptions {
  /** The least that clients can see. By default `protected`, and `package` in the unnamed package. */
  readonly visibility?: "public" | "protected" | "package";
  /** What concerns only the subclasses of a concrete class is a break too. */
  readonly subclasses?: boolean;
}
