import { calleeOf, nodesOf } from "../contracts/trees.js";
import { type Content, markup } from "../report/markup.js";
import { sourceLines } from "../show/contract.js";
import { Printer, type Setting } from "../show/printer.js";
import type { Declared } from "../show/type-name.js";
import { textOf } from "../source/source-file.js";
import { KEYWORDS, words } from "../syntax/lexer/token.js";
import { rawType } from "../types/model/java-type.js";
import { isMathematical } from "../types/model/mathematical-types.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { isExpression, type TreeNode } from "../types/model/walk.js";
import { link } from "./layout.js";
import { type Site, WORD } from "./site.js";

// Code is first printed as text in which a mark stands for each declared name, and the marks then become links.

const MARK = "\uE000(\\d+)\uE001";
const LITERAL = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\d[\w.]*`;
const COMMENT = String.raw`//.*|/\*[\s\S]*?\*/|\(\*[\s\S]*?\*\)`;
const TOKEN = new RegExp(`${MARK}|(${LITERAL})|(${COMMENT})|(\\\\?${WORD.source})|[\\s\\S]`, "gu");

/** These are keywords only at the start of a clause or statement, but for two that Ptolemy puts in its middle. */
const CLAUSE_WORDS = words(`requires ensures signals signals_only assignable accessible diverges measured_by old forall
  invariant constraint initially axiom represents in maps readable writable relies assumes refining either establishes
  preserves announce when model_program`);

/** The code on the page of `owner`. */
export class CodeView {
  private readonly symbols: Declared[] = [];
  private readonly indexes = new Map<Declared, number>();

  constructor(
    private readonly site: Site,
    private readonly owner: ClassSymbol,
  ) {}

  readonly mark = (symbol: Declared): string => {
    const index = this.indexes.get(symbol) ?? this.symbols.push(symbol) - 1;
    this.indexes.set(symbol, index);
    return `\uE000${index}\uE001`;
  };

  printer(setting: Partial<Setting> = {}): Printer {
    const { program } = this.site.contracts;
    return new Printer({ program, owner: this.owner, variables: new Set(), mark: this.mark, ...setting });
  }

  /** Whether marked text, or the trees that it came from, names something that the audience may not see. */
  namesHidden(text: string, roots: readonly TreeNode[] = []): boolean {
    const marked = [...text.matchAll(new RegExp(MARK, "g"))].flatMap(([, index]) => this.symbols[Number(index)] ?? []);
    return ![...marked, ...nodesOf(roots).flatMap(memberIn)].every(this.site.isShown);
  }

  view(text: string): Content {
    let startsClause = true;
    return [...text.matchAll(TOKEN)].map(([token, index, literal, comment, word]): Content => {
      const isClauseWord = (startsClause && CLAUSE_WORDS.has(token)) || token === "ensures" || token === "assignable";
      if (token !== " ") startsClause = isClauseWord || /^(?:[;{}\n]|public|protected|private|static)$/.test(token);
      const symbol = index === undefined ? undefined : this.symbols[Number(index)];
      if (symbol) return this.name(symbol);
      const isJml = isClauseWord || word?.startsWith("\\");
      const style = literal ? "literal" : comment ? "comment" : isJml ? "jml" : KEYWORDS.has(token) && "keyword";
      return style ? markup`<span class="${style}">${token}</span>` : token;
    });
  }

  /** A block as it was written, with marks. Absent if it names something hidden. */
  quoted(block: TreeNode): string | undefined {
    const nodes = nodesOf([block]);
    const locals = new Set(nodes.flatMap((node) => (node.kind === "local" ? [node.symbol.name] : [])));
    const types = nodes.flatMap((node) => (isExpression(node) && node.type.kind === "class" ? [node.type.symbol] : []));
    const members = nodes.flatMap((node) => memberIn(node).map((symbol) => ({ symbol, span: node.span })));
    const source = textOf(block.span);
    let isHidden = !members.every(({ symbol }) => this.site.isShown(symbol));
    // A JML block may run through several comments, whose delimiters are not its own.
    const blanked = source.replace(/@*\*\/\s*\/\*@+|\/\/@+/g, (found) => found.replace(/\S/g, " "));
    const marked = blanked.replace(TOKEN, (token, _index, _literal, _comment, word: string | undefined, at: number) => {
      const before = blanked[at - 1];
      const isCall = blanked[at + token.length] === "(";
      if (!word || (locals.has(word) && before !== "." && !isCall)) return token;
      const offset = block.span.start + at;
      const alike = members.filter(({ symbol }) => symbol.name === word && (symbol.kind === "method") === isCall);
      const member = alike.findLast(({ span }) => span.start <= offset && offset < span.end) ?? alike[0];
      const symbol = member?.symbol ?? types.find(({ name }) => name === word);
      // The fields in a frame are not among the nodes.
      isHidden ||= !symbol && !KEYWORDS.has(word) && !CLAUSE_WORDS.has(word) && this.site.mayNameHidden(word);
      return symbol ? this.mark(symbol) : token;
    });
    return isHidden || this.namesHidden(marked) ? undefined : sourceLines(marked).join("\n");
  }

  private name(symbol: Declared): Content {
    const address = this.site.addressOf(symbol, this.owner);
    if (address || "owner" in symbol) return link(address, symbol.name);
    if (isMathematical(rawType(symbol))) return markup`<span class="jml">\\${symbol.name}</span>`;
    return markup`<span title="${symbol.qualifiedName}">${symbol.name}</span>`;
  }
}

function memberIn(node: TreeNode): Declared[] {
  const member = node.kind === "field" ? node.field : node.kind === "methodReference" ? node.method : calleeOf(node);
  return member ? [member] : [];
}
