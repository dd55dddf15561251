import { isStatic, redeclaredBy } from "./algebra/members.js";
import { checkBody, checkInitializers, implicitConstructorBody, methodContext } from "./checking/bodies.js";
import { checkClassSpec, emptyClassSpec } from "./checking/class-specs.js";
import { contextAt } from "./checking/context.js";
import { checkEvent } from "./checking/events.js";
import { checkMethodSpec } from "./checking/spec-cases.js";
import { enter, withLocals } from "./declarations/site.js";
import { eventHeaderOf, SourceClass } from "./declarations/source-class.js";
import { SourceMethod } from "./declarations/source-members.js";
import { isSynonym } from "./declarations/synonyms.js";
import type { CheckedProgram } from "./model/program.js";
import type { ClassSpec, EventDeclaration, MethodSpec } from "./model/specifications.js";
import type { Block } from "./model/statements.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "./model/symbols.js";
import { memoize } from "./once.js";
import type { ClassTable } from "./world.js";

const NO_SPEC: MethodSpec = { startsWithAlso: false, cases: [], modelPrograms: [] };

/** Each part is checked when it is first asked for, and only then. */
export function checkedProgram(table: ClassTable, classes: readonly ClassSymbol[]): CheckedProgram {
  const initializers = memoize((owner: ClassSymbol) =>
    memoize((which: "static" | "instance") => (owner instanceof SourceClass ? checkInitializers(owner, which) : [])),
  );
  const overridden = memoize((method: MethodSymbol) =>
    memoize((from: ClassSymbol) =>
      isStatic(method) ? [] : redeclaredBy(table, method, from).filter((other) => !isStatic(other)),
    ),
  );
  return {
    classes,
    get usesOwnership() {
      return table.usesOwnership;
    },
    findClass: (qualifiedName) => table.find(qualifiedName),
    bodyOf: memoize(bodyOf),
    initializersOf: (owner, which) => initializers(owner)(which),
    specOf: memoize((method) => specOf(table, method)),
    classSpecOf: memoize((owner) => classSpecOf(table, owner)),
    definitionsOfSynonym: (field) => definitionsOfSynonym(table, field),
    synonymsIn(owner) {
      const overlay = table.synonymsOf(owner)?.overlay;
      return [...(overlay?.extraFields?.([]) ?? []), ...(overlay?.extraMethods?.([]) ?? [])];
    },
    eventOf: memoize(eventOf),
    overriddenBy: (method, from = method.owner) => overridden(method)(from),
  };
}

function bodyOf(method: MethodSymbol): Block | undefined {
  if (method instanceof SourceMethod) return checkBody(method);
  const { owner } = method;
  const isSupplied = method.kind === "constructor" && owner instanceof SourceClass;
  return isSupplied ? implicitConstructorBody(owner, method) : undefined;
}

function specOf(table: ClassTable, method: MethodSymbol): MethodSpec {
  if (method instanceof SourceMethod) return checkMethodSpec(methodContext(method), method.declaration.spec);
  const written = method.owner.fromSource ? undefined : table.specificationOf(method.owner)?.methodFor(method);
  if (!written) return NO_SPEC;
  // The clauses must name the compiled method's own parameters and type variables.
  const cx = enter(contextAt(written.site, method.resultType), {
    kind: "typeParameters",
    variables: method.typeParameters,
  });
  return checkMethodSpec(withLocals(cx, method.parameters), written.declaration.spec);
}

function classSpecOf(table: ClassTable, owner: ClassSymbol): ClassSpec {
  const declared = owner instanceof SourceClass ? owner : table.specificationOf(owner);
  return declared ? checkClassSpec(declared.site, owner, declared.members) : emptyClassSpec();
}

function definitionsOfSynonym(table: ClassTable, field: FieldSymbol): ClassSpec["represents"] {
  const declared = isSynonym(field) ? table.synonymsOf(field.owner) : undefined;
  if (!declared) return [];
  const clauses = declared.members.filter(
    (member) => member.kind === "represents" && member.field.kind === "name" && member.field.name === field.name,
  );
  return checkClassSpec(declared.site, field.owner, clauses).represents;
}

function eventOf(symbol: ClassSymbol): EventDeclaration {
  if (symbol instanceof SourceClass && symbol.declaration.kind === "event")
    return checkEvent(symbol, symbol.declaration);
  return { ...eventHeaderOf(symbol), symbol, requires: [], ensures: [] };
}
