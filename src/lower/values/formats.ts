// The usual conversions of `java.util.Formatter`. A format with any other is left unknown.

interface Conversion {
  /** The argument that it accepts, as `String.conversionAt` in the specifications names it. */
  readonly takes: string;
  readonly flags: string;
  readonly hasPrecision: boolean;
}

const CONVERSIONS = new Map<string, Conversion>([
  ["s", { takes: "s", flags: "-", hasPrecision: true }],
  ["b", { takes: "s", flags: "-", hasPrecision: true }],
  ["c", { takes: "c", flags: "-", hasPrecision: false }],
  ["d", { takes: "d", flags: "-+0,", hasPrecision: false }],
  ["x", { takes: "d", flags: "-0", hasPrecision: false }],
  ["X", { takes: "d", flags: "-0", hasPrecision: false }],
  ["f", { takes: "f", flags: "-+0,", hasPrecision: true }],
  ["e", { takes: "f", flags: "-+0", hasPrecision: true }],
]);

const SPECIFIER = /%([-+0,]*)([1-9]\d{0,3})?(\.\d{1,3})?(.?)/gs;

/** What each argument of a format must be. Absent unless the format is known to be well formed. */
export function argumentsOfFormat(format: string): string[] | undefined {
  const taken: string[] = [];
  for (const [whole, flags = "", width, precision, letter = ""] of format.matchAll(SPECIFIER)) {
    if (whole === "%%" || whole === "%n") continue;
    const conversion = CONVERSIONS.get(letter);
    if (!conversion || (precision && !conversion.hasPrecision)) return undefined;
    const areAllowed = [...flags].every((flag, i) => conversion.flags.includes(flag) && flags.indexOf(flag) === i);
    const paddings = flags.replace(/[+,]/g, "").length;
    if (!areAllowed || paddings > (width ? 1 : 0)) return undefined;
    taken.push(conversion.takes);
  }
  return taken;
}
