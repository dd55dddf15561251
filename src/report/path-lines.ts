import { abridged } from "../common/abridged.js";
import type { Failure, Step } from "./results.js";
import { type Appearance, displayWidth, paint, printable } from "./terminal-text.js";

// A failure's path, one source line to a row, with what happens there beside it.

const WIDEST_SOURCE = 44;
/** Of a longer path, the middle is left out. */
const FIRST_ROWS = 6;
const LAST_ROWS = 18;

interface Row {
  readonly place: string;
  readonly source: string;
  readonly remarks: string[];
}

export function pathLines({ trace = [], inputsConfirmed, location }: Failure, look: Appearance): string[] {
  const rows = rowsOf(trace, location.path);
  if (rows.length < 3 && rows.every((row) => row.remarks.length === 0)) return [];
  const skipped = rows.length > FIRST_ROWS + LAST_ROWS + 1 ? rows.length - FIRST_ROWS - LAST_ROWS : 0;
  if (skipped > 0) rows.splice(FIRST_ROWS, skipped, { place: "", source: `… ${skipped} more steps`, remarks: [] });
  const placeWidth = Math.max(4, ...rows.map(({ place }) => displayWidth(place)));
  const sourceWidth = Math.max(...rows.map(({ source }) => displayWidth(source)));
  const room = look.columns - placeWidth - sourceWidth - 7;
  const lines = rows.flatMap(({ place, source, remarks }) =>
    packed(remarks, room).map((remark, i) => {
      const [number, text] = i === 0 && source ? [place, source] : ["", ""];
      const margin = paint(look, "faint", `${number.padStart(placeWidth)} |`);
      const gap = " ".repeat(sourceWidth - displayWidth(text) + 2);
      return `${margin} ${text}${remark && gap + paint(look, "strong", remark)}`;
    }),
  );
  const title = inputsConfirmed
    ? "path:"
    : "path (unconfirmed: its values may not meet every quantified or nonlinear fact):";
  return [title, ...lines];
}

function rowsOf(trace: readonly Step[], path: string): Row[] {
  const rows: Row[] = [];
  for (const { kind, location, message, values } of trace) {
    const file = location.path === path ? "" : `${printable(location.path.replace(/.*[\\/]/, ""))}:`;
    const place = `${file}${location.line}`;
    const said = [
      kind === "failure" && values.length > 0 ? "fails" : message,
      ...values.map(({ name, value }) => `${name} = ${value}`),
    ];
    const remarks = said.flatMap((text, i) =>
      text ? printable(text) + (i === said.length - 1 ? "" : i === 0 ? ":" : ",") : [],
    );
    const source =
      rows.at(-1)?.place === place
        ? ""
        : abridged(printable(location.sourceLine.trim().replace(/\s+/g, " ")), WIDEST_SOURCE);
    if ((source && kind !== "failure") || remarks.length > 0) rows.push({ place, source, remarks });
  }
  return rows;
}

/** As few lines as fit. There is always one. */
function packed(remarks: readonly string[], room: number): string[] {
  const lines: string[] = [];
  for (const remark of remarks) {
    const last = lines.at(-1);
    if (last !== undefined && displayWidth(`${last} ${remark}`) <= room) lines[lines.length - 1] = `${last} ${remark}`;
    else lines.push(remark);
  }
  return lines.length > 0 ? lines : [""];
}
