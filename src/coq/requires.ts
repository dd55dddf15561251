import { GENERATED_ROOT, USER_ROOT } from "./prelude.js";
import { DIGEST_LENGTH } from "./statement.js";

/** What a file of the user's loads. It decides what is compiled with it, and never what is accepted. */
export interface Requires {
  /** Other files of the folder, by their module's name. */
  readonly own: readonly string[];
  readonly goals: readonly string[];
  /** A word of a command that reads or writes other files, or loads or runs a program. */
  readonly outside?: string;
}

const REACHING_OUTSIDE = /(?<![A-Za-z_])(?:Load|LoadPath|Cd|ML|Redirect|Extraction|Universes|Dump|NativeCompute)\b/;

const GOAL_NAME = new RegExp(`_[0-9a-f]{${DIGEST_LENGTH}}$`);

/** A goal's name without its digest. */
export function stemOf(goalName: string): string {
  return goalName.replace(GOAL_NAME, "");
}

export function requiresOf(text: string): Requires {
  const code = withoutCommentsAndStrings(text);
  const sentences = code.matchAll(/(?:\bFrom\s+(\S+)\s+)?\bRequire\s+(?:(?:Import|Export)\s)?(.*?)\.(?=\s|$)/gs);
  const modules = [...sentences].flatMap(([, from, list = ""]) =>
    (list.match(/[^\s(),]+/g) ?? []).map((name) => (from ? `${from}.${name}` : name)),
  );
  const under = (root: string): string[] => [
    ...new Set(modules.filter((name) => name.startsWith(`${root}.`)).map((name) => name.slice(root.length + 1))),
  ];
  // Comments count, as a notation can change where Coq takes one to start.
  const outside = REACHING_OUTSIDE.exec(text)?.[0];
  return { own: under(USER_ROOT), goals: under(GENERATED_ROOT).filter((name) => GOAL_NAME.test(name)), outside };
}

function withoutCommentsAndStrings(text: string): string {
  let depth = 0;
  return text.replace(/\(\*|\*\)|"[^"]*"|[^"(*]+|./gs, (token) => {
    if (token === "(*") depth++;
    else if (token === "*)" && depth > 0) depth--;
    else if (depth === 0 && !token.startsWith('"')) return token;
    return " ";
  });
}
