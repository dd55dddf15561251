import { groupedBy } from "../common/grouping.js";
import type { Contracts } from "../contracts/contracts.js";
import { ancestorsOf, outermost } from "../contracts/hierarchy.js";
import { memo } from "../contracts/memo.js";
import { isAtLeast } from "../contracts/method-contracts.js";
import { type Content, type Markup, markup } from "../report/markup.js";
import type { Declared } from "../show/type-name.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import { directSupertypes, erasure, typeText } from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol, Visibility } from "../types/model/symbols.js";
import { Comments } from "./javadoc/comments.js";
import { link } from "./layout.js";
import { anchorOf, fragmentOf, INDEX_PAGE, NAMES_PAGE, pageNames } from "./page-names.js";

export type MemberSymbol = FieldSymbol | MethodSymbol;

export interface Package {
  readonly name: string;
  readonly types: readonly ClassSymbol[];
  /** The unnamed package has none. */
  readonly page?: string;
}

export const WORD = /[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{N}\p{Sc}\p{Pc}\p{M}]*/gu;

/** Alphabetical, and the same in every locale. */
export function byName(a: string, b: string): number {
  const [x, y] = a.toLowerCase() === b.toLowerCase() ? [a, b] : [a.toLowerCase(), b.toLowerCase()];
  return Number(x > y) - Number(x < y);
}

/** What an audience may see of a program, and where each thing is found. */
export class Site {
  readonly comments: Comments;
  /** Those that have a page. */
  readonly types: readonly ClassSymbol[];
  readonly packages: ReadonlyMap<string, Package>;
  private readonly pages: ReadonlyMap<ClassSymbol, string>;
  private readonly subtypes: ReadonlyMap<ClassSymbol, readonly { readonly type: ClassSymbol }[]>;
  private readonly nested: ReadonlyMap<ClassSymbol | undefined, readonly ClassSymbol[]>;
  private hiddenNames?: ReadonlySet<string>;

  /** The `dependencies` are top-level classes that the program uses, which get no page. */
  constructor(
    readonly contracts: Contracts,
    units: readonly CompilationUnit[],
    dependencies: readonly ClassSymbol[],
    readonly visibility: Visibility,
  ) {
    this.comments = new Comments(units);
    const leftOut = new Set(dependencies);
    this.types = contracts.program.classes
      .filter((type) => isNamed(type) && this.isShown(type) && !leftOut.has(outermost(type)))
      .sort((a, b) => byName(a.qualifiedName, b.qualifiedName));
    this.pages = pageNames(this.types, ({ qualifiedName }) => qualifiedName);
    const groups = [...groupedBy(this.types, ({ packageName }) => packageName)].sort(([a], [b]) => byName(a, b));
    const packagePages = pageNames(groups.map(([name]) => name).filter(Boolean), (name) => `package-${name}`);
    this.packages = new Map(groups.map(([name, types]) => [name, { name, types, page: packagePages.get(name) }]));
    const edges = this.types.flatMap((type) => this.supertypesOf(type).map((parent) => ({ type, parent })));
    this.subtypes = groupedBy(edges, ({ parent }) => parent);
    this.nested = groupedBy(this.types, ({ enclosing }) => enclosing);
  }

  get pageNames(): string[] {
    const ofPackages = [...this.packages.values()].flatMap(({ page }) => page ?? []);
    return [INDEX_PAGE, NAMES_PAGE, ...ofPackages, ...this.pages.values()];
  }

  sees(visibility: Visibility): boolean {
    return isAtLeast(visibility, this.visibility);
  }

  /** A visible member of a hidden class is shown, since a visible class can inherit it. */
  readonly isShown = memo((symbol: Declared): boolean => {
    if (!("owner" in symbol ? symbol.owner : symbol).fromSource) return true;
    if (this.comments.of(symbol)?.comment?.tags.some(({ name }) => name === "hidden")) return false;
    if ("owner" in symbol) return this.sees(symbol.specVisibility);
    if (!isNamed(symbol)) return this.sees("private");
    return this.sees(symbol.specVisibility) && (!symbol.enclosing || this.isShown(symbol.enclosing));
  });

