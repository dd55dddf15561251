import type { Block, Command, Term } from "../../ivl/language.js";
import { not } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";

// Marks are places in a procedure that a proof passes over, and that later questions can turn into commands.

/** A place whose reachability can be asked about. */
export interface Point {
  readonly kind: "point";
  readonly place: Place;
  readonly span: Span;
}

export type Place =
  | "precondition"
  | "case"
  | "assert"
  | "beforeAssume"
  | "assume"
  | "assumeFalse"
  | "reachable"
  | "return"
  | "throw"
  | "ifTrue"
  | "ifFalse"
  | "switch"
  | "catch"
  | "finally"
  | "spec"
  | "call"
  | "halt"
  | "loopCondition"
  | "loopBody"
  | "loopExit"
  | "continue"
  | "break"
  | "exit";

/** One of the alternatives of a `split`. Every path through the split takes exactly one. */
export interface Arm {
  readonly kind: "arm";
  readonly split: Split;
  readonly index: number;
}

export interface Split {
  /** Counts the unit's splits, in the order in which they are lowered. */
  readonly id: number;
  readonly arms: number;
}

export interface Marker {
  readonly kind: "mark";
  readonly mark: Point | Arm;
  /** The mark is reached only where this holds. */
  readonly condition: Term;
}

export interface MarkedBlock extends Omit<Block, "commands"> {
  readonly commands: readonly (Command | Marker)[];
  /** No jump leads here. */
  readonly isDead: boolean;
}

/** The arm that a subproof takes at each split, by the split's id. */
export type Choices = ReadonlyMap<number, number>;

/** Shuts the arms that were not chosen. They stay in the graph, so that a loop still knows all that it writes. */
export function restricted(blocks: readonly MarkedBlock[], choices: Choices): MarkedBlock[] {
  const shut = (each: Command | Marker): Command | Marker =>
    each.kind === "mark" && isShut(each, choices) ? { kind: "assume", condition: not(each.condition) } : each;
  return blocks.map((block) => ({ ...block, commands: block.commands.map(shut) }));
}

export function isShut({ mark }: Marker, choices: Choices): boolean {
  return mark.kind === "arm" && (choices.get(mark.split.id) ?? mark.index) !== mark.index;
}

export function markersOf(blocks: readonly MarkedBlock[]): Marker[] {
  return blocks.flatMap((block) => block.commands.filter((each) => each.kind === "mark"));
}

/** The live blocks, in which `rewrite` has replaced each command and marker. By default it drops the markers. */
export function unmarked(
  blocks: readonly MarkedBlock[],
  rewrite = (each: Command | Marker): Command[] => (each.kind === "mark" ? [] : [each]),
): Block[] {
  return blocks
    .filter((block) => !block.isDead)
    .map(({ label, commands, successors }) => ({ label, commands: commands.flatMap(rewrite), successors }));
}
