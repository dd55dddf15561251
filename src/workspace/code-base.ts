import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { groupedBy } from "../common/grouping.js";
import { Contracts } from "../contracts/contracts.js";
import type { CodeBase, Group, SurveyRequest } from "../navigate/code-base.js";
import { Recorder } from "../navigate/recorder.js";
import { mayMention, Survey } from "../navigate/survey.js";
import { type Decoded, decodeSource } from "../source/decode.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { type Span, sourceFile } from "../source/source-file.js";
import type { ParseOptions } from "../syntax/parse.js";
import { memoize, once } from "../types/once.js";
import { typeCheck } from "../types/type-check.js";
import { checkStatically, type Reading } from "./analysis.js";
import { buildFoldersAround, conventionalSourceFolders } from "./build-conventions.js";
import { jdkIndex } from "./bundled-library.js";
import { accessing, statIfPresent } from "./file-access.js";
import { charsetOf } from "./inputs.js";
import type { CheckOptions } from "./options.js";
import { parseInputs, parseOptionsOf } from "./parsing.js";
import { PathEntries, type Unsaved } from "./path-entries.js";
import { Project, packagedFile } from "./project.js";
import { openSearchPaths, packageRootOf, type SearchPaths } from "./search-paths.js";
import { eachOnce, entriesOf, isWritable, nearness, SOURCE_NAME, sourcesIn } from "./source-trees.js";

export interface EditorState {
  readonly options: CheckOptions;
  /** Where to look for the users of a declaration. */
  readonly folders: readonly string[];
  /** The texts of the open files, by absolute path. */
  readonly open: ReadonlyMap<string, string>;
  /** The document in hand, if it is no file. */
  readonly untitled?: { readonly path: string; readonly text: string };
  /** Follows what the survey of the document in hand reads. */
  readonly reading?: Pick<Reading, "unsaved" | "watch">;
}

