import { type Edit, edited } from "../../src/encode/edits.js";
import { Sources } from "../../src/encode/sources.js";
import { effectiveAnnotation } from "../../src/show/contract.js";
import { tokenize } from "../../src/syntax/lexer/lexer.js";
import { analyse } from "../../src/workspace/analysis.js";
import type { Input } from "../../src/workspace/inputs.js";

export interface File {
  readonly path: string;
  readonly text: string;
}

export function analysed(files: readonly Input[]) {
  const { contracts, units, diagnostics } = analyse(files);
  if (!contracts || !units) throw new Error(diagnostics.map((each) => each.message).join("\n"));
  return { contracts, units, diagnostics };
}

/** The files, with each Java method's specification replaced by its printed effective contract. */
export function withPrintedContracts(files: readonly File[]): File[] {
  const { contracts, units } = analysed(files);
  const sources = new Sources(units);
  return units.map(({ file }) => {
    const { tokens } = tokenize(file, new Set(["OPENJML", "ESC"]));
    const methods = contracts.program.classes.flatMap((owner) => owner.methods);
    const edits = methods.flatMap((method): Edit[] => {
      const syntax = sources.declarationAt(method.span);
      if (method.span?.file !== file || !syntax || !("spec" in syntax) || sources.startsInJml(method.span)) return [];
      const text = `\n${effectiveAnnotation(contracts, { method, owner: method.owner })}\n`;
      const spans = [...syntax.spec.cases, ...syntax.spec.modelPrograms].map(({ span }) => span);
      const start = Math.min(...spans.map((each) => each.start));
      const end = Math.max(...spans.map((each) => each.end));
      const first = tokens.findIndex((token) => token.end > start) - (syntax.spec.startsWithAlso ? 1 : 0);
      const written = spans.length > 0 ? tokens.slice(first).filter((token) => token.end <= end) : [];
      const header = tokens.find(
        (token) => token.start >= Math.max(end, syntax.span.start) && !token.inJml && token.text,
      );
      const at = header?.start ?? syntax.span.start;
      return [...written.map((token) => ({ ...token, text: "" })), { start: at, end: at, text }];
    });
    return { path: file.path, text: edited({ file, start: 0, end: file.text.length }, edits) };
  });
}
