import { readClassFile } from "../classpath/class-file.js";
import type { ClassDeclaration } from "../classpath/library.js";
import { parseClassSignature, parseFieldSignature, parseMethodSignature } from "../classpath/signatures.js";
import { InputError } from "./file-access.js";
import { type FoundFile, findFile, type PathEntry } from "./path-entries.js";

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
    const file = findFile(this.entries, `${binaryName.replaceAll(".", "/")}.class`);
    const declaration = file && declarationIn(file);
    if (declaration?.binaryName !== binaryName) return undefined;
    const missing = parseClassSignature(declaration.signature)
      .supertypes.flatMap((type) => (type.kind === "class" ? type.binaryName : []))
      .find((name) => !this.isKnownElsewhere(name) && !this.classDeclaration(name));
    if (missing) this.incomplete.set(binaryName, this.incomplete.get(missing) ?? missing);
    else this.loaded.set(binaryName, declaration);
    return this.loaded.get(binaryName);
  }
}

/** Signatures are parsed here too, while the file at fault can still be named. */
function declarationIn(file: FoundFile): ClassDeclaration | undefined {
  const bytes = file.read();
  try {
    const declaration = readClassFile(bytes);
    if (declaration) parseClassSignature(declaration.signature);
    for (const { signature } of declaration?.fields ?? []) parseFieldSignature(signature);
    for (const { signature } of declaration?.methods ?? []) parseMethodSignature(signature);
    return declaration;
  } catch {
    throw new InputError(file.path, "not a class file, or a damaged one");
  }
}
