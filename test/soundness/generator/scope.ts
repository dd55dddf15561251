import type { Line } from "./lines.js";
import type { Random } from "./random.js";

export const FEATURES = [
  ...["widths", "bits", "division", "products", "floats", "arrays", "loops", "exceptions", "switches", "aliasing"],
  ...["nullness", "invariants", "constraints", "ghosts", "models", "statics", "purity", "calls", "inheritance"],
  ...["events", "subevents", "constructors", "helpers", "recursion", "library", "refining", "copying"],
] as const;

export type Feature = (typeof FEATURES)[number];

/** What the parts of one program share. */
export interface World {
  readonly random: Random;
  readonly has: Readonly<Record<Feature, boolean>>;
  readonly math: "safe" | "java" | "bigint";
  /** The instance fields of `A`, the class of every object. */
  readonly fields: Field[];
  readonly rules: Rule[];
  /** Those made so far. A method calls only earlier ones, so every run ends. */
  readonly methods: Method[];
  event?: EventType;
  names: number;
}

export interface Field {
  readonly name: string;
  readonly type: string;
  readonly isNullable?: boolean;
  readonly isGhost?: boolean;
}

/** A class's clause, with the condition under which a write keeps it. */
export interface Rule {
  readonly part: string;
  readonly clause: Line;
  allows(object: string, value: string): string;
}

export interface Method {
  readonly name: string;
  readonly isStatic: boolean;
  readonly isPure: boolean;
  /** It is private too. */
  readonly isHelper: boolean;
  readonly parameters: readonly Place[];
  /** `A` for a constructor. */
  readonly result: string;
  readonly requires: readonly string[];
  readonly writes: readonly Place[];
  /** The result, over the parameters and the state at the call. */
  readonly belief?: Belief;
  readonly announces: boolean;
}

export interface EventType {
  readonly result: string;
  /** Over the context, `c` and `k`. */
  readonly requires: readonly string[];
  readonly throws: boolean;
  /** The fields of `c` in the frame, if there is one. */
  readonly frame?: readonly string[];
}

/** A condition for code to be safe, and a weaker one that is most likely not enough. */
export interface Guard {
  readonly safe: string;
  readonly bold: string;
}

export interface Place {
  readonly text: string;
  readonly type: string;
  /** Places with the same part may be one. A field's name, `[]`, or else the text. */
  readonly part: string;
  readonly object?: string;
  readonly index?: string;
  readonly guards: readonly Guard[];
  readonly isLocal?: boolean;
  readonly isFinal?: boolean;
  readonly isNullable?: boolean;
  readonly isGhost?: boolean;
  /** The greatest magnitude, where the type's is too high. */
  readonly bound?: number;
}

/** A value in terms of the state at entry. One that is not sure ignores something, as a faulty verifier might. */
export interface Belief {
  readonly value: string;
  readonly isSure: boolean;
}

/** What code may use at some point, and a sloppy symbolic execution up to there. */
export interface Scope {
  readonly world: World;
  variables: Place[];
  beliefs: Map<string, Belief>;
  /** Shared by all the scopes of one body. */
  readonly effects: {
    readonly writes: Place[];
    readonly exits: { readonly kind: string; readonly when?: Belief }[];
    announces?: boolean;
  };
  /** The statements that may end the block early. `#` stands for a result. */
  readonly jumps: readonly string[];
  readonly result: string;
  readonly mayWrite: (place: Place) => boolean;
  readonly mayCall: (method: Method) => boolean;
  readonly mayThrow: boolean;
  readonly mayAnnounce: boolean;
  /** `\old` means something else here, so beliefs are not stated. */
  readonly isMute?: boolean;
  /** A `catch` provides for the JVM's exceptions. */
  readonly isCaught?: boolean;
}

const LONGEST_BELIEF = 160;
const PLACE = /\b(?:this|A(?=\.)|[a-z]\d*)\b(?:\.\w+)*(?:\[[^\]]*\]|\()?/g;

export function variable(text: string, type: string, more: Partial<Place> = {}): Place {
  return { text, type, part: text, guards: [], isLocal: true, ...more };
}

export function freshName({ world }: Scope, letter: string): string {
  return `${letter}${world.names++}`;
}

export function presence({ text, guards, isNullable }: Place): Guard[] {
  return [...guards, ...(isNullable ? [{ safe: `${text} != null`, bold: "true" }] : [])];
}

export function fieldOf(object: Place, { name, ...field }: Field): Place {
  return { ...field, text: `${object.text}.${name}`, part: name, object: object.text, guards: presence(object) };
}

export function elementOf(array: Place, index: string): Place {
  const lower = /^\d/.test(index) ? [] : [{ safe: `${index} >= 0`, bold: `${index} >= -1` }];
  const upper = { safe: `${index} < ${array.text}.length`, bold: `${index} <= ${array.text}.length` };
  const guards = [...presence(array), ...lower, upper];
  return { text: `${array.text}[${index}]`, type: "int", part: "[]", object: array.text, index, guards };
}

