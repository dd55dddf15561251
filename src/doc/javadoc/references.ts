import { ancestorsOf } from "../../contracts/hierarchy.js";
import type { Declared } from "../../show/type-name.js";
import type { CompilationUnit } from "../../syntax/tree/declarations.js";
import { dotted } from "../../syntax/tree/names.js";
import { erasure, typeText } from "../../types/model/java-type.js";
import type { CheckedProgram } from "../../types/model/program.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";

/** Where a comment stands. A package's has no owner. */
export interface Scope {
  readonly program: CheckedProgram;
  readonly unit: CompilationUnit;
  readonly owner?: ClassSymbol;
}

/** Reads `Type`, `Type#member`, `#member` or `#method(int, String)`, with or without `module/` in front. */
export function resolveReference(reference: string, scope: Scope): Declared | undefined {
  const [, typeName = "", member, list] = /^(?:[\w.]+\/)?([^#(]*)(?:#([^(]*)(?:\((.*)\))?)?$/.exec(reference) ?? [];
  const type = typeName === "" ? undefined : classNamed(withoutTypeArguments(typeName), scope);
  // `Type##id` is a place on the type's page.
  if (member === undefined || member.startsWith("#")) return type ?? (member && !typeName ? scope.owner : undefined);
  const owners = typeName === "" ? enclosingClasses(scope.owner) : type ? [type] : [];
  const object = scope.program.findClass("java.lang.Object");
  const searched = owners.flatMap((owner) => [...ancestorsOf(owner), ...(object ? [object] : [])]);
  const field = searched.flatMap(({ fields }) => fields).find(({ name }) => name === member);
  const methods = searched.flatMap(({ methods }) => methods).filter(({ name }) => name === member);
  if (list === undefined) return field ?? methods[0];
  const types = parameterTypes(list);
  const fitting = methods.filter(({ parameters }) => parameters.length === types.length);
  return fitting.find((method) => takes(method, types));
}

function enclosingClasses(symbol: ClassSymbol | undefined): ClassSymbol[] {
  return symbol ? [symbol, ...enclosingClasses(symbol.enclosing)] : [];
}

function withoutTypeArguments(text: string): string {
  let depth = 0;
  return [...text].filter((char) => (char === "<" ? depth++ < 0 : char === ">" ? depth-- < 0 : depth === 0)).join("");
}

/** Without the parameters' names. */
function parameterTypes(list: string): string[] {
  return withoutTypeArguments(list)
    .replaceAll("...", "[] ")
    .split(",")
    .map((each) => (each.trim().split(/[\s[]/)[0] ?? "") + "[]".repeat(each.split("[").length - 1))
    .filter(Boolean);
}

function takes({ parameters }: MethodSymbol, types: readonly string[]): boolean {
  return parameters.every(({ type }, i) =>
    [type, erasure(type)].some((each) => `.${typeText(each, true)}`.endsWith(`.${types[i]}`)),
  );
}

function classNamed(name: string, { program, unit, owner }: Scope): ClassSymbol | undefined {
  if (!/^[\p{L}\p{N}\p{M}\p{Sc}_]+(?:\.[\p{L}\p{N}\p{M}\p{Sc}_]+){0,50}$/u.test(name)) return undefined;
  const [first = "", ...rest] = name.split(".");
  const imports = unit.imports.map((each) => ({ ...each, text: dotted(each.name) }));
  const candidates = [
    ...imports.filter((each) => !each.isOnDemand && each.text.endsWith(`.${first}`)).map(({ text }) => text),
    unit.packageName ? `${dotted(unit.packageName)}.${first}` : first,
    ...imports.filter(({ isOnDemand }) => isOnDemand).map(({ text }) => `${text}.${first}`),
    `java.lang.${first}`,
  ];
  let found: ClassSymbol | undefined;
  for (const each of enclosingClasses(owner)) found ??= each.name === first ? each : memberClass(each, first);
  for (const each of candidates) found ??= program.findClass(each);
  for (const part of rest) found &&= memberClass(found, part);
  return found ?? program.findClass(name);
}

function memberClass(owner: ClassSymbol, name: string): ClassSymbol | undefined {
  return ancestorsOf(owner)
    .map((each) => each.memberClass(name))
    .find(Boolean);
}
