import type { Steps } from "../common/steps.js";
import type { Span } from "../source/source-file.js";
import type { ParseOptions } from "../syntax/parse.js";
import type { CompilationUnit } from "../types/syntax-tree.js";
import type { Survey } from "./survey.js";

export interface Cursor {
  readonly path: string;
  readonly offset: number;
}

export interface SurveyRequest {
  /** The files to check. Of those that they use, only what they need is read. */
  readonly paths: readonly string[];
  /** A file that they use is checked too if it has one of these. */
  readonly words?: readonly string[];
  /** Texts that take the place of the files' own, by absolute path. */
  readonly changed?: ReadonlyMap<string, string>;
  /** A file whose source tree these files may use, though no setting says so. */
  readonly using?: string;
  /** The name whose look-up becomes the survey's `search`. */
  readonly watched?: string;
}

/** The files under one source root. */
export interface Group extends Pick<SurveyRequest, "using"> {
  readonly paths: readonly string[];
  /** The root of another tree that has a file like the one it is `using`, and that it may be meant for as well. */
  readonly rival?: string;
}

/** The user's files, as they are in the editor. */
export interface CodeBase {
  readonly parsing: ParseOptions;
  textOf(path: string): string | undefined;
  /** Its syntax alone. */
  treeOf(path: string): CompilationUnit | undefined;
  survey(request: SurveyRequest): Survey;
  surveyInSteps(request: SurveyRequest): Steps<Survey>;
  /** The groups that have one of the words, and that may see a declaration. One of the library's has no place. */
  groupsMentioning(words: readonly string[], declared: Span | undefined, asking: string): Steps<Group[]>;
  /** The files of its own source tree. */
  neighboursOf(path: string): string[];
  /** What the JDK and the source trees around a file have in a package, by simple name. */
  contentsOf(packageName: string, path: string): { classes: readonly string[]; packages: readonly string[] };
  exists(path: string): boolean;
  /** Absent if the file can be edited. */
  obstacleToEditing(path: string): string | undefined;
}
