import type { JavaFile } from "../runtime/instrument.js";
import { DATA_GROUP, KNOWN_ANNOTATIONS, WHEN } from "../types/declarations/known-annotations.js";

// The checker lets a program name these classes with no jar at hand, so javac must too.

const REASON = 'String value() default "";';
const EXPRESSIONS = "String[] value();";
const CERTAINTY = `${WHEN} when() default ${WHEN}.ALWAYS;`;

const ELEMENTS: Readonly<Record<string, string>> = {
  "org.jmlspecs.annotation.Options": EXPRESSIONS,
  "org.checkerframework.checker.nullness.qual.EnsuresNonNull": EXPRESSIONS,
  "org.checkerframework.checker.nullness.qual.RequiresNonNull": EXPRESSIONS,
  "org.checkerframework.checker.nullness.qual.EnsuresNonNullIf": "String[] expression(); boolean result();",
  "org.jetbrains.annotations.Nullable": REASON,
  "org.jetbrains.annotations.UnknownNullability": REASON,
  "org.jetbrains.annotations.NotNull": `${REASON} Class<? extends Exception> exception() default Exception.class;`,
  "org.jetbrains.annotations.Contract": `${REASON} boolean pure() default false; String mutates() default "";`,
  "javax.annotation.Nonnull": CERTAINTY,
  "javax.annotation.CheckReturnValue": CERTAINTY,
};

const TARGETS = "PACKAGE TYPE FIELD METHOD CONSTRUCTOR PARAMETER LOCAL_VARIABLE TYPE_PARAMETER TYPE_USE"
  .split(" ")
  .map((target) => `java.lang.annotation.ElementType.${target}`);

/** Stand-ins for the classes of each such package that the files mention. */
export function stubsFor(files: readonly JavaFile[]): JavaFile[] {
  const models = files.some(({ text }) => text.includes("org.jmlspecs.models"))
    ? ["JMLType", ...files.flatMap(({ text }) => text.match(/(?<=\borg\.jmlspecs\.models\.)JML\w+/g) ?? [])]
    : [];
  const stubs = [
    ...KNOWN_ANNOTATIONS.map((name) => stub(name, (simple) => annotation(simple, ELEMENTS[name]))),
    ...[DATA_GROUP, ...new Set(models.map((name) => `org.jmlspecs.models.${name}`))].map((name) =>
      stub(name, (simple) => `public class ${simple} {}`),
    ),
  ];
  const packages = [...new Set(stubs.map(({ packageName }) => packageName))];
  const mentioned = packages.filter((name) => files.some(({ text }) => text.includes(name)));
  const when = stub(WHEN, (simple) => `public enum ${simple} { ALWAYS, UNKNOWN, MAYBE, NEVER }`);
  return [...stubs, when].filter(({ packageName }) => mentioned.some((name) => packageName.startsWith(name)));
}

function annotation(name: string, elements = ""): string {
  return `@java.lang.annotation.Target({${TARGETS.join(", ")}}) public @interface ${name} { ${elements} }`;
}

function stub(qualifiedName: string, declaration: (simpleName: string) => string): JavaFile {
  const dot = qualifiedName.lastIndexOf(".");
  const [packageName, simple] = [qualifiedName.slice(0, dot), qualifiedName.slice(dot + 1)];
  return { packageName, name: `${simple}.java`, text: `package ${packageName}; ${declaration(simple)}` };
}
