import { UsageError } from "./exit-code.js";
import type { Settings } from "./settings.js";

export interface Named {
  /** Without its leading hyphens. */
  readonly name: string;
  /** One letter that stands for it in a subcommand. */
  readonly short?: string;
  /** Further names on OpenJML's command line. */
  readonly aliases?: readonly string[];
  /** Absent for an option that `--help` leaves out. */
  readonly help?: string;
  /** It stands for a value of another option, so no property can set it. */
  readonly isShorthand?: boolean;
  readonly isOnByDefault?: boolean;
}

export interface Flag extends Named {
  readonly kind: "flag";
  apply(isOn: boolean): Settings;
}

export interface ValueOption extends Named {
  readonly kind: "value";
  /** The value's name in `--help`. */
  readonly argument: string;
  /** The empty text restores the default. Throws a `UsageError` for a text that it does not accept. */
  apply(text: string): Settings;
  /** The value if none is attached by `=`. The next argument is then never taken. */
  readonly implied?: string;
  /** What `--no-NAME` sets, where that is not the default. */
  readonly negated?: Settings;
}

export type Option = Flag | ValueOption;

/** Reads a value; `parse` returns `undefined` for a text that is not what is `expected`. */
export interface ValueType<T> {
  readonly argument: string;
  readonly expected: string;
  parse(text: string): T | undefined;
}

export function flag(named: Named, apply: Flag["apply"]): Flag {
  return { ...named, kind: "flag", apply };
}

export function textOption(named: Named, apply: ValueOption["apply"]): ValueOption {
  return { ...named, kind: "value", argument: "value", apply };
}

/** Flags that are accepted and have no effect. White space separates the names. */
export function inertFlags(names: string): Option[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => flag({ name }, () => ({})));
}

export function inertValues(names: string): Option[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => textOption({ name }, () => ({})));
}

export function valueOption<Key extends keyof Settings>(
  named: Named,
  key: Key,
  type: ValueType<Settings[Key]>,
): ValueOption {
  return {
    ...named,
    kind: "value",
    argument: type.argument,
    apply(text) {
      if (text === "") return { [key]: undefined };
      const value = type.parse(text);
      if (value === undefined) throw new UsageError(`--${named.name} takes ${type.expected}, not '${text}'`);
      return { [key]: value };
    },
  };
}

export function oneOf<const T extends string>(...choices: T[]): ValueType<T> {
  return {
    argument: choices.join("|"),
    expected: `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`,
    parse: (text) => choices.find((choice) => choice === text),
  };
}

export function wholeNumber(least: number, most: number): ValueType<number> {
  return {
    argument: "n",
    expected: `a whole number from ${least} to ${most}`,
    parse: (text) => (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined),
  };
}

export const FILE: ValueType<string> = { argument: "file", expected: "a file", parse: (text) => text };
