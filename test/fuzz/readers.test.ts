import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { decodeSource } from "../../src/source/decode.js";
import { parse } from "../../src/syntax/parse.js";
import { analyse } from "../../src/workspace/analysis.js";
import { InputError } from "../../src/workspace/inputs.js";
import { read, sample, typeFaults } from "../boogie/reading/reading.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { fuzzing, mutantsOf } from "./mutation.js";

// Whatever the input, a reader answers with a result or with an error that has a place. It never throws.

const bytesAt = (path: string) => readFileSync(new URL(path, import.meta.url));
const byte = fc.noBias(fc.nat(255));

function expectLocated(diagnostics) {
  const misplaced = diagnostics.filter(
    ({ span: { file, start, end }, message }) => !(message && start >= 0 && start <= end && end <= file.text.length),
  );
  expect(misplaced.map(({ message }) => message)).toEqual([]);
}

const PIECES = String.raw`/*@ @*/ //@ /* " ' """ \u \u0022 \result \old \forall \nothing {| |} { } ( ) [ ] < > ; , . ..
  ==> -> :: ? : = null this super new int void class also pure ghost model invariant 0x 1e 2147483648 “ é`.split(/\s+/);

const examples = ["java", "ptolemy"].flatMap((folder) =>
  readdirSync(new URL(`../../examples/${folder}`, import.meta.url), { recursive: true })
    .filter((name) => name.endsWith(".java"))
    .map((name) => `../../examples/${folder}/${name}`),
);
const seeds = ["Classes", "Flow", "Generics", "Patterns", "Scopes"].map((name) => `../javac/seeds/${name}.java`);

test.each([
  ["Java", seeds],
  ["JML and Ptolemy", ["../syntax/samples/Ledger.java", ...examples]],
])("mutated %s is parsed and checked", (_, paths) => {
  const programs = paths.map((path) => {
    const pieces = String(bytesAt(path)).match(/\s*(?:\\?\w+|\S)/g);
    const novel = fc.constantFrom(...PIECES.map((piece) => ` ${piece} `));
    return mutantsOf(pieces, novel).map((mutant) => ({ path: path.split("/").at(-1), text: mutant.join("") }));
  });
  const property = fc.property(fc.noBias(fc.oneof(...programs)), (input) =>
    expectLocated(analyse([input]).diagnostics),
  );
  fc.assert(property, fuzzing(200));
});

const BOOGIE_PIECES =
  String.raw`/* */ " \ { } {: |{ }| ( ) [ ] < > <a> ; , : :: := -> == ++ / % <: ∀ \n#if \n#else 0 8:0 1bv8
  1e9 0x1.0e9f2e2 blank() blank()[0] Leaf() old int any null a lambda var where break is`.split(/\s+/);

test.each(["current", "2005"])("mutated Boogie of the %s dialect is refused, or is well-typed", (dialect) => {
  const pieces = sample(dialect).match(/\s*(?:\w+|[<=>:]+|\S)/g);
  const novel = fc.constantFrom(...BOOGIE_PIECES.map((piece) => ` ${piece.replace("\\n", "\n")} `));
  const property = fc.property(mutantsOf(pieces, novel), (mutant) => {
    const { diagnostics, program } = read(mutant.join(""));
    expectLocated(diagnostics);
    expect(diagnostics.some(({ severity }) => severity === "error")).toBe(!program);
    if (program) expect(typeFaults(program)).toEqual([]);
  });
  fc.assert(property, fuzzing(400));
});

test("mutated bytes are decoded and parsed", () => {
  const text = String(bytesAt("../syntax/samples/Ledger.java")).slice(0, 1500);
  const files = ["utf8", "utf16le"].map((encoding) => mutantsOf([...Buffer.from(text, encoding)], byte));
  const property = fc.property(fc.oneof(...files, fc.array(byte)), (bytes) => {
    const { file, diagnostics } = decodeSource("A.java", Uint8Array.from(bytes));
    expectLocated([...diagnostics, ...parse(file).diagnostics]);
  });
  fc.assert(property, fuzzing(200));
});

const CLASSES = Object.fromEntries(
  ["Sample", "Sample$Dot", "Sample$Inner", "Sample$Shape"].map((name) => [
    `${name}.class`,
    bytesAt(`../classpath/fixtures/${name}.class`),
  ]),
);
const CLIENT = `class Client extends Sample<String> {
  Object use(Sample<String>.Inner inner, Sample.Shape shape) throws Exception {
    return shape instanceof Sample.Dot dot ? dot.toString() : first(new String[0]);
  }
}`;

test.each([...Object.keys(CLASSES), "lib.jar"])("a damaged %s is read, or refused by name", (name) => {
  const files = { ...CLASSES, "lib.jar": zipSync(CLASSES, { mtime: "2020-01-02" }) };
  const folder = scratchFolder(files);
  const classPath = [name === "lib.jar" ? join(folder, name) : folder];
  const property = fc.property(mutantsOf([...files[name]], byte), (bytes) => {
    writeFileSync(join(folder, name), Uint8Array.from(bytes));
    try {
      expectLocated(analyse([{ path: "Client.java", text: CLIENT }], { classPath }).diagnostics);
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      expect(cause.message).toContain(name);
    }
  });
  fc.assert(property, fuzzing(40));
});

test("a class file that gives its superclass an absolute name is a missing class", () => {
  const name = "Sample$Shape.class";
  const damaged = Buffer.from(CLASSES[name].toString("latin1").replace("java/lang/", "/avajlang/"), "latin1");
  const classPath = [scratchFolder({ ...CLASSES, [name]: damaged })];
  const { diagnostics } = analyse([{ path: "Client.java", text: CLIENT }], { classPath });
  expect(diagnostics.map(({ message }) => message)).toContainEqual(expect.stringContaining("Shape"));
});
