/** A way to turn bytes into text. */
export interface Charset {
  readonly name: string;
  /** Gives U+FFFD for bytes that are not valid. */
  decode(bytes: Uint8Array): string;
  accepts(bytes: Uint8Array): boolean;
}

export const REPLACEMENT = "\uFFFD";

function standard(label: string): Charset {
  const read = (bytes: Uint8Array, fatal: boolean): string => {
    const decoder = new TextDecoder(label, { fatal });
    // Unless it streams, some releases of Node read Windows-1252 as ISO-8859-1.
    return decoder.decode(bytes, { stream: label !== "utf-8" }) + decoder.decode();
  };
  return {
    name: label.toUpperCase(),
    decode: (bytes) => read(bytes, false),
    accepts(bytes) {
      try {
        read(bytes, true);
        return true;
      } catch {
        return false;
      }
    },
  };
}

/** The web's tables fill gaps that Java's leave. */
function singleByte(name: string, read: (bytes: Uint8Array) => string, gaps?: RegExp): Charset {
  const decode = (bytes: Uint8Array): string => (gaps ? read(bytes).replace(gaps, REPLACEMENT) : read(bytes));
  return { name, decode, accepts: (bytes) => !decode(bytes).includes(REPLACEMENT) };
}

function asCodePoints(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

export const UTF_8 = standard("utf-8");
export const UTF_16LE = standard("utf-16le");
export const UTF_16BE = standard("utf-16be");
export const WINDOWS_1252 = singleByte("Windows-1252", standard("windows-1252").decode, /[\x80-\x9f]/g);

/** Java's names that the web lacks, or gives another meaning. The keys have no punctuation. */
const JAVA_NAMES: readonly (readonly [RegExp, Charset | string])[] = [
  [/^(utf16(be)?|unicode(big(unmarked)?)?)$/, UTF_16BE],
  [/^(utf16le|unicodelittle(unmarked)?)$/, UTF_16LE],
  [/^((iso)?88591(1987)?|l(atin)?1|(cp|ibm)819|isoir100|csisolatin1)$/, singleByte("ISO-8859-1", asCodePoints)],
  [/^((us)?ascii|ansix341968)$/, singleByte("US-ASCII", asCodePoints, /[\x80-\xff]/g)],
  [/^(cp|windows)1252$/, WINDOWS_1252],
  [/^(?:iso)?8859(\d+)$/, "iso-8859-$1"],
  [/^euc(jp|kr)$/, "euc-$1"],
  [/^koi8([ru])$/, "koi8-$1"],
  [/^(ms|cp)936$/, "gbk"],
  [/^(ms|cp)949$/, "euc-kr"],
  [/^(ms|cp)950$/, "big5"],
  [/^x?macroman$/, "macintosh"],
];

/** Takes the names that javac does, such as `UTF-8`, `Cp1252` and `ISO8859_1`. Absent if it is unknown. */
export function charsetNamed(name: string): Charset | undefined {
  const key = name.toLowerCase().replace(/[^a-z\d]/g, "");
  const [pattern, known] = JAVA_NAMES.find(([each]) => each.test(key)) ?? [];
  if (typeof known === "object") return known;
  try {
    return standard(new TextDecoder(pattern && known ? key.replace(pattern, known) : name).encoding);
  } catch {
    return undefined;
  }
}
