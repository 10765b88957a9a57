
const report = JSON.parse(byId('data').textContent);
const allRows = sum(report.causes.map(cause => cause.rows));
const reviewCauses = report.causes.filter(cause => cause.needsReview);
const reviewRows = sum(reviewCauses.map(cause => cause.rows));
const decidedRows = causes => sum(causes.map(cause => cause.decided));

function notice(run) {
  if (run.state === 'failed') return `This run failed, so the rows below may come from an earlier one. ${run.reason ?? ''}`;
  if (run.state === 'stopped') return `This run stopped itself. Below is what it found. ${run.reason ?? ''}`;
  return run.dryRun ? 'This was a dry run: nothing was written. Below is what a real run would find.' : '';
}

function showHeader() {
  const run = report.runs.at(-1);
  document.title = `Address report: ${report.source}`;
  byId('source').textContent = report.source;
  byId('run').textContent = `Run ${run.id}, ended ${day(run)} at ${run.finishedAt.slice(11, 16)} UTC.`
    + (notice(run) ? '' : ` Coordinates written: ${whole(run.written)}, cleared: ${whole(run.cleared)}.`);
  byId('notice').textContent = notice(run);
  byId('notice').hidden = !notice(run);
}

function showShares() {
  byId('headline').append(
    html('strong', {}, whole(reviewRows)), ` of ${rowCount(allRows)} ${reviewRows === 1 ? 'needs' : 'need'} a look.`,
    decidedRows(report.causes) > 0 ? ` A person has decided ${rowCount(decidedRows(report.causes))}.` : '');
  for (const [status, meaning] of Object.entries(statuses)) {
    const causes = report.causes.filter(cause => cause.status === status);
    const rows = sum(causes.map(cause => cause.rows));
    const decided = decidedRows(causes) > 0 ? `, ${whole(decidedRows(causes))} decided` : '';
    if (rows > 0) byId('shares').append(html('div', { 'data-status': status, style: { flex: rows } }));
    byId('statuses').append(html('div', {},
      html('dt', {}, statusLabel(status)),
      html('dd', {}, html('strong', {}, percent(rows, allRows)), rowCount(rows), decided, html('small', {}, meaning))));
  }
}

function showCauses() {
  for (const cause of reviewCauses.slice(0, 6)) {
    const width = `${100 * cause.rows / reviewCauses[0].rows}%`;
    const button = html('button', { type: 'button', title: 'List these rows' },
      html('span', {}, cause.reason),
      html('strong', {}, whole(cause.rows)),
      html('span', { class: 'bar', 'data-status': cause.status, style: { width } }));
    button.addEventListener('click', () => listCause(cause));
    byId('causes').append(html('li', {}, button));
  }
  if (reviewRows === 0) byId('causes').append(html('li', { class: 'quiet' }, 'No row needs a look.'));
}

// Matched rows are left out: they are nearly all, and would hide any change in the rest.
function showTrend() {
  const [left, right, top, bottom] = [44, 600, 8, 128];
  const runs = report.runs.filter(run => run.state === 'completed').map(run => ({ ...run, rows: sum(run.counts) }));
  const worst = Math.max(0, ...runs.map(run => run.rows && 100 * (run.rows - run.counts[0]) / run.rows));
  const ceiling = [1, 2, 4, 6, 10, 16, 20, 30, 40, 60, 80, 100].find(step => step >= worst);
  for (const part of [0, 0.5, 1]) {
    const y = bottom - part * (bottom - top);
    byId('trend').append(
      svg('line', { x1: left, x2: right, y1: y, y2: y }),
      svg('text', { x: left - 6, y: y + 4, 'text-anchor': 'end' }, `${ceiling * part}%`));
  }

  const slot = (right - left) / Math.max(runs.length, 7);
  const labelEvery = Math.ceil(100 / slot);
  runs.forEach((run, index) => {
    const x = left + index * slot;
    const summary = `${percent(run.rows - run.counts[0], run.rows)} of ${rowCount(run.rows)} not matched`;
    const bar = svg('g', {}, svg('title', {}, `Run ${run.id}${run.dryRun ? ' (dry)' : ''}, ${day(run)}: ${summary}`));
    let y = bottom;
    Object.keys(statuses).forEach((status, i) => {
      if (i === 0 || run.counts[i] === 0) return;
      const height = (bottom - top) * 100 * run.counts[i] / run.rows / ceiling;
      y -= height;
      bar.append(svg('rect', { x: x + 0.15 * slot, y, width: 0.7 * slot, height, 'data-status': status }));
    });
    byId('trend').append(bar);
    if ((runs.length - 1 - index) % labelEvery === 0) {
      const middle = Math.min(x + slot / 2, right - 32);
      byId('trend').append(svg('text', { x: middle, y: bottom + 16, 'text-anchor': 'middle' }, day(run)));
    }
  });
}

showHeader();
showShares();
showCauses();
showTrend();
