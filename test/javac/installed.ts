import { spawnSync } from "node:child_process";

export const NO_JAVAC = "there is no javac, of version 17 or later";

/** Zero if there is no javac. */
export function javacRelease(): number {
  return Number(/\d+/.exec(spawnSync("javac", ["-version"], { encoding: "utf8" }).stdout ?? "")?.[0] ?? 0);
}
