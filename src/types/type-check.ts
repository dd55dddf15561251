import type { Library } from "../classpath/library.js";
import { finished, mapInSteps, type Steps } from "../common/steps.js";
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
  /**
   * For an editor: which of the files on the paths are checked. Of the others only what is asked for is read, during the
   * check or after it, so the program's `classes` are only those that the check has met.
   */
  readonly focus?: (file: SourceFile) => boolean;
}

export interface TypeCheckResult {
  readonly program: CheckedProgram;
  readonly diagnostics: readonly Diagnostic[];
  /** The files that were checked. */
  readonly units: readonly syntax.CompilationUnit[];
  /** The errors in the user's `.jml` files that were first needed after the check, or after the last call of this. */
  lateErrors(): readonly Diagnostic[];
}

/** Checks all of the given files, and those on the paths that they need. Of the library, only what they need is read. */
export function typeCheck(
  units: readonly syntax.CompilationUnit[],
  library: Library,
  options: TypeCheckOptions = {},
): TypeCheckResult {
  return finished(typeCheckInSteps(units, library, options));
}

/** A step is one class. `unchecked` are files of the paths that an earlier attempt has met outside the `focus`. */
export function* typeCheckInSteps(
  units: readonly syntax.CompilationUnit[],
  library: Library,
  options: TypeCheckOptions,
  unchecked: readonly (readonly syntax.CompilationUnit[])[] = [],
): Steps<TypeCheckResult> {
  const { nullableByDefault = false, paths, focus } = options;
  const agenda = new Agenda();
  const warnOfHidden = (span: Span, by: SourceFile): void => {
    const message = `the JML on this class's declarations is not read, because ${by.path} takes its place`;
    agenda.diagnostics.push(warning(span, message));
  };
  const onHidden = options.jmlFilesReplace ? warnOfHidden : undefined;
  const given = applySpecificationFiles(units, library, agenda, onHidden);
  const found: syntax.CompilationUnit[] = [];
  const passedOver: (readonly syntax.CompilationUnit[])[] = [];
  const classes: ClassSymbol[] = [];
  let isChecked = false;
  const onRequestOnly: Sink = {
    error: (span, message) => agenda.error(span, message),
    later() {},
    addClass(symbol) {
      if (!isChecked) classes.push(symbol);
    },
  };
  const isNullableIn = memoize((packageName: string): boolean => {
    const isInfo = (unit: syntax.CompilationUnit) =>
      unit.packageAnnotations && dotted(unit.packageName ?? []) === packageName;
    const info = units.find(isInfo) ?? paths?.packageInfoOf(packageName);
    return (info && isNullableByDefault(info)) ?? nullableByDefault;
  });
  const declare = (unit: syntax.CompilationUnit, sink: Sink = agenda): void =>
    table.declare(unit, sink, { isNullable: isNullableIn(dotted(unit.packageName ?? [])) });
  const admit = (files: readonly syntax.CompilationUnit[]): void => {
    const isWanted = !focus || (!isChecked && files.some(({ file }) => focus(file)));
    if (isWanted) found.push(...files);
    else passedOver.push(files);
    const sink = isWanted ? agenda : onRequestOnly;
    for (const unit of applySpecificationFiles(files, library, sink, onHidden).units) declare(unit, sink);
  };
  const hooks: TableHooks = {
    librarySink(symbol) {
      if (given.specified.has(symbol.qualifiedName)) return agenda;
      if (!paths?.suppliesSpecification(symbol.qualifiedName)) return QUIET;
      agenda.addClass(symbol);
      return agenda;
    },
    discover(name) {
      // The later phases rely on a list of classes that no longer grows.
      const more = isChecked && !focus ? [] : (paths?.unitsOf(name) ?? []);
      if (more.length > 0) admit(more);
    },
  };
  const table: ClassTable = new ClassTable(given.library, hooks, options.observer);
  for (const unit of given.units) declare(unit);
  unchecked.forEach(admit);
  const hadEvents = table.hasEvents;
  for (const name of given.specified) {
    const symbol = table.topLevel(name);
    if (symbol) agenda.addClass(symbol);
  }
  const program = checkedProgram(table, classes);
  const inOrder = (): ReturnType<typeof byPlace> => byPlace([...units, ...found].map((unit) => unit.file));
  function* finish(): Steps<Diagnostic[]> {
    yield* agenda.run((symbol) => {
      if (symbol.fromSource && !isChecked) classes.push(symbol);
      checkInFull(table, program, symbol);
    });
    return agenda.diagnostics.splice(0).sort(inOrder());
  }
  const diagnostics = yield* finish();
  const all = [...new Set([...units, ...found])];
  // An event changes what some words mean in the code that was checked before it was found.
  if (table.hasEvents !== hadEvents) return yield* typeCheckInSteps(all, library, options, passedOver);
  isChecked = true;
  classes.sort(inOrder());
  return { program, diagnostics, units: all, lateErrors: () => finished(finish()) };
}

/** What is wrong in the library's own `.jml` files for those top-level classes. */
export function checkLibrarySpecifications(library: Library, qualifiedNames: readonly string[]): readonly Diagnostic[] {
  const units = qualifiedNames.flatMap((name) => library.specificationOf(name) ?? []).map((file) => parse(file).unit);
  return typeCheck(units, library).diagnostics;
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
  *run(checkClass: (symbol: ClassSymbol) => void): Steps<void> {
    while (this.classes.length + this.checks.length > 0) {
      yield* mapInSteps(this.classes.splice(0), checkClass);
      for (const check of this.checks.splice(0)) check();
    }
  }
}
