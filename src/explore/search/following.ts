import type { Machine } from "../machine/machine.js";
import type { Turn } from "../machine/turn.js";
import type { Move } from "./findings.js";

/** A schedule asks for something that the program does not do. */
export class Misfit extends Error {}

/** Makes a move that was recorded earlier. */
export function follow(machine: Machine, move: Move): Turn {
  const [turn] = piecesOf(machine, move, move.steps);
  return turn as Turn;
}

/** Makes a move in turns of at most `most` steps. */
export function* piecesOf(machine: Machine, { thread, steps, choices }: Move, most: number): Generator<Turn> {
  const position = machine.world.threads.findIndex(({ id }) => id === thread);
  if (position < 0) throw new Misfit(`thread ${thread} is not running`);
  let made = 0;
  const chooser = (count: number, labels?: readonly number[]) => {
    const label = choices[made++];
    if (label === undefined) throw new Misfit(`thread ${thread} has a choice to make that is not recorded`);
    const way = labels ? labels.indexOf(label) : label;
    if (way < 0 || way >= count) throw new Misfit(`thread ${thread} cannot choose ${label}`);
    return way;
  };
  for (let taken = 0; taken < steps; ) {
    const wanted = Math.min(most, steps - taken);
    const turn = machine.take(position, chooser, wanted) as Turn;
    if (turn.outcome === "blocked") throw new Misfit(`thread ${thread} is blocked`);
    if (turn.outcome === "dropped")
      throw new Misfit(`thread ${thread} meets a false assumption, or what cannot be run`);
    taken += turn.steps;
    const isOver = turn.steps < wanted || turn.violation || machine.world.threads[position] !== turn.thread;
    if (isOver && taken < steps) throw new Misfit(`thread ${thread} stops after ${taken} of ${steps} steps`);
    if (taken === steps && made < choices.length)
      throw new Misfit(`thread ${thread} does not make a choice that is recorded`);
    yield turn;
  }
}
