import type { JavaType, TypeVariable } from "../model/java-type.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import type { Site } from "./site.js";
import type { PackageName } from "./type-resolution.js";

/** A name that the language gives its meaning: an array's `length`, Ptolemy's `invoke`… */
export const BUILT_IN = { kind: "builtIn" } as const;

export type Denoted =
  ClassSymbol | FieldSymbol | MethodSymbol | LocalSymbol | TypeVariable | PackageName | typeof BUILT_IN;

/** What stands before the dot. */
export type Container = PackageName | { readonly kind: "value" | "type"; readonly type: JavaType };

/**
 * Follows name resolution, for an editor. The checked tree will not do for that: it has no place for the names of types,
 * and drops what has an error. A name may be reported several times, and on trial; the last report that counts is right.
 */
export interface Observer {
  /** The name is looked up, whether or not it will be found. */
  sought(site: Site, name: syntax.Identifier, within?: Container): void;
  /** With several candidates, it means any or all of them. With none, nothing is learned. */
  found(site: Site, name: syntax.Identifier, candidates: readonly Denoted[]): void;
  /** For what no class lists among its members. */
  declared(site: Site, name: syntax.Identifier, symbol: LocalSymbol | TypeVariable): void;
}
