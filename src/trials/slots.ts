import { isSubtype, sameType } from "../types/algebra/subtyping.js";
import type { ClassType, JavaType } from "../types/model/java-type.js";
import type { Catalogue } from "./catalogue.js";
import type { Call, FieldValue, HeapObject, Invocation, Value } from "./inputs.js";
import { type Holder, type Need, Needs, plainNeed, SHARED } from "./needs.js";

/** A place in a call that holds a value. */
export interface Slot {
  readonly value: Value;
  readonly need: Need;
  /** It holds the receiver of some call, whose class decides which body runs. */
  readonly isReceiver: boolean;
  with(value: Value): Call;
}

/** An object of a call, with the need of the first place that holds it. */
export interface Resident {
  readonly id: number;
  readonly type: JavaType;
  readonly need: Need;
}

export interface Layout {
  readonly slots: readonly Slot[];
  readonly residents: readonly Resident[];
}

export function mayAlias({ type, need: own }: Resident, need: Need): boolean {
  if (own.region !== need.region) return false;
  if (need.type.kind !== "array") return isSubtype(type, need.type);
  return sameType(type, need.type) && own.mayHoldNull === need.mayHoldNull && own.length === need.length;
}

export function replaced<Item>(items: readonly Item[], index: number, item: Item): Item[] {
  return items.map((each, i) => (i === index ? item : each));
}

export function withObject(call: Call, id: number, object: HeapObject): Call {
  return { ...call, objects: replaced(call.objects, id, object) };
}

/** Where the arguments of an object's constructor and of its steps live, so that they cannot lead back to it. */
export function regionOfMaking(id: number | undefined): string {
  return `making ${id}`;
}

export function layoutOf(catalogue: Catalogue, call: Call): Layout {
  const survey = new Survey(catalogue, call);
  survey.invocation(call, SHARED, (next) => ({ ...call, ...next }));
  survey.fields(call.statics ?? [], undefined, (statics) => ({ ...call, statics }));
  const { handlers = [], steps = [] } = call;
  for (const [i, handler] of handlers.entries()) {
    const need = plainNeed(catalogue.typeNamed("java.lang.Object"), SHARED);
    survey.slot(handler, need, (value) => ({ ...call, handlers: replaced(handlers, i, value) }), true);
  }
  for (const [i, step] of steps.entries())
    survey.invocation(step, regionOfMaking(idOf(step.receiver)), (next) => ({
      ...call,
      steps: replaced(steps, i, next),
    }));
  return survey;
}

export function idOf(value: Value | undefined): number | undefined {
  return value?.kind === "reference" ? value.id : undefined;
}

class Survey implements Layout {
  readonly slots: Slot[] = [];
  readonly residents: Resident[] = [];
  private readonly needs: Needs;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly call: Call,
  ) {
    this.needs = new Needs(catalogue);
  }

  slot(value: Value, need: Need, put: Slot["with"], isReceiver = false): void {
    this.slots.push({ value, need, isReceiver, with: put });
    if (value.kind !== "reference" || this.residents.some(({ id }) => id === value.id)) return;
    const object = this.call.objects[value.id];
    if (object) this.object(value.id, object, need);
  }

  invocation(invocation: Invocation, region: string, put: (next: Invocation) => Call, made?: JavaType): void {
    const { receiver, args } = invocation;
    const method = this.catalogue.methodNamed(invocation.method);
    if (!method) return;
    const receiverNeed = this.needs.ofReceiver(method, region);
    if (receiver && receiverNeed)
      this.slot(receiver, receiverNeed, (value) => put({ ...invocation, receiver: value }), true);
    const held = method.kind === "method" ? this.residents.find(({ id }) => id === idOf(receiver))?.type : made;
    const needs = this.needs.ofArguments(method, held ?? this.needs.ownType(method.owner), region, idOf(receiver));
    for (const [i, arg] of args.entries()) {
      const need = needs[i];
      if (need) this.slot(arg, need, (value) => put({ ...invocation, args: replaced(args, i, value) }));
    }
  }

  fields(fields: readonly FieldValue[], holder: Holder | undefined, put: (next: FieldValue[]) => Call): void {
    for (const [i, each] of fields.entries()) {
      const field = this.catalogue.fieldNamed(each);
      if (field)
        this.slot(each.value, this.needs.ofField(field, holder), (value) =>
          put(replaced(fields, i, { ...each, value })),
        );
    }
  }

  private object(id: number, object: HeapObject, need: Need): void {
    const type = this.typeOf(object, need);
    const put = (next: HeapObject): Call => withObject(this.call, id, next);
    this.residents.push({ id, type, need });
    if (object.kind === "array" && type.kind === "array") {
      const { elements, fill } = object;
      const inner = this.needs.ofElement(need, type.element);
      for (const [i, [index, element]] of elements.entries())
        this.slot(element, inner, (value) => put({ ...object, elements: replaced(elements, i, [index, value]) }));
      if (fill) this.slot(fill, inner, (value) => put({ ...object, fill: value }));
    } else if (object.kind === "collection" || object.kind === "map") this.contents(object, need, put);
    else if (object.kind === "made")
      this.invocation(object.by, regionOfMaking(id), (by) => put({ ...object, by }), type);
    else if ((object.kind === "object" || object.kind === "standIn") && type.kind === "class")
      this.members(object, { id, type, region: need.region }, put);
  }

  private contents(
    object: HeapObject & { kind: "collection" | "map" },
    need: Need,
    put: (next: HeapObject) => Call,
  ): void {
    const [first, second] = this.needs.ofContents(need, object.type);
    if (object.kind === "collection" && first) {
      for (const [i, element] of object.elements.entries())
        this.slot(element, first, (value) => put({ ...object, elements: replaced(object.elements, i, value) }));
    } else if (object.kind === "map" && first && second) {
      for (const [i, [key, held]] of object.entries.entries()) {
        this.slot(key, first, (value) => put({ ...object, entries: replaced(object.entries, i, [value, held]) }));
        this.slot(held, second, (value) => put({ ...object, entries: replaced(object.entries, i, [key, value]) }));
      }
    }
  }

  private members(
    object: HeapObject & { kind: "object" | "standIn" },
    holder: Holder,
    put: (next: HeapObject) => Call,
  ): void {
    this.fields(object.fields, holder, (fields) => put({ ...object, fields }));
    if (object.kind === "object") {
      const need = this.needs.ofOuter(holder.type, holder.region);
      if (object.outer && need) this.slot(object.outer, need, (outer) => put({ ...object, outer }));
      return;
    }
    for (const [i, answer] of object.answers.entries()) {
      const method = this.catalogue.methodNamed(answer.method);
      const answering = (value: Value): Call =>
        put({ ...object, answers: replaced(object.answers, i, { ...answer, value }) });
      if (method) this.slot(answer.value, this.needs.ofAnswer(method, holder), answering);
    }
  }

  private typeOf(object: HeapObject, need: Need): JavaType {
    if (object.kind === "string" || object.kind === "box") return need.type;
    const named = this.catalogue.typeNamed(object.type);
    if (named.kind === "class") return this.classOf(named, need);
    return need.type.kind === "array" && !need.mayBeCovariant ? need.type : named;
  }

  private classOf({ symbol }: ClassType, need: Need): ClassType {
    return this.needs.instance(symbol, need.type) ?? this.needs.ownType(symbol);
  }
}
