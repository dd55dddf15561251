import fc from "fast-check";

export interface Mutant {
  readonly text: string;
  /** The line that differs, before and after. */
  readonly change: string;
}

const TOKEN = /"[^"]*"|'[^']*'|non-sealed|[\w$]+(?:\.\d+)?|->|::|\.\.\.|\+\+|--|&&|\|\||[-+!=<>]=|\S/g;

/** A token may take the place of any other of its family. */
const FAMILIES = [
  "int long short byte char double float boolean void var Object String Integer",
  "public protected private static final abstract default sealed non-sealed native synchronized volatile transient",
  "+ - * / % & | && || == != = += <= ? :",
  "0 1 300 1L 0.5 'c' \"s\" true false null this",
  "return break continue throw yield assert",
  "class interface enum record",
  "extends implements super throws permits",
  "if while switch synchronized",
].map((family) => family.split(" "));
const [TYPES = [], MODIFIERS = [], , LITERALS = []] = FAMILIES;

function replacementsFor(token: string, names: readonly string[]): readonly string[] {
  const family = FAMILIES.find((each) => each.includes(token));
  if (family) return family === MODIFIERS ? [...family, "", "", "", ""] : family;
  if (/^[A-Z]/.test(token)) return [...names.filter((name) => /^[A-Z]/.test(name)), ...TYPES];
  if (/^[a-z]/.test(token)) return [...names.filter((name) => /^[a-z]/.test(name)), ...LITERALS];
  return /^[\d"']/.test(token) ? LITERALS : [];
}

function lineEdits(line: string, next: string, names: readonly string[]): fc.Arbitrary<string> {
  const replacements = [...line.matchAll(TOKEN)].flatMap(({ 0: token, index }) => {
    const choices = replacementsFor(token, names).filter((other) => other !== token);
    if (choices.length === 0) return [];
    return fc.constantFrom(...choices).map((other) => line.slice(0, index) + other + line.slice(index + token.length));
  });
  const modified = fc.constantFrom(...MODIFIERS).map((modifier) => `${modifier} ${line}`);
  const isWhole = (text: string): boolean => /;$|^\s*@/.test(text);
  const rearranged = isWhole(line) ? ["", `${line} ${line}`, ...(isWhole(next) ? [`${next} ${line}`] : [])] : [];
  return fc.oneof(...replacements, modified, ...rearranged.map((text) => fc.constant(text)));
}

/** Programs that differ from `source` in one line. The same seed gives the same ones. */
export function mutantsOf(source: string, seed: number, count: number): Mutant[] {
  const lines = source.split("\n");
  const names = [...new Set(source.replace(/^import.*/gm, "").match(/[A-Za-z]\w*/g))];
  const edits = lines.flatMap((line, index) =>
    // javac overlooks some illegal modifiers on an initialiser.
    /\w/.test(line) && !/^import|^\s*static \{/.test(line)
      ? lineEdits(line, lines[index + 1] ?? "", names).map((edited) => ({
          text: lines.with(index, edited).join("\n"),
          change: `line ${index + 1}: ${line.trim()}  =>  ${edited.trim()}`,
        }))
      : [],
  );
  return fc.sample(fc.oneof(...edits), { seed, numRuns: count, unbiased: true });
}
