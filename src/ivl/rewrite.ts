import type { Command, Program } from "./language.js";

/** The program with each command replaced by any number of others. */
export function mapCommands(program: Program, map: (command: Command) => Command | readonly Command[]): Program {
  const blocks = program.procedure.blocks.map((block) => ({ ...block, commands: block.commands.flatMap(map) }));
  return { ...program, procedure: { ...program.procedure, blocks } };
}

/** These assertions are passed as if they had been proved. The caller answers for their proofs. */
export function takingAsProved(program: Program, isProved: (id: number) => boolean): Program {
  return mapCommands(program, (command) => {
    if ((command.kind !== "assert" && command.kind !== "check") || !isProved(command.id)) return command;
    return command.kind === "assert" ? { kind: "assume", condition: command.condition } : [];
  });
}
