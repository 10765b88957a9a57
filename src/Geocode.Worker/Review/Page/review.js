// The course of a review: which case is shown, what the keys do, and what can be undone.
import { ask, tell } from './server.js';
import { chooseOffer, choice, showCase, startCases } from './case.js';
import { startHistory } from './history.js';
import { setTiles, zoomBy } from './map.js';

let shown = null;

// A step is a skip or a decision. The latter has the rows that it settled, and what was learned from it.
const steps = [];

const isBusy = () => document.body.ariaBusy === 'true';
const firstKey = () => shown.rows[0].ticket.key;

function enableButtons() {
  byId('accept').disabled = !shown || !choice();
  byId('dismiss').disabled = byId('skip').disabled = !shown;
  byId('undo').disabled = steps.length === 0;
}

// A key that comes while the next case is on its way is dropped: it would decide what nobody has seen.
const oneAtATime = action => async (...parts) => {
  if (isBusy()) return;
  document.body.ariaBusy = 'true';
  try {
    await action(...parts);
  } catch (error) {
    tell(error.message, true);
  } finally {
    enableButtons();
    document.body.ariaBusy = 'false';
  }
};

async function go(key = null, move = 'stay') {
  const turn = await ask('case', { key, move });
  shown = turn.case;
  byId('left').textContent = turn.openRows === 0 ? 'No row is open.'
    : `${rowCount(turn.openRows)} open, in ${whole(turn.openCases)} ${turn.openCases === 1 ? 'case' : 'cases'}.`;
  byId('waiting').textContent = turn.openRows === 0 ? 'Every row is matched or decided.'
    : `Edited or deleted since the last validation: ${rowCount(turn.openRows)}. The next one looks at them again.`;
  byId('case').hidden = !shown;
  byId('empty').hidden = !!shown;
  if (shown) showCase(shown, move === 'alone');
  window.scrollTo(0, 0);
  return turn;
}

function report(verb, { done, refused, refusals, learned }) {
  const more = refused - refusals.length;
  tell([
    ...(done.length > 0 ? [`${verb} ${rowCount(done.length)}.`] : []),
    ...learned.map(row => `Learned: ${row.words}.`),
    ...refusals,
    ...(more > 0 ? [`Refused as well: ${rowCount(more)}.`] : []),
  ].join(' '), refused > 0);
}

async function decide(verb, request) {
  const key = firstKey();
  const outcome = await ask('decide', { ...request, rows: shown.rows.map(row => row.ticket) });
  if (outcome.done.length > 0) steps.push({ key, rows: outcome.done, forget: outcome.learned.map(row => row.handle) });
  report(verb, outcome);
  await go(key);
}

async function skip() {
  const key = firstKey();
  const turn = await go(key, 'past');
  steps.push({ key });
  tell(turn.isFromTop && shown ? 'That was the last case. The list starts over.' : 'Skipped.');
}

async function undo() {
  const { key, rows, forget } = steps.at(-1);
  if (rows) report(forget.length > 0 ? 'Forgot what was learned, and reopened' : 'Reopened',
    await ask('decide', { verb: 'reopen', rows, forget }));
  else tell('Back at the case that was skipped.');
  steps.pop();
  await go(key);
}

async function takeBack({ ticket, handle, what }) {
  if (ticket) {
    report('Reopened', await ask('decide', { verb: 'reopen', rows: [ticket] }));
    await go(ticket.key, 'alone');
  } else {
    await ask('forget', { handle });
    tell(`Removed: ${what}.`);
  }
}

const actions = {
  accept: () => decide('Located', choice()),
  dismiss: () => decide('Dismissed', { verb: 'dismiss' }),
  skip,
  undo,
  again: () => go(),
};
Object.entries(actions).forEach(([id, action]) => byId(id).addEventListener('click', oneAtATime(action)));

const keys = {
  a: () => byId('accept').click(),
  d: () => byId('dismiss').click(),
  s: () => byId('skip').click(),
  u: () => byId('undo').click(),
  h: () => byId('show-history').click(),
  '/': () => byId('search').focus(),
  '+': () => zoomBy(1),
  '-': () => zoomBy(-1),
};

document.addEventListener('keydown', event => {
  if (byId('history').open) return;
  if (event.target.matches('[type="text"], [type="search"]')) {
    if (event.key === 'Escape' || event.key === 'Enter') event.target.blur();
    return;
  }

  const action = /^[1-9]$/.test(event.key) ? () => chooseOffer(event.key - 1) : keys[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();

  // A key that is held down would run through the list.
  if (!event.repeat && !isBusy()) action();
});

startCases({ onChoice: enableButtons, onMove: oneAtATime(go) });
startHistory(oneAtATime(takeBack));
document.body.ariaBusy = 'false';
oneAtATime(async () => {
  const about = await ask('about');
  document.title = `Address review: ${about.source}`;
  byId('source').textContent = about.source;
  byId('by').textContent = about.by;
  setTiles(about.tiles, about.tileCredit);
  await go();
})();
