import { unusedName } from "../show/printer.js";
import type { Span } from "../source/source-file.js";
import { tokenize } from "../syntax/lexer/lexer.js";
import type { CompilationUnit, MethodDeclaration, TypeDeclaration, Variable } from "../syntax/tree/declarations.js";

type Declaration = TypeDeclaration | MethodDeclaration | Variable;

const DECLARATION_KINDS: readonly unknown[] = ["class", "event", "method", "constructor", "variable"];
const KEYS = new Set(["OPENJML", "ALMAGEST", "ESC"]);

function keyOf({ file, start }: Span): string {
  return `${start} ${file.path}`;
}

/** What the checked tree does not keep of the files as written. */
export class Sources {
  private readonly declarations = new Map<string, Declaration>();
  private readonly jmlTokens = new Set<string>();
  private readonly words = new Set<string>();
  private readonly shared = new Map<string, string>();

  constructor(units: readonly CompilationUnit[]) {
    for (const { file, types } of units) {
      this.index(types);
      for (const token of tokenize(file, KEYS).tokens) {
        if (token.kind === "name") this.words.add(token.text);
        if (token.inJml && token.kind !== "jmlEnd") this.jmlTokens.add(keyOf({ ...token, file }));
      }
    }
  }

  /** The declaration of the name at `span`. */
  declarationAt(span: Span | undefined): Declaration | undefined {
    return span && this.declarations.get(keyOf(span));
  }

  startsInJml(span: Span): boolean {
    return this.jmlTokens.has(keyOf(span));
  }

  uses(word: string): boolean {
    return this.words.has(word);
  }

  /** A name that neither the program nor the encoding has yet. */
  freshName(wanted: string): string {
    const name = unusedName(wanted, (each) => this.words.has(each));
    this.words.add(name);
    return name;
  }

  /** A name that the program does not have, and that is the same each time. */
  sharedName(wanted: string): string {
    const name = this.shared.get(wanted) ?? this.freshName(wanted);
    this.shared.set(wanted, name);
    return name;
  }

  private index(node: unknown): void {
    if (typeof node !== "object" || node === null) return;
    if ("kind" in node && "name" in node && DECLARATION_KINDS.includes(node.kind)) {
      const declaration = node as Declaration;
      this.declarations.set(keyOf(declaration.name.span), declaration);
    }
    for (const [key, part] of Object.entries(node)) if (key !== "span") this.index(part);
  }
}
