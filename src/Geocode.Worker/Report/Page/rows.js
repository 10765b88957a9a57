
const pageLength = 50;
let firstShown = 0;
let selected = [];

const fold = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss');
const searchable = new Map(
  report.rows.map(row => [row, fold([row.key, row.label, row.input.join(''), row.suggestion.join('')].join('\n'))]));

function tableRow(row) {
  const cause = report.causes[row.cause];
  return html('tr', {},
    html('td', {}, row.key, row.label ? html('small', {}, html('bdi', {}, row.label)) : ''),
    html('td', {}, statusLabel(cause.status)),
    html('td', {}, marked(row.input, 'del')),
    html('td', {}, marked(row.suggestion, 'ins'), row.alternatives ? html('small', {}, `or ${row.alternatives}`) : ''),
    html('td', {}, row.confidence === null ? '' : likelihood(row.confidence)),
    html('td', { class: 'quiet' }, cause.reason,
      row.farMetres ? html('small', {}, `${(row.farMetres / 1000).toFixed(1)} km away`) : ''));
}

function showRowsFrom(first) {
  firstShown = first;
  const page = selected.slice(first, first + pageLength);
  byId('rows').replaceChildren(...page.map(tableRow));
  byId('position').textContent =
    page.length ? `${whole(first + 1)} to ${whole(first + page.length)} of ${whole(selected.length)}` : 'No rows';
  byId('previous').disabled = first === 0;
  byId('next').disabled = first + pageLength >= selected.length;
}

function applyFilters() {
  const words = fold(byId('search').value).split(/\s+/);
  const [status, cause] = [byId('status').value, byId('cause').value];
  selected = report.rows.filter(row =>
    (status === '' || report.causes[row.cause].status === status)
    && (cause === '' || row.cause === Number(cause))
    && words.every(word => searchable.get(row).includes(word)));
  showRowsFrom(0);
}

function listCause(cause) {
  byId('search').value = byId('status').value = '';
  byId('cause').value = report.causes.indexOf(cause);
  applyFilters();
  byId('review').scrollIntoView();
}

function showReview() {
  const present = Object.keys(statuses).filter(status => reviewCauses.some(cause => cause.status === status));
  byId('status').append(...present.map(status => html('option', {}, status)));
  byId('cause').append(...reviewCauses.map(cause =>
    html('option', { value: report.causes.indexOf(cause) }, `${cause.reason} (${whole(cause.rows)})`)));
  if (report.rows.length < reviewRows) {
    byId('review-note').textContent =
      `This page lists and searches ${whole(report.rows.length)} of the ${whole(reviewRows)} rows, `
      + 'taken from every cause in turn. The .csv form of the report has them all.';
  }

  ['search', 'status', 'cause'].forEach(id => byId(id).addEventListener('input', applyFilters));
  byId('previous').addEventListener('click', () => showRowsFrom(firstShown - pageLength));
  byId('next').addEventListener('click', () => showRowsFrom(firstShown + pageLength));
  applyFilters();
}

showReview();
