// A schedule as a table: time runs down, and each thread has a column.

import { basename } from "node:path";
import type { ExploredFailure, ScheduleRow } from "./explore-results.js";
import { type Appearance, counted, displayWidth, paint, printable, wrapToWidth } from "./terminal-text.js";

const SEPARATOR = " | ";
const NARROWEST = 18;
/** Of a long stretch by one thread, this many rows are shown at either end. */
const ROWS_AT_AN_END = 5;
/** Of a long schedule, the end matters most. */
const MOST_ROWS = 120;

interface Cell {
  readonly thread: number;
  readonly repeats: boolean;
  readonly lines: readonly string[];
}

export function scheduleTable(
  { trace, threads, location, omittedRows = 0 }: ExploredFailure,
  look: Appearance,
): string[] {
  const all = abridged(trace, location.path);
  const cells = all.slice(-MOST_ROWS);
  const shown = [...new Set(cells.map(({ thread }) => thread))].sort((left, right) => left - right);
  const needs = shown.map((id) =>
    [threads[id] ?? "", ...cells.flatMap(({ thread, lines }) => (thread === id ? lines : []))].reduce(
      (widest, line) => Math.max(widest, displayWidth(printable(line))),
      0,
    ),
  );
  const widths = shares(needs, look.columns - SEPARATOR.length * (shown.length - 1));
  const line = (texts: readonly string[]): string =>
    widths
      .map((width, at) => (texts[at] ?? "") + " ".repeat(Math.max(width - displayWidth(texts[at] ?? ""), 0)))
      .join(SEPARATOR)
      .trimEnd();
  const table = [
    paint(look, "strong", line(shown.map((id, at) => clipped(printable(threads[id] ?? ""), widths[at] ?? 0)))),
    widths.map((width) => "-".repeat(width)).join("-+-"),
  ];
  if (omittedRows > 0 || all.length > cells.length) table.push("(the start of the run is left out)");
  for (const [at, { thread, repeats, lines }] of cells.entries()) {
    if (repeats && !cells[at - 1]?.repeats) table.push(paint(look, "bad", "and then for ever:"));
    const column = shown.indexOf(thread);
    const width = widths[column] ?? 0;
    const [source = "", ...events] = lines.map(printable);
    for (const text of [clipped(source, width), ...events.flatMap((event) => hanging(event, width))]) {
      table.push(line(shown.map((_, each) => (each === column ? text : ""))));
    }
  }
  return table;
}

function abridged(rows: readonly ScheduleRow[], path: string): Cell[] {
  const cells: Cell[] = [];
  for (let from = 0, to = 0; from < rows.length; from = to) {
    const { thread, repeats } = rows[from] as ScheduleRow;
    while (rows[to]?.thread === thread && rows[to]?.repeats === repeats) to++;
    const stretch = rows.slice(from, to).map((row) => linesOf(row, path));
    const hidden = stretch.length - 2 * ROWS_AT_AN_END;
    if (hidden > 1) stretch.splice(ROWS_AT_AN_END, hidden, [`... ${counted(hidden, "more line")}`]);
    for (const lines of stretch) cells.push({ thread, repeats: repeats === true, lines });
  }
  return cells;
}

function linesOf({ location, events }: ScheduleRow, path: string): string[] {
  if (!location) return [events.join("; ")];
  const file = location.path === path ? "" : `${basename(location.path)}:`;
  const source = `${file}${location.line}: ${location.sourceLine.trim().slice(0, 200).replaceAll("\t", " ")}`;
  return events.length > 0 ? [source, `  ${events.join("; ")}`] : [source];
}

/** A column that needs less than an even share leaves the rest to the others. */
function shares(needs: readonly number[], room: number): number[] {
  let widest = needs.reduce((most, need) => Math.max(most, need), 0);
  while (widest > NARROWEST && needs.reduce((sum, need) => sum + Math.min(need, widest), 0) > room) widest--;
  return needs.map((need) => Math.min(need, widest));
}

function clipped(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;
  const characters = [...text].slice(0, width);
  while (characters.length > 0 && displayWidth(characters.join("")) > width - 3) characters.pop();
  return `${characters.join("")}...`;
}

function hanging(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && displayWidth(longer) <= width - 2) lines[lines.length - 1] = longer;
    else lines.push(...wrapToWidth(word, Math.max(width - 2, 2)));
  }
  return lines.map((line) => `  ${line}`);
}
