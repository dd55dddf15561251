import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../common/digest.js";
import { accessing, InputError, statIfPresent } from "../workspace/file-access.js";
import { MANIFEST } from "../workspace/proof-folder.js";
import { coqcVersion } from "./coqc.js";

export const LAYOUT_VERSION = 1;

const DEFAULT_SECONDS = 60;
const MOST_SECONDS = 1_000_000;
const MOST_FILE_BYTES = 16 * 2 ** 20;

/** The user's part of a proof folder, as it was when a run began. */
export interface ProofFolder {
  readonly path: string;
  /** The qualified names of the axioms that proofs may use. */
  readonly axioms: readonly string[];
  /** The limit on each run of `coqc`. */
  readonly timeoutSeconds: number;
  /** The bytes of each `.v` file, by its name without the extension. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** Absent if there is no `coqc`, or no file for it. */
  readonly coqVersion?: string;
  /** Of all the above. */
  readonly digest: string;
}

/** Rejects with `InputError` if the folder cannot be read, or has a layout that is not known. */
export async function readProofFolder(path: string, signal?: AbortSignal): Promise<ProofFolder> {
  const settings = readManifest(join(path, MANIFEST));
  const names = accessing(path, () => readdirSync(path)).filter((name) => /^[^.].*\.v$/s.test(name));
  const files = new Map(
    names.sort().flatMap((name) => {
      const file = join(path, name);
      const stats = statIfPresent(file);
      if (stats && stats.size > MOST_FILE_BYTES) throw new InputError(file, "file too large");
      return stats?.isFile() ? [[name.slice(0, -2), accessing(file, () => readFileSync(file))] as const] : [];
    }),
  );
  const coqVersion = files.size > 0 ? await coqcVersion(signal) : undefined;
  const contents = [...files].map(([name, bytes]) => [name, digest(bytes)]);
  return {
    path,
    ...settings,
    files,
    coqVersion,
    digest: digest(JSON.stringify([path, settings, contents, coqVersion])),
  };
}

/** A folder that is yet to be made. */
export function emptyProofFolder(path: string): ProofFolder {
  return { path, axioms: [], timeoutSeconds: DEFAULT_SECONDS, files: new Map(), digest: "" };
}

export const NEW_MANIFEST = `${JSON.stringify({ version: LAYOUT_VERSION, axioms: [] }, undefined, 2)}\n`;

export function isQualifiedName(name: unknown): name is string {
  return typeof name === "string" && /^[A-Za-z_][\w']*(?:\.[A-Za-z_][\w']*)+$/.test(name);
}

function readManifest(path: string): Pick<ProofFolder, "axioms" | "timeoutSeconds"> {
  const text = accessing(path, () => readFileSync(path, "utf8"));
  const refuse = (problem: string): never => {
    throw new InputError(path, problem);
  };
  const { version, axioms = [], timeoutSeconds = DEFAULT_SECONDS, ...rest } = objectIn(text, refuse);
  if (typeof version === "number" && version > LAYOUT_VERSION)
    refuse(
      `the proof folder has layout version ${version}, and this Almagest reads only version ${LAYOUT_VERSION}; upgrade it`,
    );
  if (version !== LAYOUT_VERSION)
    refuse(`the proof folder's layout is not known, as "version" is not ${LAYOUT_VERSION}`);
  const [stray] = Object.keys(rest);
  if (stray !== undefined) refuse(`unknown setting ${JSON.stringify(stray)}`);
  if (!Array.isArray(axioms) || !axioms.every(isQualifiedName))
    return refuse('"axioms" must list fully qualified names, such as "Coq.Logic.Classical_Prop.classic"');
  if (typeof timeoutSeconds !== "number" || timeoutSeconds <= 0)
    return refuse('"timeoutSeconds" must be a positive number');
  return { axioms, timeoutSeconds: Math.min(timeoutSeconds, MOST_SECONDS) };
}

function objectIn(text: string, refuse: (problem: string) => never): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (cause) {
    refuse(`not a JSON object (${cause instanceof Error ? cause.message : cause})`);
  }
  return typeof value === "object" && value !== null && !Array.isArray(value)
    ? { ...value }
    : refuse("not a JSON object");
}
