import { Access, type ClassDeclaration, type Library } from "../../classpath/library.js";
import { JML_MODIFIERS, type ModifierName } from "../../syntax/tree/modifiers.js";
import { JML_CLASSES, JML_PACKAGE } from "../model/mathematical-types.js";

// Annotations and JML classes that programs may name with no jar at hand.

export const JML_ANNOTATIONS = "org.jmlspecs.annotation";
export const DATA_GROUP = "org.jmlspecs.lang.JMLDataGroup";

export const WHEN = "javax.annotation.meta.When";

const VIOLATION = "org.jmlspecs.runtime.JmlAssertionError";

/** What a run-time check throws, and a program may catch: each class with its superclass. */
const VIOLATIONS: ReadonlyMap<string, string> = new Map([
  [VIOLATION, "java.lang.Error"],
  [`${VIOLATION}$Precondition`, VIOLATION],
  [`${VIOLATION}$PreconditionEntry`, `${VIOLATION}$Precondition`],
]);

export interface AnnotationMeaning {
  readonly modifier?: ModifierName;
  /** Whether it describes the type that it stands before, so that `@Nullable T[]` concerns the elements. */
  readonly isTypeUse: boolean;
}

/** `spec_public` is `@SpecPublic`. */
function annotationName(modifier: string): string {
  const words = modifier.replace(/^skip/, "skip_").split("_");
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

type Names = Readonly<Record<string, ModifierName | undefined>>;

const NULLNESS: Names = { Nullable: "nullable", NonNull: "non_null" };
const JSR_305: Names = { Nullable: "nullable", Nonnull: "non_null" };
const CHECKER_CONTRACTS: Names = { EnsuresNonNull: undefined, EnsuresNonNullIf: undefined, RequiresNonNull: undefined };
const JML_NAMES: Names = {
  ...Object.fromEntries(JML_MODIFIERS.map((modifier) => [annotationName(modifier), modifier])),
  Function: "no_state",
  HeapFree: "no_state",
  Options: undefined,
  Coq: undefined,
};

const PACKAGES: readonly (readonly [packageName: string, isTypeUse: boolean, names: Names])[] = [
  [JML_ANNOTATIONS, true, JML_NAMES],
  [
    "org.jspecify.annotations",
    true,
    { ...NULLNESS, NullMarked: "non_null_by_default", NullUnmarked: "nullable_by_default" },
  ],
  [
    "org.checkerframework.checker.nullness.qual",
    true,
    { ...NULLNESS, MonotonicNonNull: "nullable", PolyNull: "nullable", ...CHECKER_CONTRACTS },
  ],
  ["org.checkerframework.checker.nullness.compatqual", false, { NullableDecl: "nullable", NonNullDecl: "non_null" }],
  [
    "org.jetbrains.annotations",
    false,
    {
      Nullable: "nullable",
      UnknownNullability: "nullable",
      NotNull: "non_null",
      NotNullByDefault: "non_null_by_default",
      Contract: undefined,
    },
  ],
  [
    "javax.annotation",
    false,
    { ...JSR_305, CheckForNull: "nullable", ParametersAreNonnullByDefault: undefined, CheckReturnValue: undefined },
  ],
  ["jakarta.annotation", false, JSR_305],
];

const MEANINGS: ReadonlyMap<string, AnnotationMeaning> = new Map(
  PACKAGES.flatMap(([packageName, isTypeUse, names]) =>
    Object.entries(names).map(([name, modifier]) => [`${packageName}.${name}`, { modifier, isTypeUse }] as const),
  ),
);

export const KNOWN_ANNOTATIONS: readonly string[] = [...MEANINGS.keys()];

export function meaningOf(qualifiedName: string): AnnotationMeaning | undefined {
  return MEANINGS.get(qualifiedName);
}

/** Also takes any other library's `@Nullable` at its word, since overlooking one would promise too much. */
export function apparentMeaningOf(name: string): AnnotationMeaning | undefined {
  const isNullable = /(^|[.$])(Nullable(Decl|Type)?|CheckForNull)$/.test(name);
  return meaningOf(name) ?? (isNullable ? { modifier: "nullable", isTypeUse: false } : undefined);
}

/** JML's library of mathematical types, such as `JMLObjectSet`. */
export function isModelType(qualifiedName: string): boolean {
  return /^org\.jmlspecs\.models\.JML\w+$/.test(qualifiedName);
}

/** `library`, with an empty declaration for each of those classes that it lacks. */
export function withKnownAnnotations(library: Library): Library {
  const packages = [
    ...PACKAGES.map(([packageName]) => packageName),
    "org.jmlspecs.lang",
    "org.jmlspecs.models",
    "org.jmlspecs.runtime",
  ];
  return {
    classDeclaration: (name) => library.classDeclaration(name) ?? stubOf(name),
    hasPackage: (name) => packages.some((known) => `${known}.`.startsWith(`${name}.`)) || library.hasPackage(name),
    specificationOf: (name) => library.specificationOf(name),
  };
}

function stubOf(binaryName: string): ClassDeclaration | undefined {
  const superclass = VIOLATIONS.get(binaryName);
  if (superclass) return violationStub(binaryName, superclass);
  const variables =
    binaryName.startsWith(`${JML_PACKAGE}.`) && JML_CLASSES.get(binaryName.slice(JML_PACKAGE.length + 1));
  if (variables) {
    const formals = variables.length > 0 ? `<${variables.map((name) => `${name}:Ljava/lang/Object;`).join("")}>` : "";
    return {
      binaryName,
      access: Access.public | Access.final,
      signature: `${formals}Ljava/lang/Object;`,
      fields: [],
      methods: [],
    };
  }
  const isAnnotation = MEANINGS.has(binaryName);
  if (!isAnnotation && ![DATA_GROUP, WHEN].includes(binaryName) && !isModelType(binaryName)) return undefined;
  const access = Access.public | (isAnnotation ? Access.interface | Access.abstract | Access.annotation : 0);
  return { binaryName, access, signature: "Ljava/lang/Object;", fields: [], methods: [] };
}

function violationStub(binaryName: string, superclass: string): ClassDeclaration {
  return {
    binaryName,
    ...(binaryName === VIOLATION
      ? { access: Access.public }
      : { access: Access.public | Access.static, enclosing: VIOLATION }),
    signature: `L${superclass.replaceAll(".", "/")};`,
    fields: [],
    methods: [{ name: "<init>", access: Access.public, signature: "(Ljava/lang/String;)V" }],
  };
}
