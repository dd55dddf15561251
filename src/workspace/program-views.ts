import { printBoogie, type Section } from "../boogie/print/index.js";
import type { Program } from "../ivl/language.js";
import { printProgram } from "../ivl/print.js";
import { Unsupported } from "../lower/core/unsupported.js";
import { placeText } from "../show/shown-case.js";
import type { Span } from "../source/source-file.js";

/** `isComplete` is false if a unit has a construct that cannot be lowered. */
export interface ProgramsText {
  readonly text: string;
  readonly isComplete: boolean;
}

interface Lowered {
  readonly program: Program;
  readonly obligations: readonly { readonly kind: string; readonly span: Span }[];
}

export function sectionOf(title: string, name: string, lowered: Lowered | Unsupported): Section {
  if (lowered instanceof Unsupported) {
    const reason = `${lowered.span ? `${placeText(lowered.span)}: ` : ""}${lowered.construct} is not supported yet`;
    return { comments: [title, reason], assertions: [] };
  }
  const { program, obligations } = lowered;
  return {
    comments: [title],
    program: { ...program, procedure: { ...program.procedure, name } },
    assertions: obligations.map(({ kind, span }) => `${kind}, ${placeText(span)}`),
  };
}

/** `ivl` is one Boogie file. `core` has each program in the engine's own notation. */
export function programsText(view: "ivl" | "core", sections: readonly Section[]): ProgramsText {
  const text = view === "ivl" ? printBoogie(sections) : sections.map(coreSection).join("\n");
  return { text, isComplete: sections.every(({ program }) => program) };
}

function coreSection({ comments, program, assertions }: Section): string {
  const lines = [...comments, ...assertions.map((text, id) => `assertion ${id}: ${text}`)];
  return lines.map((line) => `// ${line}\n`).join("") + (program ? printProgram(program) : "");
}
