const FLAGS = [
  // Most of the solver's code never runs, and checking all of it beforehand would take half of its loading time.
  "--wasm-lazy-validation",
  // By default V8 optimises so much of the solver that compiling it takes longer than most proofs do.
  "--wasm-tiering-budget=200000000",
];

let isAllowed = false;

/** V8's flags hold for the whole process, so only the command may set them, and not the library. */
export function allowV8Tuning(): void {
  isAllowed = true;
}

/** To be set as late as possible: afterwards Node cannot use the compiled code that it has for its own modules. */
export function v8Flags(): readonly string[] {
  return isAllowed ? FLAGS : [];
}
