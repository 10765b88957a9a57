// The report's data, and what all parts of the page build on. Strings become text nodes and never markup.
const report = JSON.parse(document.getElementById('data').textContent);

// In the order of a run's counts.
const statuses = {
  matched: 'One street fits; safe to use',
  uncertain: 'A best street; please check',
  ambiguous: 'Several places fit equally',
  partial: 'Only town or postcode found',
  unmatched: 'Nothing fits',
  invalid: 'Empty or malformed',
};

const byId = id => document.getElementById(id);
const sum = numbers => numbers.reduce((total, number) => total + number, 0);
const whole = number => number.toLocaleString('en');
const rowCount = number => `${whole(number)} ${number === 1 ? 'row' : 'rows'}`;
const day = run => run.finishedAt.slice(0, 10);

// Never rounds a share to none or all unless it is.
function percent(part, total) {
  if (part === 0 || part === total) return part === 0 ? '0%' : '100%';
  const share = 100 * part / total;
  return share < 0.1 ? '<0.1%' : share > 99.9 ? '>99.9%' : `${share.toFixed(1)}%`;
}

function fill(element, { style = {}, ...attributes }, children) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  Object.entries(style).forEach(([name, value]) => element.style.setProperty(name, value));
  element.append(...children);
  return element;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS(byId('plot').namespaceURI, tag), attributes, children);
const statusLabel = status => html('span', { class: 'status', 'data-status': status }, status);

const allRows = sum(report.causes.map(cause => cause.rows));
const reviewCauses = report.causes.filter(cause => cause.needsReview);
const reviewRows = sum(reviewCauses.map(cause => cause.rows));
