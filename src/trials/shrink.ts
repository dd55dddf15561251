import { Catalogue } from "./catalogue.js";
import { withoutElement } from "./generate/mutation.js";
import { floatValue, isIntegral } from "./generate/scalars.js";
import { type Call, type HeapObject, NULL, type PrimitiveValue, primitiveValue, type Value } from "./inputs.js";
import { Needs } from "./needs.js";
import { isCostly, type Violation } from "./outcome.js";
import type { Finding, Session, Wanted } from "./session.js";
import { idOf, layoutOf, mayAlias, type Resident, type Slot, withObject } from "./slots.js";
import { changed, compacted, valuesIn } from "./values.js";

const MOST_TRIALS = 1500;
const MOST_COSTLY = 2;

/** Ways to simplify one part of a call, the boldest first. */
type Move = () => Iterable<Call>;

/** A call that still fails, and from which no single simplification does. By default it keeps the kind and the places. */
export async function shrink(session: Session, finding: Finding, wanted = sameAs(finding.violation)): Promise<Finding> {
  const catalogue = new Catalogue(session.contracts);
  let best = { ...finding, call: compacted(finding.call) };
  const tried = new Set([JSON.stringify(best.call)]);
  let costly = 0;
  const improves = async (move: Move): Promise<boolean> => {
    for (const candidate of move()) {
      if (tried.size > MOST_TRIALS || costly >= MOST_COSTLY) return false;
      const call = compacted(candidate);
      const key = JSON.stringify(call);
      if (tried.has(key)) continue;
      tried.add(key);
      const outcome = await session.run(call);
      if (isCostly(outcome)) costly++;
      const violation = outcome.kind === "violated" ? outcome.violations.find(wanted) : undefined;
      if (!violation) continue;
      best = { call, violation };
      return true;
    }
    return false;
  };
  for (let before: Finding | undefined; before !== best; ) {
    before = best;
    let moves = movesFor(catalogue, best.call);
    for (let i = 0, move = moves[0]; move; move = moves[i]) {
      if (await improves(move)) moves = movesFor(catalogue, best.call);
      else i++;
    }
  }
  return best;
}

function sameAs(violation: Violation): Wanted {
  const key = ({ kind, place, clause }: Violation): string => JSON.stringify([kind, place, clause]);
  return (other) => key(other) === key(violation);
}

function movesFor(catalogue: Catalogue, call: Call): Move[] {
  const { slots, residents } = layoutOf(catalogue, call);
  const numbers = slots.flatMap(({ value }) => (value.kind === "primitive" && isIntegral(value.type) ? value : []));
  const repeated = numbers.filter((each, i) => numbers.findIndex(({ text }) => text === each.text) < i);
  return [
    () => withOneLess(call.handlers ?? []).map((handlers) => ({ ...call, handlers })),
    () => withOneLess(call.steps ?? []).map((steps) => ({ ...call, steps })),
    () => withOneLess(call.statics ?? []).map((statics) => ({ ...call, statics })),
    ...residents.filter(({ need }) => need.length === undefined).map((each) => () => shorter(call, each.id)),
    ...residents.map((each) => () => inPlainerClass(catalogue, call, each)),
    ...slots.map((slot) => () => simplerValues(call, slot, residents).map(slot.with)),
    // Equal numbers are often equal because they must be.
    ...repeated.map((number) => () => simplerPrimitives(number).map((to) => withNumber(call, number.text, to.text))),
  ];
}

function withOneLess<Item>(items: readonly Item[]): Item[][] {
  return [...(items.length > 1 ? [[]] : []), ...items.map((_, i) => items.filter((_item, j) => j !== i))];
}

function withNumber(call: Call, from: string, to: string): Call {
  return changed(call, (value) =>
    value.kind === "primitive" && isIntegral(value.type) && value.text === from ? { ...value, text: to } : value,
  );
}

