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
const instantiateWasm = (imports, receive) => {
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
load({ print: quiet, printErr: quiet, instantiateWasm }).then((z3) => {
  const encoder = new TextEncoder();
  const newContext = () => {
    z3._Z3_global_param_reset_all();
    const config = z3._Z3_mk_config();
    const made = z3._Z3_mk_context(config);
    z3._Z3_del_config(config);
    z3._set_noop_error_handler(made);
    return made;
  };
  let context = 0;
  let spare = newContext();
  parentPort.on("message", ({ kind, text }) => {
    const used = kind === "script" ? context : 0;
    if (kind === "script") [context, spare] = [spare, 0];
    // On the heap, because ccall would copy a string onto the much smaller stack.
    const bytes = encoder.encode(text + "\\0");
    const address = z3._malloc(bytes.length);
    if (!address) throw new Error("out of memory");
    z3.HEAPU8.set(bytes, address);
    const output = z3.ccall("Z3_eval_smtlib2_string", "string", ["number", "number"], [context, address]);
    z3._free(address);
    parentPort.postMessage(output);
    // After the answer, while the main thread is busy with it.
    if (used) z3._Z3_del_context(used);
    spare ||= newContext();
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
