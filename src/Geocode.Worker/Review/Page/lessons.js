// What the reference can learn from the chosen place. Nothing is ticked unless the clerk ticks it.

const letters = text => (text ?? '').toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

let lastKind = null;

function line(kind, before, text, after) {
  const box = html('input', { type: 'checkbox', 'data-kind': kind });
  return html('label', {}, box, before, html('input', { type: 'text', value: text ?? '', 'aria-label': 'What to learn' }), after);
}

function spellings(offer, written) {
  const isNew = (text, ...names) => letters(text) !== '' && names.every(name => letters(name) !== letters(text));
  const isNewTown = isNew(written.town, offer.city, offer.district);
  return [
    isNew(written.street, offer.street) && line('streetName', '', written.street, ` means ${offer.street}`),
    isNewTown && line('townName', '', written.town, ` means ${offer.city}`),
    isNewTown && offer.district && line('districtName', '', written.town, ` means the district ${offer.district}`),
  ];
}

const additions = (written, isGroup, street) => [
  line('street', 'The street ', written.street, ' exists, here'),
  !isGroup && line('house', 'The house ', written.number, ` exists here, on ${street ? `${street.street} or ` : ''}that street`),
];

export function offerLessons(offer, written, isGroup, street) {
  // Moving a position a little keeps what was ticked for it.
  if (offer?.verb === 'position' && lastKind === 'position') return;
  lastKind = offer?.verb;
  const lines = offer?.verb === 'position' ? additions(written, isGroup, street)
    : offer?.verb && offer.street ? spellings(offer, written)
    : [];
  byId('lessons').replaceChildren(html('legend', {}, 'Make it last, for all later addresses'), ...lines.filter(Boolean));
  byId('lessons').hidden = !lines.some(Boolean);
}

export const lessons = () => [...byId('lessons').querySelectorAll(':checked')]
  .map(box => ({ kind: box.dataset.kind, text: box.parentElement.querySelector('[type="text"]').value }));
