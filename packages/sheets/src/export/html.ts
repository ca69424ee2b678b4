import { clockHours, EXPORTS, type Language, utcMidnight } from '@turnario/roster';
import { type Line, type Printout, printoutsOf, TONES } from './printout.ts';
import type { Selection } from './selection.ts';

const STYLE = `
@page { size: A4 landscape; margin: 9mm }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { margin: 24px; color: #1a1a1a; background: #fff; font: 13px/1.3 system-ui, Arial, sans-serif }
section + section { margin-top: 3em; break-before: page }
h1 { margin: 0 0 .3em; color: #4a4a4a; font-size: 1em; font-weight: 400 }
h2 { margin: 0 0 .5em; font-size: 1.5em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .2em .15em; border: 1px solid #9a9a9a; text-align: center; white-space: nowrap }
tr { break-inside: avoid }
thead th { min-width: 2.15em; background: #f2f2f2 }
thead th.shaded { background: #bfbfbf }
small { display: block; font-size: .75em; font-weight: 400; line-height: 1 }
th[scope=row], thead th:first-child { padding-inline: .4em; text-align: left; white-space: normal }
th[scope=row] { min-width: 11em; font-weight: 400 }
th[scope=rowgroup] { padding: .6em 0 .15em; border: 0; text-align: left }
tbody tr:first-child { break-after: avoid }
.total { padding-inline: .4em; text-align: right }
.id { color: #4a4a4a; font-size: .8em }
.note { padding-inline: .4em; border: 0; text-align: left }
ul { display: flex; flex-wrap: wrap; gap: .1em 1.8em; margin: .6em 0 0; padding: 0; list-style: none }
@media print {
  body { margin: 0; font-size: 7.5pt; line-height: 1.15 }
  section + section { margin-top: 0 }
  table { width: 100% }
}
${Object.entries(TONES)
  .map(
    ([tone, { ink, paper, shaded, isBold }]) =>
      `.${tone} { color: #${ink}; background: #${paper}; font-weight: ${isBold ? 700 : 400} }\n` +
      `.${tone}.shaded { background: #${shaded} }`,
  )
  .join('\n')}
`;

const escaped = (text: string | number): string =>
  `${text}`.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** One page with no script, that loads nothing, and prints each ward and month on a sheet of its own. */
export function rosterPage(selection: Selection): string {
  const { instance, language } = selection;
  const printouts = printoutsOf(selection);
  const clinic = escaped(instance.source.clinic);
  return `<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${printouts.length === 1 ? escaped(printouts[0]!.title) : clinic}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>${clinic}</h1>
${printouts.map((printout) => sectionOf(printout, language)).join('\n')}
</main>
</body>
</html>
`;
}

function sectionOf(printout: Printout, language: Language): string {
  const { title, days, totals, sections, legend } = printout;
  const headings = [
    `<th scope="col">${EXPORTS[language].columns.name}</th>`,
    ...days.map(
      ({ day, weekday, isShaded }) =>
        `<th scope="col"${isShaded ? ' class="shaded"' : ''}>${utcMidnight(day).getUTCDate()}<small>${weekday}</small></th>`,
    ),
    ...totals.map((total) => `<th scope="col" class="total">${total}</th>`),
  ];
  const bodies = sections.map(
    (section) =>
      `<tbody><tr><th scope="rowgroup" colspan="${headings.length}">${escaped(section.title)}</th></tr>
${section.lines.map((line) => rowOf(line, printout)).join('\n')}</tbody>`,
  );
  return `<section>
<h2>${escaped(title)}</h2>
<table>
<thead><tr>${headings.join('')}</tr></thead>
${bodies.join('\n')}
</table>
${legend.map((entries) => `<ul>${entries.map((entry) => `<li>${escaped(entry)}</li>`).join('')}</ul>`).join('\n')}
</section>`;
}

function rowOf({ label, id = label, days, totals, note }: Line, printout: Printout): string {
  const cells = days.map(({ value, away, tone }, i) => {
    const shade = printout.days[i]!.isShaded ? ' shaded' : '';
    return `<td class="${tone}${shade}">${escaped(value)}${away ? `<small>${escaped(away)}</small>` : ''}</td>`;
  });
  if (totals) {
    const [hours, due, balance, ...counts] = totals;
    const figures = [clockHours(hours), clockHours(due), (balance >= 0.5 ? '+' : '') + clockHours(balance)];
    cells.push(...[...figures, ...counts].map((figure) => `<td class="total">${figure}</td>`));
  }
  if (note) cells.push(`<td class="note" colspan="${printout.totals.length}">${escaped(note)}</td>`);
  const tag = id === label ? '' : ` <span class="id">${escaped(id)}</span>`;
  return `<tr><th scope="row">${escaped(label)}${tag}</th>${cells.join('')}</tr>`;
}
