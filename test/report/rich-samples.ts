import type { Failure, MethodResult } from "../../src/report/results.js";
import { failed, POSTCONDITION, resultOf, undecided, VERIFIED } from "./samples.js";

/** The text that the samples' locations refer to. */
export const ABS = "class Abs {\n  //@ ensures \\result >= 0;\n  static int abs(int x) {\n    return x;\n  }\n}\n";

export const TRACED: Failure = {
  ...POSTCONDITION,
  trace: [
    { kind: "entry", location: VERIFIED.location, values: [{ name: "x", value: "-1" }] },
    { kind: "exit", location: POSTCONDITION.location, values: [{ name: "\\result", value: "-1" }] },
    { kind: "failure", location: POSTCONDITION.clause, message: "this is false", values: [] },
  ],
  falseParts: [{ text: "\\result >= 0", location: POSTCONDITION.clause }],
  advice: ["Add a precondition."],
};

export const BOUNDED: MethodResult = { ...undecided("budget", "no failure in 3 iterations"), boundedBy: 3 };

export const HOSTILE = `"'></script><img src=x onerror=alert(1)>]]>&amp;\x1b\0\ud800\uffff`;

const location = { ...VERIFIED.location, path: `"><img src=x>.java`, line: 1, endLine: 1, sourceLine: HOSTILE };
const values = [{ name: HOSTILE, value: HOSTILE }];

/** A result with markup and control characters wherever the user's text can appear. */
export const SPITEFUL = resultOf([
  {
    ...failed({
      ...POSTCONDITION,
      message: HOSTILE,
      location,
      inputs: values,
      notes: [HOSTILE],
      advice: [HOSTILE],
      falseParts: [{ text: HOSTILE, location }],
      trace: [{ kind: "entry", location, message: HOSTILE, values }],
    }),
    className: HOSTILE,
    signature: HOSTILE,
    location,
    assumptions: [{ kind: "assume", message: HOSTILE, location }],
  },
]);
