// Orders for threads that do not depend on which was started first. Any order is sound, since the whole state is
// encoded after it. A better one only lets more states meet.

import type { Frame, Thread } from "../machine/threads.js";
import type { Value } from "../machine/values.js";
import { mix } from "./digest.js";

/** How many values are looked at to tell a thread from others that are at the same place. */
const MOST_VALUES = 64;

/** A digest of where a thread is, never 0. */
export function shapeOf(thread: Thread): number {
  let hash = mix(thread.held.length, thread.waiting ? thread.waiting.awakening + 2 : 0);
  for (let frame: Frame | undefined = thread.frame; frame; frame = frame.caller) hash = mix(hash, frame.operation.id);
  return (hash >> 2) | 1;
}

/** A digest of the values nearest to a thread. An object that has the `mark` is known by its number. */
export function likenessOf(roots: readonly Value[], mark: number): number {
  const pending = roots.slice();
  const most = pending.length + MOST_VALUES;
  let hash = 0;
  for (let at = 0; at < pending.length; at++) {
    const value = pending[at] as Value;
    if (typeof value === "number") hash = mix(hash, value);
    else if (value === null) hash = mix(hash, -1);
    else if (typeof value === "bigint") hash = mix(hash, Number(value));
    else if (typeof value === "string") hash = mixText(hash, value);
    else if (value.mark === mark) hash = mix(hash, value.number << 8);
    else {
      hash = mix(hash, (value.layout << 5) | (value.status << 1) | Number(value.isShared));
      if (value.type.isWeakSet || pending.indexOf(value) < at) continue;
      const { fields } = value;
      for (let slot = 0; slot < fields.length && pending.length < most; slot++) pending.push(fields[slot] as Value);
    }
  }
  return hash | 0;
}

function mixText(hash: number, text: string): number {
  return mix(mix(hash, text.length), (text.charCodeAt(0) << 16) | text.charCodeAt(text.length - 1));
}
