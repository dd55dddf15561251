/** Layout only: the colours, the type and the badges are those of the report. */
export const DOC_STYLE = `
body { max-width: 68rem; }
small { color: var(--faint); font-size: 12px; }
.skipped { --tone: var(--faint); --wash: var(--page); }
.badge.skipped, .totals .skipped { box-shadow: inset 0 0 0 1px var(--rule); }
.top { display: flex; flex-wrap: wrap; gap: .5rem; margin-bottom: 1.25rem; color: var(--faint); }
.top > :last-child { margin-left: auto; }
header { margin-bottom: 1rem; }
header p { margin: 0; }
header h1 { display: inline; margin-right: .4rem; vertical-align: middle; }
.contents { display: flex; flex-wrap: wrap; gap: .2rem 1.1rem; margin: 1rem 0; }
section > h2 { margin: 1.6rem 0 .6rem; font-size: 1.15rem; }
section > h2 + p { margin: -.3rem 0 .6rem; }
.member { padding: .75rem .9rem; scroll-margin: 1rem; }
.member > * + * { margin-top: .6rem; margin-bottom: 0; }
.member:target { border-color: var(--accent); box-shadow: 0 0 0 1px var(--accent); }
.member > h3 { margin: 0; font-size: 1rem; }
.member > h3 > a { margin-right: .3rem; color: inherit; }
.declaration { padding-left: 2em; text-indent: -2em; }
.case { margin: .5rem 0; padding: .45rem .7rem; border-left: 3px solid var(--jml); border-radius: 0 6px 6px 0; background: var(--page); }
section > .case { background: var(--card); }
.case > p { margin: 0; color: var(--faint); font-size: .85rem; }
.case > .prose { margin: 0 0 .4rem 2em; }
.clauses { margin: 0; padding: 0; list-style: none; }
.clauses li { padding-left: 2em; text-indent: -2em; }
.clauses code { white-space: pre-wrap; }
.clauses small { margin-left: .5em; font-style: italic; }
.unwritten, .unwritten span { color: var(--faint); }
.defaults > summary, .trust > summary { color: var(--faint); font-size: .9rem; }
.trust ul, .names { margin: .3rem 0; padding: 0; list-style: none; }
.trust li { padding: .15rem 0; }
.notice { margin: .5rem 0; padding: .45rem .7rem; border-radius: 6px; background: var(--wash); }
.notice > b { color: var(--tone); }
.notice p, .notice pre { margin: .25rem 0 0; }
.facts { display: grid; grid-template-columns: 8.5rem minmax(0, 1fr); gap: .15rem 1rem; margin: .6rem 0 0; }
.facts > dt { grid-column: 1; color: var(--faint); }
.facts > dd { grid-column: 2; margin: 0; }
.summaries { margin-top: 0; padding: 0; list-style: none; }
.summaries > li { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) auto; gap: 0 1rem; padding: .35rem .9rem; }
.summaries > li + li { border-top: 1px solid var(--rule); }
.summaries > li > :last-child:not(:empty) { text-align: right; }
.summaries:has(.badge) > li { grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) 10.5rem; }
.prose { overflow-x: auto; }
.prose a { text-decoration: underline; }
.prose p, .prose ul, .prose ol, .prose h4, .prose blockquote { margin: .6rem 0 0; }
.prose > .notice:first-child { margin-top: 0; }
.prose pre { margin-top: .6rem; padding: .45rem .7rem; border-radius: 6px; background: var(--page); }
.prose table { margin-top: .6rem; border-collapse: collapse; overflow-wrap: normal; }
.prose th, .prose td { padding: .2rem .6rem; border: 1px solid var(--rule); text-align: left; }
@media (max-width: 44rem) {
  body { padding: .75rem; }
  .facts, .summaries > li { display: block; }
  .facts > dd { margin-left: 1rem; }
  .summaries > li > span { display: block; }
  .summaries > li > :last-child:not(:empty) { text-align: left; }
}
`;
