import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { forwardingModule, guardingModule, SIGNATURES } from "./guarded-calls.js";
import { type Solver, WorkerSolver } from "./solver.js";
import { v8Flags } from "./v8-tuning.js";

// The worker's program is text so that it needs no file of its own, in the sources or in the bundle. It answers
// once when Z3 has loaded, and then once for each request.
const WORKER_PROGRAM = `
const { parentPort, workerData } = require("node:worker_threads");
const quiet = () => {};
const load = require(workerData.z3Path);
for (const flag of workerData.v8Flags) require("node:v8").setFlagsFromString(flag);
const instantiate = (bytes, imports) => new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
let wasm;
const instantiateWasm = (imports, onInstance) => {
  const receive = (instance, module) => {
    wasm = instance.exports;
    return onInstance(instance, module);
  };
  const module = new WebAssembly.Module(require("node:fs").readFileSync(workerData.z3Path.replace(/js$/, "wasm")));
  const { forwarding, guarding, signatures } = workerData;
  const calls = Object.keys(imports.env).filter((name) => name.startsWith("invoke_"));
  if (!WebAssembly.validate(guarding) || calls.some((name) => !signatures.includes(name.slice(7))))
    return receive(new WebAssembly.Instance(module, imports), module);
  const table = new WebAssembly.Table({ element: "anyfunc", initial: signatures.length });
  const tag = new WebAssembly.Tag({ parameters: [] });
  const env = { ...imports.env, ...instantiate(forwarding, { env: { table } }).exports };
  for (const name of ["__cxa_throw", "__cxa_rethrow", "__resumeException"])
    env[name] = (...args) => {
      try {
        imports.env[name](...args);
      } catch (thrown) {
        throw thrown?.excPtr === undefined ? thrown : new WebAssembly.Exception(tag, []);
      }
    };
  const instance = new WebAssembly.Instance(module, { ...imports, env });
  const { __indirect_function_table, emscripten_stack_get_current, _emscripten_stack_restore, setThrew } = instance.exports;
  const { exports } = instantiate(guarding, {
    env: { table: __indirect_function_table, tag, getStack: emscripten_stack_get_current, setStack: _emscripten_stack_restore, setThrew },
  });
  signatures.forEach((signature, i) => table.set(i, exports["invoke_" + signature]));
  return receive(instance, module);
};
// Z3's arithmetic orders some things by address, so a new context on a used heap can search differently. Putting the
// memory back as it was makes every query start alike, and is cheaper too.
const snapshotOf = (z3) => {
  // A block this large fits no hole, so it starts where the used heap ends.
  const heapEnd = z3._malloc(z3.HEAPU8.length / 32);
  z3._free(heapEnd);
  const aroundStack = [[0, wasm.emscripten_stack_get_end()], [wasm.emscripten_stack_get_base(), heapEnd]];
  return aroundStack.map(([start, end]) => ({ start, bytes: z3.HEAPU8.slice(start, end) }));
};
load({ print: quiet, printErr: quiet, instantiateWasm }).then((z3) => {
  const encoder = new TextEncoder();
  const context = z3._Z3_mk_context(z3._Z3_mk_config());
  z3._set_noop_error_handler(context);
  const snapshot = snapshotOf(z3);
  let isUsed = false;
  parentPort.on("message", ({ kind, text }) => {
    if (kind === "script" && isUsed) for (const { start, bytes } of snapshot) z3.HEAPU8.set(bytes, start);
    isUsed = true;
    // On the heap, because ccall would copy a string onto the much smaller stack.
    const bytes = encoder.encode(text + "\\0");
    const address = z3._malloc(bytes.length);
    if (!address) throw new Error("out of memory");
    z3.HEAPU8.set(bytes, address);
    const output = z3.ccall("Z3_eval_smtlib2_string", "string", ["number", "number"], [context, address]);
    z3._free(address);
    parentPort.postMessage(output);
  });
  parentPort.postMessage("");
});
`;

/** Z3 recurses on the depth of terms. */
const STACK_MEGABYTES = 64;

export function startZ3Worker(): Worker {
  const z3Path = createRequire(import.meta.url).resolve("z3-solver/build/z3-built.js");
  return new Worker(WORKER_PROGRAM, {
    eval: true,
    execArgv: [],
    workerData: {
      z3Path,
      v8Flags: v8Flags(),
      signatures: SIGNATURES,
      forwarding: forwardingModule(),
      guarding: guardingModule(),
    },
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
}

/** Z3, compiled to WebAssembly. It starts loading at once. */
export function embeddedSolver(): Solver {
  return new WorkerSolver(startZ3Worker);
}
