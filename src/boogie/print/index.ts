export { termText } from "./expressions.js";
export { printBoogie, type Section } from "./file.js";
