import type { SourceFile, Span } from "../source/source-file.js";
import type { Container, Observer } from "../types/declarations/observer.js";
import { QUIET, type Site, type World } from "../types/declarations/site.js";
import type { TypeVariable } from "../types/model/java-type.js";
import type { LocalSymbol } from "../types/model/symbols.js";
import type * as syntax from "../types/syntax-tree.js";
import type { Meaning } from "./meaning.js";

export interface Note {
  readonly meanings: readonly Meaning[];
  readonly isDeclaration?: boolean;
  /** A lambda's body is checked for several targets, and only the check for the one that is chosen counts. */
  readonly isTrial?: boolean;
}

/** Where a name was looked up. */
export interface Search {
  readonly site: Site;
  readonly within?: Container;
}

/** Keeps what the checker finds out about each name. */
export class Recorder implements Observer {
  /** The look-up of the name that is `watched`. */
  search?: Search;
  readonly typeVariables = new Map<TypeVariable, Span>();
  private readonly notes = new Map<SourceFile, Map<string, Note>>();
  private world?: World;

  constructor(private readonly watched?: string) {}

  sought(site: Site, { name }: syntax.Identifier, within?: Container): void {
    if (name !== this.watched) return;
    this.follow(site);
    if (!this.search || this.search.site.sink === QUIET) this.search = { site, within };
  }

  found(site: Site, name: syntax.Identifier, meanings: readonly Meaning[]): void {
    const [first] = meanings;
    // Any name that means nothing is taken for a package's at first.
    if (!first || (first.kind === "package" && !site.world.hasPackage(first.name))) return;
    this.follow(site);
    this.note(name, { meanings, isTrial: site.sink === QUIET });
  }

  declared(site: Site, name: syntax.Identifier, symbol: LocalSymbol | TypeVariable): void {
    this.follow(site);
    if (symbol.kind === "variable") this.typeVariables.set(symbol, name.span);
    this.note(name, { meanings: [symbol], isDeclaration: true, isTrial: site.sink === QUIET });
  }

  note({ name, span }: syntax.Identifier, note: Note): void {
    const notes = this.notes.get(span.file) ?? new Map<string, Note>();
    this.notes.set(span.file, notes);
    // The parser makes up some names, and gives them the place of others.
    const key = `${span.start}:${name}`;
    if (!note.isTrial || (notes.get(key) ?? note).isTrial) notes.set(key, note);
  }

  noteOn(file: SourceFile, start: number, name: string): Note | undefined {
    return this.notes.get(file)?.get(`${start}:${name}`);
  }

  /** The checker starts afresh when it meets the first event on the source path. */
  private follow({ world }: Site): void {
    if (world === this.world) return;
    this.world = world;
    this.notes.clear();
    this.search = undefined;
  }
}
