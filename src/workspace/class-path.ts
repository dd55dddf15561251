import { readClassFile, readInfoFile } from "../classpath/class-file.js";
import type { ClassDeclaration } from "../classpath/library.js";
import { parseClassSignature, parseFieldSignature, parseMethodSignature } from "../classpath/signatures.js";
import { memoize } from "../types/once.js";
import { InputError } from "./file-access.js";
import type { FoundFile, PathEntry } from "./path-entries.js";

/**
 * The classes in the user's jars and folders. One that lacks a supertype counts as absent: with a part of its
 * hierarchy unknown, a proof could conclude that its objects are not instances of what they are.
 */
export class ClassPath {
  /** For each class that was left out, the supertype that is missing. */
  readonly incomplete = new Map<string, string>();
  private readonly loaded = new Map<string, ClassDeclaration | undefined>();

  constructor(
    private readonly entries: readonly PathEntry[],
    private readonly isKnownElsewhere: (binaryName: string) => boolean,
  ) {}

  classDeclaration(binaryName: string): ClassDeclaration | undefined {
    if (this.loaded.has(binaryName)) return this.loaded.get(binaryName);
    // While its supertypes are sought the class is absent, which rules out a cycle.
    this.loaded.set(binaryName, undefined);
    const declaration = this.read(`${binaryName.replaceAll(".", "/")}.class`);
    if (declaration?.binaryName !== binaryName) return undefined;
    const missing = parseClassSignature(declaration.signature)
      .supertypes.flatMap((type) => (type.kind === "class" ? type.binaryName : []))
      .find((name) => !this.isKnownElsewhere(name) && !this.classDeclaration(name));
    if (missing) this.incomplete.set(binaryName, this.incomplete.get(missing) ?? missing);
    else this.loaded.set(binaryName, declaration);
    return this.loaded.get(binaryName);
  }

  /** A package may be split over jars, and the defaults in one say nothing of the classes in another. */
  private read(name: string): ClassDeclaration | undefined {
    const entry = this.entries.find((each) => each.file(name));
    const file = entry?.file(name);
    const declaration = file && decoded(file, declarationIn);
    if (!entry || !declaration) return undefined;
    const infoFiles = [name.replace(/[^/]*$/, "package-info.class"), "module-info.class"];
    return { ...declaration, surroundingAnnotations: infoFiles.flatMap((info) => this.annotationsIn(entry)(info)) };
  }

  private readonly annotationsIn = memoize((entry: PathEntry) =>
    memoize((name: string) => {
      const file = entry.file(name);
      return (file && decoded(file, readInfoFile)) ?? [];
    }),
  );
}

/** Signatures are parsed here too, while the file at fault can still be named. */
function declarationIn(bytes: Uint8Array): ClassDeclaration | undefined {
  const declaration = readClassFile(bytes);
  if (declaration) parseClassSignature(declaration.signature);
  for (const { signature } of declaration?.fields ?? []) parseFieldSignature(signature);
  for (const { signature } of declaration?.methods ?? []) parseMethodSignature(signature);
  return declaration;
}

function decoded<T>(file: FoundFile, decode: (bytes: Uint8Array) => T): T {
  const bytes = file.read();
  try {
    return decode(bytes);
  } catch {
    throw new InputError(file.path, "not a class file, or a damaged one");
  }
}
