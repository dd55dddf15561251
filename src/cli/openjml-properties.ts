import { join } from "node:path";
import { packageRoot } from "../common/package-root.js";
import { statIfPresent } from "../workspace/file-access.js";
import { readText } from "./argument-files.js";
import type { Host } from "./host.js";

/** An option that is set outside the command line. */
export interface Property {
  /** The option's name, with hyphens, or `defaultProver`, or `prover.NAME`. */
  readonly name: string;
  readonly value: string;
  /** The file or variable that sets it. */
  readonly origin: string;
}

const OPTION_KEY = /^org\.openjml\.option\.(.+)/;
const PROVER_KEY = /^org\.openjml\.(defaultProver$|prover\..+)/;
/** Names in capitals, such as `OPENJML_ROOT`, are not options. */
const OPTION_VARIABLE = /^OPENJML_(.*[a-z].*)/;

/** In rising priority: `openjml.properties` in the installation, at home and here, then the environment. */
export async function defaultProperties(env: Host["env"]): Promise<Property[]> {
  const files = [env.OPENJML_ROOT || packageRoot(), env.HOME || env.USERPROFILE || [], "."]
    .flat()
    .map((folder) => join(folder, "openjml.properties"))
    .filter((path) => statIfPresent(path)?.isFile());
  const variables = Object.entries(env).flatMap(([key, value = ""]) => property(OPTION_VARIABLE, key, value, key));
  return [...(await Promise.all(files.map(propertiesIn))).flat(), ...variables];
}

export async function propertiesIn(path: string): Promise<Property[]> {
  const text = readText(path);
  const { parseLines } = (await import("dot-properties")).default;
  return parseLines(text).flatMap((line) => {
    const [key = "", value = ""] = Array.isArray(line) ? line : [];
    const name = PROVER_KEY.exec(key)?.[1];
    if (name) return [{ name, value: value.trim(), origin: path }];
    return property(OPTION_KEY, key, value.trim(), path);
  });
}

function property(form: RegExp, key: string, value: string, origin: string): Property[] {
  const name = form.exec(key)?.[1];
  return name === undefined ? [] : [{ name: name.replaceAll("_", "-"), value, origin }];
}
