import { unzipSync } from "fflate";
import { readClassFile } from "./class-file.js";
import type { ClassDeclaration } from "./library.js";

/**
 * The API of one Java release, from a JDK's `lib/ct.sym`: the archive behind `javac --release`.
 * Its entries are class files named `RELEASES/module/package/Class.sig`, where RELEASES has a base-36 digit
 * for each release that the file describes.
 */
export function readReleaseApi(ctSym: Uint8Array, release: number): ClassDeclaration[] {
  const digit = release.toString(36).toUpperCase();
  const entries = unzipSync(ctSym, {
    filter: ({ name }) => name.endsWith(".sig") && name.slice(0, name.indexOf("/")).includes(digit),
  });
  const declarations = Object.values(entries).flatMap((bytes) => readClassFile(bytes) ?? []);
  const known = new Set(declarations.map((declaration) => declaration.binaryName));
  // Where a permitted subclass is internal to the JDK, the rest of the list would pass for all of it.
  return declarations.map((declaration) =>
    declaration.permitted?.every((name) => known.has(name)) ? declaration : { ...declaration, permitted: undefined },
  );
}
