import { groupedBy } from "../../common/grouping.js";
import { memo } from "../../contracts/memo.js";
import { type Content, type Markup, markup } from "../../report/markup.js";
import { literalText } from "../../show/literal-text.js";
import type { Declared } from "../../show/type-name.js";
import { type Diagnostic, warning } from "../../source/diagnostic.js";
import { erasure } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { facts, link } from "../layout.js";
import type { Site } from "../site.js";
import { type Comment, isBlank, type Piece, type Tag } from "./comment.js";
import type { Notes } from "./comments.js";
import { resolveReference, type Scope } from "./references.js";
import { firstSentence, type Part, safeHtml } from "./safe-html.js";

/** A comment, and where its names are looked up. */
interface Source extends Scope {
  readonly comment: Comment;
  readonly symbol?: Declared;
}

/** Picks one part of a comment, which a method may inherit by itself. */
type Selector = (source: Source) => readonly Piece[] | undefined;

export interface Documentation {
  readonly summary?: Content;
  readonly body?: Content;
}

const TITLES: ReadonlyMap<string, string> = new Map([
  ["apiNote", "API note"],
  ["implSpec", "Implementation requirements"],
  ["implNote", "Implementation note"],
  ["see", "See also"],
  ["since", "Since"],
  ["author", "Author"],
  ["version", "Version"],
]);
const SHOWN_ELSEWHERE = /^(?:param|return|throws|exception|deprecated|serial|serialData|serialField)$/;

const isThrows = ({ name }: Tag): boolean => name === "throws" || name === "exception";

/** Turns documentation comments into HTML. */
export class Javadoc {
  private readonly unresolved = new Map<Tag, Diagnostic>();

  constructor(private readonly site: Site) {}

  get warnings(): Diagnostic[] {
    return [...this.unresolved.values()];
  }

  readonly of = memo((symbol: Declared): Documentation => {
    const overridden = symbol.kind === "method" ? this.site.contracts.program.overriddenBy(symbol) : [];
    const sources = [symbol, ...overridden].flatMap((each) =>
      this.sourceOf(this.site.comments.of(each), "owner" in each ? each.owner : each, each),
    );
    return this.documentation(sources, symbol);
  });

  /** For a package, a clause or a context variable. */
  ofNotes(notes: Notes | undefined, owner?: ClassSymbol): Documentation {
    return this.documentation(this.sourceOf(notes, owner));
  }

  private sourceOf(notes: Notes | undefined, owner?: ClassSymbol, symbol?: Declared): Source[] {
    const { program } = this.site.contracts;
    return notes?.comment ? [{ program, unit: notes.unit, comment: notes.comment, owner, symbol }] : [];
  }

  /** `sources` has the symbol's own comment, if there is one, and then those that it inherits. */
  private documentation(sources: readonly Source[], symbol?: Declared): Documentation {
    const [first] = sources;
    if (!first) return {};
    const own = first.symbol === symbol ? first : undefined;
    const described: Selector = ({ comment }) => (isBlank(comment.description) ? undefined : comment.description);
    const description = this.inherited(sources, described) ?? [];
    const giver = sources.find(described);
    const tagged = (tag: Tag): Content => own && safeHtml(this.parts(tag.content, own));
    const ownTags = own?.comment.tags ?? [];
    const others = groupedBy(
      ownTags.filter(({ name }) => !SHOWN_ELSEWHERE.test(name)),
      ({ name }) => TITLES.get(name) ?? `@${name}`,
    );
    const returned = this.inherited(sources, ({ comment }) => {
      const inline = comment.description.filter((piece) => typeof piece !== "string");
      return [...comment.tags, ...inline].find(({ name }) => name === "return")?.content;
    });
    const rows = facts([
      ["Parameters", this.parameters(sources, symbol)],
      ["Returns", returned ? [safeHtml(returned)] : []],
      ["Throws", this.exceptions(sources, symbol)],
      ...[...others].map(([title, tags]): [string, Content[]] => [
        title,
        tags.map((tag) => (own && tag.argument ? this.reference(tag, own) : tagged(tag))),
      ]),
    ]);
    const deprecations = ownTags
      .filter(({ name }) => name === "deprecated")
      .map((tag) => markup`<div class="notice warning"><b>Deprecated.</b> ${tagged(tag)}</div>`);
    const origin = giver?.owner && giver !== own && this.site.isShown(giver.owner) && this.site.linkTo(giver.owner);
    const credit = origin && markup`<p class="faint">Description inherited from ${origin}.</p>`;
    const summary = giver?.comment.description.find((piece) => typeof piece !== "string" && piece.name === "summary");
    return {
      summary: giver && summary ? safeHtml(this.parts([summary], giver)) : firstSentence(description),
      body: markup`<div class="prose">${deprecations}${safeHtml(description)}${credit}${rows}</div>`,
    };
  }

