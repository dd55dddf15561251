import { resolve } from "node:path";
import type { Steps } from "../common/steps.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { Span } from "../source/source-file.js";
import type { CodeBase, SurveyRequest } from "./code-base.js";
import { isMember, type Meaning, type Name, placeKey } from "./meaning.js";
import { placeOf, Refusal } from "./refusal.js";
import { tiesIn } from "./relations.js";
import { isSupplied, type Survey } from "./survey.js";

export interface Reading {
  readonly request: SurveyRequest;
  readonly survey: Survey;
}

export interface Edit {
  readonly span: Span;
  readonly text: string;
  readonly isDeclaration?: boolean;
}

export interface Change {
  readonly edits: readonly Edit[];
  readonly oldName: string;
  readonly newName: string;
}

/** With the numbers, since a message may name a line. */
const NOT_WORD = /(?:[^\p{L}\p{N}_$]|(?<![\p{L}\p{N}_])\d+)+/u;

/** The new text of each file that changes, by its absolute path. */
export function textsAfter(edits: readonly Edit[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { span, text } of edits.toSorted((a, b) => b.span.start - a.span.start)) {
    const whole = texts.get(resolve(span.file.path)) ?? span.file.text;
    texts.set(resolve(span.file.path), whole.slice(0, span.start) + text + whole.slice(span.end));
  }
  return texts;
}

/**
 * Makes the change in memory and checks the program again. That finds every kind of clash, with no rule for any:
 * a duplicate, a captured or hidden name, a new override, a word that JML reads as a keyword.
 */
export function* rehearse(code: CodeBase, { request, survey: before }: Reading, change: Change): Steps<void> {
  const { oldName, newName } = change;
  // A class that is renamed is no longer found by the name of its file.
  const paths = before.checked.units.map(({ file }) => file.path);
  const after = yield* code.surveyInSteps({ ...request, paths, changed: textsAfter(change.edits) });
  yield* after.indexed();
  const refuse = (consequence: string): never => {
    throw new Refusal(`with the name ${newName}, ${consequence}`);
  };

  const gistOf = ({ span, message }: Diagnostic): string =>
    [
      resolve(span.file.path),
      ...message.split(NOT_WORD).map((word) => ([oldName, newName].includes(word) ? "" : word)),
    ].join(" ");
  const errorsOf = ({ checked }: Survey): Diagnostic[] => [...checked.errors, ...checked.ruleErrors()];
  const excused = errorsOf(before).map(gistOf);
  yield;
  for (const error of errorsOf(after)) {
    const index = excused.indexOf(gistOf(error));
    if (index < 0) refuse(`there would be an error at ${placeOf(error.span)}: ${error.message}`);
    excused.splice(index, 1);
  }

  yield;
  const [old, fresh] = [new Identities(before), new Identities(after)];
  const spelled = (survey: Survey): Name[] =>
    [oldName, newName].flatMap((text) => survey.namesSpelled(text)).filter(({ span }) => !survey.importAround(span));
  const meanings = new Map(spelled(after).map((name) => [fresh.ofPlace(name.span), fresh.ofName(name)]));
  const changed = spelled(before).find((name) => meanings.get(old.ofPlace(name.span)) !== old.ofName(name));
  if (changed) refuse(`${changed.text} at ${placeOf(changed.span)} would mean something else`);

  const tieText = (identities: Identities, { lower, upper }: { lower: Meaning; upper: Meaning }): string =>
    `${identities.of(lower)} ${identities.of(upper)}`;
  const ties = new Set([oldName, newName].flatMap((text) => tiesIn(before, text)).map((tie) => tieText(old, tie)));
  const added = tiesIn(after, newName).find((tie) => !ties.has(tieText(fresh, tie)));
  if (added) refuse(`${titleOf(added.lower)} would override or redeclare ${titleOf(added.upper)}`);
}

function titleOf(meaning: Meaning): string {
  if (isMember(meaning)) return `${meaning.owner.name}.${meaning.name}`;
  return "name" in meaning ? meaning.name : "";
}

/** Names a place by the number of tokens after it. A renaming adds none, except among the imports. */
class Identities {
  constructor(private readonly survey: Survey) {}

  /** A file that was not checked does not change. */
  ofPlace(span: Span): string {
    const unit = this.survey.unitAt(span.file.path);
    const tokens = unit ? this.survey.tokensOf(unit) : [];
    const index = tokens.findIndex(({ start, end }) => start === span.start && end > start);
    return index < 0 ? placeKey(span) : `${resolve(span.file.path)}#${tokens.length - index}`;
  }

  of(meaning: Meaning): string {
    const span = this.survey.declarationOf(meaning);
    if (!span) return this.survey.keyOf(meaning);
    return isSupplied(meaning) ? `${meaning.name} of ${this.ofPlace(span)}` : this.ofPlace(span);
  }

  ofName({ role, meanings }: Name): string {
    return [role, ...meanings.map((each) => this.of(each)).sort()].join(" ");
  }
}
