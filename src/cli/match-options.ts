import { flag, type Option, oneOf, valueOption } from "./options.js";
import { CHECKING_OPTIONS, PROOF_OPTIONS } from "./shared-options.js";

export const MATCH_OPTIONS: readonly Option[] = [
  {
    kind: "value",
    name: "in",
    argument: "paths...",
    help: "look among the methods of these files and folders",
    apply: (path) => ({ candidatePaths: [path] }),
  },
  flag({ name: "jdk", help: "look among the JDK's methods that have contracts" }, (jdk) => ({ jdk })),
  ...PROOF_OPTIONS.filter(({ name }) => name === "method").map((each) => ({
    ...each,
    help: "use only these methods as queries, separated by ';'",
  })),
  flag(
    { name: "compatible", help: "tell whether the new version keeps the old one's clients proved" },
    (compatible) => ({
      compatible,
    }),
  ),
  valueOption(
    { name: "visibility", help: "compatible: the least that clients see (default: protected)" },
    "visibility",
    oneOf("public", "protected", "package"),
  ),
  flag(
    { name: "subclasses", help: "compatible: count what breaks only subclasses of concrete classes" },
    (subclasses) => ({
      subclasses,
    }),
  ),
  ...PROOF_OPTIONS.filter(({ name }) => ["timeout", "spec-math", "solver", "solver-path", "jobs"].includes(name)),
  ...CHECKING_OPTIONS,
  flag({ name: "quiet", help: "show no progress" }, (quiet) => ({ quiet })),
  flag({ name: "json", help: "print the result as JSON" }, (isOn) => ({ format: isOn ? "json" : "text" })),
];
