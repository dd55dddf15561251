import type { NullnessAnnotation } from "../../classpath/library.js";
import type { ModifierName } from "../../syntax/tree/modifiers.js";
import { apparentMeaningOf, meaningOf } from "../declarations/known-annotations.js";
import { NULLABLE, nullnessOf } from "../declarations/modifiers.js";
import type { JavaType, TypeVariable } from "../model/java-type.js";
import type { Nullness } from "../model/symbols.js";

type Annotations = readonly NullnessAnnotation[];

/** A compiled package, class or method, for what its annotations and those around it say about null. */
export class AnnotatedScope {
  /** Whether types with no annotation exclude null, as under `@NullMarked`. */
  private readonly isMarked: boolean;

  constructor(
    private readonly annotations: Annotations = [],
    private readonly typeParameters: readonly TypeVariable[] = [],
    private readonly around?: AnnotatedScope,
  ) {
    const own = annotations.map(modifierOf).find((modifier) => modifier?.endsWith("_by_default"));
    this.isMarked = own ? own === "non_null_by_default" : (around?.isMarked ?? false);
  }

  /**
   * What may be relied on in a field or result. `specified` comes from a `.jml` file, where saying nothing means
   * non-null, so it does not outweigh a `@Nullable`. Nothing checks the nullness of type arguments, so a type
   * variable promises nothing by default.
   */
  promised(type: JavaType, annotations: Annotations = [], specified?: Nullness): Nullness {
    return nullnessBy(type, (part, depth) => {
      const written = writtenAt(annotations, depth);
      if (specified) return written !== false && (depth === 0 ? specified.nonNull : specified.nonNullElements);
      return written ?? (this.isMarked && part.kind !== "variable");
    });
  }

  /** What an argument must meet. */
  demanded(type: JavaType, annotations: Annotations = []): Nullness {
    return nullnessBy(
      type,
      (part, depth) => writtenAt(annotations, depth) ?? (this.isMarked && this.excludesNull(part)),
    );
  }

  /** Of a type variable, whether its bounds do. */
  private excludesNull(type: JavaType, visited: readonly JavaType[] = []): boolean {
    if (type.kind !== "variable") return true;
    const index = this.typeParameters.indexOf(type);
    if (index < 0) return this.around?.excludesNull(type, visited) ?? false;
    const written = verdictOf(this.annotations.filter(({ boundOf }) => boundOf === index));
    return (
      written ??
      (this.isMarked &&
        !visited.includes(type) &&
        type.bounds.every((bound) => this.excludesNull(bound, [...visited, type])))
    );
  }
}

function nullnessBy(type: JavaType, isNonNull: (part: JavaType, depth: number) => boolean): Nullness {
  const levels: boolean[] = [];
  for (let part = type; part.kind === "array"; part = part.element)
    levels.push(isNonNull(part.element, levels.length + 1));
  return nullnessOf({ nonNull: isNonNull(type, 0), levels }, type, NULLABLE);
}

/** An annotation that suits both a declaration and its type is recorded on both, and means what it does in source. */
function writtenAt(annotations: Annotations, depth: number): boolean | undefined {
  const onValue = annotations.filter(({ boundOf }) => boundOf === undefined);
  const isOnType = (each: NullnessAnnotation): boolean => each.depth !== undefined;
  const counts = (each: NullnessAnnotation): boolean => {
    const isTwice = onValue.some((other) => other.name === each.name && isOnType(other) !== isOnType(each));
    // `@Nullable T[]` may be meant of the elements too.
    const isDoubt = isOnType(each) && modifierOf(each) === "nullable";
    return !isTwice || isDoubt || isOnType(each) === (meaningOf(each.name)?.isTypeUse ?? false);
  };
  return verdictOf(onValue.filter((each) => (each.depth ?? 0) === depth && counts(each)));
}

/** Whether the annotations say non-null. Absent if they say neither. */
function verdictOf(annotations: Annotations): boolean | undefined {
  const modifiers = annotations.map(modifierOf);
  return modifiers.includes("nullable") ? false : modifiers.includes("non_null") || undefined;
}

function modifierOf({ name, when = "ALWAYS" }: NullnessAnnotation): ModifierName | undefined {
  return when === "ALWAYS" ? apparentMeaningOf(name)?.modifier : "nullable";
}
