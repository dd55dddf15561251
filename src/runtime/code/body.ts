import type { Span } from "../../source/source-file.js";
import type { FieldSymbol } from "../../types/model/symbols.js";
import type { Companion } from "../output/companion.js";
import type { Past, Run } from "../spec/past.js";

/** What one run of a method, a lambda or an initialiser turns out to need, as its code is gone through. */
export class Body implements Run {
  /** The variable that holds its `Activation` in the user's file. */
  readonly name: string;
  /** The variable that a `return` leaves its value in. */
  readonly resultName: string;
  readonly labels = new Map<string, Past>();
  /** Java declarations for the top of the body. */
  readonly declarations: string[] = [];
  /** Checks of an exception that leaves the body. */
  readonly accidents: string[] = [];
  /** The fields that it writes on objects other than its own, and that invariants read. */
  readonly touched = new Set<FieldSymbol>();
  /** An expression keeps a value for a later part of itself, which an exception would leave behind. */
  holdsValues = false;
  catches = false;
  /** A lambda's checks read its result. */
  keepsResult = false;
  /** Known once all of it has been gone through. */
  isWrapped = false;
  private readonly variable: string;
  private slots = 0;

  constructor(
    private readonly companion: Companion,
    { start }: Span,
    readonly isLambda = false,
  ) {
    this.name = `$run${start}`;
    this.resultName = `$result${start}`;
    this.variable = companion.variable("Activation", "run", this.name);
  }

  get hasState(): boolean {
    return this.slots > 0 || this.touched.size > 0 || (this.holdsValues && this.catches);
  }

  activation(): string {
    return this.variable;
  }

  newCell(): string {
    return `${this.variable}.cell(${this.slots++})`;
  }

  /** The runs of a loop or of a specified statement. `start` begins the next. */
  newPart(): Run & { readonly start: string; readonly source: string } {
    const index = this.slots++;
    const activation = `${this.variable}.part(${index})`;
    return {
      ...cellsOf(activation),
      start: `${this.variable}.start(${index}, ${this.companion.name}.class);`,
      source: `${this.name}.part(${index})`,
    };
  }
}

export function cellsOf(activation: string): Run {
  let cells = 0;
  return { activation: () => activation, newCell: () => `${activation}.cell(${cells++})` };
}
