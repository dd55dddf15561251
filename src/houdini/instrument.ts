import { closure } from "../common/closure.js";
import { groupedBy } from "../common/grouping.js";
import { flowGraph } from "../ivl/flow-graph.js";
import type { Block, Command, Program } from "../ivl/language.js";
import { NameSupply } from "../ivl/name-supply.js";
import { mapCommands } from "../ivl/rewrite.js";
import { and } from "../ivl/terms.js";
import type { Guess } from "./guesses/guesses.js";
import type { Loop } from "./loops.js";

function withBlocks(program: Program, blocks: readonly Block[]): Program {
  return { ...program, procedure: { ...program.procedure, blocks } };
}

/** Puts a command for each guess after the invariants that are written at its loop's head. */
function atHeads(blocks: readonly Block[], guesses: readonly Guess[], commandOf: (guess: Guess) => Command): Block[] {
  const byHead = groupedBy(guesses, ({ loop }) => loop.head.block.label);
  return blocks.map((block) => {
    const own = byHead.get(block.label) ?? [];
    const position = own[0]?.loop.written.length ?? 0;
    return { ...block, commands: block.commands.toSpliced(position, 0, ...own.map(commandOf)) };
  });
}

/** The guesses as invariants, with ids above all that the program has. */
export function withInvariants(program: Program, guesses: readonly Guess[]): Program {
  const { blocks } = program.procedure;
  let last = -1;
  for (const command of blocks.flatMap((block) => block.commands))
    last = Math.max(last, "id" in command ? command.id : last, command.kind === "invariant" ? command.entryId : last);
  const invariant = ({ claim }: Guess): Command => ({
    kind: "invariant",
    entryId: ++last,
    id: ++last,
    condition: claim,
  });
  return withBlocks(program, atHeads(blocks, guesses, invariant));
}

/** The program's own assertions, with the guesses taken as proved. */
export function assuming(program: Program, guesses: readonly Guess[]): Program {
  const blocks = atHeads(program.procedure.blocks, guesses, ({ claim }) => ({ kind: "assume", condition: claim }));
  return withBlocks(program, blocks);
}

/** Only the groups are checked, on each edge into their loop's head. A group's id, and its trace's, is its index. */
export function posing(program: Program, assumed: readonly Guess[], groups: readonly (readonly Guess[])[]): Program {
  const trusting = (command: Command): Command[] => {
    if (command.kind === "check") return [];
    const isClaim = command.kind === "assert" || command.kind === "invariant";
    return [isClaim ? { kind: "assume", condition: command.condition } : command];
  };
  const { blocks } = mapCommands(assuming(program, assumed), trusting).procedure;
  const labels = new NameSupply(blocks.map(({ label }) => label));
  const checks = new Map<string, { loop: Loop; commands: Command[] }>();
  for (const [id, group] of groups.entries()) {
    const loop = group[0]?.loop;
    if (!loop) continue;
    const claims = group.map(({ claim }) => claim);
    const commands = checks.get(loop.head.block.label)?.commands ?? [];
    if (group.length > 1) commands.push({ kind: "trace", id, values: claims });
    commands.push({ kind: "check", id, condition: and(...claims) });
    checks.set(loop.head.block.label, { loop, commands });
  }
  const start: Block = {
    label: labels.fresh("start"),
    commands: [],
    successors: blocks.slice(0, 1).map((it) => it.label),
  };
  // The checks are on a dead end beside each edge, so that they are on no path to another check.
  const instrumented = [start, ...blocks].flatMap((block) => {
    const ends = block.successors.flatMap((head): Block[] => {
      const { loop, commands = [] } = checks.get(head) ?? {};
      if (!loop) return [];
      const written = loop.written.map((condition): Command => ({ kind: "assume", condition }));
      return [{ label: labels.fresh(head), commands: [...written, ...commands], successors: [] }];
    });
    return [{ ...block, successors: [...block.successors, ...ends.map(({ label }) => label)] }, ...ends];
  });
  const graph = flowGraph(instrumented);
  const checking = graph.filter(({ block }) => block.commands.some(({ kind }) => kind === "check"));
  const needed = closure(checking, (node) => node.predecessors);
  // Only the blocks that lead to a check are kept. A loop is among them whole, or not at all.
  return withBlocks(
    program,
    graph
      .filter((node) => node.order === 0 || needed.has(node))
      .map(({ block, successors }) => ({
        ...block,
        successors: successors.filter((each) => needed.has(each)).map((each) => each.block.label),
      })),
  );
}

/** A program that is correct if the premises imply the conclusions. */
export function implication(program: Program, premises: readonly Guess[], conclusions: readonly Guess[]): Program {
  const all = (guesses: readonly Guess[]) => and(...guesses.map(({ claim }) => claim));
  const commands: Command[] = [
    { kind: "assume", condition: and(...(conclusions[0]?.loop.written ?? []), all(premises)) },
    { kind: "assert", id: 0, condition: all(conclusions) },
  ];
  return withBlocks(program, [{ label: "start", commands, successors: [] }]);
}
