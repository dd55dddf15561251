import type { Span } from "../source/source-file.js";
import { dotted } from "../syntax/tree/names.js";
import { fieldsNamed, isStatic } from "../types/algebra/members.js";
import { ancestorsOf } from "../types/algebra/substitution.js";
import { BUILT_IN } from "../types/declarations/observer.js";
import { SourceClass } from "../types/declarations/source-class.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import type * as syntax from "../types/syntax-tree.js";
import type { Label, Meaning } from "./meaning.js";
import type { Recorder } from "./recorder.js";
import { type Part, walkSyntax } from "./syntax-walk.js";

// The names that the checker does not look up: those that are declared, imports and labels.

export function noteDeclarations(recorder: Recorder, owner: ClassSymbol): void {
  const methods = owner.methods.filter((method) => !method.isImplicit);
  const context = owner instanceof SourceClass ? (owner.event?.context ?? []) : [];
  // The parameters of a compact constructor have the places of the fields, which therefore come after them.
  const members = [...methods.flatMap((method) => method.parameters), ...methods, ...owner.fields, ...context];
  for (const symbol of owner.nesting === "anonymous" ? members : [owner, ...members]) {
    const { name, span } = symbol;
    if (span) recorder.note({ name, span }, { meanings: [symbol], isDeclaration: true });
  }
}

export function noteImports(recorder: Recorder, program: CheckedProgram, unit: syntax.CompilationUnit): void {
  const paths = [{ name: unit.packageName ?? [], isOnDemand: true, isStatic: false }, ...unit.imports];
  for (const { name, isOnDemand, isStatic: bringsMembers } of paths) {
    let owner: ClassSymbol | undefined;
    for (const [index, part] of name.entries()) {
      const path = dotted(name.slice(0, index + 1));
      const isImported = index === name.length - 1 && !isOnDemand;
      const members = owner && isImported && bringsMembers ? staticMembers(owner, part.name) : [];
      const isPackage = !owner && !isImported;
      owner = owner
        ? ancestorsOf(owner).flatMap((each) => each.memberClass(part.name) ?? [])[0]
        : index > 0 || isImported
          ? program.findClass(path)
          : undefined;
      const meanings: Meaning[] = owner ? [owner, ...members] : isPackage ? [{ kind: "package", name: path }] : members;
      if (meanings.length > 0) recorder.note(part, { meanings });
    }
  }
}

function staticMembers(owner: ClassSymbol, name: string): Meaning[] {
  const methods = ancestorsOf(owner).flatMap((each) => each.methods.filter((method) => method.name === name));
  return [...fieldsNamed(owner, name, isStatic), ...methods.filter(isStatic)];
}

type Labelled = syntax.StatementOf<"labelled">;

/** A jump names a statement around it, and `\old` one that has begun in a block around it. */
export function noteLabels(recorder: Recorder, unit: syntax.CompilationUnit): void {
  const declared: { readonly label: Label; readonly scope?: Part }[] = [];
  walkSyntax(unit, (part, around) => {
    if ("valueLabel" in part && part.valueLabel) {
      recorder.note(part.valueLabel as syntax.Identifier, { meanings: [BUILT_IN] });
    }
    const { label: written } = part as { label?: syntax.Identifier };
    if (!written) return;
    if (part.kind === "labelled") {
      const label = labelOf(written);
      declared.push({ label, scope: around.findLast(Array.isArray) });
      recorder.note(written, { meanings: [label], isDeclaration: true });
      return;
    }
    const enclosing = around.findLast(
      (each): each is Labelled => each.kind === "labelled" && (each as Labelled).label.name === written.name,
    );
    const earlier = declared.findLast(
      ({ label, scope }) => label.name === written.name && around.includes(scope ?? {}),
    );
    const meaning = part.kind === "old" ? (earlier?.label ?? BUILT_IN) : enclosing && labelOf(enclosing.label);
    if (meaning) recorder.note(written, { meanings: [meaning] });
  });
}

function labelOf({ name, span }: { name: string; span: Span }): Label {
  return { kind: "label", name, span };
}
