import { positionAt, type Span } from "../source/source-file.js";

/** A change is not made, because it is not known to be safe. The message says why. */
export class Refusal extends Error {
  override readonly name = "Refusal";
}

export function placeOf({ file, start }: Span): string {
  const { line, column } = positionAt(file, start);
  return `${file.path}:${line}:${column}`;
}
