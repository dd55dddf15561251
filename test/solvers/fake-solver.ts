import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../cli/scratch-folder.js";

export const STATISTICS = '(:reason-unknown "") (:rlimit 10)';

/**
 * A program that passes for Z3. `answer` is JavaScript that gives its output for `script`, and may use `count`, the
 * number of scripts so far, this one included.
 */
export function fakeSolver(answer: string, banner = "Z3 version 4.12.0 - 64 bit") {
  const program = `#!${process.execPath}
    const fs = require("node:fs");
    if (process.argv[2] === "--version") return console.log(${JSON.stringify(banner)});
    fs.appendFileSync(__dirname + "/pids", process.pid + "\\n");
    const count = fs.readFileSync(__dirname + "/pids", "utf8").split("\\n").length - 1;
    let script = "";
    process.stdin.on("data", (text) => {
      script += text;
      const end = /\\(echo "(.*)"\\)\\n$/.exec(script);
      if (!end) return;
      console.log((() => { ${answer} })() + "\\n" + end[1]);
      script = "";
    });`;
  // A shell would trip over this name.
  const folder = scratchFolder({ "my $olver;": program });
  const [path, log] = [join(folder, "my $olver;"), join(folder, "pids")];
  chmodSync(path, 0o755);
  const started = (): number[] => (existsSync(log) ? readFileSync(log, "utf8").trim().split("\n").map(Number) : []);
  return { path, started, living: () => started().filter(isAlive) };
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
