import { basename } from "node:path";
import { ancestorsOf, outermost } from "../../contracts/hierarchy.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { InputError } from "../file-access.js";
import type { Program } from "./build.js";

/** The binary name of the class to run. One that is `asked` for may also be on the class path. */
export function mainClassOf(
  { contracts, units, dependencies }: Pick<Program, "contracts" | "units" | "dependencies">,
  asked: string | undefined,
): string {
  const named = contracts.program.classes.filter(isNamed);
  const runnable = (test: (method: MethodSymbol) => boolean): ClassSymbol[] =>
    named.filter((each) => ancestorsOf(each).some(({ methods }) => methods.some(test)));
  const usual = runnable(isUsualMain);
  // Later JDKs also start a `main` that is not static or takes nothing.
  const candidates = usual.length > 0 ? usual : runnable(isMain);
  if (asked !== undefined) {
    const matches = named.filter((each) => `.${each.qualifiedName}`.endsWith(`.${asked.replaceAll("$", ".")}`));
    const match = matches.find(({ qualifiedName }) => qualifiedName === asked) ?? onlyOne(matches, asked);
    if (match && !runnable(isMain).includes(match)) throw new InputError(asked, "no main method in this class");
    if (!/^[\p{L}_$][\p{L}\p{N}_$.]*$/u.test(asked)) throw new InputError(asked, "not the name of a class");
    return match ? binaryName(match) : asked;
  }
  const path = units[0]?.file.path ?? "";
  const inFirst = candidates.filter(({ span }) => span?.file.path === path);
  const given = candidates.filter((each) => !dependencies.includes(outermost(each)));
  const main =
    inFirst.find(({ name, nesting }) => nesting === "top" && name === basename(path, ".java")) ??
    onlyOne(inFirst.length > 0 ? inFirst : given, path);
  if (!main) throw new InputError(path, "no class has a method 'public static void main(String[])'");
  return binaryName(main);
}

function onlyOne(classes: readonly ClassSymbol[], subject: string): ClassSymbol | undefined {
  if (classes.length <= 1) return classes[0];
  const names = classes.map(({ qualifiedName }) => qualifiedName).join(", ");
  throw new InputError(subject, `the main class could be any of ${names}; choose with --main`);
}

function isNamed({ nesting, enclosing, modifiers }: ClassSymbol): boolean {
  return !modifiers.has("model") && (nesting === "top" || (nesting === "member" && !!enclosing && isNamed(enclosing)));
}

function isMain({ name, parameters, visibility, resultType, modifiers }: MethodSymbol): boolean {
  const takesArguments = ({ type }: MethodSymbol["parameters"][number]): boolean =>
    type.kind === "array" && type.element.kind === "class" && type.element.symbol.qualifiedName === "java.lang.String";
  const isVisible = visibility !== "private" && !modifiers.has("model");
  return (
    name === "main" &&
    isVisible &&
    resultType.kind === "void" &&
    parameters.length < 2 &&
    parameters.every(takesArguments)
  );
}

function isUsualMain(method: MethodSymbol): boolean {
  return isMain(method) && method.parameters.length === 1 && method.modifiers.has("static");
}

export function binaryName({ enclosing, name, qualifiedName }: ClassSymbol): string {
  return enclosing ? `${binaryName(enclosing)}$${name}` : qualifiedName;
}
