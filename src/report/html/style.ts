/** The look of every page. A status class sets `--tone` and `--wash` for the element that carries it. */
export const BASE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1c2330; --faint: #5d6778; --rule: #dde1e8;
  --good: #16703a; --good-wash: #e2f4e8; --bad: #b9222c; --bad-wash: #fdeaea;
  --doubt: #865a00; --doubt-wash: #fdf2d3; --accent: #1d58c4; --accent-wash: #e4edfd;
  --keyword: #8333b0; --literal: #a14a0b; --jml: #0a6b75;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #11151c; --card: #1a2029; --ink: #e3e7ee; --faint: #98a3b5; --rule: #2f3846;
    --good: #62d08a; --good-wash: #173324; --bad: #ff8a8f; --bad-wash: #3d1e23;
    --doubt: #ecc05b; --doubt-wash: #382e14; --accent: #8ab4ff; --accent-wash: #1d2f50;
    --keyword: #d2a3f5; --literal: #f0b07c; --jml: #66cdd6;
  }
}
.verified { --tone: var(--good); --wash: var(--good-wash); }
.failed, .error { --tone: var(--bad); --wash: var(--bad-wash); }
.undecided, .warning { --tone: var(--doubt); --wash: var(--doubt-wash); }
.bounded { --tone: var(--accent); --wash: var(--accent-wash); }
* { box-sizing: border-box; }
body {
  margin: 0 auto; padding: 1.5rem; max-width: 110rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", sans-serif; overflow-wrap: anywhere;
}
h1 { margin: 0; font-size: 1.6rem; line-height: 1.25; }
h2 { margin: 0; font-size: 1rem; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
code, pre, kbd { font: 13px/1.6 var(--mono); tab-size: 4; }
pre { margin: 0; white-space: pre-wrap; }
kbd { padding: 0 .35em; border: 1px solid var(--rule); border-radius: 4px; background: var(--card); font-size: 11px; }
button {
  padding: .25rem .7rem; border: 1px solid var(--rule); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit; cursor: pointer;
}
button:hover { border-color: var(--accent); }
button[aria-disabled="true"] { border-color: var(--rule); opacity: .45; cursor: default; }
summary { cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
footer { margin-top: 1.5rem; color: var(--faint); font-size: .85rem; }
.faint { color: var(--faint); font-weight: normal; }
.card { margin-bottom: .75rem; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); }
.card > summary { padding: .6rem .9rem; }
.card > summary h2 { display: inline; }
.badge {
  display: inline-block; padding: 0 .6em; border-radius: 1em; background: var(--wash); color: var(--tone);
  font: 600 12px/1.6 system-ui, sans-serif; white-space: nowrap;
}
.totals { display: flex; flex-wrap: wrap; gap: .6rem; margin: .9rem 0; padding: 0; list-style: none; }
.totals li { min-width: 7.5rem; padding: .45rem .9rem; border-radius: 8px; background: var(--wash); color: var(--tone); }
.totals li.none { --wash: var(--card); --tone: var(--faint); box-shadow: inset 0 0 0 1px var(--rule); }
.totals b { font-size: 1.4rem; }
.bar { display: flex; gap: 2px; height: 6px; border-radius: 3px; overflow: hidden; }
.bar span { min-width: 4px; background: var(--tone); }
.keyword { color: var(--keyword); }
.literal { color: var(--literal); }
.jml { color: var(--jml); }
.comment { color: var(--faint); }
`;
