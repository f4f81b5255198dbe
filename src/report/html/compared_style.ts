// What a page of comparisons adds to the style sheet. `--rules` is the number of columns of marks.

export const COMPARED_STYLE = `
h3 { margin-top: 1.75rem; font-size: 1rem; font-weight: 650 }
section > h3 + * { margin-top: .4rem }
.key {
  display: inline-block; flex: none; min-width: 1.35rem; border-radius: .3rem; background: var(--panel);
  box-shadow: inset 0 0 0 1px var(--line); color: var(--ink); font-size: .78rem; font-weight: 650;
  line-height: 1.35rem; text-align: center; text-decoration: none; white-space: nowrap;
}
.keyed { display: flex; align-items: baseline; gap: .5rem }
.rules li { margin-top: .6rem; font-size: .9rem }
.sideways { overflow-x: auto }
.marks { table-layout: fixed; min-width: calc(var(--rules) * 1.7rem + 8rem) }
.marks td, .measures td { border-bottom: 1px solid var(--line) }
.marks tr > :first-child { padding-right: .5rem }
.marks tr > :not(:first-child) { width: clamp(1.7rem, 62vw / var(--rules) - .7rem, min(5.4rem, 30rem / var(--rules))); padding-inline: 0; text-align: center }
.marks th small { display: block; margin-top: .15rem; padding-inline: .15rem; overflow: hidden; font-size: .72rem; white-space: nowrap; text-overflow: ellipsis }
.long-names .marks tr > :not(:first-child) { width: clamp(1.7rem, 5vw, 2.4rem) }
.long-names .marks th small { display: none }
.marks td:first-child div { display: flex; justify-content: space-between; align-items: center; gap: .6rem }
.marks td small { flex: none; font-variant-numeric: tabular-nums }
.marks svg { width: 1rem; height: 1rem; margin: auto }
.mark circle { stroke: var(--colour); stroke-width: 2 }
.mark.tied { --colour: var(--tie); fill: none }
.mark.other circle { stroke: none }
.mark .sign { fill: none; stroke: var(--paper); stroke-width: 2.2; stroke-linecap: round; stroke-linejoin: round }
.legend .mark { width: .9rem; height: .9rem }
.measures { table-layout: fixed }
.measures tr > :first-child { width: 40% }
.measures td { vertical-align: top; font-variant-numeric: tabular-nums }
.measures .bar { height: .35rem; margin: .25rem 0 .1rem; border-radius: 2px; background: var(--panel) }
.complaints h4 { margin-top: 1rem; font-size: .9rem; font-weight: 650 }
.complaints .claims { font-size: .9rem }

@media screen and (max-width: 34rem) {
  .marks th small { display: none }
  .marks td:first-child div { display: block }
  .marks td small { margin-left: .3em }
  .crowded .marks { min-width: calc(var(--rules) * 1.5rem) }
  .crowded .marks tr { display: grid; grid-template-columns: repeat(var(--rules), minmax(0, 1fr)) }
  .crowded .marks tr > :nth-child(n) { width: auto }
  .crowded .marks tr > :first-child { grid-column: 1 / -1; padding-bottom: 0; border: 0 }
  .measures tr { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)) }
  .measures tr > :first-child { grid-column: 1 / -1; width: auto; padding: .6rem 0 0; border: 0 }
  .measures th:first-child { display: none }
}
@media print { h3, h4 { break-after: avoid } .sideways { overflow: visible } }
`;
