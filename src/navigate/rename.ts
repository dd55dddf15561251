import { basename, dirname, extname, join, resolve } from "node:path";
import { mapInSteps, type Steps } from "../common/steps.js";
import { lineText, positionAt, type Span, sourceFile } from "../source/source-file.js";
import { tokenize } from "../syntax/lexer/lexer.js";
import { isSpecificationFile } from "../types/declarations/specification-files.js";
import type * as syntax from "../types/syntax-tree.js";
import type { CodeBase, Cursor } from "./code-base.js";
import { memberRegion, usesInUnreadJml } from "./hidden-uses.js";
import { isClassSymbol, isMember, type Meaning, type Name, nameBearer, withoutRepeats } from "./meaning.js";
import { mayMention } from "./mentions.js";
import { isConfined, ownersOf, requestsAround, type Subject, subjectAt } from "./references.js";
import { placeOf, Refusal } from "./refusal.js";
import { type Edit, type Reading, rehearse } from "./rehearsal.js";
import { familyOf, tiesIn } from "./relations.js";
import { isSupplied, type Survey } from "./survey.js";

export interface Renaming {
  readonly edits: readonly Edit[];
  /** The files that are named after the class. */
  readonly moves: readonly { readonly from: string; readonly to: string }[];
}

/** The name at the cursor, if it is of a kind that can be renamed. Throws a `Refusal` if not. */
export function renameableAt(code: CodeBase, cursor: Cursor): Name {
  return subjectOfRenaming(code, cursor).name;
}

/** Throws a `Refusal` unless the program would mean afterwards what it does now. Comments and strings are left alone. */
export function* rename(code: CodeBase, cursor: Cursor, newName: string): Steps<Renaming> {
  const subject = subjectOfRenaming(code, cursor);
  const { name, meaning } = subject;
  checkSpelling(newName);
  if (newName === name.text) return { edits: [], moves: [] };
  const { readings, family } = yield* readAround(code, cursor, subject, newName);
  const edits = withoutRepeats(readings.flatMap(({ survey }) => editsIn(survey, name.text, family, newName)));
  const spans = edits.map(({ span }) => span);
  yield* mapInSteps(readings, ({ survey }) => checkNoneHidden(survey, subject, spans));
  const declaring = subject.survey.declarationOf(meaning)?.file.path ?? "";
  if (!readings.some(({ survey }) => survey.unitAt(declaring)))
    throw new Refusal(`${name.text} is declared in ${declaring}, whose other users cannot be found from here`);
  for (const path of new Set(spans.map(({ file }) => file.path))) {
    const obstacle = code.obstacleToEditing(path);
    if (obstacle) throw new Refusal(`${name.text} is used in ${path}, which ${obstacle}`);
  }
  const moves = isClassSymbol(meaning) && meaning.nesting === "top" ? movesFor(code, edits, meaning.name, newName) : [];
  for (const reading of readings) yield* rehearse(code, reading, { edits, oldName: name.text, newName });
  return { edits, moves };
}

function subjectOfRenaming(code: CodeBase, cursor: Cursor): Subject {
  const subject = subjectAt(code, cursor);
  if (!subject) {
    const name = code.survey({ paths: [cursor.path] }).nameAt(cursor.path, cursor.offset);
    throw new Refusal(
      name?.role === "unknown" ? `it is not known what ${name.text} means here` : "there is no name here",
    );
  }
  const { survey, name } = subject;
  const meaning = nameBearer(subject.meaning);
  if (!("name" in meaning) || name.role === "keyword" || (meaning.kind !== "package" && meaning.name !== name.text)) {
    throw new Refusal(`${name.text} is a word of the language`);
  }
  const obstacle = obstacleToRenaming(survey, meaning);
  if (obstacle) throw new Refusal(`${name.text} ${obstacle}`);
  for (const { upper } of tiesIn(survey, name.text).filter(({ keys }) => keys[0] === survey.keyOf(meaning))) {
    checkRelative(survey, upper);
  }
  return { ...subject, meaning };
}

function obstacleToRenaming(survey: Survey, meaning: Meaning): string | undefined {
  if (meaning.kind === "package") return "is a package, and packages are not renamed";
  const owner = isMember(meaning) ? meaning.owner : isClassSymbol(meaning) ? meaning : undefined;
  const declared = survey.declarationOf(meaning);
  if (owner?.fromSource === false || declared?.file.isStock) return "belongs to a library";
  return !declared || isSupplied(meaning) ? "is declared by the language" : undefined;
}

function checkRelative(survey: Survey, relative: Meaning): void {
  const obstacle = obstacleToRenaming(survey, relative);
  if (!obstacle || !isMember(relative)) return;
  const { name, owner } = relative;
  throw new Refusal(`${name} must keep the name of ${owner.qualifiedName}.${name}, which ${obstacle}`);
}

/** The lexer decides, so a name with an escape or an invisible character is not one. */
function checkSpelling(name: string): void {
  const [token] = tokenize(sourceFile("", name), new Set()).tokens;
  if (token?.kind === "keyword" && token.text === name) throw new Refusal(`${name} is a keyword of Java`);
  if (token?.kind !== "name" || token.text !== name || name === "_") {
    throw new Refusal(`${JSON.stringify(name)} is not a Java identifier`);
  }
}

