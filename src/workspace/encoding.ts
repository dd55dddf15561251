import { basename, join } from "node:path";
import { encode } from "../encode/encode.js";
import { fileText, joinedText, packageOf } from "../encode/output.js";
import { analyse, type SoundAnalysis } from "./analysis.js";
import type { CheckOptions } from "./options.js";

export interface EncodedFile {
  /** The source file's name, in the folder of its package. */
  readonly path: string;
  readonly text: string;
  readonly source: string;
}

export interface EncodedProgram {
  readonly files: readonly EncodedFile[];
  /** The whole program as one file that has no errors, if it can be one. */
  asOneFile(): string | undefined;
}

export function encodeProgram({ contracts, units }: SoundAnalysis, options: CheckOptions = {}): EncodedProgram {
  const encoded = encode(contracts.program, units, options.nullableByDefault);
  return {
    files: encoded.map((each) => ({
      path: join(...packageOf(each.unit).split("."), basename(each.unit.file.path)),
      text: fileText(each),
      source: each.unit.file.path,
    })),
    asOneFile() {
      const text = joinedText(encoded);
      const path = basename(units[0]?.file.path ?? "");
      return text !== undefined && analyse([{ path, text }], options).contracts ? text : undefined;
    },
  };
}
