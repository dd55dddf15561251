import type { Axiom, Block, Command, FunctionDeclaration, Procedure, Program, Sort, Variable } from "./language.js";
import { TermParser } from "./parse-terms.js";
import { IvlSyntaxError, Tokens } from "./tokens.js";

export type ParsedProgram =
  | { readonly kind: "program"; readonly program: Program }
  | { readonly kind: "error"; readonly message: string; readonly line: number; readonly column: number };

/** Reads the text that `printProgram` writes. Names are resolved, but `malformations` does the other checks. */
export function parseProgram(source: string): ParsedProgram {
  const tokens = new Tokens(source);
  try {
    return { kind: "program", program: new ProgramParser(tokens, resultSorts(new Tokens(source))).program() };
  } catch (thrown) {
    const error = thrown instanceof RangeError ? new IvlSyntaxError("nested too deeply", tokens.peek().offset) : thrown;
    if (!(error instanceof IvlSyntaxError)) throw error;
    const lines = source.slice(0, error.offset).split("\n");
    return { kind: "error", message: error.message, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  }
}

/** A macro may use a function that is declared after it, so the signatures are read first. */
function resultSorts(tokens: Tokens): Map<string, Sort> {
  const terms = new TermParser(tokens, () => undefined);
  const sorts = new Map<string, Sort>();
  while (tokens.peek().kind !== "end") {
    if (tokens.accept("function")) {
      const { name, result } = signature(tokens, terms);
      sorts.set(name, result);
    } else tokens.next();
  }
  return sorts;
}

function signature(tokens: Tokens, terms: TermParser): FunctionDeclaration {
  const name = tokens.name();
  tokens.expect("(");
  const parameters = tokens.list(() => terms.declaration(), ")");
  tokens.expect(":");
  return { name, parameters, result: terms.sort() };
}

class ProgramParser {
  readonly #tokens: Tokens;
  readonly #terms: TermParser;

  constructor(tokens: Tokens, results: ReadonlyMap<string, Sort>) {
    this.#tokens = tokens;
    this.#terms = new TermParser(tokens, (name) => results.get(name));
  }

  program(): Program {
    const constants: Variable[] = [];
    const functions: FunctionDeclaration[] = [];
    const axioms: Axiom[] = [];
    while (!this.#tokens.accept("procedure")) {
      if (this.#tokens.accept("const")) constants.push(...this.#declarations());
      else if (this.#tokens.accept("function")) functions.push(this.#function());
      else if (this.#tokens.accept("axiom")) axioms.push(this.#axiom());
      else throw this.#tokens.expected("a declaration");
    }
    const procedure = this.#procedure();
    if (this.#tokens.peek().kind !== "end") throw this.#tokens.expected("the end");
    return { constants, functions, axioms, procedure };
  }

  #declarations(): Variable[] {
    return this.#tokens.list(() => this.#terms.declare(this.#terms.declaration()), ";");
  }

  #function(): FunctionDeclaration {
    const declaration = signature(this.#tokens, this.#terms);
    if (this.#tokens.accept(";")) return declaration;
    this.#tokens.expect("{");
    const body = this.#terms.within(declaration.parameters, () => this.#terms.term());
    this.#tokens.expect("}");
    return { ...declaration, body };
  }

  #axiom(): Axiom {
    const about = this.#tokens.accept("about") ? this.#names(":") : [];
    return this.#terminated({ about, condition: this.#terms.term() });
  }

  #procedure(): Procedure {
    const name = this.#tokens.name();
    this.#tokens.expect("{");
    const variables: Variable[] = [];
    while (this.#tokens.accept("var")) variables.push(...this.#declarations());
    const blocks: Block[] = [];
    while (!this.#tokens.accept("}")) blocks.push(this.#block());
    return { name, variables, blocks };
  }

  #block(): Block {
    const label = this.#tokens.name();
    this.#tokens.expect(":");
    const commands: Command[] = [];
    for (;;) {
      if (this.#tokens.accept("goto")) return { label, commands, successors: this.#names(";") };
      if (this.#tokens.accept("return")) return this.#terminated({ label, commands, successors: [] });
      commands.push(this.#command());
    }
  }

  #command(): Command {
    const [tokens, terms] = [this.#tokens, this.#terms];
    if (tokens.accept("havoc")) return { kind: "havoc", targets: tokens.list(() => terms.variable(), ";") };
    if (tokens.accept("trace")) return { kind: "trace", id: this.#id("{", "}"), values: terms.terms(";") };
    if (tokens.accept("assume")) return this.#terminated({ kind: "assume", condition: terms.term() });
    if (tokens.accept("invariant")) {
      const [entryId, id] = [this.#id("{"), this.#id(",", "}")];
      return this.#terminated({ kind: "invariant", entryId, id, condition: terms.term() });
    }
    const kind = (["assert", "check"] as const).find((each) => tokens.accept(each));
    if (kind) return this.#terminated({ kind, id: this.#id("{", "}"), condition: terms.term() });
    if (tokens.peek().kind !== "name") throw tokens.expected("a command");
    const target = terms.variable();
    tokens.expect(":=");
    return this.#terminated({ kind: "assign", target, value: terms.term() });
  }

  #id(before: string, after?: string): number {
    this.#tokens.expect(before);
    const id = Number(this.#tokens.integer());
    if (after) this.#tokens.expect(after);
    return id;
  }

  #names(close: string): string[] {
    return this.#tokens.list(() => this.#tokens.name(), close);
  }

  #terminated<const T>(parsed: T): T {
    this.#tokens.expect(";");
    return parsed;
  }
}
