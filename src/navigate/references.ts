import { handlersOf } from "../contracts/events.js";
import type { Span } from "../source/source-file.js";
import { isStatic } from "../types/algebra/members.js";
import { ancestorsOf } from "../types/algebra/substitution.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import type { CodeBase, Cursor, Group, SurveyRequest } from "./code-base.js";
import { isClassSymbol, isMember, type Meaning, type Name, nameBearer, withoutRepeats } from "./meaning.js";
import { tiesIn } from "./relations.js";
import { mayMention, type Survey } from "./survey.js";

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
export function referencesAt(code: CodeBase, cursor: Cursor): Name[] {
  const subject = subjectAt(code, cursor);
  if (!subject) return [];
  const surveys = [subject.survey, ...requestsAround(code, cursor, subject).map((each) => code.survey(each))];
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
export function implementationsAt(code: CodeBase, cursor: Cursor): Span[] {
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
  // An heir need not name its ancestor.
  const requests = [...new Set([meaning, ...lineage])].flatMap((each) =>
    requestsAround(
      code,
      cursor,
      { ...subject, meaning: each },
      each.kind === "method" ? reachOf(each) : { heirs: /\b(?:extends|implements)\b/ },
    ),
  );
  const found = [home, ...requests.map((each) => code.survey(each))].flatMap((survey) =>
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
export function requestsAround(
  code: CodeBase,
  { path }: Cursor,
  { survey, meaning }: Subject,
  reach: Reach = {},
): WiderRequest[] {
  if (meaning.kind === "builtIn" || isConfined(meaning)) return [];
  const isOwn = isMember(meaning) ? meaning.owner.fromSource : !isClassSymbol(meaning) || meaning.fromSource;
  const declared = isOwn ? survey.declarationOf(meaning) : undefined;
  const words = [meaning.name, ...(reach.words ?? [])];
  // The heir that joins a method to an interface may have neither name, and only that of a class.
  const owners = reach.heirs && isMember(meaning) ? [meaning.owner.name] : [];
  const isWanted = (file: string): boolean => {
    const text = code.textOf(file) ?? "";
    return words.some((word) => mayMention(text, word)) || reach.heirs?.test(text) === true;
  };
  return code
    .groupsMentioning([...words, ...owners], declared, path)
    .map(({ paths, ...group }) => ({ ...group, paths: paths.filter(isWanted), declared }))
    .filter(({ paths }) => paths.length > 0);
}

/** What else a search needs, besides the files that have the symbol's name. */
interface Reach {
  readonly words?: readonly string[];
  /** Matches the text of each file that may have an heir that matters. */
  readonly heirs?: RegExp;
}

/** An inherited method implements an interface wherever an heir joins the two. */
export function reachOf(meaning: Meaning): Reach {
  const isInherited = meaning.kind === "method" && !isStatic(meaning) && meaning.visibility !== "private";
  return isInherited ? { heirs: /\b(?:implements|interface)\b/ } : {};
}

/** Whether only the member or class that declares it can name it. */
export function isConfined(meaning: Meaning): boolean {
  if (meaning.kind === "local") return meaning.role !== "context";
  return meaning.kind === "label" || meaning.kind === "variable";
}
