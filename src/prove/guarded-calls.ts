// Emscripten routes each C++ call that may throw through JavaScript, which costs Z3 about a third of its time. These two
// small WebAssembly modules do the same without leaving WebAssembly. There are two because Z3 must import the calls
// before its own table of functions exists: the first forwards to the second, which is instantiated after Z3.

/** Those of Z3's `invoke_` imports: the result and then the parameters, with `v` for none and `j` for i64. */
export const SIGNATURES = `
  di dii diid diii diiid fii fiii i id ii iid iii iij iiid iiii iiij iiji iiiif iiiii iijii iiiiid iiiiii iiiiij
  iiiiiii iiiiiiii iiiiiiiii iiiiiiiiii iiiiiiiiiii iiiiiiiiiiii iiiiiiiiijii iiiiiijiiiii iiiiiiiiiiiii
  iiiiiiiiiiiiii j ji jii jiij jiiii v vi vid vii vij vidi vifi viid viii viij viji vijj viiid viiii viiji viiidi
  viiifi viiiid viiiif viiiii viijji viiiiii viidiiii viifiiii viiiiiii viiiiiji viiiiijj viiiiiiii viijjiiii
  viiiiiiiii viiiiiiiiii viiiiiiiiiii viiiiiiiiiiii viiiiiiiiiiiii viiiiiiiiiiiiiii`
  .trim()
  .split(/\s+/);

type Bytes = readonly number[];

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const Extern = { function: 0, table: 1, tag: 4 } as const;
const Op = {
  try: 0x06,
  catch: 0x07,
  end: 0x0b,
  call: 0x10,
  callIndirect: 0x11,
  get: 0x20,
  set: 0x21,
  i32: 0x41,
} as const;
const FUNCTION_TYPE = 0x60;
const NO_RESULT = 0x40;
const I32 = 0x7f;
const VALUE_TYPES: Readonly<Record<string, number>> = { i: I32, j: 0x7e, f: 0x7d, d: 0x7c };
const ZEROS: Readonly<Record<string, Bytes>> = {
  i: [Op.i32, 0],
  j: [0x42, 0],
  f: [0x43, 0, 0, 0, 0],
  d: [0x44, 0, 0, 0, 0, 0, 0, 0, 0],
};
const ANY_TABLE = [Extern.table, 0x70, 0, 0];

/** Each function calls the one at its own position in the imported `table`. */
export function forwardingModule(): Uint8Array {
  return moduleOf([imported("table", ANY_TABLE)], 0, (signature, i) => [
    0,
    ...locals(0, signature.length),
    // In signed LEB128, which takes two bytes from 64.
    ...[Op.i32, (i & 0x7f) | 0x80, i >> 7],
    ...[Op.callIndirect, ...unsigned(guardType(i)), 0],
  ]);
}

/** Each function calls into Z3's `table`. If that throws `tag`, it restores the stack and tells Z3 so. */
export function guardingModule(): Uint8Array {
  const [getStack, setStack, setThrew] = [0, 1, 2];
  const imports = [
    imported("table", ANY_TABLE),
    imported("tag", [Extern.tag, 0, calleeType("v")]),
    imported("getStack", [Extern.function, calleeType("i")]),
    imported("setStack", [Extern.function, calleeType("vi")]),
    imported("setThrew", [Extern.function, calleeType("vii")]),
  ];
  return moduleOf(imports, 3, (signature) => {
    const result = signature[0] ?? "v";
    const stack = signature.length;
    return [
      ...list([[1, I32]]),
      ...[Op.call, getStack, Op.set, stack],
      ...[Op.try, VALUE_TYPES[result] ?? NO_RESULT],
      ...[...locals(1, signature.length), Op.get, 0, Op.callIndirect, calleeType(signature), 0],
      ...[Op.catch, 0, Op.get, stack, Op.call, setStack, Op.i32, 1, Op.i32, 0, Op.call, setThrew],
      ...(ZEROS[result] ?? []),
      Op.end,
    ];
  });
}

/** Exports one function for each signature. Its first parameter is the callee's place in Z3's table. */
function moduleOf(
  imports: readonly Bytes[],
  importedFunctions: number,
  bodyOf: (signature: string, i: number) => Bytes,
): Uint8Array {
  const types = [...SIGNATURES, ...SIGNATURES.map((each) => `${each[0]}i${each.slice(1)}`)].map(functionType);
  const exports = SIGNATURES.map((each, i) => [
    ...name(`invoke_${each}`),
    Extern.function,
    ...unsigned(importedFunctions + i),
  ]);
  const section = (id: number, items: readonly Bytes[]): Bytes => [id, ...sized(list(items))];
  return Uint8Array.from([
    ...HEADER,
    ...section(Section.type, types),
    ...section(Section.import, imports),
    ...section(
      Section.function,
      SIGNATURES.map((_, i) => unsigned(guardType(i))),
    ),
    ...section(Section.export, exports),
    ...section(
      Section.code,
      SIGNATURES.map((each, i) => sized([...bodyOf(each, i), Op.end])),
    ),
  ]);
}

function calleeType(signature: string): number {
  return SIGNATURES.indexOf(signature);
}

function guardType(position: number): number {
  return SIGNATURES.length + position;
}

function functionType(signature: string): Bytes {
  const typesOf = (letters: string): Bytes => sized([...letters].flatMap((letter) => VALUE_TYPES[letter] ?? []));
  return [FUNCTION_TYPE, ...typesOf(signature.slice(1)), ...typesOf(signature.slice(0, 1))];
}

function locals(from: number, to: number): Bytes {
  return Array.from({ length: to - from }, (_, i) => [Op.get, from + i]).flat();
}

function imported(field: string, description: Bytes): Bytes {
  return [...name("env"), ...name(field), ...description];
}

function name(text: string): Bytes {
  return sized([...text].map((letter) => letter.charCodeAt(0)));
}

function list(items: readonly Bytes[]): Bytes {
  return [...unsigned(items.length), ...items.flat()];
}

function sized(bytes: Bytes): Bytes {
  return [...unsigned(bytes.length), ...bytes];
}

/** LEB128. */
function unsigned(value: number): Bytes {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >> 7)];
}
