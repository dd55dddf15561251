import { replaceFile } from "../workspace/replace-file.js";
import { OutputError } from "./exit-code.js";
import { checkReportPath } from "./report-file.js";

/** Writes the file that `option` names, unless it is part of a program. */
export function writeOutput(option: string, path: string, text: string): void {
  checkReportPath(path, [], option);
  try {
    replaceFile(path, text);
  } catch (cause) {
    throw new OutputError(`cannot write ${path} (${cause instanceof Error && "code" in cause ? cause.code : cause})`);
  }
}
