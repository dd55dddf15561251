import { resolve } from "node:path";
import { type Span, sourceFile } from "../source/source-file.js";
import { tokenize } from "../syntax/lexer/lexer.js";
import type { Token } from "../syntax/lexer/token.js";
import { keysOf } from "../syntax/parse.js";
import { dotted } from "../syntax/tree/names.js";
import { arrayOf, declaredType } from "../types/algebra/substitution.js";
import type { Container } from "../types/declarations/observer.js";
import type { Site } from "../types/declarations/site.js";
import { eventHeaderOf, SourceClass } from "../types/declarations/source-class.js";
import { rawType } from "../types/model/java-type.js";
import type * as syntax from "../types/syntax-tree.js";
import type { CodeBase, Cursor } from "./code-base.js";
import { type Category, categoryOf } from "./highlights.js";
import { isClassSymbol, type Meaning } from "./meaning.js";
import { PLACEHOLDER, repaired } from "./repair.js";
import { handlersInScope, meaningsInScope, membersOf, needsNoObject } from "./scope.js";
import type { Survey } from "./survey.js";
import { backslashWords, keywordsAt } from "./vocabulary.js";
import { headerOf } from "./wording.js";

export interface Proposal {
  readonly name: string;
  readonly category: Category;
  readonly detail?: string;
}

export interface Completion {
  /** What is typed of the word. */
  readonly typed: Span;
  /** The nearest first. They are not filtered by what is typed. */
  readonly proposals: readonly Proposal[];
}

/** The place of the word, in the repaired text. */
interface Gap {
  readonly code: CodeBase;
  readonly path: string;
  readonly survey: Survey;
  readonly unit: syntax.CompilationUnit;
  readonly tokens: readonly Token[];
  readonly index: number;
}

const WORD_CHARACTERS = "[\\p{L}\\p{N}\\p{Sc}\\p{Pc}\\p{Mn}\\p{Mc}]*";
const WORD_END = new RegExp(`^${WORD_CHARACTERS}`, "u");
const WORD_START = new RegExp(`\\\\?${WORD_CHARACTERS}$`, "u");
const LONGEST_WORD = 200;

/** Nothing is proposed in a plain comment, a string or a number. */
export function completionAt(code: CodeBase, { path, offset }: Cursor): Completion {
  const text = code.textOf(path) ?? "";
  const word = WORD_START.exec(text.slice(Math.max(0, offset - LONGEST_WORD), offset))?.[0] ?? "";
  const typed = { file: sourceFile(path, text), start: offset - word.length, end: offset };
  const [before, after] = [text.slice(0, typed.start), text.slice(offset).replace(WORD_END, "")];
  const { parsing } = code;
  const { tokens } = tokenize(
    sourceFile(path, before + PLACEHOLDER + after),
    keysOf(parsing),
    undefined,
    parsing.annotations,
  );
  const index = tokens.findIndex((token) => token.text === PLACEHOLDER && token.start === typed.start);
  if (index < 0 || /^\d/.test(word)) return { typed, proposals: [] };
  if (word.startsWith("\\")) return { typed, proposals: backslashWords().map(keyword) };

  // No name leads the checker to an event that the file does not use yet.
  const mayDeclareEvent = (each: string): boolean => /\bevent\b/.test(code.textOf(each) ?? "");
  const neighbours = wantsEvent(tokens, index) ? code.neighboursOf(path).filter(mayDeclareEvent) : [];
  const changed = new Map([
    [resolve(path), repaired({ path, before, after, tokens: tokens.slice(0, index) }, parsing)],
  ]);
  const survey = code.survey({ paths: [path, ...neighbours], changed, watched: PLACEHOLDER });
  const unit = survey.unitAt(path);
  const proposals = unit ? proposalsAt({ code, path, survey, unit, tokens, index }) : [];
  return { typed, proposals: withoutHidden(proposals.filter(({ name }) => !name.includes(PLACEHOLDER))) };
}

function wantsEvent(tokens: readonly Token[], index: number): boolean {
  const [beforeThat, previous] = [tokens[index - 2], tokens[index - 1]];
  if (previous?.text === "extends") return tokens[index - 3]?.text === "event";
  const startsMember = [";", "{", "}", ""].includes(beforeThat?.text ?? "");
  return previous?.text === "announce" || (previous?.text === "when" && !previous.inJml && startsMember);
}

function proposalsAt(gap: Gap): Proposal[] {
  const { survey, tokens, index } = gap;
  const { search, checked } = survey;
  const previous = tokens[index - 1]?.text;
  if (wantsEvent(tokens, index)) {
    const isNamed = ({ name }: { name: string }, event: Meaning) => search?.site.file.classesNamed(name)[0] === event;
    const inScope = search ? meaningsInScope(search.site) : [];
    return checked.program.classes
      .filter(({ kind }) => kind === "event")
      .flatMap((event) => {
        const name = !search || isNamed(event, event) || inScope.includes(event) ? event.name : event.qualifiedName;
        return proposal(event).map((each) => ({ ...each, name }));
      });
  }
  if (previous === "." || previous === "::" || previous === "import") return afterDot(gap);
  if (search?.within) {
    const members = membersIn(gap, search.site, search.within);
    return previous === "case" ? members.filter(({ category }) => category === "enumMember") : members;
  }
  if (
    search &&
    previous === "do" &&
    tokens.findLast(({ text }, at) => at < index && /^(when|[;{}])$/.test(text))?.text === "when"
  ) {
    return handlersInScope(search.site).flatMap(proposal);
  }
  const hasEvents = checked.program.classes.some(({ kind }) => kind === "event");
  const keywords = keywordsAt(tokens, index, search?.site.isSpec ?? false, hasEvents).map(keyword);
  if (!search) return keywords;
  const names = [...meaningsInScope(search.site).flatMap(proposal), ...imported(gap, search.site)];
  return previous === "new"
    ? names.filter(isType)
    : [...names.filter((each) => !isType(each)), ...keywords, ...names.filter(isType)];
}

