// The search box: completes streets, houses, named places and towns, and takes a position such as "50.11, 8.68".
import { latestOnly } from './server.js';
import { isOnEarth } from './map.js';

const [box, list] = [byId('search'), byId('completions')];
let found = [];
let active = 0;
let onFound;

// Enter must wait for the completions of all that was typed.
let pending = Promise.resolve();

const precisions = {
  house: 'at the house',
  interpolated: 'between its neighbours',
  street: 'the middle of the street',
  postcode: 'only the postcode',
  town: 'only the town',
};

export const describe = (offer, isGroup) => [
  offer.isSpot ? `at this very spot${isGroup ? ', for all these rows' : ''}`
    : isGroup && offer.street && offer.verb ? 'each row at its own number'
    : precisions[offer.precision],
  offer.near && offer.near !== offer.city && `near ${offer.near}`,
  !offer.verb && 'too coarse to be written',
].filter(Boolean).join('; ');

function positionIn(text) {
  const [, lat, lon] = text.match(/^\s*(-?\d+\.\d+)\s*[,; ]\s*(-?\d+\.\d+)\s*$/)?.map(Number) ?? [];
  return isOnEarth({ lat, lon }) ? { lat, lon } : null;
}

function show() {
  list.replaceChildren(...found.map((offer, index) => {
    const item = html('li', { id: `completion-${index}`, role: 'option', 'aria-selected': index === active },
      offer.lines ? html('bdi', {}, offer.lines.suggestion.join('')) : `The position ${offer.lat}, ${offer.lon}`,
      offer.near && offer.near !== offer.city ? html('small', {}, `near ${offer.near}`) : '');
    item.addEventListener('click', () => take(offer));
    return item;
  }));
  if (found.length === 0) list.append(html('li', { class: 'quiet' }, 'Nothing in the reference fits.'));
  list.hidden = box.value.trim() === '';
  box.ariaExpanded = String(!list.hidden);
  box.setAttribute('aria-activedescendant', found.length > 0 ? `completion-${active}` : '');
}

const complete = latestOnly('search', offers => {
  found = offers ?? [positionIn(box.value)].filter(Boolean);
  active = 0;
  show();
});

export function clearSearch() {
  box.value = '';
  complete(null);
}

function take(offer) {
  if (!offer) return;
  clearSearch();
  box.blur();
  onFound(offer);
}

export function startSearch(handlers) {
  onFound = handlers.onFound;
  box.addEventListener('input', () => {
    pending = complete(box.value.trim() === '' || positionIn(box.value) ? null : { text: box.value, ...handlers.context() });
  });
  box.addEventListener('keydown', event => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && found.length > 0) {
      event.preventDefault();
      active = (active + step + found.length) % found.length;
      show();
    } else if (event.key === 'Enter') {
      // The box keeps the focus meanwhile, or the next letter would be taken for a decision.
      event.stopPropagation();
      pending.then(() => take(found[active]));
    } else if (event.key === 'Escape') {
      clearSearch();
    }
  });
}
