import type { Location, Problem } from "./results.js";
import { displayWidth, printable, wrapToWidth } from "./terminal-text.js";

/** A source line, ready to print above a line that marks a place in it. */
export interface MarkedLine {
  readonly text: string;
  /** Blanks as wide as the text before the place. Tabs stay tabs, so that both lines meet the same stops. */
  readonly indent: string;
  /** The width of the place, or of its part on this line. At least 1. */
  readonly width: number;
}

/** How much of an overlong line is kept on either side of the place's start. */
const CONTEXT = 160;

export function markedLine({ sourceLine, line, column, endLine, endColumn }: Location): MarkedLine {
  const start = column - 1;
  const from = Math.max(start - CONTEXT, 0);
  const to = Math.min(start + CONTEXT, sourceLine.length);
  const end = endLine === line ? Math.min(endColumn - 1, to) : to;
  const before = (from > 0 ? "..." : "") + printable(sourceLine.slice(from, start));
  return {
    text: before + printable(sourceLine.slice(start, to)) + (to < sourceLine.length ? "..." : ""),
    indent: before.replace(/[^\t]+/g, (run) => " ".repeat(displayWidth(run))),
    width: Math.max(displayWidth(printable(sourceLine.slice(start, end).trimEnd())), 1),
  };
}

const MIN_COLUMN_WIDTH = 20;
const SEPARATOR = " | ";

/** The sides of a comparison as a table, no wider than `columns` if that leaves each side room. */
export function sideBySide(sides: NonNullable<Problem["comparison"]>, columns: number): string[] {
  const room = Math.max(Math.floor((columns + SEPARATOR.length) / sides.length) - SEPARATOR.length, MIN_COLUMN_WIDTH);
  const fit = (lines: string[]): string[] => lines.flatMap((line) => wrapToWidth(printable(line), room));
  const titles = sides.map(({ title }) => fit([title]));
  const bodies = sides.map(({ text }) => fit(text === "" ? ["(nothing)"] : dedented(text)));
  const widths = sides.map((_, side) =>
    [...(titles[side] ?? []), ...(bodies[side] ?? [])].reduce(
      (widest, line) => Math.max(widest, displayWidth(line)),
      0,
    ),
  );
  const padded = (text: string, side: number): string => text + " ".repeat((widths[side] ?? 0) - displayWidth(text));
  const rows = (cells: string[][]): string[] =>
    Array.from({ length: Math.max(...cells.map((cell) => cell.length)) }, (_, row) =>
      cells
        .map((cell, side) => padded(cell[row] ?? "", side))
        .join(SEPARATOR)
        .trimEnd(),
    );
  return [...rows(titles), widths.map((width) => "-".repeat(width)).join("-+-"), ...rows(bodies)];
}

/** A span starts in the middle of its first line, so only the later lines carry the file's indentation. */
function dedented(text: string): string[] {
  const [first = "", ...rest] = text.replaceAll("\t", "    ").split(/\r\n?|\n/);
  const margin = rest
    .filter((line) => line.trim() !== "")
    .reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return [first, ...rest.map((line) => line.slice(margin))];
}
