import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { groupedBy } from "../common/grouping.js";
import { finished, mapInSteps, type Steps } from "../common/steps.js";
import type { CodeBase, Group, SurveyRequest } from "../navigate/code-base.js";
import { mayMention } from "../navigate/mentions.js";
import type { Survey } from "../navigate/survey.js";
import { type Decoded, decodeSource } from "../source/decode.js";
import { type SourceFile, type Span, sourceFile } from "../source/source-file.js";
import type { ParseOptions } from "../syntax/parse.js";
import { memoize } from "../types/once.js";
import type { CompilationUnit } from "../types/syntax-tree.js";
import type { Reading } from "./analysis.js";
import { buildFoldersAround, conventionalSourceFolders } from "./build-conventions.js";
import { jdkIndex } from "./bundled-library.js";
import { accessing, statIfPresent } from "./file-access.js";
import { charsetOf } from "./inputs.js";
import type { CheckOptions } from "./options.js";
import { parseInputs, parseOptionsOf } from "./parsing.js";
import { type Jars, PathEntries, type Unsaved } from "./path-entries.js";
import { Project, packagedFile } from "./project.js";
import { openSearchPaths, packageRootOf, type SearchPaths } from "./search-paths.js";
import { eachOnce, entriesOf, isWritable, nearness, realPathOf, SOURCE_NAME, sourcesIn } from "./source-trees.js";
import { surveyOf } from "./surveying.js";
import { type Parser, Trees } from "./trees.js";

export interface EditorState {
  readonly options: CheckOptions;
  /** Where to look for the users of a declaration. */
  readonly folders: readonly string[];
  /** The texts of the open files, by absolute path. */
  readonly open: ReadonlyMap<string, string>;
  /** The document in hand, if it is no file. */
  readonly untitled?: { readonly path: string; readonly text: string };
  readonly jars?: Jars;
  readonly trees?: Trees;
  /** Follows what the survey of the document in hand reads. */
  readonly reading?: Pick<Reading, "unsaved" | "watch">;
}

