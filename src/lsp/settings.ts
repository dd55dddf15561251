import { resolve } from "node:path";
import * as v from "valibot";
import type { VerifyOptions } from "../workspace/options.js";

export const SECTION = "almagest";

/** The longest that a timer can wait. */
const MOST_MILLISECONDS = 2 ** 31 - 1;

const PATHS = v.array(v.string());

const SCHEMA = v.object({
  verify: v.optional(v.picklist(["change", "save", "manual"]), "change"),
  delay: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(MOST_MILLISECONDS)), 300),
  javaErrors: v.optional(v.boolean(), true),
  inlayHints: v.optional(v.boolean(), true),
  timeout: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(MOST_MILLISECONDS / 1000))),
  infer: v.optional(v.boolean(), true),
  classPath: v.optional(PATHS),
  sourcePath: v.optional(PATHS),
  specsPath: v.optional(PATHS),
});

export type Settings = v.InferOutput<typeof SCHEMA>;

export const DEFAULT_SETTINGS: Settings = v.parse(SCHEMA, {});

/**
 * Each layer may be the section itself or hold it, and a later one overrides an earlier. A bad value is left out, with
 * a complaint.
 */
export function settingsFrom(layers: readonly unknown[]): { settings: Settings; complaints: string[] } {
  const complaints: string[] = [];
  const entries = layers.map(sectionOf).flatMap((section) =>
    Object.entries(SCHEMA.entries).flatMap(([name, schema]) => {
      const value = section[name];
      if (value === undefined || value === null) return [];
      const [issue] = v.safeParse(schema, value).issues ?? [];
      if (issue) complaints.push(`The setting ${SECTION}.${name} is ignored. ${issue.message}.`);
      return issue ? [] : [[name, value]];
    }),
  );
  return { settings: v.parse(SCHEMA, Object.fromEntries(entries)), complaints };
}

export function sectionOf(layer: unknown): Readonly<Record<string, unknown>> {
  if (typeof layer !== "object" || layer === null) return {};
  return SECTION in layer ? sectionOf(layer[SECTION]) : { ...layer };
}

/** Relative paths start at `folder`. An empty list and a timeout of 0 are how a settings page says "not set". */
export function optionsFrom(settings: Settings, defaults: VerifyOptions, folder: string): VerifyOptions {
  const pathsOf = (name: "classPath" | "sourcePath" | "specsPath"): readonly string[] | undefined =>
    settings[name]?.length ? settings[name].map((path) => resolve(folder, path)) : defaults[name];
  const sourcePath = pathsOf("sourcePath");
  return {
    ...defaults,
    timeoutSeconds: settings.timeout || defaults.timeoutSeconds,
    infer: settings.infer,
    classPath: pathsOf("classPath"),
    sourcePath,
    specsPath: pathsOf("specsPath"),
    searchPackageRoots: !sourcePath,
  };
}