function inPlainerClass(catalogue: Catalogue, call: Call, { id, need }: Resident): Call[] {
  const object = call.objects[id];
  if (object?.kind !== "collection" && object?.kind !== "map") return [];
  const type = (object.kind === "map" ? ["java.util.HashMap"] : ["java.util.ArrayList", "java.util.HashSet"]).find(
    (name) => {
      const symbol = catalogue.classNamed(name);
      return symbol && new Needs(catalogue).instance(symbol, need.type);
    },
  );
  return type ? [withObject(call, id, { ...object, type })] : [];
}

function* shorter(call: Call, id: number): Iterable<Call> {
  const object = call.objects[id];
  const put = (next: HeapObject): Call => withObject(call, id, next);
  if (object?.kind === "map") yield* withOneLess(object.entries).map((entries) => put({ ...object, entries }));
  if (object?.kind === "collection")
    yield* withOneLess(object.elements).map((elements) => put({ ...object, elements }));
  if (object?.kind !== "array") return;
  const { length, elements } = object;
  for (const cut of towardsZero(BigInt(length)).map(Number)) {
    const next = put({ ...object, length: cut, elements: elements.filter(([index]) => index < cut) });
    yield next;
    yield withNumber(next, String(length), String(cut));
  }
  for (const [index] of elements) {
    const next = put(withoutElement(object, index));
    yield next;
    // An index or a size beyond the element has to move with it.
    yield changed(next, (value) =>
      value.kind === "primitive" && value.type === "int" && Number(value.text) > index && Number(value.text) <= length
        ? primitiveValue("int", Number(value.text) - 1)
        : value,
    );
  }
  if (elements.length < length) yield* withOneLess(elements).map((fewer) => put({ ...object, elements: fewer }));
}

function simplerValues(call: Call, { value, need, isReceiver }: Slot, residents: readonly Resident[]): Value[] {
  if (isReceiver || value.kind === "null") return [];
  const nothing = need.mayBeNull ? [NULL] : [];
  if (value.kind === "primitive") return [...simplerPrimitives(value), ...(value.text === "0" ? [] : nothing)];
  if (value.kind === "string") return simplerTexts(value.text).map((text) => ({ ...value, text }));
  const object = value.kind === "reference" ? call.objects[value.id] : undefined;
  if (!object) return [];
  if (object.kind === "box") return [object.value];
  if (object.kind === "string") return [{ kind: "string", text: object.text }];
  // What it holds may take its place, which shortens a list or a tree.
  const parts = valuesIn(object).filter((part) =>
    residents.some((each) => each.id === idOf(part) && each.id > (idOf(value) ?? 0) && mayAlias(each, need)),
  );
  return [...nothing, ...parts];
}

function simplerTexts(text: string): string[] {
  const halves = text.length > 3 ? [text.slice(0, text.length / 2), text.slice(text.length / 2)] : [];
  const plainer = text.split("").map((_, i) => `${text.slice(0, i)}a${text.slice(i + 1)}`);
  return [...halves, ...withOneLess(text.split("")).map((units) => units.join("")), ...plainer];
}

function simplerPrimitives({ type, text }: PrimitiveValue): PrimitiveValue[] {
  if (type === "boolean") return text === "true" ? [primitiveValue(type, false)] : [];
  if (type === "char")
    return text === "97" ? [] : [97n, ...towardsZero(BigInt(text))].map((n) => primitiveValue(type, n));
  if (isIntegral(type)) return towardsZero(BigInt(text)).map((n) => primitiveValue(type, n));
  const number = Number(text);
  const rounded = [1, 2, 4].map((digits) => Number(number.toPrecision(digits)));
  return [0, 1, -1, Math.trunc(number), ...rounded]
    .map((each) => floatValue(type, each))
    .filter((each) => each.text.length < text.length || (each.text === "0" && text !== "0"));
}

/** Zero, the opposite of a negative number, and then ever smaller steps towards zero. */
function towardsZero(number: bigint): bigint[] {
  const found = number === 0n ? [] : [0n, ...(number < 0n && number > -128n ? [-number] : [])];
  if (number > 2n || number < -2n) found.push(number > 0n ? 1n : -1n);
  for (let step = number / 2n; step !== 0n; step /= 2n) found.push(number - step);
  return found;
}
