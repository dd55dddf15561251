import { ancestorsOf } from "../../contracts/hierarchy.js";
import { excerptOf, positionAt, type Span } from "../../source/source-file.js";
import type { Waiver } from "../../syntax/tree/waivers.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import type { Obligation, Trusted } from "./obligations.js";

/** ESC/Java2's names for the kinds of failure. A kind's own name does as well. */
const LABELS: ReadonlyMap<string, RegExp> = new Map(
  Object.entries({
    Null: /^(Possibly|Undefined)Null(DeReference|Unbox|Value)$/,
    IndexNegative: /NegativeIndex$/,
    IndexTooBig: /TooLargeIndex$/,
    NegSize: /NegativeSize$/,
    ZeroDiv: /DivideByZero$/,
    Cast: /BadCast$/,
    ArrayStore: /BadArrayAssignment$/,
    Pre: /Precondition$/,
    Post: /Postcondition$/,
    Exception: /^Exception/,
    Modifies: /^Assignable$/,
    Invariant: /^Invariant/,
    NonNull: /^PossiblyNull(Assignment|Initialization)$|^Null(Formal|Argument|Element)/,
    NonNullInit: /NullField$/,
    NonNullResult: /^PossiblyNullReturn$/,
    Reachable: /^Unreachable$/,
    LoopInv: /^LoopInvariant/,
    Decreases: /^LoopDecreases$/,
    DecreasesBound: /^LoopDecreasesNonNegative$/,
  }),
);

/** Applies the `nowarn`, `allow`, `forbid` and `ignore` to a unit. What one takes away is listed as trusted. */
export class Waivers {
  constructor(
    private readonly waivers: readonly Waiver[],
    private readonly trust: (trusted: Trusted) => void,
    /** A method's implicit return is reported at its name, and may be waived at its closing brace. */
    private readonly method?: { readonly name: Span; readonly closingBrace: Span },
  ) {}

  /** Whether a `nowarn` on the obligation's line, or on that of its clause, covers it. */
  suppresses({ kind, span, clause, isLimit }: Obligation): boolean {
    if (isLimit) return false;
    const places = [span, clause, span === this.method?.name ? this.method.closingBrace : undefined];
    const waiver = this.waivers.find(
      (each) =>
        each.keyword === "nowarn" &&
        (each.names.length === 0 || each.names.some((name) => name === kind || LABELS.get(name)?.test(kind))) &&
        places.some((place) => place && isOnLine(place, each)),
    );
    if (waiver) this.list(waiver);
    return waiver !== undefined;
  }

  /** What the line says of an exception that the JVM may throw there. */
  treatmentOf(exception: ClassSymbol, span: Span): Waiver["keyword"] | undefined {
    const isNamed = (name: string): boolean =>
      ancestorsOf(exception).some((each) => each.name === name || each.qualifiedName === name);
    const waiver = this.waivers.findLast(
      (each) => each.keyword !== "nowarn" && isOnLine(span, each) && each.names.some(isNamed),
    );
    if (waiver && waiver.keyword !== "forbid") this.list(waiver);
    return waiver?.keyword;
  }

  private list({ span }: Waiver): void {
    this.trust({ kind: "suppression", message: excerptOf(span), span });
  }
}

function isOnLine({ file, start, end }: Span, { span, line }: Waiver): boolean {
  return file === span.file && [start, end].some((offset) => positionAt(file, offset).line === line);
}
