import type { NativeContext, NativeMethod } from "../machine/natives.js";
import type { RuntimeClass } from "../machine/program.js";
import { type HeapObject, isObject, type Value } from "../machine/values.js";
import { computed, type Intrinsic, type Intrinsics, NULL_ARGUMENT, refuse, refusing } from "./intrinsic.js";
import { decimalText } from "./math.js";
import type { Objects } from "./objects.js";

function present(machine: NativeContext, value: Value | undefined): HeapObject {
  return isObject(value) ? value : machine.raise(NULL_ARGUMENT);
}

function textIn(value: Value | undefined): string {
  return isObject(value) ? String(value.fields[0]) : "null";
}

/** A copy of an array or of an object. */
export const CLONE: NativeMethod = {
  kind: "native",
  isAction: true,
  run(machine, [original]) {
    const object = present(machine, original);
    return machine.allocate(
      object.type,
      object.fields.map((_, index) => machine.read(object, index)),
    );
  },
};

/** One step. Another thread could see it half done only in a race, which is reported anyway. */
const ARRAY_COPY: NativeMethod = {
  kind: "native",
  isAction: true,
  run(machine, [source, sourceStart, target, targetStart, length]) {
    const [from, to] = [present(machine, source), present(machine, target)];
    const [first, start, count] = [Number(sourceStart), Number(targetStart), Number(length)];
    const holdsObjects = ({ type }: HeapObject): boolean => type.element?.initial === null;
    const badStore = { exception: "java.lang.ArrayStoreException", detail: "arraycopy: type mismatch" };
    if (!from.type.element || (from.type !== to.type && !(holdsObjects(from) && holdsObjects(to))))
      machine.raise(badStore);
    if (Math.min(first, start, count) < 0 || first + count > from.fields.length || start + count > to.fields.length)
      machine.raise({ exception: "java.lang.ArrayIndexOutOfBoundsException", detail: "arraycopy: out of bounds" });
    const values = Array.from({ length: count }, (_, index) => machine.read(from, first + index));
    const wanted = to.type.element?.type;
    for (const [index, value] of values.entries()) {
      if (wanted && isObject(value) && !value.type.isSubtypeOf(wanted)) machine.raise(badStore);
      machine.write(to, start + index, value);
    }
    return undefined;
  },
};

const IDENTITY_HASH = computed(() => refusing("an identity hash code, which differs from run to run"));

export const SYSTEM: Intrinsics = {
  "arraycopy(Object,int,Object,int,int)": ARRAY_COPY,
  "identityHashCode(Object)": IDENTITY_HASH,
  "lineSeparator()": computed(() => "\n"),
  "exit(int)": "exit",
};

export const OBJECT: Intrinsics = {
  "equals(Object)": computed((a: Value, b: Value) => a === b),
  "hashCode()": IDENTITY_HASH,
  "getClass()": (objects) => ({
    kind: "native",
    run: (machine, [self]) => objects.mirrorOf(present(machine, self).type),
  }),
};

function className(read: (objects: Objects, type: RuntimeClass) => string | undefined): Intrinsic {
  return (objects) => ({
    kind: "native",
    run(machine, [self]) {
      const type = objects.mirrored.get(present(machine, self)) ?? "";
      const name = typeof type === "string" ? type : read(objects, type);
      return objects.literal(name ?? refuse(machine, "a request for the name of a local or hidden class"));
    },
  });
}

export const CLASS: Intrinsics = {
  "getName()": className(({ classes }, type) => classes.nameOf(type)),
  "getSimpleName()": className(({ classes }, type) => classes.simpleNameOf(type)),
  "isInstance(Object)": (objects) => ({
    kind: "native",
    run(machine, [self, value]) {
      const type = objects.mirrored.get(present(machine, self));
      return Number(typeof type === "object" && isObject(value) && value.type.isSubtypeOf(type));
    },
  }),
};

/** The `native` methods of `java.lang.Machine`, which only the library can name. */
export const MACHINE: Intrinsics = {
  choose: {
    kind: "native",
    isAction: true,
    run: (machine, [count]) => (count === 1 ? 0 : machine.choose(Number(count))),
  },
  refuse: { kind: "native", run: (machine, [construct]) => refuse(machine, textIn(construct)) },
  print: {
    kind: "native",
    run(machine, [stream, text]) {
      const name = textIn(present(machine, stream).fields[0]);
      machine.print(textIn(text), name === "err" ? "err" : "out");
      return undefined;
    },
  },
  decimal: computed(decimalText),
  copy: CLONE,
  newArrayLike: {
    kind: "native",
    run(machine, [model, length]) {
      const { type } = present(machine, model);
      if (Number(length) < 0)
        machine.raise({ exception: "java.lang.NegativeArraySizeException", detail: String(length) });
      return machine.allocate(type, new Array<Value>(Number(length)).fill(type.element?.initial ?? null));
    },
  },
  printsIdentity: (objects) => ({
    kind: "native",
    run: (machine, [value]) =>
      Number(["toString()", "hashCode()"].every((each) => objects.classes.inherits(present(machine, value), each))),
  }),
  hasIdentityHash: (objects) => ({
    kind: "native",
    run: (machine, [value]) => Number(objects.classes.hasIdentityHash(present(machine, value))),
  }),
};
