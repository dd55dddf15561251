import { words } from "../lexer/token.js";
import { JML_MODIFIERS, type ModifierName } from "../tree/modifiers.js";

// JML's vocabulary. Each table maps every spelling of a keyword to the first of its group.

function spellings<const Keyword extends string>(groups: Record<Keyword, string>): ReadonlyMap<string, Keyword> {
  const table = new Map<string, Keyword>();
  for (const keyword of Object.keys(groups) as Keyword[]) {
    for (const spelling of words(`${keyword} ${groups[keyword]}`)) {
      table.set(spelling, keyword).set(`${spelling}_redundantly`, keyword);
    }
  }
  return table;
}

export const MODIFIER_WORDS: ReadonlyMap<string, ModifierName> = new Map<string, ModifierName>([
  ...JML_MODIFIERS.map((name) => [name, name] as const),
  ["function", "no_state"],
  ["heap_free", "no_state"],
  ["skip_esc", "skipesc"],
  ["skip_rac", "skiprac"],
  ["\\rep", "rep"],
  ["\\peer", "peer"],
  ["\\readonly", "readonly"],
]);

export const CLAUSE_WORDS = spellings({
  requires: "pre",
  ensures: "post",
  signals: "exsures",
  signals_only: "",
  assignable: "assigns modifies modifiable writes",
  accessible: "reads",
  diverges: "",
  measured_by: "",
  old: "",
  forall: "",
  when: "",
  duration: "",
  working_space: "",
  callable: "",
  captures: "",
  recommends: "",
  behaviors: "behaviours",
  breaks: "",
  continues: "",
  returns: "",
});

export const BEHAVIOR_WORDS: ReadonlyMap<string, "behavior" | "normal" | "exceptional"> = new Map(
  ["behavior", "behaviour", "example"].flatMap((word) => [
    [word, "behavior"],
    [`normal_${word}`, "normal"],
    [`exceptional_${word}`, "exceptional"],
  ]),
);

export const CLASS_CLAUSE_WORDS = spellings({
  invariant: "",
  constraint: "",
  initially: "",
  axiom: "",
  represents: "",
  in: "",
  maps: "",
  readable: "",
  writable: "",
  monitors_for: "",
  initializer: "",
  static_initializer: "",
});

export const LOOP_WORDS = spellings({
  loop_invariant: "maintaining maintains invariant",
  decreases: "decreasing loop_decreases loop_variant",
  loop_assigns: "loop_writes loop_modifies loop_assignable",
});

export const STATEMENT_WORDS = spellings({
  assert: "hence_by",
  assume: "",
  check: "",
  set: "debug use",
  unreachable: "",
  reachable: "",
  show: "",
  split: "",
  comment: "",
  begin: "",
  end: "",
  nowarn: "",
  halt: "",
  havoc: "",
  inlined_loop: "",
  allow: "",
  forbid: "",
  ignore: "",
});

export const REDUNDANT_SECTION_WORDS = words("implies_that for_example");

const VOCABULARY: ReadonlySet<string> = new Set([
  ...[CLAUSE_WORDS, BEHAVIOR_WORDS, CLASS_CLAUSE_WORDS, LOOP_WORDS, STATEMENT_WORDS, MODIFIER_WORDS].flatMap(
    (table) => [...table.keys()],
  ),
  ...REDUNDANT_SECTION_WORDS,
  ...words("also code model_program refining"),
]);

/** Whether `word` can start a JML annotation. None is reserved: each may also name a variable or a method. */
export function isJmlKeyword(word: string): boolean {
  return VOCABULARY.has(word);
}

/** A hint to add to the message about a misspelt word; empty if nothing is close. */
export function suggestion(word: string, candidates: Iterable<string> = VOCABULARY): string {
  let best: string | undefined;
  let least = word.length > 5 ? 3 : 2;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best === undefined || best === word ? "" : `; did you mean '${best}'?`;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let line = 0; line < a.length; line++) {
    const next = [line + 1];
    for (let column = 0; column < b.length; column++) {
      const replaced = (row[column] ?? 0) + (a[line] === b[column] ? 0 : 1);
      next.push(Math.min(replaced, (row[column + 1] ?? 0) + 1, (next[column] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}
