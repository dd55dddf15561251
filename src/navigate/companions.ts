import { dotted } from "../syntax/tree/names.js";
import { contextAt, quietly } from "../types/checking/context.js";
import { checkAssigned } from "../types/checking/expressions.js";
import { qualify } from "../types/declarations/file-scope.js";
import { QUIET, type Site } from "../types/declarations/site.js";
import { SourceClass } from "../types/declarations/source-class.js";
import { SourceMethod } from "../types/declarations/source-members.js";
import { counterpartOf } from "../types/declarations/specification-matching.js";
import { isAddition } from "../types/declarations/specification-merging.js";
import { resolveType } from "../types/declarations/type-resolution.js";
import type { TypeVariable } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import type * as syntax from "../types/syntax-tree.js";
import { noteDeclarations } from "./declarations.js";
import type { Meaning } from "./meaning.js";
import type { Recorder } from "./recorder.js";

/** An enum constant has only the name. */
type Field = Pick<syntax.Variable, "name"> & Partial<Pick<syntax.Variable, "type" | "value">>;

/** A `.jml` file repeats the declarations of its source. The checker only compares their text, and then drops them. */
export function noteCompanion(recorder: Recorder, program: CheckedProgram, unit: syntax.CompilationUnit): void {
  const repeat = (name: syntax.Identifier, meaning: Meaning | undefined): void =>
    meaning && recorder.note(name, { meanings: [meaning], isDeclaration: true });

  function lookUp(site: Site, types: readonly (syntax.TypeNode | undefined)[]): void {
    for (const type of types) if (type) resolveType(quietly(site), type);
  }

  function typeParameters(site: Site, nodes: readonly syntax.TypeParameter[], own: readonly TypeVariable[]): void {
    for (const [index, { name, bounds }] of nodes.entries()) {
      repeat(name, own[index]);
      lookUp(site, bounds);
    }
  }

  function field(owner: SourceClass, { name, type, value }: Field) {
    const symbol = owner.fields.find((each) => each.name === name.name);
    repeat(name, symbol);
    lookUp(owner.site, [type]);
    if (symbol && value) checkAssigned(quietly(contextAt(owner.site)), value, symbol.type);
  }

  function method(owner: SourceClass, node: syntax.MethodDeclaration): void {
    const own = owner.members[counterpartOf(node, owner.members, QUIET)];
    const symbol = owner.methods.find((each) => each instanceof SourceMethod && each.declaration === own);
    if (!(symbol instanceof SourceMethod)) return;
    repeat(node.name, symbol);
    typeParameters(symbol.site, node.typeParameters, symbol.typeParameters);
    for (const [index, { name }] of node.parameters.entries()) repeat(name, symbol.parameters[index]);
    lookUp(symbol.site, [node.resultType, ...node.parameters.map(({ type }) => type), ...node.thrown]);
  }

  function describe(node: syntax.TypeDeclaration, owner: ClassSymbol | undefined): void {
    if (!owner || node.kind !== "class" || (owner instanceof SourceClass && owner.declaration === node)) return;
    repeat(node.name, owner);
    for (const member of node.members)
      if (member.kind === "class") describe(member, owner.memberClass(member.name.name));
    if (!(owner instanceof SourceClass)) {
      noteDeclarations(recorder, owner);
      return;
    }
    typeParameters(owner.site, node.typeParameters, owner.typeParameters);
    lookUp(owner.site, [node.superclass, ...node.interfaces, ...node.permitted]);
    for (const each of [...node.components, ...node.constants]) field(owner, each);
    for (const member of node.members.filter((each) => !isAddition(each))) {
      if (member.kind === "field") for (const variable of member.variables) field(owner, variable);
      else if (member.kind === "method" || member.kind === "constructor") method(owner, member);
    }
  }

  const packageName = dotted(unit.packageName ?? []);
  for (const type of unit.types) describe(type, program.findClass(qualify(packageName, type.name.name)));
}
