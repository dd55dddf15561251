import type { ByteReader } from "./byte-reader.js";
import type { ConstantPool } from "./constant-pool.js";
import type { NullnessAnnotation } from "./library.js";

// The annotation attributes of JVMS 4.7.16 to 4.7.21.

export type Attributes = ReadonlyMap<string, ByteReader>;

const ABOUT_NULL = /null[^.]*$/i;

const Target = { classBound: 0x11, methodBound: 0x12, field: 0x13, result: 0x14, parameter: 0x16 } as const;
const Step = { array: 0, nested: 1 } as const;

/** The size of `target_info` for each `target_type` that can occur outside code. */
const TARGET_SIZES = new Map([
  [0x00, 1],
  [0x01, 1],
  [0x10, 2],
  [0x11, 2],
  [0x12, 2],
  [0x13, 0],
  [0x14, 0],
  [0x15, 0],
  [0x16, 1],
  [0x17, 2],
]);

/** Those of a class, field or method, of its type or result type, and of the bounds of its type parameters. */
export function declarationAnnotations(attributes: Attributes, pool: ConstantPool): NullnessAnnotation[] | undefined {
  const onDeclaration = tables(attributes, "Annotations").flatMap((input) => readAnnotations(input, pool));
  const onTypes = typeAnnotations(attributes, pool).flatMap(({ target, index, annotation }) => {
    if (target === Target.classBound || target === Target.methodBound)
      return annotation.depth === 0 ? { ...annotation, boundOf: index } : [];
    return target === Target.field || target === Target.result ? annotation : [];
  });
  const all = [...onDeclaration, ...onTypes];
  return all.length > 0 ? all : undefined;
}

/** `countDeclared` gives the number of parameters in the source. */
export function parameterAnnotations(
  attributes: Attributes,
  pool: ConstantPool,
  countDeclared: () => number,
): NullnessAnnotation[][] | undefined {
  const onDeclarations = tables(attributes, "ParameterAnnotations").map((input) =>
    Array.from({ length: input.u1() }, () => readAnnotations(input, pool)),
  );
  const onTypes = typeAnnotations(attributes, pool).filter(({ target }) => target === Target.parameter);
  if (onDeclarations.flat(2).length + onTypes.length === 0) return undefined;
  const length = countDeclared();
  return Array.from({ length }, (_, position) => [
    // Some compilers count a constructor's implicit parameters, which come first.
    ...onDeclarations.flatMap((table) => table.at(position - length) ?? []),
    ...onTypes.filter(({ index }) => index === position).map(({ annotation }) => annotation),
  ]);
}

function tables(attributes: Attributes, kind: string): ByteReader[] {
  return ["Visible", "Invisible"].flatMap(
    (retention) => attributes.get(`Runtime${retention}${kind}`)?.restarted() ?? [],
  );
}

interface TypeAnnotation {
  readonly target: number;
  /** Which parameter or type parameter. */
  readonly index?: number;
  readonly annotation: NullnessAnnotation;
}

/** Those inside type arguments are left out. */
function typeAnnotations(attributes: Attributes, pool: ConstantPool): TypeAnnotation[] {
  const read = (input: ByteReader): TypeAnnotation[] => {
    const target = input.u1();
    const size = TARGET_SIZES.get(target);
    if (size === undefined) throw new Error(`unknown annotation target ${target} in a class file`);
    const [index] = input.take(size);
    const steps = Array.from({ length: input.u1() }, () => input.take(2)[0]);
    const annotations = readAnnotation(input, pool);
    if (steps.some((step) => step !== Step.array && step !== Step.nested)) return [];
    const depth = steps.filter((step) => step === Step.array).length;
    return annotations.map((annotation) => ({ target, index, annotation: { ...annotation, depth } }));
  };
  return tables(attributes, "TypeAnnotations").flatMap((input) => input.list(() => read(input)).flat());
}

function readAnnotations(input: ByteReader, pool: ConstantPool): NullnessAnnotation[] {
  return input.list(() => readAnnotation(input, pool)).flat();
}

/** Empty if the annotation is about something else. */
function readAnnotation(input: ByteReader, pool: ConstantPool): NullnessAnnotation[] {
  const name = pool.text(input.u2()).slice(1, -1).replaceAll("/", ".");
  const when = new Map(input.list(() => [pool.text(input.u2()), readValue(input, pool)])).get("when");
  return ABOUT_NULL.test(name) ? [{ name, ...(when !== undefined && { when }) }] : [];
}

/** Gives the name of an enum constant, and passes over any other value. */
function readValue(input: ByteReader, pool: ConstantPool): string | undefined {
  const tag = String.fromCharCode(input.u1());
  if (tag === "@") readAnnotation(input, pool);
  else if (tag === "[") input.list(() => readValue(input, pool));
  else input.u2();
  return tag === "e" ? pool.text(input.u2()) : undefined;
}
