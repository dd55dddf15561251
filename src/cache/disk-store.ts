import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { digest } from "../common/digest.js";
import type { Store } from "./store.js";

const MOST_BYTES = 256 * 2 ** 20;
/** One for each first digit of a key. Each is pruned alone, which keeps a pruning short. */
const SHELVES = 16;
/** What the smallest file takes on a disk. */
const BLOCK_BYTES = 4096;
/** On average a shelf is pruned each time that it has grown by this share of its limit, to twice as far below it. */
const PRUNING_STEP = 1 / 16;
const DIGEST_LENGTH = digest("").length;
/** The user may name a folder that holds other files. Only these are ever removed. */
const OWN_NAME = /^[\da-f]{32}\.(entry|\w+\.part)$/;

type Environment = Readonly<Record<string, string | undefined>>;

/** The folder that the environment names, or the platform's. False if the cache is off. */
export function cacheFolder(env: Environment, platform: string = process.platform): string | false {
  const { ALMAGEST_CACHE: named, XDG_CACHE_HOME: xdg, LOCALAPPDATA: local } = env;
  if (named) return named === "off" ? false : named;
  if (xdg && isAbsolute(xdg)) return join(xdg, "almagest");
  if (platform === "win32" && local) return join(local, "almagest", "Cache");
  const home = env.HOME || ignoringFailure(homedir);
  return home ? join(home, platform === "darwin" ? join("Library", "Caches") : ".cache", "almagest") : false;
}

/** One file for each entry. A file starts with the digest of its key and text, so a damaged or foreign one is a miss. */
export class DiskStore implements Store {
  readonly #folder: string;
  readonly #shelfBytes: number;

  constructor(folder: string, mostBytes = MOST_BYTES) {
    this.#folder = folder;
    this.#shelfBytes = mostBytes / SHELVES;
  }

  get(key: string): string | undefined {
    const path = join(this.#shelfOf(key), `${key}.entry`);
    const content = ignoringFailure(() => {
      // Reading a pipe would never end.
      const stats = lstatSync(path, { throwIfNoEntry: false });
      return stats?.isFile() && stats.size <= this.#shelfBytes ? readFileSync(path, "utf8") : undefined;
    });
    const text = content?.slice(DIGEST_LENGTH);
    if (text === undefined || !content?.startsWith(digest(key + text))) return undefined;
    ignoringFailure(() => utimesSync(path, new Date(), new Date()));
    return text;
  }

  put(key: string, text: string): void {
    const content = digest(key + text) + text;
    const bytes = onDisk(Buffer.byteLength(content));
    if (bytes > this.#shelfBytes) return;
    const shelf = this.#shelfOf(key);
    const part = join(shelf, `${key}.${Math.random().toString(36).slice(2)}.part`);
    try {
      mkdirSync(shelf, { recursive: true, mode: 0o700 });
      writeFileSync(part, content, { flag: "wx" });
      renameSync(part, join(shelf, `${key}.entry`));
      // By chance, because runs share no count of what they have written.
      if (Math.random() < bytes / (this.#shelfBytes * PRUNING_STEP)) this.#prune(shelf);
    } catch {
      ignoringFailure(() => rmSync(part, { force: true }));
    }
  }

  #shelfOf(key: string): string {
    return join(this.#folder, `entries-${key[0]}`);
  }

  /** Keeps the entries that were used last. */
  #prune(shelf: string): void {
    const files = readdirSync(shelf)
      .filter((name) => OWN_NAME.test(name))
      .flatMap((name) => {
        const stats = lstatSync(join(shelf, name), { throwIfNoEntry: false });
        return stats?.isFile() ? { name, bytes: onDisk(stats.size), used: stats.mtimeMs } : [];
      });
    let room = this.#shelfBytes * (1 - 2 * PRUNING_STEP);
    for (const { name, bytes } of files.sort((a, b) => b.used - a.used)) {
      room -= bytes;
      if (room < 0) rmSync(join(shelf, name), { force: true });
    }
  }
}

function onDisk(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
}

function ignoringFailure<T>(act: () => T): T | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}
