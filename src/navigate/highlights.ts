import type { Span } from "../source/source-file.js";
import type { TokenKind } from "../syntax/lexer/token.js";
import { isClassSymbol, type Meaning, type Name } from "./meaning.js";
import type { Survey } from "./survey.js";

/** The names are the protocol's own. */
export const CATEGORIES = [
  ...["namespace", "class", "interface", "enum", "struct", "decorator", "event", "typeParameter"],
  ...["parameter", "variable", "property", "enumMember", "method", "keyword", "number", "string", "operator"],
] as const;
export const TRAITS = ["declaration", "static", "readonly", "abstract", "defaultLibrary", "specification"] as const;

export type Category = (typeof CATEGORIES)[number];
type Trait = (typeof TRAITS)[number];

export interface Highlight {
  readonly span: Span;
  readonly category: Category;
  /** `specification` marks what is ghost, model or bound, and so is not there at run time. */
  readonly traits: readonly Trait[];
}

const IN_JML: Partial<Record<TokenKind, Category>> = {
  keyword: "keyword",
  number: "number",
  char: "string",
  string: "string",
  informal: "string",
  symbol: "operator",
};

/** Every name and every word of JML or Ptolemy. Inside JML all other tokens too, which an editor takes for a comment. */
export function highlightsIn(survey: Survey, path: string): Highlight[] {
  const unit = survey.unitAt(path);
  if (!unit) return [];
  const names = new Map(survey.namesIn(unit).map((name) => [name.span.start, name]));
  return survey.tokensOf(unit).flatMap(({ kind, start, end, inJml }): Highlight[] => {
    const span = { file: unit.file, start, end };
    const name = kind === "name" ? names.get(start) : undefined;
    if (name) return highlightOf(name);
    const category = kind === "backslash" ? "keyword" : inJml ? IN_JML[kind] : undefined;
    return category ? [{ span, category, traits: [] }] : [];
  });
}

function highlightOf({ span, text, role, meanings: [meaning] }: Name): Highlight[] {
  if (role === "keyword") return [{ span, category: "keyword", traits: [] }];
  if (meaning?.kind === "builtIn") {
    const category = text === "length" ? "property" : text === "clone" ? "method" : "keyword";
    return [{ span, category, traits: [] }];
  }
  const category = meaning && categoryOf(meaning);
  if (!meaning || !category) return [];
  return [{ span, category, traits: [...(role === "declaration" ? [role] : []), ...traitsOf(meaning)] }];
}

export function categoryOf(meaning: Meaning): Category | undefined {
  switch (meaning.kind) {
    case "package":
      return "namespace";
    case "record":
      return "struct";
    case "annotation":
      return "decorator";
    case "constructor":
      return categoryOf(meaning.owner);
    case "variable":
      return "typeParameter";
    case "field":
      return meaning.isEnumConstant ? "enumMember" : "property";
    case "local":
      return meaning.role === "parameter" || meaning.role === "context" ? "parameter" : "variable";
    case "label":
    case "builtIn":
      return undefined;
    default:
      return meaning.kind;
  }
}

function traitsOf(meaning: Meaning): Trait[] {
  const has: Partial<Record<Trait, boolean>> = {};
  if (meaning.kind === "local") {
    has.readonly = meaning.isFinal;
    has.specification = meaning.role === "ghost" || meaning.role === "bound";
  } else if ("modifiers" in meaning) {
    const { modifiers } = meaning;
    has.static = modifiers.has("static");
    has.readonly = meaning.kind === "field" && modifiers.has("final");
    has.abstract = modifiers.has("abstract");
    has.defaultLibrary = !(isClassSymbol(meaning) ? meaning : meaning.owner).fromSource;
    has.specification = modifiers.has("ghost") || modifiers.has("model");
  }
  return TRAITS.filter((trait) => has[trait]);
}
