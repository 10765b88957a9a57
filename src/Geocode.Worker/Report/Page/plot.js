
const cellSize = 5;
const centre = index => index * cellSize;

function dots(cells) {
  // Few dots can be large; many must keep close to their squares.
  const [smallest, largest] = cells.length < 300 ? [4, 13] : [1.1, 6];
  return cells.map(cell => svg('circle', {
    cx: centre(cell.x),
    cy: centre(cell.y),
    r: smallest + (largest - smallest) * Math.sqrt((cell.rows - 1) / cells[0].rows),
    style: { '--review': `${100 * cell.review / cell.rows}%` },
  }, svg('title', {}, `${cell.city}: ${rowCount(cell.rows)}, ${whole(cell.review)} to review`)));
}

// The fullest squares are named, each city once, where there is room.
function cityLabels(cells) {
  const named = [];
  for (const cell of cells) {
    const clashes = other => other.city === cell.city || (Math.abs(other.x - cell.x) < 24 && Math.abs(other.y - cell.y) < 7);
    if (named.length < 12 && !named.some(clashes)) named.push(cell);
  }
  return named.map(cell => svg('text', { x: centre(cell.x), y: centre(cell.y) - 13, 'text-anchor': 'middle' }, cell.city));
}

function scaleBar(cellKilometres, y) {
  const kilometres = 10 ** Math.floor(Math.log10(30 * cellKilometres));
  const length = centre(kilometres / cellKilometres);
  return [svg('line', { x1: 0, x2: length, y1: y, y2: y }), svg('text', { x: length + 6, y: y + 4 }, `${whole(kilometres)} km`)];
}

function showPlot({ cells, cellKilometres, outside }) {
  if (cells.length === 0) {
    byId('plot-note').textContent = 'No row has a position.';
    return;
  }

  const width = Math.max(200, ...cells.map(cell => centre(cell.x)));
  const height = Math.max(100, ...cells.map(cell => centre(cell.y)));
  byId('plot').setAttribute('viewBox', `-60 -30 ${width + 120} ${height + 64}`);
  byId('plot').append(...dots(cells), ...cityLabels(cells), ...scaleBar(cellKilometres, height + 24));
  byId('plot-note').textContent = `${rowCount(sum(cells.map(cell => cell.rows)))} with a position`
    + (outside > 0 ? `, and ${whole(outside)} beyond the edges` : '')
    + '. Larger dots hold more rows. Green is all matched, red all to review.';
}

showPlot(report.plot);
