import { isStatic } from "../types/algebra/members.js";
import type { ClassType, JavaType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { FieldSymbol, MethodSymbol, Owned } from "../types/model/symbols.js";
import type { CompletedProgram } from "./completed-program.js";
import type { Hierarchy } from "./hierarchy.js";
import { memo } from "./memo.js";
import { assignmentsIn, nodesOf } from "./trees.js";

/** What the code of the given files shows about their fields and constructors. */
export class WholeProgram {
  constructor(
    private readonly program: CompletedProgram,
    private readonly hierarchy: Hierarchy,
  ) {}

  /** The length of the array in a final field, where its initialiser shows it. */
  readonly fixedLengthOf = memo((field: FieldSymbol): bigint | undefined => {
    if (!field.owner.fromSource || !field.modifiers.has("final") || field.type.kind !== "array") return undefined;
    const initializer = this.program
      .initializersOf(field.owner, isStatic(field) ? "static" : "instance")
      .find((each) => each.kind === "field" && each.field === field);
    const value = initializer?.kind === "field" ? initializer.value : undefined;
    if (value?.kind === "arrayLiteral") return BigInt(value.elements.length);
    const [length] = value?.kind === "newArray" ? value.lengths : [];
    const constant =
      length?.kind === "literal" ? length.value : length?.kind === "field" ? length.field.constant : undefined;
    return typeof constant === "bigint" && constant >= 0n ? constant : undefined;
  });

  /** Whether any array of the given files is declared to hold `readonly` references. */
  readonly hasReadonlyElements = memo((program: CheckedProgram): boolean => {
    if (!program.usesOwnership) return false;
    const methods = program.classes.flatMap((owner) => owner.methods);
    const declared = [
      ...program.classes.flatMap((owner) => owner.fields),
      ...methods.flatMap((method) => method.parameters),
      ...nodesOf(this.hierarchy.allCode()).flatMap((node): Owned | Owned[] =>
        node.kind === "declare" ? node.symbol : node.kind === "newArray" || node.kind === "arrayLiteral" ? node : [],
      ),
    ];
    return declared.some((each) => each.hasReadonlyElements) || methods.some((each) => each.resultHasReadonlyElements);
  });

  /** The element types of the arrays such as `Box<String>[]` that fields, parameters and results have. */
  readonly genericArrayElements = memo((program: CheckedProgram): ClassType[] => {
    const elementsOf = (type: JavaType): ClassType[] => {
      if (type.kind !== "array") return type.kind === "class" ? type.args.flatMap(elementsOf) : [];
      return type.element.kind === "class" && type.element.args.length > 0 ? [type.element] : elementsOf(type.element);
    };
    return program.classes
      .flatMap(({ fields, methods }) => [
        ...fields.map(({ type }) => type),
        ...methods.flatMap(({ parameters, resultType }) => [resultType, ...parameters.map(({ type }) => type)]),
      ])
      .flatMap(elementsOf);
  });

  /** Whether `new` can use the constructor, as opposed to only other constructors. */
  isInstantiatedBy(constructorSymbol: MethodSymbol): boolean {
    const isUsed = nodesOf(this.hierarchy.allCode()).some(
      (node) => node.kind === "new" && node.method === constructorSymbol,
    );
    return isUsed || constructorSymbol.visibility !== "private";
  }

  /** Whether a static field is given a value when its class is initialised. */
  readonly isSetByInitializer = memo(
    (field: FieldSymbol): boolean =>
      !field.owner.fromSource ||
      assignmentsIn(this.hierarchy.initializerCode(field.owner, "static")).some(
        ({ target }) => target.kind === "field" && target.field === field,
      ),
  );
}