  /** Whether some word of a text, whose names are not resolved, could be that of a hidden declaration. */
  mayNameHidden(text: string): boolean {
    this.hiddenNames ??= new Set(
      this.contracts.program.classes.flatMap((type) =>
        [type, ...type.fields, ...type.methods]
          .filter((each) => !this.isShown(each) || !this.isShown(type))
          .map(({ name }) => name),
      ),
    );
    return (text.match(WORD) ?? []).some((word) => this.hiddenNames?.has(word));
  }

  /** The direct supertypes, with those of a hidden one in its place. */
  supertypesOf(type: ClassSymbol): ClassSymbol[] {
    const parents = directSupertypes(type).map(({ symbol }) => symbol);
    return [...new Set(parents.flatMap((parent) => (this.isShown(parent) ? parent : this.supertypesOf(parent))))];
  }

  subtypesOf(type: ClassSymbol): ClassSymbol[] {
    return this.subtypes.get(type)?.map((edge) => edge.type) ?? [];
  }

  nestedIn(type: ClassSymbol): readonly ClassSymbol[] {
    return this.nested.get(type) ?? [];
  }

  /** The visible members that a type inherits from classes with source, and neither overrides nor hides. */
  readonly inheritedBy = memo((type: ClassSymbol): MemberSymbol[] => {
    const ancestors = ancestorsOf(type).filter((each) => each !== type && each.fromSource);
    if (ancestors.length === 0) return [];
    const declared = new Set(this.contracts.hierarchy.methodsOf(type));
    const taken = new Set([...type.fields, ...type.methods].map(anchorOf));
    const isInherited = (member: MemberSymbol): boolean => {
      if (member.kind === "constructor" || member.specVisibility === "private") return false;
      if (member.specVisibility === "package" && member.owner.packageName !== type.packageName) return false;
      if (member.kind === "field") return true;
      return member.modifiers.has("static") ? member.owner.kind !== "interface" : declared.has(member);
    };
    return ancestors
      .flatMap(({ fields, methods }) => [...fields, ...methods])
      .filter((member) => isInherited(member) && !taken.has(anchorOf(member)) && taken.add(anchorOf(member)))
      .filter(this.isShown);
  });

  /** Those that a type's page describes: its own, those of hidden supertypes, and those whose contract it adds to. */
  readonly membersOf = memo((type: ClassSymbol): MemberSymbol[] => {
    if (type.kind === "event") return [];
    const isAdopted = (member: MemberSymbol): boolean =>
      !this.isShown(member.owner) ||
      (member.kind === "method" && this.contracts.hierarchy.gainsContractIn(member, type));
    return [...[...type.fields, ...type.methods].filter(this.isShown), ...this.inheritedBy(type).filter(isAdopted)];
  });

  /** Absent for what no page describes. A member is looked for on the page of `from` first. */
  addressOf(symbol: Declared, from?: ClassSymbol): string | undefined {
    if (!("owner" in symbol)) return this.pages.get(symbol);
    if (!this.isShown(symbol)) return undefined;
    const isAdopted = from && from !== symbol.owner && this.membersOf(from).includes(symbol);
    const page = this.pages.get(isAdopted ? from : symbol.owner);
    return page && page + (symbol.owner.kind === "event" ? "" : fragmentOf(symbol));
  }

  /** A member's label has its class, unless that is `from`. */
  linkTo(symbol: Declared, from?: ClassSymbol): Markup {
    const label: Content =
      "owner" in symbol
        ? [symbol.owner !== from && `${nestedName(symbol.owner)}.`, labelOf(symbol)]
        : nestedName(symbol);
    return markup`<code>${link(this.addressOf(symbol), label)}</code>`;
  }
}

function isNamed({ nesting, enclosing }: ClassSymbol): boolean {
  return nesting === "top" || (nesting === "member" && enclosing !== undefined && isNamed(enclosing));
}

/** As in `Map.Entry`. */
export function nestedName({ name, enclosing }: ClassSymbol): string {
  return enclosing ? `${nestedName(enclosing)}.${name}` : name;
}

export function labelOf(member: MemberSymbol): string {
  if (member.kind === "field") return member.name;
  const types = member.parameters.map(({ type }) => typeText(type.kind === "variable" ? type : erasure(type)));
  return `${member.name}(${types.join(", ")})`;
}
