import { digest } from "../common/digest.js";
import type { Contracts } from "../contracts/contracts.js";
import type { Unit } from "../lower/units/units.js";
import { textOf } from "../source/source-file.js";
import { identityOf } from "./unit-identity.js";

export interface ScheduledUnit {
  readonly unit: Unit;
  /** Its place in source order. */
  readonly index: number;
  readonly text: string;
  readonly isEdited: boolean;
}

/** `earlier` has each unit's last text by its signature. It steers only the order, so it may be out of date. */
export function editedFirst(
  contracts: Contracts,
  units: readonly Unit[],
  earlier: ReadonlyMap<string, string>,
): ScheduledUnit[] {
  return units
    .map((unit, index) => {
      const text = ownText(contracts, unit);
      return { unit, index, text, isEdited: earlier.size > 0 && earlier.get(identityOf(unit).signature) !== text };
    })
    .sort((a, b) => Number(b.isEdited) - Number(a.isEdited));
}

/** It is `over` when every edited unit is finished, or after that many milliseconds. */
export function headStartOf(
  units: readonly ScheduledUnit[],
  milliseconds: number,
): { readonly over?: Promise<void>; finishOne(): void } {
  let left = units.filter(({ isEdited }) => isEdited).length;
  if (left === 0 || milliseconds === 0) return { finishOne() {} };
  let end = (): void => {};
  const over = new Promise<void>((resolve) => {
    end = resolve;
    setTimeout(resolve, milliseconds);
  });
  return {
    over,
    finishOne() {
      // The verdict is on its way to the user before the others take the thread.
      if (--left === 0) setTimeout(end);
    },
  };
}

/** The digest of a method's contract, header and body. */
function ownText({ program }: Contracts, { method }: Unit): string {
  if (!method) return "";
  const spans = [...program.specOf(method).cases.map(({ span }) => span), method.span, program.bodyOf(method)?.span];
  return digest(spans.flatMap((span) => (span ? textOf(span) : [])).join("\n"));
}
