/** The text of an expression, and how tightly it binds. */
export interface Formula {
  readonly text: string;
  readonly level: number;
}

/** Loosest first. */
const LEVELS: readonly (readonly string[])[] = [
  ["="],
  ["?"],
  ["<==>", "<=!=>"],
  ["==>"],
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!="],
  ["<", "<=", ">", ">=", "<:", "instanceof"],
  ["<<", ">>", ">>>"],
  ["+", "-"],
  ["*", "/", "%"],
];

export const UNARY = LEVELS.length;
export const PRIMARY = UNARY + 1;

export function levelOf(operator: string): number {
  return LEVELS.findIndex((operators) => operators.includes(operator));
}

export function atom(text: string): Formula {
  return { text, level: PRIMARY };
}

export const TRUE = atom("true");
export const FALSE = atom("false");

/** The text, in parentheses if it binds less tightly than `level`. */
export function atLevel(formula: Formula, level: number): string {
  return formula.level < level ? `(${formula.text})` : formula.text;
}

export function infix(left: Formula, operator: string, right: Formula): Formula {
  const level = levelOf(operator);
  // JML reads a run of comparisons as a chain, so one never stands bare beside another.
  const groupsLeft = ![levelOf("=="), levelOf("<"), levelOf("==>")].includes(level);
  const groupsRight = ["==>", "&&", "||"].includes(operator);
  const side = (formula: Formula, groups: boolean): string => atLevel(formula, groups ? level : level + 1);
  return { text: `${side(left, groupsLeft)} ${operator} ${side(right, groupsRight)}`, level };
}

function joined(parts: readonly Formula[], operator: string, unit: Formula): Formula {
  const distinct = new Map(parts.filter(({ text }) => text !== unit.text).map((part) => [part.text, part]));
  const [first = unit, ...rest] = distinct.values();
  return rest.reduce((left, right) => infix(left, operator, right), first);
}

export function all(parts: readonly Formula[]): Formula {
  return joined(parts, "&&", TRUE);
}

export function any(parts: readonly Formula[]): Formula {
  return joined(parts, "||", FALSE);
}

export function implies(premise: Formula, conclusion: Formula): Formula {
  return premise.text === TRUE.text || conclusion.text === TRUE.text ? conclusion : infix(premise, "==>", conclusion);
}

export function old(formula: Formula): Formula {
  return [TRUE.text, FALSE.text].includes(formula.text) ? formula : atom(`\\old(${formula.text})`);
}

/** `binder` is the keyword and the declaration, as in `\forall int i`. */
export function bound(binder: string, body: Formula): Formula {
  return atom(`(${binder}; ${body.text})`);
}
