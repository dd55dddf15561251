import { mapInSteps, type Steps } from "../common/steps.js";
import { handlersOf } from "../contracts/events.js";
import type { Span } from "../source/source-file.js";
import { ancestorsOf } from "../types/algebra/substitution.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { memoize } from "../types/once.js";
import type { CodeBase, Cursor, Group, SurveyRequest } from "./code-base.js";
import { isClassSymbol, isMember, type Meaning, type Name, nameBearer, withoutRepeats } from "./meaning.js";
import { descentsIn, mayMention } from "./mentions.js";
import { tiesIn } from "./relations.js";
import type { Survey } from "./survey.js";

/** What the cursor is on. */
export interface Subject {
  readonly survey: Survey;
  readonly name: Name;
  readonly meaning: Meaning;
}

/** The word `announce` stands for its event. */
export function subjectAt(code: CodeBase, { path, offset }: Cursor): Subject | undefined {
  const survey = code.survey({ paths: [path] });
  const name = survey.nameAt(path, offset);
  const unit = survey.unitAt(path);
  if (!name || !unit) return undefined;
  const names = survey.namesIn(unit);
  const isAnnouncement = name.role === "keyword" && name.text === "announce";
  const isPathPart = ({ meanings: [first] }: Name): boolean =>
    first !== undefined && first.kind !== "event" && (first.kind === "package" || isClassSymbol(first));
  const source = isAnnouncement ? names.slice(names.indexOf(name) + 1).find((each) => !isPathPart(each)) : name;
  const meaning = source?.meanings[0];
  return meaning && { survey, name, meaning };
}

/** From a declaration in a `.jml` file it leads to the source. A library's symbol is in the file of its contract. */
export function definitionsAt(code: CodeBase, cursor: Cursor): Span[] {
  const subject = subjectAt(code, cursor);
  if (!subject) return [];
  const { survey, name, meaning } = subject;
  const spans = [meaning, ...name.meanings].flatMap((each) => survey.declarationOf(each) ?? []);
  return withoutRepeats(spans.map((span) => ({ span }))).map(({ span }) => span);
}

/** Those of a method include the names of the methods that it overrides, and of its overrides. */
export function* referencesAt(code: CodeBase, cursor: Cursor): Steps<Name[]> {
  const subject = subjectAt(code, cursor);
  if (!subject) return [];
  const surveys = [subject.survey];
  const reach = { ancestors: ownersOf([subject.meaning]) };
  for (const request of yield* requestsAround(code, cursor, subject, reach)) {
    const survey = yield* code.surveyInSteps(request);
    surveys.push(yield* survey.indexed());
  }
  return namesFor(subject, surveys);
}

export function referencesInFile(code: CodeBase, cursor: Cursor): Name[] {
  const subject = subjectAt(code, cursor);
  return subject ? namesFor(subject, [subject.survey]).filter(({ span }) => span.file === subject.name.span.file) : [];
}

function namesFor({ survey: home, meaning }: Subject, surveys: readonly Survey[]): Name[] {
  if (meaning.kind === "builtIn") return [];
  const key = home.keyOf(meaning);
  const text = meaning.kind === "package" ? (meaning.name.split(".").at(-1) ?? "") : meaning.name;
  const ties = surveys.flatMap((survey) => tiesIn(survey, text));
  const keys = new Set([key, ...ties.flatMap((tie) => (tie.keys.includes(key) ? tie.keys : []))]);
  const spellings = meaning.kind === "constructor" ? [text, "this", "super", "new"] : [text];
  const found = surveys.flatMap((survey) =>
    spellings
      .flatMap((each) => survey.namesSpelled(each))
      .filter(({ meanings }) =>
        meanings.some((each) => [each, nameBearer(each)].some((m) => keys.has(survey.keyOf(m)))),
      ),
  );
  return withoutRepeats(found);
}

