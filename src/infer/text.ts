import type { Contracts } from "../contracts/contracts.js";
import type { Unit } from "../lower/units/units.js";
import { Printer } from "../show/printer.js";
import type { Candidate } from "./pool.js";

/** As JML that means the same where the loop is. */
export function textOf({ program }: Contracts, unit: Unit, { loop, expression }: Candidate): string {
  const own = loop.node.kind === "forEach" ? [loop.node.variable] : [];
  const variables = new Set([...loop.locals, ...loop.declared, ...own].map(({ name }) => name));
  return new Printer({ program, owner: unit.method?.owner ?? unit.owner, variables }).text(expression);
}
