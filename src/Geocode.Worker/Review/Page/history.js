// The list of earlier decisions and of what was learned, from which either can be taken back.
import { latestOnly } from './server.js';

let takeBack;

function item(entry) {
  const button = html('button', { type: 'button' }, entry.ticket ? 'Reopen' : 'Remove');
  button.addEventListener('click', () => {
    byId('history').close();
    takeBack(entry);
  });
  const when = `${entry.at.slice(0, 10)} at ${entry.at.slice(11, 16)} UTC`;
  return html('li', {},
    html('span', {}, html('bdi', {}, entry.what), html('small', {}, `${entry.how} by ${entry.by}, ${when}`)), button);
}

const list = latestOnly('history', answer => ['decisions', 'learned'].forEach(id =>
  byId(id).replaceChildren(...(answer[id].length > 0 ? answer[id].map(item) : [html('li', { class: 'quiet' }, 'None.')]))));

export function startHistory(onTakeBack) {
  takeBack = onTakeBack;
  byId('show-history').addEventListener('click', async () => {
    byId('history-search').value = '';
    await list({ text: '' });
    byId('history').showModal();
  });
  byId('history-search').addEventListener('input', event => list({ text: event.target.value }));
  byId('close-history').addEventListener('click', () => byId('history').close());
}