/** The handlers that an announcement of an event runs, the overrides of a method, or the subtypes of a class. */
export function* implementationsAt(code: CodeBase, cursor: Cursor): Steps<Span[]> {
  const subject = subjectAt(code, cursor);
  if (!subject) return [];
  const { survey: home } = subject;
  const meaning = nameBearer(subject.meaning);
  if (meaning.kind !== "method" && !isClassSymbol(meaning)) return [];
  const key = home.keyOf(meaning);
  const lineage = meaning.kind === "event" ? ancestorsOf(meaning).filter(({ kind }) => kind === "event") : [];
  const events = new Set(lineage.map((event) => home.keyOf(event)));
  const within = (survey: Survey): readonly Meaning[] => {
    const { program } = survey.checked;
    if (meaning.kind === "method") {
      return tiesIn(survey, meaning.name).flatMap(({ lower, keys }) => (keys[1] === key ? lower : []));
    }
    if (meaning.kind === "event") {
      const handlers = handlersOf(program, survey.contracts().hierarchy);
      return handlers.flatMap(({ method, event }) => (events.has(survey.keyOf(event)) ? method : []));
    }
    const isHeir = (owner: ClassSymbol): boolean =>
      ancestorsOf(owner).some((each) => each !== owner && survey.keyOf(each) === key);
    return program.classes.filter(isHeir);
  };
  const surveys = [home];
  for (const each of new Set([meaning, ...lineage])) {
    const reach =
      each.kind === "method" ? { ancestors: ownersOf([each]) } : { ancestors: [each.name], withUsers: true };
    for (const request of yield* requestsAround(code, cursor, { ...subject, meaning: each }, reach))
      surveys.push(yield* code.surveyInSteps(request));
  }
  const found = surveys.flatMap((survey) =>
    within(survey).flatMap((each) => {
      const span = survey.declarationOf(each);
      return span && !(isMember(each) && !each.owner.fromSource) ? [{ span }] : [];
    }),
  );
  return withoutRepeats(found).map(({ span }) => span);
}

export interface WiderRequest extends SurveyRequest, Pick<Group, "rival"> {
  /** Absent for a symbol of the library. */
  readonly declared?: Span;
}

/** The surveys that have every use of a symbol beyond its own file and that file's `.jml` companion. */
export function* requestsAround(
  code: CodeBase,
  { path }: Cursor,
  { survey, meaning }: Subject,
  { ancestors, withUsers, ...reach }: Reach,
): Steps<WiderRequest[]> {
  if (meaning.kind === "builtIn" || isConfined(meaning)) return [];
  const isOwn = isMember(meaning) ? meaning.owner.fromSource : !isClassSymbol(meaning) || meaning.fromSource;
  const declared = isOwn ? survey.declarationOf(meaning) : undefined;
  const words = [...wordsFor(meaning), ...(reach.words ?? [])];
  const groups = yield* code.groupsMentioning([...words, ...ancestors], declared, path);
  const heirs = yield* heirsAmong(
    code,
    groups.flatMap(({ paths }) => paths),
    ancestors,
  );
  if (withUsers) words.push(...heirs.names);
  const isWanted = (file: string): boolean => heirs.files.has(file) || mayMention(code.textOf(file) ?? "", ...words);
  return groups
    .map(({ paths, ...group }) => ({ ...group, paths: paths.filter(isWanted), words, declared }))
    .filter(({ paths }) => paths.length > 0);
}

/** What else a search needs, besides the files that have the symbol's name. */
interface Reach {
  readonly words?: readonly string[];
  /** The simple names of the classes whose heirs matter. An heir need not name them. */
  readonly ancestors: readonly string[];
  /** Also the files that name an heir, where it may have an anonymous one. */
  readonly withUsers?: boolean;
}

/** A use has one of these. `@A(1)` gives a `value` without naming it. */
function wordsFor(meaning: Meaning & { readonly name: string }): string[] {
  const isElement = meaning.kind === "method" && meaning.owner.kind === "annotation";
  return isElement ? [meaning.name, meaning.owner.name] : [meaning.name];
}

/** An inherited method meets an interface's wherever an heir joins the two, and that heir may name neither method. */
export function ownersOf(meanings: readonly Meaning[]): string[] {
  const names = meanings.flatMap((each) =>
    each.kind === "method" && each.visibility !== "private" ? each.owner.name : [],
  );
  return [...new Set(names)];
}

/** The classes that descend from those, as far as simple names can tell, and the files that declare them. */
function* heirsAmong(
  code: CodeBase,
  paths: readonly string[],
  ancestors: readonly string[],
): Steps<{ names: Set<string>; files: Set<string> }> {
  const [names, files] = [new Set(ancestors), new Set<string>()];
  const descentsOf = memoize((path: string) => [code.treeOf(path) ?? []].flat().flatMap(descentsIn));
  for (const name of names) {
    const candidates = paths.filter((path) => mayMention(code.textOf(path) ?? "", name));
    yield* mapInSteps(candidates, (path) => {
      for (const { heir } of descentsOf(path).filter(({ parent }) => parent === name)) {
        names.add(heir);
        files.add(path);
      }
    });
  }
  return { names, files };
}

/** Whether only the member or class that declares it can name it. */
export function isConfined(meaning: Meaning): boolean {
  if (meaning.kind === "local") return meaning.role !== "context";
  return meaning.kind === "label" || meaning.kind === "variable";
}