  private parameters(sources: readonly Source[], symbol?: Declared): Content[] {
    const namesOf = (each?: Declared): string[] =>
      each?.kind === "method"
        ? [...each.typeParameters.map(({ name }) => `<${name}>`), ...each.parameters.map(({ name }) => name)]
        : [];
    const own = sources.filter((source) => source.symbol === symbol).flatMap(({ comment }) => comment.tags);
    const written = own.filter(({ name }) => name === "param").map(({ argument }) => argument);
    const declared = namesOf(symbol);
    return [...new Set([...declared, ...written])].flatMap((name) => {
      // An overridden method may have other names for its parameters, and more type parameters.
      const position = declared.includes(name) ? declared.indexOf(name) - declared.length : Infinity;
      const parts = this.inherited(sources, (source) => {
        const wanted = source.symbol === symbol ? name : namesOf(source.symbol).at(position);
        return source.comment.tags.find((tag) => tag.name === "param" && tag.argument === wanted)?.content;
      });
      return parts ? [markup`<code>${name}</code> – ${safeHtml(parts)}`] : [];
    });
  }

  /** Those that the comment lists, and those that the method declares and an overridden one describes. */
  private exceptions(sources: readonly Source[], symbol?: Declared): Content[] {
    const simple = ({ argument }: Tag): string => argument.slice(argument.lastIndexOf(".") + 1);
    const pending = new Set(symbol?.kind === "method" ? thrownNames(symbol) : []);
    return sources.flatMap((source, i) => {
      const tags = source.comment.tags.filter(
        (tag) => isThrows(tag) && (source.symbol === symbol || pending.has(simple(tag))),
      );
      for (const tag of tags) pending.delete(simple(tag));
      return tags.map((tag) => {
        const same: Selector = ({ comment }) =>
          comment.tags.find((other) => isThrows(other) && simple(other) === simple(tag))?.content;
        const parts = this.parts(tag.content, source, () => this.inherited(sources.slice(i + 1), same));
        const type = resolveReference(tag.argument, source);
        return markup`<code>${link(type && this.site.addressOf(type), tag.argument)}</code> – ${safeHtml(parts)}`;
      });
    });
  }

  /** The part from the first comment that has it. */
  private inherited(sources: readonly Source[], select: Selector): Part[] | undefined {
    const index = sources.findIndex(select);
    const source = sources[index];
    return source && this.parts(select(source) ?? [], source, () => this.inherited(sources.slice(index + 1), select));
  }

  private parts(pieces: readonly Piece[], source: Source, inherit?: () => Part[] | undefined): Part[] {
    let isInherited = false;
    return pieces.flatMap((piece): Part | Part[] => {
      if (typeof piece === "string") return piece;
      const { name, argument } = piece;
      const content = (): Part[] => this.parts(piece.content, source);
      switch (name) {
        case "code":
          return markup`<code>${argument.replace(/\n *$/, "")}</code>`;
        case "literal":
          return markup`${argument}`;
        case "snippet":
          return markup`<pre>${argument.replace(/^(?:"[^"]*"|[^:"])*:[ \t]*\n/, "").trimEnd()}</pre>`;
        case "link":
        case "linkplain":
          return this.reference(piece, source);
        case "value":
          return this.value(piece, source);
        case "inheritDoc": {
          // Repeats would multiply down a hierarchy.
          const parts = isInherited ? [] : (inherit?.() ?? []);
          isInherited = true;
          return parts;
        }
        case "return":
          return ["Returns ", ...trimmed(content()), "."];
        case "summary":
        case "index":
        case "systemProperty":
          return content();
        case "docRoot":
          return markup`.`;
        default:
          return [markup`{@${name}${argument && ` ${argument}`}`, ...content(), "}"];
      }
    });
  }

  private reference(tag: Tag, source: Source): Markup {
    const { name, argument, content } = tag;
    const packageAddress = this.site.packages.get(argument)?.page;
    const target = packageAddress ? undefined : this.resolve(tag, source);
    const written = argument.replace(/^(?:[\w.]+\/)?#?/, "").replace("#", ".");
    const label = isBlank(content) ? written : safeHtml(trimmed(this.parts(content, source)));
    const linked = link(packageAddress ?? (target && this.site.addressOf(target)), label);
    return name === "link" || (name === "see" && isBlank(content)) ? markup`<code>${linked}</code>` : linked;
  }

  private value(tag: Tag, source: Source): Markup {
    const field = tag.argument ? this.resolve(tag, source) : source.symbol;
    const text =
      field?.kind === "field" && field.constant !== undefined && literalText(field.constant, field.type).text;
    return markup`<code>${link(field && this.site.addressOf(field), text || tag.argument)}</code>`;
  }

  /** A name with no capital and no member is taken for a package of the library, of which there is no list. */
  private resolve(tag: Tag, source: Source): Declared | undefined {
    const found = resolveReference(tag.argument, source);
    const generics = [source.symbol, source.owner].flatMap((each) =>
      each && each.kind !== "field" ? each.typeParameters : [],
    );
    if (
      !found &&
      !generics.some(({ name }) => name === tag.argument) &&
      !/^[a-z\d_]+[./][a-z\d_./]*$/.test(tag.argument)
    )
      this.unresolved.set(tag, warning(tag.span, `cannot find '${tag.argument}', so this Javadoc tag gives no link`));
    return found;
  }
}

function thrownNames({ thrown }: MethodSymbol): string[] {
  return thrown.map(erasure).flatMap((type) => (type.kind === "class" ? [type.symbol.name] : []));
}

function trimmed(parts: readonly Part[]): Part[] {
  return parts.map((part, i) => {
    if (typeof part !== "string") return part;
    const start = i === 0 ? part.trimStart() : part;
    return i === parts.length - 1 ? start.trimEnd() : start;
  });
}
