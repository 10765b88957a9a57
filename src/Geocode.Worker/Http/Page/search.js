// A search box over the /v1 routes. Strings become text nodes and never markup.
const [text, offers, result, problem, unlock, key] =
  ['text', 'offers', 'result', 'problem', 'unlock', 'key'].map(id => document.getElementById(id));

let completions = [];
let chosen = -1;
let pending = new AbortController();

function html(tag, attributes, ...children) {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

const join = (separator, ...parts) => parts.filter(Boolean).join(separator);
const streetOf = found => join(', ', found.place, join(' ', join(' & ', found.street, found.crossStreet), found.number));
const townOf = found => join(', ', found.district, join(' ', found.postcode, found.city));
const whereabouts = found => join(', ', found.near && `near ${found.near}`, found.region, found.country);
const positionIn = line => line.match(/^\s*(-?\d+\.\d+)\s*[,; ]\s*(-?\d+\.\d+)\s*$/)?.slice(1).map(Number);

// Only the latest question counts, so a slow answer cannot overwrite a newer one.
async function ask(route, message) {
  pending.abort();
  const { signal } = pending = new AbortController();
  try {
    const headers = { 'Content-Type': 'application/json', ...key.value && { Authorization: `Bearer ${key.value}` } };
    const response = await fetch(`v1/${route}`, { method: 'POST', headers, body: JSON.stringify(message), signal });
    const answer = await response.json();
    unlock.hidden = response.status !== 401;
    problem.textContent = response.ok ? '' : unlock.hidden ? answer.detail : 'This server needs a valid key.';
    if (response.ok) return answer;
  } catch {
    if (signal.aborted) return null;
    problem.textContent = 'The server does not answer.';
  }
  offer([]);
  return null;
}

function offer(candidates) {
  completions = candidates;
  offers.replaceChildren(...candidates.map((found, index) => {
    const rest = join(', ', streetOf(found) && townOf(found), whereabouts(found));
    const option = html('li', { id: `offer-${index}`, role: 'option' },
      streetOf(found) || townOf(found), ' ', html('span', { class: 'quiet' }, rest));
    option.addEventListener('click', () => accept(found));
    return option;
  }));
  offers.hidden = candidates.length === 0;
  text.setAttribute('aria-expanded', !offers.hidden);
  choose(-1);
}

function choose(index) {
  chosen = index;
  [...offers.children].forEach((option, at) => option.setAttribute('aria-selected', at === index));
  text.setAttribute('aria-activedescendant', offers.children[index]?.id ?? '');
}

function close() {
  pending.abort();
  offer([]);
}

async function complete() {
  if (!text.value.trim() || positionIn(text.value)) return close();
  const answer = await ask('complete', { text: text.value, limit: 8 });
  if (answer) offer(answer.candidates);
}

function accept(found) {
  text.value = join(', ', streetOf(found), townOf(found));

  // Its address would lead to the house or the street in its stead, and its name to any branch.
  if (found.place) {
    close();
    return show('chosen', 'A named place of the reference.', [{ ...found, confidence: null }]);
  }

  const { number, postcode, region, country } = found;
  const street = join(' & ', found.street, found.crossStreet);
  return resolve({ street, number, postcode, town: join(', ', found.district, found.city), region, country });
}

async function resolve(address) {
  close();
  const answer = await ask('resolve', { address });
  if (answer) show(answer.result.status, answer.result.reason, answer.result.candidates);
}

async function reverse([lat, lon]) {
  close();
  const answer = await ask('reverse', { lat, lon, limit: 3 });
  if (answer) show('nearest', answer.candidates.length ? '' : 'Nothing lies within a kilometre.', answer.candidates);
}

function describe(found) {
  const changed = Object.entries(found.components).filter(([, how]) => ['corrected', 'replaced', 'unverified'].includes(how));
  const facts = join(' · ',
    `${found.lat.toFixed(6)}, ${found.lon.toFixed(6)} (${found.precision})`,
    'distanceMetres' in found ? `${Math.round(found.distanceMetres)} m away`
      : found.confidence !== null && `confidence ${found.confidence.toFixed(2)}`,
    ...changed.map(([part, how]) => `${part} ${how}`),
    found.unusedText && `unused: ${found.unusedText}`);
  return html('li', {},
    html('strong', {}, join(', ', streetOf(found), townOf(found))), ' ', html('span', { class: 'quiet' }, whereabouts(found)),
    html('p', { class: 'quiet' }, facts));
}

function show(status, reason, candidates) {
  result.dataset.status = status;
  result.replaceChildren(html('h2', {}, status), html('p', {}, reason), html('ol', {}, ...candidates.map(describe)));
}

text.addEventListener('input', () => {
  choose(-1);
  result.replaceChildren();
  complete();
});

text.addEventListener('keydown', event => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === 'Escape') close();
  if (!step) return;
  event.preventDefault();

  // The typed text is one of the stops, between the last offer and the first.
  const stops = completions.length + 1;
  if (offers.hidden) complete(); else choose((chosen + 1 + step + stops) % stops - 1);
});

// A click on an offer must not take the focus away, for that closes the list.
offers.addEventListener('mousedown', event => event.preventDefault());
text.addEventListener('blur', () => offer([]));

document.getElementById('search').addEventListener('submit', event => {
  event.preventDefault();
  if (chosen >= 0) accept(completions[chosen]);
  else if (positionIn(text.value)) reverse(positionIn(text.value));
  else resolve({ text: text.value });
});

unlock.addEventListener('submit', event => {
  event.preventDefault();
  text.focus();
  complete();
});
