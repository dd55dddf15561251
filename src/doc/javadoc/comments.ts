import { memo } from "../../contracts/memo.js";
import type { Declared } from "../../show/type-name.js";
import type { SourceFile, Span } from "../../source/source-file.js";
import type { CompilationUnit, EnumConstant, Member } from "../../syntax/tree/declarations.js";
import type { Modifiers } from "../../syntax/tree/modifiers.js";
import { dotted } from "../../syntax/tree/names.js";
import { type Comment, parseComment } from "./comment.js";

/** What is written at a declaration, and is not in its symbol. */
export interface Notes {
  readonly unit: CompilationUnit;
  readonly comment?: Comment;
  readonly isDeprecated: boolean;
}

/** The text may start inside a JML comment, and may hold annotations with strings. */
const COMMENT_OR_LITERAL = /\*\/|\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

function lastCommentIn(file: SourceFile, from: number, to: number): Comment | undefined {
  const found = [...file.text.slice(from, to).matchAll(COMMENT_OR_LITERAL)].findLast(
    ([text]) => text.startsWith("/**") && text !== "/**/",
  );
  return found && parseComment({ file, start: from + found.index, end: from + found.index + found[0].length });
}

/** Finds the documentation comments, which the lexer drops. JML may stand on either side of one. */
export class Comments {
  private readonly unitOf: ReadonlyMap<SourceFile, CompilationUnit>;

  constructor(private readonly units: readonly CompilationUnit[]) {
    this.unitOf = new Map(units.map((unit) => [unit.file, unit]));
  }

  /** An implicit member has the span of its class, and no comment. */
  of(symbol: Declared): Notes | undefined {
    return "isImplicit" in symbol && symbol.isImplicit ? undefined : this.at(symbol.span);
  }

  /** `name` is a declared name. */
  at(name: Span | undefined): Notes | undefined {
    const unit = name && this.unitOf.get(name.file);
    return unit && this.indexOf(unit).names.get(name.start);
  }

  /** Those of an invariant or another clause of a class. */
  ofClause({ file, start }: Span): Notes | undefined {
    const unit = this.unitOf.get(file);
    return unit && this.indexOf(unit).clauses.find(({ span }) => span.start <= start && start < span.end)?.notes;
  }

  ofPackage(name: string): Notes | undefined {
    const unit = this.units.find(
      ({ file, packageName = [] }) => /(^|[\\/])package-info\.java$/.test(file.path) && dotted(packageName) === name,
    );
    const comment = unit && lastCommentIn(unit.file, 0, unit.packageName?.[0]?.span.start ?? 0);
    return unit && { unit, comment, isDeprecated: false };
  }

  private readonly indexOf = memo((unit: CompilationUnit) => {
    const names = new Map<number, Notes>();
    const clauses: { span: Span; notes: Notes }[] = [];
    const notesIn = (from: number, to: number, modifiers?: Modifiers): Notes => {
      const comment = lastCommentIn(unit.file, from, to);
      const isAnnotated = modifiers?.annotations.some(({ name }) => name.at(-1)?.name === "Deprecated");
      const isDeprecated = isAnnotated || comment?.tags.some(({ name }) => name === "deprecated") || false;
      return { unit, comment, isDeprecated };
    };
    const visit = (members: readonly (Member | EnumConstant)[], start: number): void => {
      let from = start;
      for (const member of [...members].sort((a, b) => a.span.start - b.span.start)) {
        if (member.kind === "field") {
          const [first] = member.variables;
          const notes = notesIn(from, first?.name.span.start ?? from, first?.modifiers);
          for (const { name } of member.variables) names.set(name.span.start, notes);
        } else if ("name" in member) {
          names.set(member.name.span.start, notesIn(from, member.name.span.start, member.modifiers));
        } else clauses.push({ span: member.span, notes: notesIn(from, member.span.start) });
        if (member.kind === "class") visit([...member.constants, ...member.members], member.name.span.end);
        if (member.kind === "event") {
          const fields = member.context.map((each) => ({ kind: "field" as const, span: each.span, variables: [each] }));
          visit(fields, member.name.span.end);
        }
        from = Math.max(from, member.span.end);
      }
    };
    visit(unit.types, (unit.imports.at(-1) ?? unit.packageName?.at(-1))?.span.end ?? 0);
    return { names, clauses };
  });
}
