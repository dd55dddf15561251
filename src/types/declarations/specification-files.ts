import type { Library } from "../../classpath/library.js";
import type { SourceFile } from "../../source/source-file.js";
import { hasModifier, JAVA_MODIFIERS } from "../../syntax/tree/modifiers.js";
import { dotted } from "../../syntax/tree/names.js";
import type * as syntax from "../syntax-tree.js";
import { qualify } from "./file-scope.js";
import type { Sink } from "./site.js";

export interface GivenFiles {
  /** The source files, each with the specifications that a `.jml` file gives for it. */
  readonly units: readonly syntax.CompilationUnit[];
  /** The library, with the given specifications in place of its own. */
  readonly library: Library;
  /** The top-level library classes for which specifications were given. */
  readonly specified: ReadonlySet<string>;
}

export function isSpecificationFile(file: SourceFile): boolean {
  return file.path.endsWith(".jml");
}

/** A class in a `.jml` file specifies the source class of its name, or else the library's, or else stands alone. */
export function applySpecificationFiles(
  units: readonly syntax.CompilationUnit[],
  library: Library,
  sink: Sink,
): GivenFiles {
  const nameOf = (unit: syntax.CompilationUnit, type: syntax.TypeDeclaration): string =>
    qualify(dotted(unit.packageName ?? []), type.name.name);
  const sources = units.filter((unit) => !isSpecificationFile(unit.file));
  const declared = new Set(sources.flatMap((unit) => unit.types.map((type) => nameOf(unit, type))));
  const forSources = new Map<string, { unit: syntax.CompilationUnit; type: syntax.ClassDeclaration }>();
  const forLibrary = new Map<string, SourceFile>();
  const alone = units
    .filter((unit) => isSpecificationFile(unit.file))
    .map((unit) => {
      const types: syntax.TypeDeclaration[] = [];
      for (const type of unit.types) {
        const name = nameOf(unit, type);
        if (declared.has(name) && type.kind === "class" && !forSources.has(name)) forSources.set(name, { unit, type });
        else if (!declared.has(name) && library.classDeclaration(name)) forLibrary.set(name, unit.file);
        else types.push(type);
      }
      return { ...unit, types };
    });
  const merged = sources.map((unit) => {
    const specs = unit.types.map((type) => forSources.get(nameOf(unit, type)));
    const types = unit.types.map((type, index) => {
      const spec = specs[index];
      return spec && type.kind === "class" ? mergeClass(type, spec.type, sink) : type;
    });
    return { ...unit, types, imports: [...unit.imports, ...specs.flatMap((spec) => spec?.unit.imports ?? [])] };
  });
  return {
    units: [...merged, ...alone.filter((unit) => unit.types.length > 0)],
    library: {
      classDeclaration: (name) => library.classDeclaration(name),
      hasPackage: (name) => library.hasPackage(name),
      specificationOf: (name) => forLibrary.get(name) ?? library.specificationOf(name),
    },
    specified: new Set(forLibrary.keys()),
  };
}

/** The specification file adds to what the source says, so nothing that either says is lost. */
function mergeClass(code: syntax.ClassDeclaration, spec: syntax.ClassDeclaration, sink: Sink): syntax.ClassDeclaration {
  const members = [...code.members];
  const absent = (name: syntax.Identifier, what: string): void =>
    sink.error(name.span, `${what} ${name.name} is not declared in class ${code.name.name}`);
  for (const member of spec.members) {
    if (isAddition(member)) members.push(member);
    else if (member.kind === "field") {
      for (const variable of member.variables) if (!mergeField(members, variable)) absent(variable.name, "field");
    } else if (member.kind === "method" || member.kind === "constructor" || member.kind === "class") {
      const index = members.findIndex((other) => keyOf(other) === keyOf(member));
      const own = members[index];
      if (own?.kind === "class" && member.kind === "class") members[index] = mergeClass(own, member, sink);
      else if (own && "spec" in own && member.kind !== "class") members[index] = mergeMethod(own, member, sink);
      else absent(member.name, member.kind);
    }
  }
  return { ...code, members, modifiers: mergeModifiers(code.modifiers, spec.modifiers) };
}