/** The variables, their fields, and the first elements of the arrays among those. */
export function placesIn({ world, variables }: Scope): Place[] {
  const fields = variables
    .filter(({ type }) => type === "A")
    .flatMap((object) => world.fields.map((field) => fieldOf(object, field)));
  const linked = fields.filter(({ text }) => text === "this.link").map((link) => fieldOf(link, world.fields[0]));
  const named = [...variables, ...fields, ...linked];
  const arrays = named.filter(({ type }) => type === "int[]");
  return [...named, ...arrays.flatMap((array) => [elementOf(array, "0"), elementOf(array, "1")])];
}

export function entryScope(world: World, variables: Place[], rights: Partial<Scope>): Scope {
  const scope: Scope = {
    world,
    variables: [...variables, ...(world.has.statics ? [variable("A.total", "int", { isLocal: false })] : [])],
    beliefs: new Map(),
    effects: { writes: [], exits: [] },
    jumps: [],
    result: "void",
    mayWrite: () => true,
    mayCall: () => false,
    mayThrow: false,
    mayAnnounce: false,
    ...rights,
  };
  for (const { text, type } of placesIn(scope))
    for (const value of type === "int[]" ? [text, `${text}.length`] : [text])
      scope.beliefs.set(value, { value, isSure: true });
  return scope;
}

export function nested(scope: Scope, changes: Partial<Scope> = {}): Scope {
  return { ...scope, variables: [...scope.variables], beliefs: new Map(scope.beliefs), ...changes };
}

export function beliefIn({ beliefs, effects }: Scope, code: string): Belief | undefined {
  let [isKnown, isSure] = [true, true];
  const value = code.replace(PLACE, (text) => {
    if (text.endsWith("(") && /^(this|A|p|q)\.\w+\($/.test(text)) {
      isSure &&= effects.writes.every(({ isLocal }) => isLocal);
      return text;
    }
    const belief = beliefs.get(text);
    isKnown &&= belief !== undefined;
    isSure &&= belief?.isSure;
    return /^[\w.[\]]+$/.test(belief?.value) ? belief?.value : `(${belief?.value})`;
  });
  return isKnown && value.length <= LONGEST_BELIEF ? { value, isSure } : undefined;
}

function either(test: Belief | undefined, ifTrue?: Belief, ifFalse?: Belief): Belief | undefined {
  if (ifTrue === ifFalse) return ifTrue;
  const value = test && ifTrue && ifFalse && `${test.value} ? ${ifTrue.value} : ${ifFalse.value}`;
  if (value && value.length <= LONGEST_BELIEF) return { value, isSure: test.isSure && ifTrue.isSure && ifFalse.isSure };
  return doubted(ifFalse ?? ifTrue);
}

function doubted(belief?: Belief): Belief | undefined {
  return belief && { ...belief, isSure: false };
}

function believe({ beliefs }: Scope, text: string, belief?: Belief): void {
  if (belief) beliefs.set(text, belief);
  else beliefs.delete(text);
}

/** With no belief about the new value, the old one stays as a doubtful guess. */
export function noteWrite(scope: Scope, place: Place, belief?: Belief, guard?: string): void {
  const { beliefs, world, effects } = scope;
  const before = beliefs.get(place.text);
  const after = guard ? either(beliefIn(scope, guard), belief, before) : belief;
  const aliases = placesIn(scope).filter(({ part, text }) => part === place.part && text !== place.text);
  const updates = aliases.map(({ text, object, index }) => {
    const same = `${object} == ${place.object}${index ? ` && ${index} == ${place.index}` : ""}`;
    const test = world.random.chance(0.7) ? beliefIn(scope, guard ? `${guard} && ${same}` : same) : undefined;
    return { text, belief: either(test, belief, beliefs.get(text)) };
  });
  for (const update of updates) believe(scope, update.text, update.belief);
  believe(scope, place.text, after ?? doubted(before));
  for (const [text, each] of beliefs)
    if (text.startsWith(`${place.text}.`) || text.startsWith(`${place.text}[`)) believe(scope, text, doubted(each));
  effects.writes.push(place);
}

export function join(scope: Scope, test: Belief | undefined, ifTrue: Scope, ifFalse: Scope): void {
  for (const text of [...scope.beliefs.keys()])
    believe(scope, text, either(test, ifTrue.beliefs.get(text), ifFalse.beliefs.get(text)));
}

/** For code that runs after an unknown number of other statements. */
export function doubting(scope: Scope, changes: Partial<Scope> = {}): Scope {
  const inner = nested(scope, changes);
  for (const { text, isFinal } of placesIn(inner)) if (!isFinal) believe(inner, text, doubted(inner.beliefs.get(text)));
  return inner;
}

/** Makes a part whose path is not followed, and then doubts all that it writes. */
export function opaquely<Made>(scope: Scope, make: () => Made): Made {
  const { writes, exits } = scope.effects;
  const [firstWrite, firstExit] = [writes.length, exits.length];
  const made = make();
  for (const place of writes.splice(firstWrite)) noteWrite(scope, place);
  exits.push(...exits.splice(firstExit).map(({ kind }) => ({ kind })));
  return made;
}
