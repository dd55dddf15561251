import { resolve } from "node:path";
import { mapInSteps, type Steps } from "../common/steps.js";
import { Contracts } from "../contracts/contracts.js";
import { memberName } from "../show/method-view.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { Span } from "../source/source-file.js";
import { tokenize } from "../syntax/lexer/lexer.js";
import type { Token } from "../syntax/lexer/token.js";
import { keysOf, type ParseOptions } from "../syntax/parse.js";
import { BUILT_IN } from "../types/declarations/observer.js";
import { isSpecificationFile } from "../types/declarations/specification-files.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { memoize, once } from "../types/once.js";
import type * as syntax from "../types/syntax-tree.js";
import { noteCompanion } from "./companions.js";
import { noteDeclarations, noteImports, noteLabels } from "./declarations.js";
import { standsAsKeyword } from "./keywords.js";
import { isClassSymbol, isMember, isMethodSymbol, type Meaning, type Name, placeKey } from "./meaning.js";
import { mayMention } from "./mentions.js";
import type { Recorder, Search } from "./recorder.js";
import { covers, isIdentifier, walkSyntax } from "./syntax-walk.js";

/** A program that was checked in spite of its errors. */
export interface Checked {
  /** The files that were checked, as written. */
  readonly units: readonly syntax.CompilationUnit[];
  /** The other files that they need. Their names are not known. */
  readonly consulted: readonly syntax.CompilationUnit[];
  readonly program: CheckedProgram;
  /** Those of the files that were checked. */
  readonly classes: readonly ClassSymbol[];
  readonly parsing: ParseOptions;
  /** Of syntax and of types, in the files that were checked. */
  readonly errors: readonly Diagnostic[];
  /** With those in all that has been read of other files so far. */
  errorsAnywhere(): readonly Diagnostic[];
  /** What the static rules add, which are not applied after any of `errors`. */
  ruleErrors(): readonly Diagnostic[];
}

/** The names in a program's files, and what each means. */
export class Survey {
  readonly contracts = once(() => new Contracts(this.checked.program));
  /** In the order of the text. */
  readonly namesIn = memoize((unit: syntax.CompilationUnit) => this.readNames(unit));
  readonly tokensOf = memoize(({ file }: syntax.CompilationUnit): readonly Token[] => {
    const { parsing } = this.checked;
    return tokenize(file, keysOf(parsing), undefined, parsing.annotations).tokens;
  });

  private readonly unitsByPath: ReadonlyMap<string, syntax.CompilationUnit>;

  /** `recorder` has followed the check. */
  constructor(
    readonly checked: Checked,
    private readonly recorder: Recorder,
  ) {
    const { program, units, classes } = checked;
    this.unitsByPath = new Map(units.toReversed().map((unit) => [resolve(unit.file.path), unit]));
    for (const owner of classes) noteDeclarations(recorder, owner);
    for (const unit of units) if (isSpecificationFile(unit.file)) noteCompanion(recorder, program, unit);
  }

  get search(): Search | undefined {
    return this.recorder.search;
  }

  unitAt(path: string): syntax.CompilationUnit | undefined {
    return this.unitsByPath.get(resolve(path));
  }

  /** Whether the file is part of the program, checked or not. */
  uses(path: string): boolean {
    const { units, consulted } = this.checked;
    return [...units, ...consulted].some(({ file }) => resolve(file.path) === resolve(path));
  }

  /** Reads the names of one file after another, so that no later question takes long. */
  *indexed(): Steps<this> {
    yield* mapInSteps(this.checked.units, this.namesIn);
    return this;
  }

  /** The name that the cursor touches. */
  nameAt(path: string, offset: number): Name | undefined {
    const unit = this.unitAt(path);
    return unit && this.namesIn(unit).findLast(({ span }) => covers(span, offset));
  }

  importAround({ file, start }: Span): syntax.Import | undefined {
    return this.unitAt(file.path)?.imports.find(({ span }) => covers(span, start));
  }

  /** The names that are spelled so, in the files that were checked. */
  namesSpelled(text: string): Name[] {
    return this.checked.units
      .filter(({ file }) => mayMention(file.text, text))
      .flatMap((unit) => this.namesIn(unit).filter((name) => name.text === text));
  }

  /** The declared name. A member that the language supplies has that of its class or record component. */
  declarationOf(meaning: Meaning): Span | undefined {
    if (meaning.kind === "variable") return this.recorder.typeVariables.get(meaning);
    return "span" in meaning ? meaning.span : undefined;
  }

  /** What is the same about a symbol in every survey of the same text. */
  keyOf(meaning: Meaning): string {
    if (isClassSymbol(meaning) && !meaning.fromSource) return meaning.qualifiedName;
    if (isMember(meaning) && !meaning.owner.fromSource) {
      const { owner, name } = meaning;
      return isMethodSymbol(meaning) ? memberName({ method: meaning, owner }) : `${owner.qualifiedName}#${name}`;
    }
    if (meaning.kind === "constructor" && meaning.isImplicit) return this.keyOf(meaning.owner);
    const span = this.declarationOf(meaning);
    if (!span) return `${meaning.kind} ${"name" in meaning ? meaning.name : ""}`;
    return isSupplied(meaning) ? `${meaning.name} of ${placeKey(span)}` : placeKey(span);
  }

  private readNames(unit: syntax.CompilationUnit): Name[] {
    const { file, waivers = [] } = unit;
    noteImports(this.recorder, this.checked.program, unit);
    noteLabels(this.recorder, unit);
    const inTree = once(() => identifiersIn(unit));
    const tokens = this.tokensOf(unit);
    return tokens.flatMap(({ kind, text, start, end }, index): Name[] => {
      const name = { span: { file, start, end }, text };
      const note = kind === "name" || kind === "keyword" ? this.recorder.noteOn(file, start, text) : undefined;
      if (note) return [{ ...name, role: note.isDeclaration ? "declaration" : "use", meanings: note.meanings }];
      if (kind !== "name") return [];
      const waiver = waivers.find(({ span }) => covers(span, start));
      if (waiver && waiver.span.start < start) return [{ ...name, role: "use", meanings: [BUILT_IN] }];
      const isKeyword = waiver || (standsAsKeyword(tokens, index) && !inTree().has(`${start}:${text}`));
      return [{ ...name, role: isKeyword ? "keyword" : "unknown", meanings: [] }];
    });
  }
}

/** Whether the language supplies the member under a name of its own choice, as it does an enum's `values`. */
export function isSupplied(meaning: Meaning): meaning is Meaning & { readonly kind: "method"; readonly name: string } {
  return meaning.kind === "method" && meaning.isImplicit && meaning.span === meaning.owner.span;
}

function identifiersIn(unit: syntax.CompilationUnit): Set<string> {
  const found = new Set<string>();
  walkSyntax(unit, (part) => {
    if (isIdentifier(part)) found.add(`${part.span.start}:${part.name}`);
  });
  return found;
}
