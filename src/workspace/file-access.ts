import { type Stats, statSync } from "node:fs";

/** A path is missing or unreadable, or is not what it is given as. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly path: string,
    problem: string,
  ) {
    super(`${problem}: ${path}`);
  }
}

/** Absent where nothing is there, or a link leads nowhere. */
export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (cause) {
    if (["ENOENT", "ENOTDIR", "ELOOP"].includes(errorCode(cause))) return undefined;
    throw inputError(path, cause);
  }
}

export function accessing<T>(path: string, access: () => T): T {
  try {
    return access();
  } catch (cause) {
    throw inputError(path, cause);
  }
}

const PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "file not found",
  ENOTDIR: "file not found",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ELOOP: "too many symbolic links",
  ENAMETOOLONG: "name too long",
  ERR_FS_FILE_TOO_LARGE: "file too large",
};

function inputError(path: string, cause: unknown): InputError {
  const code = errorCode(cause);
  return new InputError(path, PROBLEMS[code] ?? `cannot be read (${code})`);
}

function errorCode(cause: unknown): string {
  return cause instanceof Error && "code" in cause ? String(cause.code) : String(cause);
}
