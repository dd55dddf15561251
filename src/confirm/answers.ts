import type { Event } from "../explain/run.js";
import type { Value as Modelled } from "../explain/values.js";
import { type HeapObject, NULL, type Value } from "../trials/inputs.js";
import { keyOf, methodNameOf } from "../trials/names.js";
import { isAbstract } from "../types/algebra/members.js";
import { isReference, type JavaType } from "../types/model/java-type.js";
import { primitiveOf, type Reading, type State } from "./model-reader.js";

/** Has each stand-in answer an abstract method as the first call of it on the solver's path was answered. */
export function withAnswers({ state, identities }: Reading, events: readonly Event[]): State {
  const objects: HeapObject[] = [...state.objects];
  const seen = new Map<unknown, Modelled | undefined>();
  const built = (value: Modelled | undefined, type: JavaType): Value | undefined => {
    if (value?.kind === "primitive") return isReference(type) ? undefined : primitiveOf(type, value.value);
    if (value?.kind === "null") return NULL;
    return value && "identity" in value ? identities.get(value.identity) : undefined;
  };
  for (const event of events) {
    if (event.kind !== "code") continue;
    const { node, value } = event;
    seen.set(node, value);
    if (node.kind !== "call" || !node.receiver || !isAbstract(node.method) || node.type.kind === "void") continue;
    const receiver =
      node.receiver.kind === "this" ? state.receiver : built(seen.get(node.receiver), node.receiver.type);
    const object = receiver?.kind === "reference" ? objects[receiver.id] : undefined;
    const [method, answer] = [methodNameOf(node.method), built(value, node.method.resultType)];
    if (receiver?.kind !== "reference" || object?.kind !== "standIn" || !answer) continue;
    if (object.answers.some((each) => keyOf(each.method) === keyOf(method))) continue;
    objects[receiver.id] = { ...object, answers: [...object.answers, { method, value: answer }] };
  }
  return { ...state, objects };
}
