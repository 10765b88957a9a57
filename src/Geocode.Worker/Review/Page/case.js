// Shows one case, and keeps what the clerk has chosen for it so far.
import { centre, isOnEarth, moveTo, setPins, startMap } from './map.js';
import { lessons, offerLessons } from './lessons.js';
import { clearSearch, describe, startSearch } from './search.js';

let shown, onChoice, onMove;
let offers = [];
let chosen = null;

// The street that a position belongs to, should its house be learned.
let lastStreet = null;

const isGroup = () => shown.rows.length > 1;

// PO boxes are one case wherever they lie, so no one place is right for them all.
const canBeLocated = () => !(shown.isScattered && isGroup());

const nameOf = row => row.label ?? `Row ${row.ticket.key}`;
const heldPosition = () => !isGroup() && isOnEarth(shown.rows[0].ticket.held) ? shown.rows[0].ticket.held : null;

// The request that accepting would send, or null if nothing that can be written is chosen.
export function choice() {
  if (!chosen?.verb) return null;
  const taught = lessons();
  if (chosen.verb !== 'position') {
    const picked = chosen.verb === 'pick' ? { streetId: chosen.streetId, number: chosen.otherNumber } : {};
    return { verb: chosen.verb, ...picked, lessons: taught };
  }

  const isOnKnownStreet = taught.map(lesson => lesson.kind).join() === 'house';
  const streetId = chosen.isSpot ? chosen.streetId : isOnKnownStreet ? lastStreet?.streetId : null;
  return { verb: 'position', lat: chosen.lat, lon: chosen.lon, streetId, lessons: taught };
}

function offerButton(offer, index) {
  const isPosition = !offer.lines;
  const button = html('button', { type: 'button', role: 'radio', 'aria-checked': offer === chosen },
    html('kbd', {}, index + 1),
    html('span', {},
      isPosition ? `The position ${offer.lat}, ${offer.lon}` : marked(offer.lines.suggestion, 'ins'),
      html('small', {}, isPosition ? `set by you${isGroup() ? ', for all these rows' : ''}` : describe(offer, isGroup()))),
    html('span', { class: 'quiet' }, offer.confidence ? likelihood(offer.confidence) : ''));
  button.addEventListener('click', () => chooseOffer(index));
  return button;
}

function choose(offer) {
  const hadFocus = byId('offers').contains(document.activeElement);
  chosen = offer;
  if (offer?.streetId) lastStreet = offer;
  byId('written').replaceChildren(marked(offer?.street || offer?.isSpot ? offer.lines.input : [shown.rows[0].line], 'del'));
  byId('offers').replaceChildren(...offers.map(offerButton));
  if (hadFocus) byId('offers').children[offers.indexOf(offer)]?.focus();
  offerLessons(offer?.isSpot ? null : offer, shown.written, isGroup(), lastStreet);
  const pins = offers.map((one, index) => ({ ...one, text: index + 1, kind: one === offer ? 'chosen' : '' }));
  setPins(heldPosition() ? [{ ...heldPosition(), text: 'T', kind: 'held' }, ...pins] : pins, offer?.street);
  onChoice();
}

export function chooseOffer(index) {
  if (!offers[index]) return;
  choose(offers[index]);
  moveTo(offers[index]);
}

// What the clerk has searched for and what was clicked each have one place at the end of the list.
function addOffer(offer, origin) {
  if (!canBeLocated()) return;
  offers = [...offers.filter(other => other.origin !== origin).slice(0, 8), { ...offer, origin }];
  choose(offers.at(-1));
}

function addPosition({ lat, lon }) {
  addOffer({ verb: 'position', lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)), precision: 'house' }, 'map');
}

function memberButton(row) {
  const button = html('button', { type: 'button', title: 'Decide this row alone' },
    html('bdi', { class: 'quiet' }, nameOf(row)), html('bdi', {}, row.line));
  button.addEventListener('click', () => onMove(row.ticket.key, 'alone'));
  return html('li', {}, button);
}

function showRows(isAlone) {
  const { rows, groupRows } = shown;
  const besides = isGroup() ? ` and ${whole(rows.length - 1)} more` : rows[0].label ? ` (${rows[0].ticket.key})` : '';
  byId('who').replaceChildren(html('bdi', {}, nameOf(rows[0])), html('small', { class: 'quiet' }, besides));
  byId('group').hidden = !isGroup();
  byId('group').open = !canBeLocated();
  byId('group').firstElementChild.textContent = `One decision for ${rowCount(rows.length)}`
    + (groupRows > rows.length ? ` of ${whole(groupRows)}` : '') + '. Choose one to decide it alone.';
  byId('members').replaceChildren(...(isGroup() ? rows.map(memberButton) : []));
  byId('whole-group').hidden = !isAlone || isGroup() || groupRows < 2;
  byId('whole-group').textContent = `Back to all ${rowCount(groupRows)}`;
}

export function showCase(next, isAlone) {
  shown = next;
  const far = shown.farMetres ? ` They are ${(shown.farMetres / 1000).toFixed(1)} km away; dismissing keeps them.` : '';
  byId('reason').replaceChildren(statusLabel(shown.status), shown.reason, far);
  byId('gap').hidden = !shown.gap;
  if (shown.gap) {
    byId('gap').replaceChildren(html('strong', {}, 'Likely a gap in the reference. '), `${rowCount(shown.gap.rows)} name `,
      html('bdi', {}, shown.gap.street), ` in ${shown.gap.city}. If it exists, click where it lies and have it learned.`);
  }

  showRows(isAlone);
  clearSearch();
  offerLessons(null);
  lastStreet = null;
  offers = canBeLocated() ? shown.offers : [];
  byId('finder').hidden = !canBeLocated();
  const start = offers[0] ?? heldPosition();
  byId('map-note').textContent = !canBeLocated() ? 'These rows lie anywhere. Dismiss them together, or locate each alone.'
    : !start ? 'Search for a town or street to see the map.'
    : `Click to set the position.${heldPosition() ? ' T is where the table has it now.' : ''}`;
  moveTo(start);
  choose(offers[0] ?? null);
}

export function startCases(handlers) {
  ({ onChoice, onMove } = handlers);
  byId('whole-group').addEventListener('click', () => onMove(shown.rows[0].ticket.key));
  startMap(addPosition);
  startSearch({
    context: () => ({ address: shown.address, number: shown.written.number, isGroup: isGroup(), ...centre() }),
    onFound: found => {
      if (found.lines) addOffer(found, 'search');
      else addPosition(found);
      byId('map-note').textContent = 'Click to set the position.';
      moveTo(chosen);
    },
  });
}
