import { UNBOXED } from "../../types/algebra/primitives.js";
import { constantText } from "../../types/constants.js";
import { type PrimitiveName, primitive } from "../../types/model/java-type.js";
import { memoize } from "../../types/once.js";
import type { NativeContext, NativeMethod } from "../machine/natives.js";
import type { RuntimeClass } from "../machine/program.js";
import { constantObject, type HeapObject, isObject, type Value } from "../machine/values.js";
import type { Fault } from "../machine/violation.js";

/** The classes whose objects have one field, which never changes and which Java cannot name. */
export const HOLDS_PAYLOAD: ReadonlySet<string> = new Set([...UNBOXED.keys(), "java.lang.String", "java.lang.Class"]);

export interface Reflection {
  classNamed(qualifiedName: string): RuntimeClass;
  /** Whether it has `Object`'s own method of that signature. */
  inherits(object: HeapObject, signature: string): boolean;
  /** Whether its `hashCode` would differ from one run of the JVM to the next, and yet agrees with its `equals`. */
  hasIdentityHash(object: HeapObject): boolean;
  /** Nothing where the JVM's answer cannot be known. */
  nameOf(type: RuntimeClass): string | undefined;
  simpleNameOf(type: RuntimeClass): string | undefined;
}

type Allocator = Pick<NativeContext, "allocate">;

/** Makes the objects that Java code cannot: strings, boxes, classes, and the exceptions that the machine throws. */
export class Objects {
  /** What each `Class` object stands for: a class, or the name of a primitive type. */
  readonly mirrored = new Map<HeapObject, RuntimeClass | string>();

  constructor(readonly classes: Reflection) {}

  readonly literal = memoize((text: string) => constantObject(this.classes.classNamed("java.lang.String"), [text]));

  readonly soleInstanceOf = memoize((type: RuntimeClass) => constantObject(type, []));

  readonly mirrorOf = memoize((type: RuntimeClass | string): HeapObject => {
    const mirror = constantObject(this.classes.classNamed("java.lang.Class"), [
      typeof type === "string" ? type : type.name,
    ]);
    this.mirrored.set(mirror, type);
    return mirror;
  });

  /** `valueOf`, with the caches that JLS 5.1.7 demands and `Long`'s. */
  readonly boxer = memoize((className: string): NativeMethod => {
    const hasCache = !["float", "double"].includes(UNBOXED.get(className) ?? "");
    const type = this.classes.classNamed(className);
    return {
      kind: "native",
      run: (machine, [value = 0]) =>
        hasCache && Number(value) >= -128 && Number(value) <= 127
          ? this.cachedBoxes(type)(value)
          : machine.allocate(type, [value]),
    };
  });

  private readonly cachedBoxes = memoize((type: RuntimeClass) =>
    memoize((value: Value) => constantObject(type, [value])),
  );

  private readonly streams = memoize((name: string) =>
    constantObject(this.classes.classNamed("java.io.PrintStream"), [this.literal(name)]),
  );

  holdsPayload(type: RuntimeClass): boolean {
    return HOLDS_PAYLOAD.has(type.name);
  }

  string(machine: Allocator, text: string): HeapObject {
    return machine.allocate(this.classes.classNamed("java.lang.String"), [text]);
  }

  /** The JDK's static fields that need no initialiser. */
  staticValue(qualifiedName: string): HeapObject | undefined {
    const [, stream] = /^java\.lang\.System\.(out|err)$/.exec(qualifiedName) ?? [];
    if (stream) return this.streams(stream);
    const [, truth] = /^java\.lang\.Boolean\.(TRUE|FALSE)$/.exec(qualifiedName) ?? [];
    return truth ? this.cachedBoxes(this.classes.classNamed("java.lang.Boolean"))(Number(truth === "TRUE")) : undefined;
  }

  /** The message is the first field of a `Throwable`. */
  exception({ exception, detail }: Fault, allocate: Allocator["allocate"]): HeapObject {
    const type = this.classes.classNamed(exception);
    const message = detail === undefined ? null : this.string({ allocate }, detail);
    return allocate(
      type,
      type.fields.map(({ initial }, slot) => (slot === 0 ? message : initial)),
    );
  }

  describe({ type, fields: [first = null, second] }: HeapObject): string | undefined {
    if (type.name === "java.lang.String") return JSON.stringify(first);
    const box = UNBOXED.get(type.name);
    if (box) return primitiveText(box, first);
    const text = isObject(first) ? String(first.fields[0]) : undefined;
    if (type.isSubtypeOf(this.classes.classNamed("java.lang.Enum"))) return text;
    if (!type.isSubtypeOf(this.classes.classNamed("java.lang.Throwable"))) return undefined;
    const cause = text === undefined && isObject(second) ? this.describe(second) : undefined;
    return text === undefined ? `${type.name}${cause ? `, caused by ${cause}` : ""}` : `${type.name}: ${text}`;
  }
}

export function primitiveText(name: PrimitiveName, value: Value): string {
  if (name === "boolean") return String(value === 1);
  return ["char", "float", "double"].includes(name) ? constantText(Number(value), primitive(name)) : String(value);
}
