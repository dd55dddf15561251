/** The part of TextMate's format that these grammars use. The expressions are Oniguruma's. */
export interface Rule {
  readonly name?: string;
  readonly include?: string;
  readonly match?: string;
  readonly begin?: string;
  readonly end?: string;
  readonly captures?: Readonly<Record<number, Rule>>;
  readonly beginCaptures?: Readonly<Record<number, Rule>>;
  readonly patterns?: readonly Rule[];
}

export interface Grammar {
  readonly scopeName: string;
  readonly injectionSelector?: string;
  readonly patterns: readonly Rule[];
  readonly repository?: Readonly<Record<string, Rule>>;
}

export const re = String.raw;

export const NAME = re`[\p{L}_$][\w$]*`;

/** Any of `words`, whole, unless it is selected from something. */
export function anyOf(words: Iterable<string>): string {
  const choices = [...words].map((word) => word.replaceAll("\\", "\\\\"));
  return re`(?<![\w$\\])(?<![^.]\.)(?:${choices.join("|")})(?![\w$])`;
}