/** Comments are matched too, so that the word in one is passed over. */
const PACKAGE = /\/\/.*|\/\*[\s\S]*?\*\/|\bpackage\s+([^;]+);|\{/g;

/** The files on disk, under those of the editor. Each is read once, so one of these lasts as long as they are the same. */
export class EditedFiles implements CodeBase {
  readonly parsing: ParseOptions;
  private readonly trees: Trees;
  /** By real path. */
  private readonly open: ReadonlyMap<string, string>;
  private readonly spellings = new Map<string, string>();
  private readonly surveyOfOne = memoize((path: string) => finished(this.check({ paths: [path] }, this.state.reading)));
  /** The latest survey of one file with another text. */
  private variant?: { readonly key: string; readonly survey: Survey };

  constructor(private readonly state: EditorState) {
    this.parsing = parseOptionsOf(state.options);
    this.trees = state.trees ?? new Trees();
    this.open = new Map([...state.open].map(([path, text]) => [this.real(path), text]));
  }

  textOf(path: string): string | undefined {
    const { untitled } = this.state;
    if (untitled && resolve(path) === resolve(untitled.path)) return untitled.text;
    return this.open.get(this.real(path)) ?? this.saved(resolve(path))?.file.text;
  }

  treeOf(path: string): CompilationUnit | undefined {
    const text = this.textOf(path);
    return text === undefined ? undefined : this.parser(sourceFile(path, text), this.parsing).unit;
  }

  exists(path: string): boolean {
    return this.open.has(this.real(path)) || statIfPresent(path) !== undefined;
  }

  obstacleToEditing(path: string): string | undefined {
    if (this.textOf(path) === undefined) return "is not a file of its own";
    const saved = this.saved(resolve(path));
    if (saved && !isWritable(path)) return "is read-only";
    if (this.open.has(this.real(path)) || !saved?.diagnostics.length) return undefined;
    return "is not valid UTF-8, so an edit could damage it; open it in its own encoding first";
  }

  survey(request: SurveyRequest): Survey {
    const { paths, changed, watched, ...rest } = request;
    const [only, ...others] = paths;
    if (only === undefined || others.length > 0 || Object.keys(rest).length > 0) return finished(this.check(request));
    if (!changed && watched === undefined) return this.surveyOfOne(only);
    const key = JSON.stringify([only, watched, ...(changed ?? [])]);
    if (this.variant?.key !== key) this.variant = { key, survey: finished(this.check(request, this.state.reading)) };
    return this.variant.survey;
  }

  surveyInSteps(request: SurveyRequest): Steps<Survey> {
    return this.check(request);
  }

  *groupsMentioning(words: readonly string[], declared: Span | undefined, asking: string): Steps<Group[]> {
    if (this.state.untitled) return [];
    const home = declared && resolve(declared.file.path);
    const trees = yield* this.treesAround([resolve(asking), home ?? []].flat());
    const mentions = (some: readonly string[]) => (path: string) => mayMention(this.textOf(path) ?? "", ...some);
    const homeRoot = home && this.rootOf(home);
    const homeClasses = (trees.get(homeRoot ?? "") ?? []).map((path) => basename(path).replace(SOURCE_NAME, ""));
    const namesake = home && join(...this.packageOf(home), basename(home));
    const rivals = [...trees.keys()].filter(
      (root) => namesake && root !== homeRoot && this.exists(join(root, namesake)),
    );
    return [...trees].flatMap(([root, all]): Group[] => {
      if (!all.some(mentions(words))) return [];
      const group = { paths: all };
      if (!home || !homeRoot || root === homeRoot) return [group];
      // Tests often lie in a tree of their own, with nothing to say whose they are. They are the nearest one's.
      const lead = (rival: string): number => nearness(root, rival) - nearness(root, homeRoot);
      if (!all.some(mentions(homeClasses)) || rivals.some((rival) => lead(rival) > 0)) {
        return this.packageOf(home).length > 0 || this.onPaths.length > 0 ? [group] : [];
      }
      return [{ ...group, using: home, rival: rivals.find((rival) => lead(rival) === 0) }];
    });
  }

  neighboursOf(path: string): string[] {
    return this.state.untitled ? [] : (finished(this.treesAround([resolve(path)], [])).get(this.rootOf(path)) ?? []);
  }

  private get onPaths(): string[] {
    const { sourcePath = [], specsPath = [] } = this.state.options;
    return [...sourcePath, ...specsPath];
  }

  /** The source files in those folders and in the trees of those files, by their root. */
  private *treesAround(
    files: readonly string[],
    folders = [...this.state.folders, ...this.onPaths],
  ): Steps<Map<string, string[]>> {
    // The folder of a file in no package may be the user's home.
    const inPackages = files.filter((path) => this.packageOf(path).length > 0).map((path) => this.rootOf(path));
    const paths = [
      ...files.flatMap((path) => sourcesIn(dirname(path), false)),
      ...[...new Set([...inPackages, ...folders])].flatMap((folder) => sourcesIn(resolve(folder), true)),
      ...this.state.open.keys(),
    ];
    const sources = eachOnce(paths.filter((path) => SOURCE_NAME.test(path)))
      .map(this.spelled)
      .sort();
    yield* mapInSteps(sources, (path) => this.textOf(path));
    return groupedBy(sources, (path) => this.rootOf(path));
  }

  contentsOf(packageName: string, path: string): ReturnType<CodeBase["contentsOf"]> {
    const { options, untitled } = this.state;
    const own = untitled ? [] : [this.rootOf(path)];
    const modules = own.flatMap(buildFoldersAround).flatMap((folder) => conventionalSourceFolders(folder) ?? []);
    const entries = (options.sourcePath ?? [...own, ...modules]).flatMap((root) =>
      entriesOf(join(root, ...packageName.split("."))),
    );
    const prefix = packageName && `${packageName}.`;
    const inJdk = jdkIndex()
      .packageNames()
      .flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length).split(".", 1) : []));
    const classes = [
      ...jdkIndex().classNamesIn(packageName),
      ...entries.filter(({ name }) => SOURCE_NAME.test(name)).map(({ name }) => name.replace(SOURCE_NAME, "")),
    ];
    const packages = [...inJdk, ...entries.filter((entry) => entry.isDirectory()).map(({ name }) => name)];
    const names = (all: readonly string[]): string[] =>
      [...new Set(all)].filter((name) => /^[\p{L}\p{N}_]+$/u.test(name));
    return { classes: names(classes), packages: names(packages) };
  }

  private *check(request: SurveyRequest, reading?: EditorState["reading"]): Steps<Survey> {
    const { options, untitled, jars } = this.state;
    const { paths, using } = request;
    const changed = new Map([...(request.changed ?? [])].map(([path, text]) => [this.real(path), text]));
    const textOf = (path: string): string | undefined => changed.get(this.real(path)) ?? this.textOf(path);
    const unsaved: Unsaved = (path) => {
      const text = changed.get(this.real(path)) ?? this.open.get(this.real(path));
      // The mark overrides the encoding that the files on disk are said to have.
      return text === undefined ? undefined : Buffer.from(`\uFEFF${text}`);
    };
    const withCompanions = paths.flatMap((path) => [path, path.replace(/\.java$/, ".jml")]);
    const files = [...new Set(untitled ? [untitled.path] : withCompanions.map(this.spelled))].flatMap((path) => {
      const text = textOf(path);
      return text === undefined ? [] : [sourceFile(path, text)];
    });
    yield* mapInSteps(files, (file) => this.parser(file, this.parsing));
    const { units, diagnostics } = parseInputs([], options, { files, diagnostics: [] }, this.parser);
    const packaged = units.map(packagedFile);
    const own = openSearchPaths(untitled ? [untitled] : [], packaged, options, reading?.unsaved ?? unsaved, jars);
    const searched = using === undefined ? own : this.withTreeOf(using, own, unsaved);
    const project = new Project(units, reading?.watch?.(searched, packaged) ?? searched, options, this.parser);
    return yield* surveyOf(project, diagnostics, request, options);
  }

  private readonly real = memoize((path: string) => realPathOf(resolve(path)));

  /** Links give a file or a folder several paths. The first that is met stands for all, so that places can be compared. */
  private readonly spelled = (path: string): string => {
    const first = this.spellings.get(this.real(path)) ?? resolve(path);
    this.spellings.set(this.real(path), first);
    return first;
  };

  private readonly parser: Parser = (file, options) => this.trees.parse(this.respelled(file), options);

  private respelled(file: SourceFile): SourceFile {
    const path = this.spelled(file.path);
    return path === resolve(file.path) ? file : sourceFile(path, file.text);
  }

  private withTreeOf(path: string, paths: SearchPaths, unsaved: Unsaved): SearchPaths {
    const tree = new PathEntries(unsaved).open([this.rootOf(path)]);
    return { ...paths, sources: [...paths.sources, ...tree], specs: [...paths.specs, ...tree] };
  }

  private readonly savedOnce = memoize((path: string) => this.read(path));

  /** One that follows its reading is kept for long, and does not follow this. */
  private saved(path: string): Decoded | undefined {
    return this.state.reading ? this.read(path) : this.savedOnce(path);
  }

  private read(path: string): Decoded | undefined {
    if (!statIfPresent(path)?.isFile()) return undefined;
    const bytes = accessing(path, () => readFileSync(path));
    return decodeSource(path, bytes, charsetOf(this.state.options.encoding));
  }

  private packageOf(path: string): string[] {
    for (const [whole, name] of (this.textOf(path) ?? "").matchAll(PACKAGE)) {
      if (name !== undefined) return name.split(".").map((part) => part.trim());
      if (whole === "{") break;
    }
    return [];
  }

  private rootOf(path: string): string {
    return this.spelled(packageRootOf({ path, packageName: this.packageOf(path) }) ?? dirname(path));
  }
}
