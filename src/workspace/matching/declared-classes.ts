import type { CompilationUnit, Member } from "../../syntax/tree/declarations.js";
import { dotted } from "../../syntax/tree/names.js";
import type { CheckedProgram } from "../../types/model/program.js";
import type { ClassSymbol } from "../../types/model/symbols.js";

/** The top-level and member types of the files. A `.jml` file may be all there is of a compiled class. */
export function declaredClasses(program: CheckedProgram, units: readonly CompilationUnit[]): ClassSymbol[] {
  const within = (prefix: string, member: Member): ClassSymbol[] => {
    if (member.kind !== "class" && member.kind !== "event") return [];
    const name = prefix + member.name.name;
    const nested = member.kind === "class" ? member.members.flatMap((each) => within(`${name}.`, each)) : [];
    return [program.findClass(name) ?? [], nested].flat();
  };
  const found = units.flatMap(({ packageName, types }) =>
    types.flatMap((type) => within(packageName?.length ? `${dotted(packageName)}.` : "", type)),
  );
  return [...new Set(found)];
}
