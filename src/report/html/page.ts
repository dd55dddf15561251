import { createHash } from "node:crypto";
import manifest from "../../../package.json" with { type: "json" };
import { type Content, Markup, markup } from "../markup.js";
import { BASE_STYLE } from "./style.js";

export interface Page {
  readonly title: string;
  readonly body: Content;
  /** Rules to add to the common ones. Like `script`, it is not escaped, and must hold nothing of the user's. */
  readonly style?: string;
  readonly script?: string;
}

/** A whole document with Almagest's look. Its policy lets it load nothing, and run no script but its own. */
export function htmlPage({ title, body, style = "", script }: Page): string {
  const scripts = script ? `'sha256-${createHash("sha256").update(script).digest("base64")}'` : "'none'";
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src ${scripts}">
<title>${title}</title>
<style>${new Markup(BASE_STYLE + style)}</style>
</head>
<body>
${body}
<footer>Almagest ${manifest.version}</footer>
${script && markup`<script>${new Markup(script)}</script>`}
</body>
</html>
`.source;
}

/** A coloured label. `status` is a verdict, `bounded`, `error` or `warning`. */
export function badge(status: string, label: Content = status): Markup {
  return markup`<span class="badge ${status}">${label}</span>`;
}
