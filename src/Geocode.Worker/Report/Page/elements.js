// What the report and the review page build on. Strings become text nodes and never markup.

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
  fill(document.createElementNS(document.querySelector('svg').namespaceURI, tag), attributes, children);
const statusLabel = status => html('span', { class: 'status', 'data-status': status }, status);

// The parts are by turns the same and different. Isolation keeps right-to-left text from reordering its neighbours.
const marked = (parts, tag) => html('bdi', {}, ...parts.map((part, index) => index % 2 ? html(tag, {}, part) : part));

// Rounded down, and never shown as certain: the row is listed because a person should look at it.
const likelihood = confidence => confidence > 0.99 ? '>99%' : `${Math.floor(100 * confidence + 1e-6)}%`;
