import type { Span } from "../source/source-file.js";
import { type ClassType, erasure, rawType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { FrameClause, ModelProgram, StoreRef } from "../types/model/specifications.js";
import type { ClassSymbol, MethodSymbol, Visibility } from "../types/model/symbols.js";
import { isPure, isUsableInSpecifications } from "../types/purity.js";
import {
  type Case,
  emptyCase,
  flatten,
  type MethodCase,
  mayThrow,
  misuseExceptions,
  speaksOfExceptions,
} from "./cases.js";
import { type Hierarchy, isOverridable } from "./hierarchy.js";
import { componentValues, constructorFrame, initialValues } from "./implicit-constructors.js";
import { isExpanded } from "./inline-methods.js";
import { memo } from "./memo.js";
import { specificationsIn } from "./specifications-in.js";
import { calleesOf, nodesOf } from "./trees.js";
import { withStaticsSet } from "./unset-statics.js";
import type { WholeProgram } from "./whole-program.js";

export interface OwnedModelProgram extends ModelProgram {
  readonly origin: MethodSymbol;
}

/** What a method promises, inherited cases included, with every default filled in. */
export interface Contract {
  /** Never empty. */
  readonly cases: readonly MethodCase[];
  /** Further cases of a library method, for a caller that provides for their exceptions. */
  readonly misuses?: readonly MethodCase[];
  readonly modelPrograms: readonly OwnedModelProgram[];
  readonly isPure: boolean;
  /** False if no case was written, here or above. */
  readonly isWritten: boolean;
}

const VISIBILITIES: readonly Visibility[] = ["private", "package", "protected", "public"];
/** Pairs of a library class and a supertype, where a method's own cases say all that the supertype's would. */
const RESTATED =
  / java\.lang\.(CharSequence|Comparable|Number)$|^java\.util\.(Scanner java\.util\.Iterator|List java\.lang\.Object)$/;
const NOWHERE: Span = { file: { path: "", text: "", lineStarts: [0] }, start: 0, end: 0 };

export function isAtLeast(visibility: Visibility, least: Visibility): boolean {
  return VISIBILITIES.indexOf(visibility) >= VISIBILITIES.indexOf(least);
}

/** The declared name, or an empty span for a library member that has none. */
export function spanOf(symbol: MethodSymbol | ClassSymbol): Span {
  return symbol.span ?? ("owner" in symbol ? spanOf(symbol.owner) : NOWHERE);
}

export class MethodContracts {
  private readonly inProgress = new Set<MethodSymbol>();

  constructor(
    private readonly program: CheckedProgram,
    private readonly hierarchy: Hierarchy,
    private readonly wholeProgram: WholeProgram,
  ) {}

  readonly of = memo((method: MethodSymbol): Contract => this.asMemberOf(method, method.owner));

  /** A subclass can make an inherited method implement a further interface. */
  asMemberOf(method: MethodSymbol, owner: ClassSymbol): Contract {
    const borrowed = this.borrowedCases(method);
    if (borrowed) return { cases: borrowed, modelPrograms: [], isPure: false, isWritten: false };
    const overridden = this.program.overriddenBy(method, owner);
    const pure = [method, ...overridden].some((each) => isPure(this.program, each));
    const isRestated = (each: MethodCase): boolean =>
      !method.owner.fromSource &&
      RESTATED.test(`${method.owner.qualifiedName} ${each.origin.owner.qualifiedName}`) &&
      this.ownCases(method).length > 0;
    const inherits = (each: MethodCase): boolean =>
      each.isInheritable &&
      !isRestated(each) &&
      (each.visibility !== "package" || each.origin.owner.packageName === owner.packageName);
    const written = [...this.ownCases(method), ...overridden.flatMap((each) => this.ownCases(each).filter(inherits))];
    // Callers that see no case owe nothing, so the body must be safe under `true`.
    const isOpen = [method, ...(method.owner.fromSource ? overridden : [])].some((each) =>
      this.seemsUnspecified(each, written),
    );
    const isTotal = written.some((each) => each.prelude.length === 0 && this.bindsCallers(each, method));
    const all = isOpen && !isTotal ? [...written, this.defaultCase(method)] : written;
    const components = componentValues(method, this.hierarchy);
    const cases = this.mustReturn(method) ? all.map(withoutUnspecifiedThrows) : all;
    const framed = cases.map((each) =>
      this.withFrame({ ...each, ensures: [...each.ensures, ...components] }, method, pure),
    );
    const misuses = method.owner.fromSource ? [] : framed.filter((each) => misuseExceptions(each).length > 0);
    return {
      ...(misuses.length < framed.length
        ? { cases: framed.filter((each) => !misuses.includes(each)), misuses }
        : { cases: framed }),
      modelPrograms: this.modelProgramsOf(method, owner),
      isPure: pure,
      isWritten: written.length > 0,
    };
  }

  /** An anonymous class's constructor passes its arguments on, so it needs what the constructor behind it needs. */
  private borrowedCases(method: MethodSymbol): MethodCase[] | undefined {
    if (method.kind !== "constructor" || method.owner.nesting !== "anonymous") return undefined;
    const [parent] = nodesOf(this.hierarchy.codeOf(method)).filter((node) => node.kind === "constructorCall");
    if (!parent || parent.args.length !== method.parameters.length || !this.of(parent.method).isWritten)
      return undefined;
    const addsCode = this.program.initializersOf(method.owner, "instance").length > 0;
    return this.of(parent.method).cases.map((each) =>
      addsCode ? { ...each, ...this.withExceptions(emptyCase(each.span), method), prelude: each.prelude } : each,
    );
  }

  /** Whether some caller of the method sees none of these cases. */
  private seemsUnspecified(method: MethodSymbol, cases: readonly MethodCase[]): boolean {
    const origins = [method, ...this.program.overriddenBy(method)];
    return !cases.some((each) => origins.includes(each.origin) && this.bindsCallers(each, each.origin));
  }

  private bindsCallers(each: MethodCase, method: MethodSymbol): boolean {
    return (
      each.origin !== method ||
      (isAtLeast(each.visibility, method.visibility) && (each.isInheritable || !isOverridable(method)))
    );
  }

  /**
   * Specifications take a pure method to return. So where one that they use can throw, a case that does not speak of
   * exceptions is read as forbidding them.
   */
  readonly mustReturn = memo((method: MethodSymbol): boolean => {
    if (!method.owner.fromSource || !isUsableInSpecifications(this.program, method)) return false;
    const family = [method, ...this.program.overriddenBy(method).filter((each) => each.owner.fromSource)];
    const declaresThrow = (each: MethodSymbol): boolean =>
      this.ownCases(each)
        .filter((one) => misuseExceptions(one).length === 0)
        .some((one) => mayThrow(one) && one.exceptions.some((list) => list.source === "written"));
    const throws = (each: MethodSymbol): boolean =>
      (each !== method && declaresThrow(each)) ||
      nodesOf(this.hierarchy.codeOf(each)).some((node) => node.kind === "throw");
    return (
      [...this.hierarchy.runBy(method)].some(throws) &&
      family.some((each) => this.usedInSpecifications(this.program).has(each))
    );
  });

  private readonly usedInSpecifications = memo(
    (program: CheckedProgram) => new Set(calleesOf(specificationsIn(program, this.hierarchy))),
  );

  readonly ownCases = memo((method: MethodSymbol): MethodCase[] => {
    const written = this.program.specOf(method).cases;
    const anyVisibility = written.some((each) => each.visibility !== undefined);
    return written.flatMap((each) => {
      const implied = each.behavior === "lightweight" || !anyVisibility ? method.visibility : "package";
      const visibility = each.visibility ?? implied;
      const isInheritable = !each.isCode && visibility !== "private";
      return flatten(each).map((flat) => ({
        ...this.withExceptions(withStaticsSet(flat, this.wholeProgram), method),
        origin: method,
        visibility,
        isInheritable,
      }));
    });
  });

  modelProgramsOf(method: MethodSymbol, owner: ClassSymbol): OwnedModelProgram[] {
    return [method, ...this.program.overriddenBy(method, owner)].flatMap((each) =>
      this.ownModelPrograms(each, each !== method),
    );
  }

  private ownModelPrograms(origin: MethodSymbol, isInherited: boolean): OwnedModelProgram[] {
    const isCopied = origin.modifiers.has("extract") || isExpanded(this.program, origin);
    const body = isCopied ? this.program.bodyOf(origin) : undefined;
    const programs: readonly ModelProgram[] = [
      ...this.program.specOf(origin).modelPrograms,
      ...(body ? [{ span: spanOf(origin), body }] : []),
    ];
    return programs
      .filter((each) => !isInherited || each.visibility !== "private")
      .map((each) => ({ ...each, origin }));
  }

  private defaultCase(method: MethodSymbol): MethodCase {
    const span = spanOf(method);
    const base = method.isImplicit && method.kind === "constructor" ? this.implicitCase(method, span) : emptyCase(span);
    return { ...this.withExceptions(base, method), origin: method, visibility: method.visibility, isInheritable: true };
  }

  /** Nobody can annotate an implicit constructor, so it promises what its initialisers plainly do. */
  private implicitCase(method: MethodSymbol, span: Span): Case {
    if (!method.owner.fromSource) return emptyCase(span);
    const { ensures, mayThrow } = initialValues(method, this.hierarchy, (callee) => this.unlessCyclic(callee));
    return { ...emptyCase(span), ensures, exceptions: mayThrow ? [] : [{ span, types: [], source: "normal" }] };
  }

  private withExceptions(base: Case, method: MethodSymbol): Case {
    if (base.exceptions.length > 0) return base;
    const runtime = this.program.findClass("java.lang.RuntimeException");
    const declared = method.thrown.map(erasure).filter((type): type is ClassType => type.kind === "class");
    const types = runtime ? [...declared, rawType(runtime)] : declared;
    return { ...base, exceptions: [{ span: spanOf(method), types, source: "default" }] };
  }

  private withFrame(base: MethodCase, method: MethodSymbol, pure: boolean): MethodCase {
    const span = spanOf(method);
    // A constructor may always write the object that it builds.
    const nothing: FrameClause = { span, locations: [] };
    if (pure) return { ...base, frames: [...base.frames, nothing] };
    if (method.kind !== "constructor" || base.frames.length > 0) return base;
    const locations = this.inferredFrame(method);
    return locations ? { ...base, frames: [{ span, locations }] } : base;
  }

  private inferredFrame(method: MethodSymbol): readonly StoreRef[] | undefined {
    this.inProgress.add(method);
    const frame = constructorFrame(method, this.hierarchy, (callee) => this.unlessCyclic(callee));
    this.inProgress.delete(method);
    return frame;
  }

  private unlessCyclic(callee: MethodSymbol): Contract | undefined {
    if (this.inProgress.has(callee)) return undefined;
    this.inProgress.add(callee);
    const contract = this.of(callee);
    this.inProgress.delete(callee);
    return contract;
  }
}

function withoutUnspecifiedThrows(each: MethodCase): MethodCase {
  if (speaksOfExceptions(each)) return each;
  return {
    ...each,
    exceptions: each.exceptions.map((list) =>
      list.source === "default" ? { ...list, types: [], source: "pure" } : list,
    ),
  };
}
