export { loopsFound, withFindings } from "./findings.js";
export { infer } from "./infer.js";
export { guessesOf } from "./pool.js";
