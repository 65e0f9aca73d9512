const STYLE = `
body{font:16px/1.5 system-ui,sans-serif;color:#111;background:#fff;max-width:60rem;margin:2rem auto;padding:0 1rem}
h1{font-size:1.7em;line-height:1.2}
h2{font-size:1.2em;border-bottom:1px solid #ccc;margin-top:1.6em;break-after:avoid}
.part h2{font-size:1em;border:0;margin-top:1em}
h3{font-size:1em;break-after:avoid}
.lead{font-size:1.15em}
.small{font-size:.9em;color:#444}
.blank{display:inline-block;width:min(18em,100%);border-bottom:1px dotted #888}
.note{white-space:pre-line}
.signatures>div{display:grid;grid-template-columns:1fr 1fr;gap:2em}
.signatures p{display:flex;align-items:baseline;gap:.5em;margin:1.5em 0 0}
.signatures .blank{flex:1}
.conclusion{border:2px solid #111;padding:0 1em;margin:1.4em 0}
.warnings{border-left:4px solid #d55e00;background:#fdf3ea;padding:.1em 1em;margin:1.5em 0}
.warnings h2{border:0;margin:.6em 0 0}
ul{padding-left:1.4em}
.figures{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(19rem,100%),1fr));gap:0 1rem}
figure{margin:.5em 0;break-inside:avoid}
figure>svg{max-width:100%;height:auto}
.large .figures:not(.small-multiples){grid-template-columns:minmax(0,1fr)}
.large figure>svg{display:block;width:100%;max-height:34rem}
.large .figures:not(.small-multiples) figure{margin:1em 0}
figcaption{font-size:.9em;color:#444}
.table{overflow-x:auto;margin:1em 0}
table{border-collapse:collapse;font-variant-numeric:tabular-nums}
th,td{text-align:left;vertical-align:top;padding:.2em 1.2em .2em 0;border-bottom:1px solid #e3e3e3}
dl{display:grid;grid-template-columns:fit-content(40%) 1fr;gap:.2em 1.5em}
dt{color:#444}
dd{margin:0}
p,dt,dd,h1,li,figcaption{overflow-wrap:anywhere}
code{font-size:.85em}
dd>code{display:inline-block}
summary{cursor:pointer;margin:1em 0}
.appendix{break-before:page;margin-top:3em}
@media print{
body{font-size:10pt;line-height:1.35;margin:0;padding:0;max-width:none}
h1{margin-top:0}
p,ul,dl,.table{margin:.6em 0}
tr,li,.conclusion,.whole,.signatures{break-inside:avoid}
.table{overflow:visible}
.large .figures:not(.small-multiples) figure>svg{max-height:106mm}
.appendix{margin-top:0}
details:not([open]){display:none}
}`;

// More would run into the page number.
const FOOTER_LENGTH = 64;

/** Text as a CSS string. All but letters and digits is escaped, so that nothing in it can end the string or the sheet. */
const cssString = (text: string): string =>
  `"${text.replace(/[^a-z\d]/giu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;

/** The style sheet of a report. Each printed page has the footer, and its own number. */
export function styleSheet(footer: string): string {
  const font = "font:8pt system-ui,sans-serif;color:#444;white-space:nowrap";
  const shown = footer.length > FOOTER_LENGTH ? `…${footer.slice(-FOOTER_LENGTH)}` : footer;
  return `${STYLE}
@page{margin:16mm 18mm 18mm;@bottom-left{content:${cssString(shown)};${font}}@bottom-right{content:"Page " counter(page) " of " counter(pages);${font}}}
`;
}