/** Whether a member exists only in specifications. */
function isAddition(member: syntax.Member): boolean {
  if (member.kind === "initializer") return false;
  const isDeclaration = ["method", "constructor", "class"].includes(member.kind);
  const declared = member.kind === "field" ? member.variables[0] : isDeclaration ? member : undefined;
  if (!declared || !("modifiers" in declared)) return true;
  return hasModifier(declared.modifiers, "ghost") || hasModifier(declared.modifiers, "model");
}

/** Declarations are matched before any name is resolved, so types are compared by their simple names. */
function keyOf(member: syntax.Member): string | undefined {
  if (member.kind === "class") return member.name.name;
  if (member.kind !== "method" && member.kind !== "constructor") return undefined;
  const typeKey = (type: syntax.TypeNode): string => {
    if (type.kind === "array") return `${typeKey(type.element)}[]`;
    return type.kind === "named" ? type.name.name : type.kind === "primitive" ? type.name : type.kind;
  };
  return `${member.kind} ${member.name.name}(${member.parameters.map(({ type }) => typeKey(type)).join()})`;
}

function mergeField(members: syntax.Member[], spec: syntax.Variable): boolean {
  const isSame = (variable: syntax.Variable): boolean => variable.name.name === spec.name.name;
  const index = members.findIndex((member) => member.kind === "field" && member.variables.some(isSame));
  const field = members[index];
  if (field?.kind !== "field") return false;
  members[index] = {
    ...field,
    variables: field.variables.map((own) => (isSame(own) ? mergeVariable(own, spec) : own)),
  };
  return true;
}

function mergeVariable<Declared extends syntax.Variable>(code: Declared, spec: syntax.Variable): Declared {
  return { ...code, type: mergeType(code.type, spec.type), modifiers: mergeModifiers(code.modifiers, spec.modifiers) };
}

/** Nullness may be written inside a type. */
function mergeType(code: syntax.TypeNode, spec: syntax.TypeNode): syntax.TypeNode {
  if (!("modifiers" in code && "modifiers" in spec)) return code;
  const modifiers = mergeModifiers(code.modifiers, spec.modifiers);
  if (code.kind !== "array" || spec.kind !== "array") return { ...code, modifiers };
  return { ...code, modifiers, element: mergeType(code.element, spec.element) };
}

function mergeMethod(
  code: syntax.MethodDeclaration,
  spec: syntax.MethodDeclaration,
  sink: Sink,
): syntax.MethodDeclaration {
  if (spec.body) sink.error(spec.name.span, `${spec.name.name} cannot have a body in a specification file`);
  const parameters = code.parameters.map((own, index) => {
    const written = spec.parameters[index] ?? own;
    if (written.name.name !== own.name.name) {
      sink.error(written.name.span, `parameter ${written.name.name} is named ${own.name.name} in the source file`);
    }
    return mergeVariable(own, written);
  });
  return {
    ...code,
    parameters,
    resultType: mergeType(code.resultType, spec.resultType),
    modifiers: mergeModifiers(code.modifiers, spec.modifiers),
    spec: {
      startsWithAlso: code.spec.startsWithAlso || spec.spec.startsWithAlso,
      cases: [...spec.spec.cases, ...code.spec.cases],
      modelPrograms: [...spec.spec.modelPrograms, ...code.spec.modelPrograms],
    },
  };
}

/** Java's modifiers are the source's alone. */
function mergeModifiers(code: syntax.Modifiers, spec: syntax.Modifiers): syntax.Modifiers {
  const isJava = (name: string): boolean => JAVA_MODIFIERS.some((modifier) => modifier === name);
  const added = spec.keywords.filter(({ name }) => !isJava(name) && !hasModifier(code, name));
  return { keywords: [...code.keywords, ...added], annotations: [...code.annotations, ...spec.annotations] };
}
