import {
  type Disposable,
  OverviewRulerLane,
  Range,
  StatusBarAlignment,
  type TextDocument,
  ThemeColor,
  Uri,
  window,
} from "vscode";
import { type Marks, STATUSES, type Status, worstByLine } from "./marks.js";
import { showsGutterMarks } from "./settings.js";
import { type ServerState, summarize } from "./summary.js";

export const LANGUAGES = ["java", "jml"];
/** Other schemes hold old revisions and libraries' classes, which are not the user's to verify. */
export const SCHEMES = ["file", "untitled"];

export function isServed({ languageId, uri }: TextDocument): boolean {
  return LANGUAGES.includes(languageId) && SCHEMES.includes(uri.scheme);
}

function decorationFor(status: Status, root: Uri) {
  return window.createTextEditorDecorationType({
    gutterIconPath: Uri.joinPath(root, "icons", `${status}.svg`),
    gutterIconSize: "contain",
    overviewRulerLane: OverviewRulerLane.Left,
    overviewRulerColor: status === "failed" ? new ThemeColor("editorOverviewRuler.errorForeground") : undefined,
  });
}

/** The gutter marks and the status bar item. */
export class Display implements Disposable {
  private readonly item = window.createStatusBarItem("almagest.status", StatusBarAlignment.Left);
  private readonly decorations;

  constructor(root: Uri) {
    this.item.name = "Almagest";
    this.decorations = STATUSES.map((status) => ({ status, type: decorationFor(status, root) }));
  }

  show(state: ServerState, marks: Marks): void {
    for (const editor of window.visibleTextEditors) {
      const shown = worstByLine((showsGutterMarks() && marks.of(editor.document.uri.toString())) || []);
      for (const { status, type } of this.decorations) {
        const places = shown.filter((mark) => mark.status === status).map((mark) => mark.at);
        editor.setDecorations(
          type,
          places.map(({ line, character }) => new Range(line, character, line, character)),
        );
      }
    }
    const document = window.activeTextEditor?.document;
    if (document && isServed(document)) {
      Object.assign(this.item, summarize(state, marks.of(document.uri.toString())));
      this.item.show();
    } else this.item.hide();
  }

  dispose(): void {
    this.item.dispose();
    for (const { type } of this.decorations) type.dispose();
  }
}
