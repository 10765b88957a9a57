// The way to the server, and the line that tells how things went. Paths are relative, and so carry the link's token.

export async function ask(route, request = {}) {
  const options = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(request) };
  const response = await fetch(route, options).catch(() => {
    throw new Error('The server does not answer. Is geocode review still running?');
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

// For answers that may overtake each other: only that to the last question is used.
export function latestOnly(route, use) {
  let last = 0;
  return async request => {
    const mine = ++last;
    try {
      const answer = request && await ask(route, request);
      if (mine === last) use(answer);
    } catch (error) {
      tell(error.message, true);
    }
  };
}

export function tell(words, isProblem = false) {
  byId('news').textContent = words;
  byId('news').classList.toggle('problem', isProblem);
}
