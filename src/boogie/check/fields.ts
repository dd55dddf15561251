import type { Span } from "../../source/source-file.js";
import type { Datatype, Expression, FunctionSymbol, Type, Variable } from "../model.js";
import type { Name } from "../syntax/tree.js";
import { substitute, substitutionOf } from "../types.js";
import { expectType, faulty } from "./conversions.js";
import { afterInference, tracked } from "./inference.js";
import type { Checker, Draft } from "./scope.js";
import { isFaulty } from "./unifier.js";

// The operations on a datatype's values, as applications of its functions.

type Constructor = Datatype["constructors"][number];

interface Instance {
  readonly datatype: Datatype;
  apply(callee: FunctionSymbol, args: readonly Expression[]): Expression;
}

function instanceOf(checker: Checker, record: Expression, operator: string, span: Span): Instance | undefined {
  const type = checker.unifier.head(record.type);
  const datatype = type.kind === "named" ? checker.types.get(type.name)?.datatype : undefined;
  if (!datatype || type.kind !== "named") {
    if (!isFaulty(type)) checker.typeError(record.span, `'${operator}' needs a datatype, not ${checker.show(type)}`);
    return undefined;
  }
  const apply = (callee: FunctionSymbol, args: readonly Expression[]) => {
    const result = substitute(callee.result, substitutionOf(callee.typeParameters, type.args));
    return tracked(checker, { kind: "apply", callee, typeArguments: type.args, args, type: result, span });
  };
  return { datatype, apply };
}

function selectorOf({ make, selectors }: Constructor, field: Name): FunctionSymbol | undefined {
  return selectors[make.parameters.findIndex(({ name }) => name === field.text)];
}

export function readField(checker: Checker, record: Expression, field: Name, span: Span): Expression {
  const instance = instanceOf(checker, record, "->", span);
  if (!instance) return faulty({ span });
  const selector = instance.datatype.constructors.map((each) => selectorOf(each, field)).find(Boolean);
  if (selector) return instance.apply(selector, [record]);
  checker.typeError(field.span, `the datatype '${instance.datatype.name}' has no field '${field.text}'`);
  return faulty({ span });
}

export function testConstructor(checker: Checker, record: Expression, name: Name, span: Span): Expression {
  const instance = instanceOf(checker, record, "is", span);
  if (!instance) return faulty({ span });
  const found = instance.datatype.constructors.find(({ make }) => make.name === name.text);
  if (found) return instance.apply(found.test, [record]);
  checker.typeError(name.span, `the datatype '${instance.datatype.name}' has no constructor '${name.text}'`);
  return faulty({ span });
}

/** A value whose constructor lacks the field is rebuilt with the first constructor that has it, as Boogie does. */
export function updateField(
  checker: Checker,
  record: Expression,
  field: Name,
  value: Expression,
  span: Span,
): Expression {
  const current = readField(checker, record, field, span);
  const instance = isFaulty(current.type) ? undefined : instanceOf(checker, record, "->", span);
  if (!instance) return current;
  const values = [record, expectType(checker, value, current.type, `the field '${field.text}'`)];
  // Both are named, since each is used many times.
  const [before, replacement] = [
    letVariable(checker, "record", record.type, span),
    letVariable(checker, "value", current.type, span),
  ];
  const read = (variable: Variable) => tracked(checker, { kind: "variable", variable, type: variable.type, span });
  let body: Expression | undefined;
  for (const each of instance.datatype.constructors) {
    const changed = selectorOf(each, field);
    if (!changed) continue;
    const args = each.selectors.map((selector) =>
      selector === changed ? read(replacement) : instance.apply(selector, [read(before)]),
    );
    const ifTrue = instance.apply(each.make, args);
    const test = instance.apply(each.test, [read(before)]);
    body = body
      ? tracked(checker, { kind: "conditional", test, ifTrue, ifFalse: body, type: record.type, span })
      : ifTrue;
  }
  return { kind: "let", variables: [before, replacement], values, body: body ?? current, type: record.type, span };
}

export function letVariable(checker: Checker, name: string, type: Type, span: Span): Draft<Variable> {
  const variable: Draft<Variable> = { role: "bound", name, type, attributes: [], span };
  afterInference(checker, () => {
    variable.type = checker.unifier.known(type);
  });
  return variable;
}

/** Whether `make` made `record`, and its fields if so. Nothing, if `make` is no constructor of the record's type. */
export function unpacked(checker: Checker, make: FunctionSymbol, record: Expression, span: Span) {
  const instance = instanceOf(checker, record, ":=", span);
  const found = instance?.datatype.constructors.find((each) => each.make === make);
  if (!instance) return undefined;
  if (!found) {
    checker.typeError(span, `'${make.name}' is not a constructor of ${checker.show(record.type)}`);
    return undefined;
  }
  const fields = found.selectors.map((selector) => instance.apply(selector, [record]));
  return { test: instance.apply(found.test, [record]), fields };
}