/** The checker does not look up an import, and takes a package before a dot for an error. */
function afterDot(gap: Gap): Proposal[] {
  const { survey, tokens, index } = gap;
  const { search, checked } = survey;
  if (search?.within && (search.within.kind === "package" || search.within.type.kind !== "error")) {
    return membersIn(gap, search.site, search.within);
  }
  const parts: string[] = [];
  for (let at = index - 1; tokens[at]?.text === "."; at -= 2) parts.unshift(tokens[at - 1]?.text ?? "");
  const name = parts.join(".");
  const owner = name === "" ? undefined : checked.program.findClass(name);
  const site = checked.program.classes.find((each) => each instanceof SourceClass)?.site;
  return owner && site ? membersIn(gap, site, { kind: "type", type: rawType(owner) }) : packageContents(gap, name);
}

function membersIn(gap: Gap, site: Site, within: Container): Proposal[] {
  if (within.kind === "package") return packageContents(gap, within.name);
  const { type } = within;
  const [target, dot] = [gap.tokens[gap.index - 2]?.text, gap.tokens[gap.index - 1]?.text];
  if (type.kind === "class" && type.symbol.kind === "event" && within.kind === "value") {
    return [...eventHeaderOf(type.symbol).context.flatMap(proposal), { name: "invoke", category: "method" }];
  }
  const members = membersOf(site, type, target === "super" ? undefined : type);
  if (dot === "::")
    return [
      ...members.filter(({ kind }) => kind === "method").flatMap(proposal),
      ...(within.kind === "type" ? [keyword("new")] : []),
    ];
  if (within.kind === "type")
    return [...members.filter(needsNoObject).flatMap(proposal), ...(dot === "." ? [keyword("class")] : [])];
  const length: Proposal[] = arrayOf(type) ? [{ name: "length", category: "property", detail: "int length" }] : [];
  return [...length, ...members.filter((each) => !isClassSymbol(each)).flatMap(proposal)];
}

function packageContents({ code, path }: Gap, name: string): Proposal[] {
  const { classes, packages } = code.contentsOf(name, path);
  return [
    ...(name === "" ? [] : classes).map(
      (each): Proposal => ({ name: each, category: "class", detail: `${name}.${each}` }),
    ),
    ...packages.map((each): Proposal => ({ name: each, category: "namespace" })),
  ];
}

/** The classes of a whole package are proposed by name, without being read. */
function imported(gap: Gap, site: Site): Proposal[] {
  const { code, path, survey, unit } = gap;
  const { program } = survey.checked;
  const named = unit.imports.flatMap(({ name, isStatic, isOnDemand }): Meaning[] => {
    const last = name.at(-1)?.name ?? "";
    if (!isOnDemand)
      return [...site.file.classesNamed(last), ...site.file.staticFields(last), ...site.file.staticMethods(last)];
    const owner = program.findClass(dotted(name));
    const members = owner ? membersOf(site, declaredType(owner)) : [];
    return members.filter(isStatic ? needsNoObject : isClassSymbol);
  });
  const { packageName } = site.file;
  const neighbours = program.classes.filter((each) => each.nesting === "top" && each.packageName === packageName);
  const packages = unit.imports.filter((each) => each.isOnDemand && !each.isStatic).map(({ name }) => dotted(name));
  const unread = [packageName, ...packages, "java.lang"].flatMap((each) => code.contentsOf(each, path).classes);
  return [
    ...[...named, ...neighbours].flatMap(proposal),
    ...unread.map((name): Proposal => ({ name, category: "class" })),
    ...packageContents(gap, ""),
  ];
}

function proposal(meaning: Meaning): Proposal[] {
  const category = categoryOf(meaning);
  return category && "name" in meaning ? [{ name: meaning.name, category, detail: headerOf(meaning) }] : [];
}

function keyword(name: string): Proposal {
  return { name, category: "keyword" };
}

function isType({ category }: Proposal): boolean {
  return !["parameter", "variable", "property", "enumMember", "method", "keyword"].includes(category);
}

/** Of the variables or the types of one name, the first is the one in scope. Overloads all stay. */
function withoutHidden(proposals: readonly Proposal[]): Proposal[] {
  const seen = new Set<string>();
  return proposals.filter((each) => {
    const space = each.category === "method" ? each.detail : each.category === "keyword" ? "keyword" : isType(each);
    const key = `${each.name} ${space}`;
    return !seen.has(key) && seen.add(key);
  });
}
