import { unzipSync } from "fflate";
import { readClassFile } from "./class-file.js";
import type { ClassDeclaration } from "./library.js";

/** A `.jmod` file is a zip archive after this many bytes. */
const HEADER_SIZE = 4;

/**
 * What `java.base` has beyond its API, as far as code outside a package can tell: the classes of the packages that
 * it does not export, and each member class that may hide an inherited one, as `WeakHashMap.Entry` hides `Map.Entry`.
 */
export function readInternalClasses(javaBaseJmod: Uint8Array, api: readonly ClassDeclaration[]): ClassDeclaration[] {
  const entries = unzipSync(javaBaseJmod.subarray(HEADER_SIZE), { filter: ({ name }) => name.endsWith(".class") });
  const classes = Object.values(entries).flatMap((bytes) => readClassFile(bytes) ?? []);
  const known = new Set(api.map(({ binaryName }) => binaryName));
  const memberNames = new Set(api.filter(({ enclosing }) => enclosing).map(memberName));
  return classes.flatMap((each) => {
    if (!/^javax?\./.test(each.binaryName)) return each;
    const mayHide = known.has(each.enclosing ?? "") && !known.has(each.binaryName) && memberNames.has(memberName(each));
    return mayHide ? { ...each, fields: [], methods: [] } : [];
  });
}

function memberName({ binaryName }: ClassDeclaration): string {
  return binaryName.slice(binaryName.lastIndexOf("$") + 1);
}
