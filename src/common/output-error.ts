/** A file cannot be written. */
export class OutputError extends Error {
  override readonly name = "OutputError";
}
