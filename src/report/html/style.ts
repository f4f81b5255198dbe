// The page's one style sheet. Charts are SVG, whose fills print where backgrounds do not, and every
// colour has words beside it. Dark colours are for screens only. A table sets `--digits`, `--letters`
// and `--badge` to the lengths of its largest count, its longest name and its longest badge, and
// `--figures` or `--rules` to its number of such columns. `--widths` shares out a phone's width.

export const STYLE = `
:root {
  color-scheme: light; --paper: #fdfdfb; --panel: #f2f3f0; --line: #dfe2de; --ink: #1b2426;
  --faint: #5b676a; --seated: #0c7a70; --seated-ink: #09615a; --seated-wash: #e3f2ef;
  --tie: #c9770a; --tie-pale: #ecc27c; --tie-ink: #7d4a00; --tie-wash: #fcf0d9;
  --other: #98a3a7; --bad: #b3362b; --bad-wash: #fbe9e6;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    color-scheme: dark; --paper: #14191a; --panel: #1e2527; --line: #303a3c; --ink: #e7ecec;
    --faint: #9daaad; --seated: #43bfb0; --seated-ink: #7fdace; --seated-wash: #15312e;
    --tie: #eda93c; --tie-pale: #93702f; --tie-ink: #f5c677; --tie-wash: #352a14;
    --other: #6f7c80; --bad: #f08a7e; --bad-wash: #3a1f1c;
  }
}
.seated, .plain, .good { --colour: var(--seated); --text: var(--seated-ink); --wash: var(--seated-wash) }
.seated-tied, .tied, .caution { --colour: var(--tie); --text: var(--tie-ink); --wash: var(--tie-wash) }
.tied { --colour: var(--tie-pale) }
.other, .unknown { --colour: var(--other); --text: var(--faint); --wash: var(--panel) }
.mixed { --colour: var(--faint) }
.hue-0 { --colour: var(--seated) }
.hue-1 { --colour: #4c78c9 }
.hue-2 { --colour: #6fc7b9 }
.hue-3 { --colour: #a58ad6 }
.bad { --colour: var(--bad); --wash: var(--bad-wash) }

* { box-sizing: border-box; margin: 0; padding: 0 }
html { -webkit-text-size-adjust: 100% }
body {
  max-width: 49rem; margin: auto; padding: clamp(1.5rem, 6vw, 3.5rem) clamp(1rem, 4vw, 1.5rem);
  background: var(--paper); color: var(--ink); overflow-wrap: anywhere;
  font: 1rem/1.5 Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
}
h1 { font-size: clamp(1.6rem, 5.5vw, 2.3rem); line-height: 1.15; letter-spacing: -.02em; margin: .3rem 0 .5rem }
h2 { font-size: 1.2rem; line-height: 1.3; letter-spacing: -.01em; margin-bottom: .6rem }
header p, small, .note, dt, th, .ends, .legend { color: var(--faint) }
small, .note, figcaption, .legend { font-size: .85rem; font-weight: 400 }
b, strong, h1, h2 { font-weight: 650 }
.kind { color: var(--seated-ink); font-size: .8rem; font-weight: 650; letter-spacing: .08em; text-transform: uppercase }
section { margin-top: 2.25rem; padding-top: 1.75rem; border-top: 1px solid var(--line) }
#result { margin-top: 2rem; padding: 0; border: 0 }
#rule { margin-top: 1.25rem; padding: 0; border: 0; font-size: .9rem }
#rule h2 { margin: 0; font-size: inherit; line-height: inherit; letter-spacing: 0 }
#rule .note { margin-top: .3rem }
h3 { font-size: 1rem; font-weight: 650 }
section > * + h3 { margin-top: 1.75rem }
section > h3 + :is(*, p) { margin-top: .4rem }
details > h3 { margin-top: 1rem; font-size: .9rem }
details > .claims, details > p { font-size: .9rem }
section > * + *, figure > * + .matrix { margin-top: .9rem }
figcaption { margin-bottom: .4rem; color: var(--ink); font-weight: 600 }
figure + figure { margin-top: 1.5rem }
section > h2 + p { margin-top: 0 }
ul, .matrix ol { list-style: none }
svg { display: block; fill: var(--colour) }
svg path { fill: var(--colour) }

.tag {
  display: inline-block; padding: 0 .5em; border-radius: 1em; background: var(--wash); color: var(--text);
  font-size: .75rem; font-weight: 600; line-height: 1.6; letter-spacing: 0; vertical-align: .08em;
}
.cards { display: grid; gap: .6rem; grid-template-columns: repeat(auto-fit, minmax(min(100%, 14rem), 1fr)) }
.cards li { display: grid; grid-template-rows: 1fr; gap: .2rem; padding: .8rem 1rem; border-radius: .6rem; background: var(--wash); overflow: hidden }
.cards .name { color: var(--text); font-size: 1.2rem; font-weight: 650; line-height: 1.3 }
.cards .tag { justify-self: start; margin-top: .2rem; box-shadow: inset 0 0 0 1px var(--colour) }
.roll { columns: clamp(8rem, var(--letters) * .5rem + 2rem, 17rem); column-gap: 1.5rem; padding: .8rem 1rem; border-radius: .6rem; background: var(--seated-wash); font-size: .9rem; line-height: 1.35; list-style: disc }
.roll li { margin-left: 1.1em; padding: .2rem 0; break-inside: avoid }
.roll:has(.tag) { columns: clamp(15rem, var(--letters) * .5rem + 10rem, 21rem) }
.support td > div { display: flex; justify-content: space-between; align-items: baseline; gap: .6rem }
.roll .tag, .support .tag { flex: none; text-align: center; white-space: nowrap }
.support .tag { min-width: calc(var(--badge) * .42rem + 1rem) }
.roll li::marker { color: var(--colour) }
section > .roll { margin-top: 1.25rem }
.losers h3 { margin-bottom: .2rem; color: var(--faint); font-size: .85rem; font-weight: 600 }
.losers ul { display: grid; gap: 0 1.5rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 20rem), 1fr)) }
.losers li { display: flex; justify-content: space-between; align-items: baseline; gap: 1rem; padding: .25rem 0; border-bottom: 1px solid var(--line) }
.losers li > small { flex: none; max-width: 45%; text-align: right }
.losers + .note, .note + .note { margin-top: .5rem }
a { color: var(--seated-ink) }
.claims li { display: flex; gap: .65rem; margin-top: .6rem }
.claims svg { flex: none; width: 1.25rem; height: 1.25rem; margin-top: .125rem }
.claims path { fill: none; stroke: var(--paper); stroke-width: 2.2; stroke-linecap: round; stroke-linejoin: round }
.items > li { margin-top: .6rem; font-size: .9rem }
.numbered li { display: flex; gap: .75rem; padding: .35rem 0; border-bottom: 1px solid var(--line); font-size: .9rem }
.numbered li > span { flex: none; min-width: 1.5rem; color: var(--faint) }

table { width: 100%; border-collapse: collapse; font-size: .9rem; line-height: 1.35 }
th { font-size: .8rem; font-weight: 500; text-align: left; vertical-align: bottom; overflow-wrap: normal; border-bottom: 1px solid var(--line) }
th, td { padding: .35rem .75rem .35rem 0; overflow: hidden }
tr > :last-child { padding-right: 0 }
td b, dd b { font-weight: 500 }
.figure { text-align: right; overflow-wrap: normal; font-variant-numeric: tabular-nums }
.figure.long { overflow-wrap: anywhere }
.ruled td.figure:not(.long) { white-space: nowrap }
.number { width: 3.2rem; color: var(--faint); overflow-wrap: normal }
.ruled td { vertical-align: top }
#result .ruled { margin-top: 1.5rem }
:is(#result, #official) th:first-child { color: var(--ink); font-size: .9rem; font-weight: 650 }
.ruled td > small { display: block }
#algorithms td:not(:last-child) { white-space: nowrap }
#groups td:nth-child(2) { overflow-wrap: normal }
.below > * { margin-top: .3rem }
.below pre { margin: 0; padding: 0; background: none; word-break: break-all }
.below code { font-size: .78rem }
.below pre + pre { color: var(--faint) }
.word { white-space: nowrap }
.bar { width: 100%; height: .8rem }
.support { table-layout: fixed }
.support tr > :first-child { width: min(27rem, 54vw, var(--letters) * .5rem + var(--badge) * .42rem + 3.5rem) }
.support tr > :nth-child(n + 3) { width: 3.6rem; padding-right: 0; text-align: right; font-variant-numeric: tabular-nums }
.support tr > :nth-child(3) { width: max(3.4rem, var(--digits) * .58rem) }
.support td:last-child { color: var(--faint) }
summary { color: var(--seated-ink); font-size: .9rem; font-weight: 600; cursor: pointer }
details > summary + * { margin-top: .5rem }
.histogram { table-layout: fixed }
.histogram .figure { text-align: left }
.histogram tr > :first-child { width: 5rem }
.histogram td { padding-block: .2rem; font-variant-numeric: tabular-nums }
.histogram tr > :nth-child(n + 2) { padding-inline: 1.25rem 0 }
.histogram div { display: flex; align-items: center; gap: .6rem }
.histogram span { flex: none; order: -1; display: flex; justify-content: end; align-items: baseline; min-width: calc(var(--digits) * 1ch + 3.6rem) }
.histogram small { min-width: 3.6rem; text-align: right }
.histogram .bar { min-width: 0 }

.key {
  display: inline-block; flex: none; min-width: 1.35rem; border-radius: .3rem; background: var(--panel);
  box-shadow: inset 0 0 0 1px var(--line); color: var(--ink); font-size: .78rem; font-weight: 650;
  line-height: 1.35rem; text-align: center; text-decoration: none; white-space: nowrap;
}
.keyed { display: flex; align-items: baseline; gap: .5rem }
.sideways { overflow-x: auto }
.marks { table-layout: fixed; min-width: calc(var(--rules) * 1.7rem + 8rem) }
.marks td, .measures td, .ruled td { border-bottom: 1px solid var(--line) }
.marks tr > :first-child { padding-right: .5rem }
.marks .figure { width: clamp(1.7rem, 62vw / var(--rules) - .7rem, min(5.4rem, 30rem / var(--rules))); padding-inline: 0; text-align: center }
.marks th small { display: block; margin-top: .15rem; padding-inline: .15rem; overflow: hidden; font-size: .72rem; white-space: nowrap; text-overflow: ellipsis }
.long-names .marks .figure { width: clamp(1.7rem, 5vw, 2.4rem) }
.long-names .marks th small { display: none }
.marks td:first-child div { display: flex; justify-content: space-between; align-items: center; gap: .6rem }
.marks td small { flex: none; max-width: 50%; text-align: right; font-variant-numeric: tabular-nums }
.marks svg { width: 1rem; height: 1rem; margin: auto }
.mark circle { stroke: var(--colour); stroke-width: 2 }
.mark.tied { --colour: var(--tie); fill: none }
.mark.other circle { stroke: none }
.mark .sign { fill: none; stroke: var(--paper); stroke-width: 2.2; stroke-linecap: round; stroke-linejoin: round }
.legend .mark { width: .9rem; height: .9rem }
.measures { table-layout: fixed }
.measures tr > :first-child { width: 34% }
.measures .figure { text-align: left; overflow-wrap: anywhere }
.measures td { vertical-align: top; font-variant-numeric: tabular-nums }
.measures .bar { height: .35rem; margin: .25rem 0 .1rem; border-radius: 2px; background: var(--panel) }

.legend { display: flex; flex-wrap: wrap; gap: .1rem 1.1rem }
.legend li { display: flex; align-items: center; gap: .4rem }
.legend svg { flex: none; width: .75rem; height: .75rem }
.stacks > div { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: .2rem 0; align-items: center }
.stacks > div small { padding-right: .6rem; line-height: 1.1 }
.stacks > div svg { grid-column: 2; width: 100%; height: .95rem }
.stacks rect { fill: var(--colour) }
.stacks > div rect { stroke: var(--paper); stroke-width: 1 }
.stacks .legend { margin-top: .35rem }
.stacks .legend li { align-items: baseline }
#result .stacks > div svg { height: 1.5rem }
#why-not .items > li { margin: 0; padding: .8rem 0; border-top: 1px solid var(--line) }
#why-not li > div > small { display: inline-block }
#why-not .stacks { margin-top: .6rem }
.below b { font-weight: 500 }
strong b { font-weight: inherit }
.scatter > small { display: block; margin-top: .4rem; font-size: .8rem }
.scatter > small:last-child { text-align: right }
.scatter > svg { --inset: calc(var(--letters) * .45rem + .7rem); width: calc(100% - var(--inset) - .5rem); height: 19rem; margin: .5rem 0 1.6rem var(--inset); overflow: visible }
.scatter line { stroke: var(--line) }
.scatter text { fill: var(--faint); font-size: .72rem }
.scatter .label { fill: var(--ink); stroke: var(--paper); stroke-width: 3; paint-order: stroke }
.scatter circle { fill: var(--colour); stroke: var(--paper) }
.scatter circle:is(.other, .tied) { fill: none; stroke: var(--colour); stroke-width: 1.5 }
.scatter .legend rect { rx: .5px }
.scatter .legend :is(.other, .tied) rect { fill: none; stroke: var(--colour); stroke-width: .2 }
.scatter .legend svg { overflow: visible }
.support td small:not(:has(bdi)) { white-space: nowrap }
.skyline { width: 100%; height: 8rem; border-top: 1px dotted var(--other) }
.ends { display: flex; justify-content: space-between; margin-top: .25rem; font-size: .8rem }
.matrix { --row: 1.35rem; display: grid; gap: .25rem .6rem }
.matrix svg { width: 100%; overflow: visible }
.matrix small { grid-column: -2; font-size: .8rem }
.named { grid-template-columns: fit-content(38%) minmax(0, calc(var(--across) * 2.6rem)) }
.named svg { height: calc(var(--down) * var(--row)) }
.named ol { overflow: hidden }
.named li { height: var(--row); overflow: hidden; color: var(--text); font-size: .8rem; line-height: var(--row); white-space: nowrap; text-overflow: ellipsis }
.named li[class^=seated] { font-weight: 600 }
.named li.plain { color: var(--ink) }
.dense svg { height: clamp(16rem, var(--down) * 3px, 28rem) }
.ground { fill: var(--panel) }
.matrix path { fill: none }
.cells { stroke: var(--colour); shape-rendering: crispEdges }
.named .cells.plain { stroke-opacity: .7 }
.rulings, .triangle { vector-effect: non-scaling-stroke; stroke-width: 1.5; stroke-linejoin: round }
.rulings { stroke: var(--paper) }
.triangle { stroke: var(--ink) }

.facts { font-size: .9rem }
.facts > div { display: grid; grid-template-columns: 8.5rem minmax(0, 1fr); gap: 0 1rem; padding: .3rem 0 }
code { font: .82rem/1.5 ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace; user-select: all }
pre { padding: .75rem 1rem; border-radius: .6rem; background: var(--panel); white-space: pre-wrap }
pre span { display: inline-block }

@media screen and (max-width: 34rem) {
  .support tr { display: grid; grid-template-columns: minmax(0, 1fr) auto auto; align-items: center }
  .support td:first-child { grid-column: 1 / -1; width: auto; padding: .7rem 0 .1rem }
  .support td { padding-block: 0 }
  .support th:first-child { width: auto }
  .support th:nth-child(2) { display: none }
  .histogram tr > :first-child { width: 4.6rem }
  .histogram div { display: block }
  .histogram td { border-bottom: 1px solid var(--line) }
  .histogram span { flex-wrap: wrap; justify-content: start; gap: 0 .4em; min-width: 0 }
  .histogram small::before { content: "(" }
  .histogram small::after { content: ")" }
  .histogram small { min-width: 0 }
  .histogram tr > :nth-child(n + 2) { padding-left: .6rem }
  .histogram .bar { height: .5rem; margin: .3rem 0 .15rem }
  .facts > div { display: block }
  .stacked tr { display: grid; grid-template-columns: var(--widths); position: relative }
  .stacked tr > :not(.figure, .number) { grid-column: 1 / -1; padding: .55rem 0 0; border: 0 }
  .stacked .number { position: absolute; padding: .55rem 0 0; border: 0 }
  .stacked td.number + td { padding-left: 1.9rem }
  .stacked td.number { width: 1.9rem }
  .stacked th.number { display: none }
  .stacked tr > td.figure:not(.long) { white-space: normal }
  .stacked .figure { padding: .1rem 0 .4rem .3rem; color: var(--faint); font-size: .82rem; overflow-wrap: anywhere }
  .marks th small { display: none }
  .marks td:first-child div { display: block }
  .marks td small { display: block; max-width: none; text-align: left }
  .crowded .marks { min-width: calc(var(--rules) * 1.5rem) }
  .crowded .marks tr { display: grid; grid-template-columns: repeat(var(--rules), minmax(0, 1fr)) }
  .crowded .marks tr > :nth-child(n) { width: auto }
  .crowded .marks tr > :first-child { grid-column: 1 / -1; padding-bottom: 0; border: 0 }
  .measures tr { display: grid; grid-template-columns: repeat(var(--figures), minmax(0, 1fr)) }
  .measures tr > :first-child { grid-column: 1 / -1; width: auto; padding: .6rem 0 0; border: 0 }
  .measures th:first-child { display: none }
}
@page { margin: 16mm }
@media print {
  :root { --paper: #fff; font-size: 10pt }
  body { max-width: none; padding: 0; print-color-adjust: exact }
  h2, h3, h2 + p, p:has(+ pre), thead, figcaption { break-after: avoid }
  td { padding-block: .2rem }
  section { margin-top: 1.5rem; padding-top: 1.25rem }
  p, tr, li, figure, pre, .histogram, .facts > div { break-inside: avoid }
  .sideways { overflow: visible }
  summary { display: none }
  ::details-content { content-visibility: visible }
}
`;
