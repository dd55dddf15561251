import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";
import { finished } from "../../src/common/steps.js";
import { textsAfter } from "../../src/navigate/rehearsal.js";
import { rename } from "../../src/navigate/rename.js";
import { positionAt } from "../../src/source/source-file.js";
import { EditedFiles } from "../../src/workspace/code-base.js";

/** Files in a folder of their own. A place is named by some text around it, with a `|` at the cursor. */
export function filesOf(texts: Record<string, string>, options = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "almagest-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const code = new EditedFiles({
    options: { searchPackageRoots: true, ...options },
    folders: [folder],
    open: new Map(),
  });
  const at = (
    marked: string,
    name = Object.keys(texts).find((each) => texts[each].includes(marked.replace("|", ""))),
  ) => {
    if (!name) throw new Error(`no file has ${marked}`);
    return {
      path: join(folder, name),
      offset: texts[name].indexOf(marked.replace("|", "")) + Math.max(marked.indexOf("|"), 0),
    };
  };
  return {
    folder,
    code,
    at,
    /** As `File.java:line`, sorted. */
    places: (spans) =>
      spans.map(({ file, start }) => `${relative(folder, file.path)}:${positionAt(file, start).line}`).sort(),
    /** All the files afterwards. */
    renamed(marked: string, newName: string, name?: string) {
      const { edits, moves } = finished(rename(code, at(marked, name), newName));
      const changed = textsAfter(edits);
      return Object.fromEntries(
        Object.entries(texts).map(([each, text]) => {
          const path = join(folder, each);
          return [relative(folder, moves.find(({ from }) => from === path)?.to ?? path), changed.get(path) ?? text];
        }),
      );
    },
  };
}
