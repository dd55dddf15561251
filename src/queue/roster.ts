import type { Redis } from "ioredis";
import * as v from "valibot";
import manifest from "../../package.json" with { type: "json" };
import { BUILD_ID } from "../common/build-id.js";
import { digest } from "../common/digest.js";
import { WORKERS_KEY, workerKey } from "./keys.js";
import { parsedJson } from "./messages.js";

/** Every version must be able to read this of every other, so fields may only be added. */
const MEMBER = v.object({
  name: v.string(),
  version: v.string(),
  build: v.string(),
  solver: v.string(),
  /** Workers with the same engine give the same results. */
  engine: v.pipe(v.string(), v.regex(/^\w+$/)),
  jobs: v.pipe(v.number(), v.integer(), v.minValue(1)),
});

/** A worker, as it describes itself. */
export type Member = v.InferOutput<typeof MEMBER>;

/** This program as a worker. `identity` is its engine's. */
export function ownMember(name: string, solver: string, identity: string, jobs: number): Member {
  const { version } = manifest;
  return { name, version, build: BUILD_ID, solver, engine: digest(`${version} ${identity}`), jobs };
}

export function isOwnVersion({ version, build }: Member): boolean {
  return version === manifest.version && build === BUILD_ID;
}

export function versionText({ version, build }: Pick<Member, "version" | "build">): string {
  return `Almagest ${version} (build ${build.slice(0, 8)})`;
}

export const OWN_VERSION = versionText({ version: manifest.version, build: BUILD_ID });

export async function enrol(redis: Redis, id: string, member: Member, milliseconds: number): Promise<void> {
  await Promise.all([
    redis.set(workerKey(id), JSON.stringify(member), "PX", milliseconds),
    redis.sadd(WORKERS_KEY, id),
  ]);
}

export async function withdraw(redis: Redis, id: string): Promise<void> {
  await Promise.all([redis.del(workerKey(id)), redis.srem(WORKERS_KEY, id)]);
}

/** The workers that are alive, in order of name. */
export async function members(redis: Redis): Promise<Member[]> {
  const ids = await redis.smembers(WORKERS_KEY);
  const texts = ids.length > 0 ? await redis.mget(ids.map(workerKey)) : [];
  const gone = ids.filter((_, i) => texts[i] === null);
  if (gone.length > 0) await redis.srem(WORKERS_KEY, gone);
  return texts.flatMap((text) => parsedJson(MEMBER, text) ?? []).sort((a, b) => (a.name < b.name ? -1 : 1));
}
