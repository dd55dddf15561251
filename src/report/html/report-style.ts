export const REPORT_STYLE = `
header { margin-bottom: 1rem; }
header > p { margin: 0; }
header h1 { color: var(--tone); }
.index { margin: 0; padding: 0 .9rem .7rem; max-height: 20rem; overflow: auto; list-style: none; }
.index li { padding: .15rem 0; border-top: 1px solid var(--rule); }
.index .badge { min-width: 6.5em; text-align: center; }
main { display: grid; grid-template-columns: minmax(0, 3fr) minmax(22rem, 2fr); gap: .75rem; align-items: start; }
main > :only-child { grid-column: 1 / -1; }
aside { position: sticky; top: .75rem; order: 1; max-height: calc(100vh - 1.5rem); overflow: auto; }

.source { padding: .4rem 0; border-top: 1px solid var(--rule); font: 13px/1.6 var(--mono); }
.line { display: flex; border-left: 3px solid transparent; scroll-margin: 25vh 0; }
.line::before {
  content: attr(data-line); flex: none; width: 3.6rem; padding-right: 1rem;
  color: var(--faint); text-align: right; white-space: nowrap;
}
.line > code { flex: 1; min-width: 0; white-space: pre-wrap; }
.line .marks { max-width: 45%; padding: 0 .6rem; text-align: right; user-select: none; }
.line.marked { border-color: var(--tone); background: var(--wash); }
.line.marked .badge { box-shadow: inset 0 0 0 1px var(--tone); }
.line.passed { border-color: var(--accent); }
.line.current, .line:target { border-color: var(--accent); background: var(--accent-wash); }
.line > code[data-values]::after { content: attr(data-values); margin-left: 2em; color: var(--accent); font-style: italic; }

.finding { border-left: 3px solid var(--tone); }
.finding > summary { list-style: none; }
.finding > summary::-webkit-details-marker { display: none; }
.finding > summary > b, .finding > summary > code { display: block; }
.finding > summary > b { margin-top: .2rem; font-weight: 600; }
.finding > div { padding: 0 .9rem .8rem; }
.finding h3 { margin: .8rem 0 .2rem; color: var(--faint); font-size: .85rem; font-weight: 600; }
.finding p { margin: .6rem 0 0; }
.finding pre { padding: .3rem .6rem; border-radius: 6px; background: var(--page); }
.finding mark { background: var(--wash); color: var(--tone); font-weight: 600; }
.advice { padding: .4rem .6rem; border-radius: 6px; background: var(--accent-wash); }
.value { display: block; white-space: pre-wrap; }
.value b { color: var(--literal); font-weight: normal; }
.controls { display: flex; flex-wrap: wrap; gap: .4rem; align-items: center; margin: .3rem 0 .5rem; }
.controls[hidden] { display: none; }
.controls output { margin-left: auto; color: var(--faint); font-size: .85rem; }
.trace { position: relative; margin: 0; padding: 0; max-height: 42vh; overflow: auto; list-style: none; }
.trace li { display: flex; gap: .7rem; padding: .3rem .5rem; border-left: 3px solid var(--rule); cursor: pointer; }
.trace li > a { flex: none; min-width: 2em; font: 13px/1.6 var(--mono); text-align: right; }
.trace li > div { min-width: 0; }
.trace li > div > * { display: block; font-size: 13px; }
.trace li[aria-current] { border-color: var(--accent); background: var(--accent-wash); }
.keys { margin: 0 0 .5rem; font-size: .85rem; }
@media (max-width: 60rem), print {
  body { padding: .75rem; }
  main { display: block; }
  aside { position: static; max-height: none; }
}
@media print { .controls, .keys { display: none; } .trace, .index { max-height: none; } }
`;
