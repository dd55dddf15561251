import type { Library } from "../classpath/library.js";
import { type Diagnostic, error, warning } from "../source/diagnostic.js";
import type { SourceFile, Span } from "../source/source-file.js";
import { parse } from "../syntax/parse.js";
import { dotted } from "../syntax/tree/names.js";
import { checkedProgram } from "./checked-program.js";
import { checkClass } from "./checking/classes.js";
import type { Observer } from "./declarations/observer.js";
import { isNullableByDefault } from "./declarations/package-defaults.js";
import { QUIET, type Sink } from "./declarations/site.js";
import { SourceClass } from "./declarations/source-class.js";
import { applySpecificationFiles } from "./declarations/specification-files.js";
import type { CheckedProgram } from "./model/program.js";
import type { ClassSymbol } from "./model/symbols.js";
import { memoize } from "./once.js";
import type * as syntax from "./syntax-tree.js";
import { ClassTable, type TableHooks } from "./world.js";

/** The user's files beyond those given, by the qualified name of a top-level class. */
export interface SearchPaths {
  /** The file that declares the class, with its `.jml` file. Empty if there is none. */
  unitsOf(qualifiedName: string): readonly syntax.CompilationUnit[];
  /** The `package-info.java` of a package. */
  packageInfoOf(packageName: string): syntax.CompilationUnit | undefined;
  /** Whether the library's `.jml` file for the class is the user's, and so may have errors. */
  suppliesSpecification(qualifiedName: string): boolean;
}

export interface TypeCheckOptions {
  readonly nullableByDefault?: boolean;
  readonly jmlFilesReplace?: boolean;
  readonly paths?: SearchPaths;
  readonly observer?: Observer;
  /** For an editor in a hurry: of the classes on the paths, only the signatures are read. */
  readonly skimsPaths?: boolean;
}

export interface TypeCheckResult {
  readonly program: CheckedProgram;
  readonly diagnostics: readonly Diagnostic[];
  /** The errors in the user's `.jml` files that were first needed after the check, or after the last call of this. */
  lateErrors(): readonly Diagnostic[];
}

/** Checks all of the given files, and those on the paths that they need. Of the library, only what they need is read. */
export function typeCheck(
  units: readonly syntax.CompilationUnit[],
  library: Library,
  options: TypeCheckOptions = {},
): TypeCheckResult {
  const { nullableByDefault = false, paths } = options;
  const agenda = new Agenda();
  const warnOfHidden = (span: Span, by: SourceFile): void => {
    const message = `the JML on this class's declarations is not read, because ${by.path} takes its place`;
    agenda.diagnostics.push(warning(span, message));
  };
  const onHidden = options.jmlFilesReplace ? warnOfHidden : undefined;
  const given = applySpecificationFiles(units, library, agenda, onHidden);
  const found: syntax.CompilationUnit[] = [];
  let isChecked = false;
  const isNullableIn = memoize((packageName: string): boolean => {
    const isInfo = (unit: syntax.CompilationUnit) =>
      unit.packageAnnotations && dotted(unit.packageName ?? []) === packageName;
    const info = units.find(isInfo) ?? paths?.packageInfoOf(packageName);
    return (info && isNullableByDefault(info)) ?? nullableByDefault;
  });
  const declare = (unit: syntax.CompilationUnit): void =>
    table.declare(unit, agenda, { isNullable: isNullableIn(dotted(unit.packageName ?? [])) });
  const hooks: TableHooks = {
    librarySink(symbol) {
      if (given.specified.has(symbol.qualifiedName)) return agenda;
      if (!paths?.suppliesSpecification(symbol.qualifiedName)) return QUIET;
      agenda.addClass(symbol);
      return agenda;
    },
    discover(name) {
      // The later phases rely on a list of classes that no longer grows.
      const more = isChecked ? [] : (paths?.unitsOf(name) ?? []);
      if (more.length === 0) return;
      found.push(...more);
      applySpecificationFiles(more, library, agenda, onHidden).units.forEach(declare);
    },
  };
  const table: ClassTable = new ClassTable(given.library, hooks, options.observer);
  given.units.forEach(declare);
  const hadEvents = table.hasEvents;
  for (const name of given.specified) {
    const symbol = table.topLevel(name);
    if (symbol) agenda.addClass(symbol);
  }
  const classes: ClassSymbol[] = [];
  const program = checkedProgram(table, classes);
  const inOrder = (): ReturnType<typeof byPlace> => byPlace([...units, ...found].map((unit) => unit.file));
  const finish = (): Diagnostic[] => {
    agenda.run((symbol) => {
      if (symbol.fromSource && !isChecked) classes.push(symbol);
      const isSkimmed = options.skimsPaths && !units.some(({ file }) => file === symbol.span?.file);
      if (isSkimmed) readSignatures(symbol);
      else checkInFull(table, program, symbol);
    });
    return agenda.diagnostics.splice(0).sort(inOrder());
  };
  const diagnostics = finish();
  // An event changes what some words mean in the code that was checked before it was found.
  if (table.hasEvents !== hadEvents) return typeCheck([...new Set([...units, ...found])], library, options);
  isChecked = true;
  classes.sort(inOrder());
  return { program, diagnostics, lateErrors: finish };
}

/** What is wrong in the library's own `.jml` files for those top-level classes. */
export function checkLibrarySpecifications(library: Library, qualifiedNames: readonly string[]): readonly Diagnostic[] {
  const units = qualifiedNames.flatMap((name) => library.specificationOf(name) ?? []).map((file) => parse(file).unit);
  return typeCheck(units, library).diagnostics;
}

/** They are resolved on first use, which must come while classes can still be discovered. */
function readSignatures({ superclass, fields, methods }: ClassSymbol): unknown {
  return [superclass, fields, methods];
}

function checkInFull(table: ClassTable, program: CheckedProgram, symbol: ClassSymbol): void {
  if (symbol instanceof SourceClass) checkClass(symbol, program);
  else table.specificationOf(symbol)?.checkAgreement();
  if (symbol.kind === "event") program.eventOf(symbol);
  program.classSpecOf(symbol);
  program.initializersOf(symbol, "static");
  program.initializersOf(symbol, "instance");
  for (const method of symbol.methods) {
    program.specOf(method);
    program.bodyOf(method);
  }
}

function byPlace(files: readonly SourceFile[]): (a: { span?: Span }, b: { span?: Span }) => number {
  const ranks = new Map(files.map((file, index) => [file, index]));
  const rank = (span?: Span): number => (span && ranks.get(span.file)) ?? files.length;
  return (a, b) => rank(a.span) - rank(b.span) || (a.span?.start ?? 0) - (b.span?.start ?? 0);
}

/** The work that is left, and the errors so far. A node that is checked twice has its error once. */
class Agenda implements Sink {
  readonly diagnostics: Diagnostic[] = [];
  private readonly reported = new Set<string>();
  private readonly classes: ClassSymbol[] = [];
  private readonly checks: (() => void)[] = [];

  error(span: Span, message: string): void {
    const key = `${span.file.path}:${span.start}:${message}`;
    if (!this.reported.has(key)) this.diagnostics.push(error(span, message));
    this.reported.add(key);
  }

  later(check: () => void): void {
    this.checks.push(check);
  }

  addClass(symbol: ClassSymbol): void {
    this.classes.push(symbol);
  }

  /** Both lists grow while they are worked through. */
  run(checkClass: (symbol: ClassSymbol) => void): void {
    while (this.classes.length + this.checks.length > 0) {
      for (const symbol of this.classes.splice(0)) checkClass(symbol);
      for (const check of this.checks.splice(0)) check();
    }
  }
}
