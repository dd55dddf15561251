import type { ClassDeclaration, Library } from "./library.js";

// An index is a run of blocks, each of them deflated JSON, so that a reader inflates only what it asks for:
//
//   classes       one `ClassDeclaration` each
//   packages      for each class of the package, its name and its block's extent
//   the root      for each package, its name and its block's extent
//
// The last four bytes give the offset of the root.

export interface ClassIndex extends Pick<Library, "classDeclaration" | "hasPackage"> {
  packageNames(): string[];
  /** Binary names, without the package. */
  classNamesIn(packageName: string): string[];
}

/** Raw DEFLATE in one direction. The host supplies it, since its own is far quicker to start than a portable one. */
export type Codec = (bytes: Uint8Array, options: { dictionary: Uint8Array }) => Uint8Array;

type Extent = readonly [offset: number, length: number];
type Directory = readonly (readonly [name: string, extent: Extent])[];

const TRAILER_SIZE = 4;

/** Text that most blocks repeat. Changing it changes the format. */
const DICTIONARY = new TextEncoder().encode(
  "Ljava/util/function/Ljava/util/List<Ljava/util/Map<Ljava/lang/Class<*>;^Ljava/io/IOException;" +
    '{"binaryName":"java.","access":1537,"signature":"Ljava/lang/Object;Ljava/io/Serializable;","enclosing":"javax.",' +
    '"fields":[{"name":"","access":25,"signature":"I","constant":""}],' +
    '"methods":[{"name":"<init>","access":1,"signature":"(Ljava/lang/String;Ljava/lang/Throwable;)V"},' +
    '{"name":"equals","access":1,"signature":"(Ljava/lang/Object;)Z"},{"name":"hashCode","access":1,"signature":"()I"},' +
    '{"name":"toString","access":1,"signature":"()Ljava/lang/String;"},{"name":"get","access":1025,"signature":"()',
);

export function openClassIndex(bytes: Uint8Array, inflate: Codec): ClassIndex {
  const decoder = new TextDecoder();
  const block = <T>([offset, length]: Extent): T =>
    JSON.parse(decoder.decode(inflate(bytes.subarray(offset, offset + length), { dictionary: DICTIONARY })));

  const rootEnd = bytes.length - TRAILER_SIZE;
  const rootStart = new DataView(bytes.buffer, bytes.byteOffset).getUint32(rootEnd);
  const packages = new Map(block<Directory>([rootStart, rootEnd - rootStart]));
  const opened = new Map<Extent, ReadonlyMap<string, Extent>>();

  function classesOf(packageName: string): ReadonlyMap<string, Extent> | undefined {
    const extent = packages.get(packageName);
    if (extent && !opened.has(extent)) opened.set(extent, new Map(block<Directory>(extent)));
    return extent && opened.get(extent);
  }

  return {
    classDeclaration(binaryName) {
      const [packageName, name] = splitName(binaryName);
      const extent = classesOf(packageName)?.get(name);
      return extent && block<ClassDeclaration>(extent);
    },
    packageNames: () => [...packages.keys()],
    classNamesIn: (packageName) => [...(classesOf(packageName)?.keys() ?? [])],
    hasPackage(packageName) {
      const prefix = `${packageName}.`;
      return packages.has(packageName) || [...packages.keys()].some((name) => name.startsWith(prefix));
    },
  };
}

/** The same declarations give the same bytes, in whatever order they come. */
export function writeClassIndex(declarations: readonly ClassDeclaration[], deflate: Codec): Uint8Array {
  const blocks: Uint8Array[] = [];
  let size = 0;
  function append(value: ClassDeclaration | Directory): Extent {
    const block = deflate(new TextEncoder().encode(JSON.stringify(value)), { dictionary: DICTIONARY });
    blocks.push(block);
    size += block.length;
    return [size - block.length, block.length];
  }

  const packages = new Map<string, [string, Extent][]>();
  for (const declaration of declarations.toSorted((a, b) => (a.binaryName < b.binaryName ? -1 : 1))) {
    const [packageName, name] = splitName(declaration.binaryName);
    const classes = packages.get(packageName) ?? [];
    classes.push([name, append(declaration)]);
    packages.set(packageName, classes);
  }
  const [rootStart] = append([...packages].map(([name, classes]) => [name, append(classes)]));

  const bytes = new Uint8Array(size + TRAILER_SIZE);
  let offset = 0;
  for (const block of blocks) {
    bytes.set(block, offset);
    offset += block.length;
  }
  new DataView(bytes.buffer).setUint32(size, rootStart);
  return bytes;
}

function splitName(binaryName: string): [packageName: string, name: string] {
  const dot = binaryName.lastIndexOf(".");
  return [binaryName.slice(0, Math.max(dot, 0)), binaryName.slice(dot + 1)];
}