/** Comments are matched too, so that the word in one is passed over. */
const PACKAGE = /\/\/.*|\/\*[\s\S]*?\*\/|\bpackage\s+([^;]+);|\{/g;

/** The files on disk, under those of the editor. Each is read once, so one of these lasts as long as they are the same. */
export class EditedFiles implements CodeBase {
  readonly parsing: ParseOptions;
  private readonly surveyOfOne = memoize((path: string) => this.check({ paths: [path] }, this.state.reading));

  constructor(private readonly state: EditorState) {
    this.parsing = parseOptionsOf(state.options);
  }

  textOf(path: string): string | undefined {
    const { open, untitled } = this.state;
    if (untitled && resolve(path) === resolve(untitled.path)) return untitled.text;
    return open.get(resolve(path)) ?? this.saved(resolve(path))?.file.text;
  }

  exists(path: string): boolean {
    return this.state.open.has(resolve(path)) || statIfPresent(path) !== undefined;
  }

  obstacleToEditing(path: string): string | undefined {
    if (this.textOf(path) === undefined) return "is not a file of its own";
    const saved = this.saved(resolve(path));
    if (saved && !isWritable(path)) return "is read-only";
    if (this.state.open.has(resolve(path)) || !saved?.diagnostics.length) return undefined;
    return "is not valid UTF-8, so an edit could damage it; open it in its own encoding first";
  }

  survey(request: SurveyRequest): Survey {
    const [only, ...others] = request.paths;
    const isPlain = only !== undefined && others.length === 0 && Object.keys(request).length === 1;
    return isPlain ? this.surveyOfOne(only) : this.check(request);
  }

  groupsMentioning(words: readonly string[], declared: Span | undefined, asking: string): Group[] {
    if (this.state.untitled) return [];
    const home = declared && resolve(declared.file.path);
    const trees = this.treesAround([resolve(asking), home ?? []].flat());
    const mentions = (some: readonly string[]) => (path: string) =>
      some.some((word) => mayMention(this.textOf(path) ?? "", word));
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
    return this.state.untitled ? [] : (this.treesAround([resolve(path)], []).get(this.rootOf(path)) ?? []);
  }

  private get onPaths(): string[] {
    const { sourcePath = [], specsPath = [] } = this.state.options;
    return [...sourcePath, ...specsPath];
  }

  /** The source files in those folders and in the trees of those files, by their root. */
  private treesAround(
    files: readonly string[],
    folders = [...this.state.folders, ...this.onPaths],
  ): Map<string, string[]> {
    // The folder of a file in no package may be the user's home.
    const inPackages = files.filter((path) => this.packageOf(path).length > 0).map((path) => this.rootOf(path));
    const paths = [
      ...this.state.open.keys(),
      ...files.flatMap((path) => sourcesIn(dirname(path), false)),
      ...[...new Set([...folders, ...inPackages])].flatMap((folder) => sourcesIn(resolve(folder), true)),
    ];
    const sources = eachOnce(paths.filter((path) => SOURCE_NAME.test(path))).sort();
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

  /** Goes on after any error, which `analyse` does not. */
  private check({ paths, changed, using, watched }: SurveyRequest, reading?: EditorState["reading"]): Survey {
    const { options, open, untitled } = this.state;
    const textOf = (path: string): string | undefined => changed?.get(resolve(path)) ?? this.textOf(path);
    const unsaved: Unsaved = (path) => {
      const text = changed?.get(path) ?? open.get(path);
      // The mark overrides the encoding that the files on disk are said to have.
      return text === undefined ? undefined : Buffer.from(`\uFEFF${text}`);
    };
    const withCompanions = paths.flatMap((path) => [path, path.replace(/\.java$/, ".jml")]);
    const files = [...new Set(untitled ? [untitled.path] : withCompanions.map((path) => resolve(path)))].flatMap(
      (path) => {
        const text = textOf(path);
        return text === undefined ? [] : [sourceFile(path, text)];
      },
    );
    const { units, diagnostics } = parseInputs([], options, { files, diagnostics: [] });
    const packaged = units.map(packagedFile);
    const own = openSearchPaths(untitled ? [untitled] : [], packaged, options, reading?.unsaved ?? unsaved);
    const searched = using === undefined ? own : this.withTreeOf(using, own, unsaved);
    const project = new Project(units, reading?.watch?.(searched, packaged) ?? searched, options);
    const observer = new Recorder(watched);
    const { nullableByDefault } = options;
    // With `jmlFilesReplace`, the JML that is hidden would keep the old name.
    const { program, ...checked } = typeCheck(project.givenUnits, project.library, {
      nullableByDefault,
      paths: project,
      observer,
      skimsPaths: watched !== undefined,
    });
    const errors = errorsAmong([...diagnostics, ...project.diagnostics, ...checked.diagnostics]);
    const ruleErrors = once(() =>
      errors.length > 0 ? [] : errorsAmong(checkStatically(new Contracts(program), program, options)),
    );
    const all = [...project.givenUnits, ...project.foundUnits];
    return new Survey({ units: all, program, parsing: this.parsing, errors, ruleErrors }, observer);
  }

  private withTreeOf(path: string, paths: SearchPaths, unsaved: Unsaved): SearchPaths {
    const tree = new PathEntries(unsaved).open([this.rootOf(path)]);
    return { ...paths, sources: [...paths.sources, ...tree], specs: [...paths.specs, ...tree] };
  }

  private readonly saved = memoize((path: string): Decoded | undefined => {
    if (!statIfPresent(path)?.isFile()) return undefined;
    const bytes = accessing(path, () => readFileSync(path));
    return decodeSource(path, bytes, charsetOf(this.state.options.encoding));
  });

  private packageOf(path: string): string[] {
    for (const [whole, name] of (this.textOf(path) ?? "").matchAll(PACKAGE)) {
      if (name !== undefined) return name.split(".").map((part) => part.trim());
      if (whole === "{") break;
    }
    return [];
  }

  private rootOf(path: string): string {
    return resolve(packageRootOf({ path, packageName: this.packageOf(path) }) ?? dirname(path));
  }
}

function errorsAmong(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error");
}
