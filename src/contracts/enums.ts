import { constantOf, convertConstant } from "../types/constants.js";
import type { Expression, New } from "../types/model/expressions.js";
import type { JavaType } from "../types/model/java-type.js";
import { BOOLEAN, INT, rawType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { SpecCase } from "../types/model/specifications.js";
import type { ClassSymbol, Constant, FieldSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { ClauseWriter } from "./clause-writer.js";
import type { Contracts } from "./contracts.js";
import { finalStores, isQuiet } from "./implicit-constructors.js";
import { spanOf } from "./method-contracts.js";
import { assignedLocals, nodesOf } from "./trees.js";

// What is known of an enum's implicit methods (JLS 8.9.3) and of its constants.

const ROOTS = ["java.lang.Enum", "java.lang.Record"];

export function constantsOf(owner: ClassSymbol): FieldSymbol[] {
  return owner.fields.filter((field) => field.isEnumConstant);
}

export function enumCases(program: CheckedProgram, method: MethodSymbol): SpecCase[] | undefined {
  const { owner } = method;
  if (!owner.fromSource || owner.kind !== "enum" || !method.isImplicit || method.kind !== "method") return undefined;
  const [name] = method.parameters;
  return name ? lookUpCases(program, method, name) : valuesCases(method);
}

function valuesCases(method: MethodSymbol): SpecCase[] {
  const span = spanOf(method);
  const write = new ClauseWriter(span);
  const array = write.result(method);
  const constants = constantsOf(method.owner);
  const number = (value: number): Expression => write.literal(BigInt(value), INT);
  const isListed = (constant: FieldSymbol, ordinal: number): Expression =>
    write.equal({ kind: "element", array, index: number(ordinal), type: constant.type, span }, write.field(constant));
  return write.promise([
    { kind: "fresh", operand: array, type: BOOLEAN, span },
    write.equal({ kind: "length", array, type: INT, span }, number(constants.length)),
    ...constants.map(isListed),
  ]);
}

function lookUpCases(program: CheckedProgram, method: MethodSymbol, name: LocalSymbol): SpecCase[] {
  const span = spanOf(method);
  const write = new ClauseWriter(span);
  const matches = constantsOf(method.owner).flatMap((constant) => {
    const isNamed = write.equals(write.local(name), write.literal(constant.name, name.type));
    return isNamed ? { isNamed, isResult: write.equal(write.result(method), write.field(constant)) } : [];
  });
  const isKnown = write.any(matches.map((each) => each.isNamed));
  const thrown = program.findClass("java.lang.IllegalArgumentException");
  return [
    write.specCase("normal", [
      write.clause("requires", isKnown),
      ...matches.map(({ isNamed, isResult }) => write.clause("ensures", write.logical("==>", isNamed, isResult))),
    ]),
    write.specCase("exceptional", [
      write.clause("requires", write.not(isKnown)),
      { kind: "signals_only", types: thrown ? [rawType(thrown)] : [], span },
    ]),
  ];
}

/** The constructors of `Enum` and `Record`, which do nothing that a program can see. */
export function isInertConstructor({ kind, owner }: MethodSymbol): boolean {
  return kind === "constructor" && !owner.fromSource && ROOTS.includes(owner.qualifiedName);
}

/** The `new` that makes a constant of the given files. */
export function creationOf(program: CheckedProgram, constant: FieldSymbol): New | undefined {
  const initializer = program
    .initializersOf(constant.owner, "static")
    .find((each) => each.kind === "field" && each.field === constant);
  return initializer?.kind === "field" && initializer.value.kind === "new" ? initializer.value : undefined;
}

/** What a constant's constructors store in a final field, where that is a constant expression. */
export function constantFieldValue(
  { program, hierarchy }: Contracts,
  constant: FieldSymbol,
  field: FieldSymbol,
): Constant | undefined {
  const creation = creationOf(program, constant);
  // Code that gets hold of the object early would see the field's default.
  if (!creation || !isQuiet(creation.method, hierarchy)) return undefined;
  const follow = (method: MethodSymbol, args: readonly (Constant | undefined)[]): Constant | undefined => {
    const code = hierarchy.codeOf(method);
    const known = (value: Expression): Constant | undefined => {
      if (value.kind === "local" && !assignedLocals(code).has(value.symbol))
        return args[method.parameters.indexOf(value.symbol)];
      const converted = value.kind === "convert" && value.how === "primitive" ? known(value.operand) : undefined;
      return converted === undefined ? constantOf(value) : convertConstant(converted, value.type);
    };
    const stored = finalStores(method, hierarchy).find((each) => each.field === field);
    if (stored) return known(stored.value);
    const next = nodesOf(code).find((node) => node.kind === "constructorCall");
    return next && follow(next.method, next.args.map(known));
  };
  return follow(creation.method, creation.args.map(constantOf));
}

/** `toString()` is `name()` for an enum of the given files that does not override it. Any other method stays as it is. */
export function withPlainName(
  { hierarchy }: Contracts,
  method: MethodSymbol,
  receiver: JavaType | undefined,
): MethodSymbol {
  const isToString = (each: MethodSymbol): boolean => each.name === "toString" && each.parameters.length === 0;
  const owner = receiver?.kind === "class" ? receiver.symbol : undefined;
  if (!isToString(method) || owner?.kind !== "enum" || !owner.fromSource) return method;
  if ([owner, ...hierarchy.subclassesOf(owner)].some((each) => each.methods.some(isToString))) return method;
  return owner.superclass?.symbol.methods.find((each) => each.name === "name") ?? method;
}