/** The surveys that see the symbol or one that must have its name, and the keys of all those. */
function* readAround(
  code: CodeBase,
  cursor: Cursor,
  subject: Subject,
  newName: string,
): Steps<{ readings: Reading[]; family: Set<string> }> {
  const { survey: home, name, meaning } = subject;
  let readings: Reading[] = [{ request: { paths: [cursor.path] }, survey: home }];
  const surveys = new Map<string, Survey>();
  const searched = new Set<string>();
  for (;;) {
    const ties = readings.flatMap(({ survey }) => tiesIn(survey, name.text).map((tie) => ({ ...tie, survey })));
    const family = familyOf(home.keyOf(meaning), ties);
    const relatives = ties
      .filter(({ keys }) => family.has(keys[0]))
      .flatMap(({ survey, lower, upper }) => [lower, upper].map((each) => ({ name, survey, meaning: each })));
    for (const each of relatives) checkRelative(each.survey, each.meaning);
    const count = searched.size;
    const all = [subject, ...relatives].filter((each) => !isConfined(each.meaning));
    // With one reach for all, those of one folder come to the same files.
    const reach = { words: [newName], ancestors: ownersOf(all.map((each) => each.meaning)) };
    const members = new Map(
      all.map((each) => [dirname(each.survey.declarationOf(each.meaning)?.file.path ?? ""), each]),
    );
    for (const member of members.values()) {
      for (const request of yield* requestsAround(code, cursor, member, reach)) {
        const key = request.paths.join("\n");
        if (searched.has(key)) continue;
        const survey = surveys.get(`${request.using} ${key}`) ?? (yield* code.surveyInSteps(request));
        surveys.set(`${request.using} ${key}`, survey);
        // Another source tree may have the word and nothing to do with the symbol.
        if (request.declared && !survey.uses(request.declared.file.path)) continue;
        const user = request.paths.find((path) => mayMention(code.textOf(path) ?? "", name.text));
        if (request.rival && user) {
          throw new Refusal(
            `${user} may use this ${name.text}, or the one under ${request.rival}; set the source path`,
          );
        }
        searched.add(key);
        const seesMore = ({ survey: other }: Reading): boolean =>
          other.checked.units.some(({ file }) => !survey.unitAt(file.path));
        readings = [...readings.filter(seesMore), { request, survey: yield* survey.indexed() }];
      }
    }
    if (searched.size === count) return { readings, family };
  }
}

function editsIn(survey: Survey, text: string, family: ReadonlySet<string>, newName: string): Edit[] {
  return survey.namesSpelled(text).flatMap(({ meanings, span, role }) => {
    const count = meanings.filter((each) => family.has(survey.keyOf(nameBearer(each)))).length;
    if (count === 0) return [];
    if (count === meanings.length) return [{ span, text: newName, isDeclaration: role === "declaration" }];
    const shared = survey.importAround(span);
    if (shared) return [secondImport(shared, newName)];
    throw new Refusal(`${text} at ${placeOf(span)} may also mean another declaration, which would keep its name`);
  });
}

/** A static import brings every member of its name, and the others still need it. */
function secondImport({ span, name, isModel }: syntax.Import, newName: string): Edit {
  const { file, start, end } = span;
  const lineEnd = /\r\n?|\n/.exec(file.text)?.[0] ?? " ";
  const margin = /^[ \t]*/.exec(lineText(file, positionAt(file, start).line))?.[0] ?? "";
  const path = [...name.slice(0, -1).map((part) => part.name), newName].join(".");
  // A new line would lie outside a JML comment of one line.
  const text = isModel ? ` model import static ${path};` : `${lineEnd}${margin}import static ${path};`;
  return { span: { file, start: end, end }, text };
}

/** Only the places that can see the symbol matter: for a local, the members that have its `known` uses. */
function checkNoneHidden(survey: Survey, { name: { text }, meaning }: Subject, known: readonly Span[]): void {
  const isPrivate = "specVisibility" in meaning && meaning.specVisibility === "private";
  for (const unit of survey.checked.units.filter(({ file }) => mayMention(file.text, text))) {
    const here = known.filter(({ file }) => resolve(file.path) === resolve(unit.file.path));
    if (isPrivate && here.length === 0 && !isSpecificationFile(unit.file)) continue;
    const regions = isConfined(meaning) ? here.map((span) => memberRegion(unit, span)) : undefined;
    const matters = (span: Span): boolean =>
      regions?.some(({ start, end }) => start <= span.start && span.end <= end) ?? true;
    const hidden = survey
      .namesIn(unit)
      .find((each) => each.role === "unknown" && each.text === text && matters(each.span));
    if (hidden) {
      const cause = "an error, or a construct that is not checked, hides its meaning";
      throw new Refusal(`${text} at ${placeOf(hidden.span)} may be a use too, but ${cause}`);
    }
    const unread = usesInUnreadJml(survey, unit, text).find(matters);
    if (unread) throw new Refusal(`${text} at ${placeOf(unread)} may be a use too, but its JML is turned off by a key`);
  }
}

function movesFor(code: CodeBase, edits: readonly Edit[], oldName: string, newName: string): Renaming["moves"] {
  const paths = edits
    .flatMap(({ span, isDeclaration }) => (isDeclaration ? resolve(span.file.path) : []))
    .filter((path) => basename(path, extname(path)) === oldName);
  return [...new Set(paths)].map((from) => {
    const to = join(dirname(from), newName + extname(from));
    if (code.exists(to)) throw new Refusal(`${to} already exists`);
    return { from, to };
  });
}
