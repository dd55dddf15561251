import { existsSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import type { ProofFolder } from "../coq/folder.js";
import { hasBoogie, type Input } from "./inputs.js";
import type { VerifyOptions } from "./options.js";

/** Marks a folder as one of stored proofs, and gives the version of its layout. */
export const MANIFEST = "almagest-proofs.json";

const USUAL_NAME = "proofs";

/** Where proofs may be, in order: in the first input's folder, and in the current one. The last is where they go. */
export function placesForProofs(
  [first]: readonly Input[],
  { proofFolder }: Pick<VerifyOptions, "proofFolder">,
): string[] {
  if (proofFolder !== undefined) return proofFolder === false ? [] : [proofFolder];
  const path = typeof first === "string" ? first : (first?.path ?? ".");
  const near = [".java", ".jml"].includes(extname(path)) ? dirname(path) : path;
  return [...(resolve(near) === resolve() ? [] : [join(near, USUAL_NAME)]), USUAL_NAME];
}

export function findProofFolder(inputs: readonly Input[], options: VerifyOptions): string | undefined {
  return placesForProofs(inputs, options).find((place) => existsSync(join(place, MANIFEST)));
}

/** Absent if there is none. Rejects with `InputError` if it cannot be read, or was asked for and is not there. */
export async function openProofFolder(
  inputs: readonly Input[],
  options: VerifyOptions,
): Promise<ProofFolder | undefined> {
  if (hasBoogie(inputs)) return undefined;
  const path = options.proofFolder || findProofFolder(inputs, options);
  return path === undefined ? undefined : (await import("../coq/folder.js")).readProofFolder(path, options.signal);
}
