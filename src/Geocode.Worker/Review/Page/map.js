// A small map in Web Mercator: where it looks, and how it is moved and clicked.
import { latestOnly } from './server.js';
import { drawPins, drawScale, drawSurroundings } from './drawing.js';

const tileSize = 256;
const equatorMetres = 40_075_017;
const [widest, closest] = [5, 19];
const zoomFor = precision => precision === 'house' || precision === 'interpolated' ? 17 : 16;
const nothing = { houses: [], streets: [], towns: [] };
const frame = byId('drawing');

let view = null;
let surroundings = nothing;
let pins = [];
let chosenStreet = null;
let tileUrl = '';

export const isOnEarth = ({ lat, lon }) =>
  Number.isFinite(lat) && Number.isFinite(lon) && Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);

export const centre = () => view ? { lat: view.lat, lon: view.lon } : {};

const radians = degrees => degrees * Math.PI / 180;
const worldSize = () => tileSize * 2 ** view.zoom;
const metresPerPixel = () => equatorMetres * Math.cos(radians(view.lat)) / worldSize();
const inWorld = ({ lat, lon }) => ({
  x: worldSize() * (lon + 180) / 360,
  y: worldSize() * (1 - Math.asinh(Math.tan(radians(Math.max(-85, Math.min(85, lat))))) / Math.PI) / 2,
});

// The world's pixel at the top left of the frame.
function corner() {
  const { x, y } = inWorld(view);
  return { x: x - frame.clientWidth / 2, y: y - frame.clientHeight / 2 };
}

function placeAt(x, y) {
  const [east, south] = [(corner().x + x) / worldSize(), (corner().y + y) / worldSize()];
  return { lat: Math.atan(Math.sinh(Math.PI * (1 - 2 * south))) * 180 / Math.PI, lon: 360 * (east - Math.floor(east)) - 180 };
}

function drawTiles(origin, width, height) {
  const old = new Map([...byId('tiles').children].map(tile => [tile.dataset.url, tile]));
  const [count, tiles] = [2 ** view.zoom, []];
  for (let x = Math.floor(origin.x / tileSize); x * tileSize < origin.x + width; x++) {
    for (let y = Math.max(0, Math.floor(origin.y / tileSize)); y < count && y * tileSize < origin.y + height; y++) {
      const url = tileUrl.replace('{z}', view.zoom).replace('{x}', (x + count) % count).replace('{y}', y);

      // Tile servers ask for a referrer. The origin is one without the token.
      const tile = old.get(url) ?? html('img', { alt: '', referrerpolicy: 'origin', 'data-url': url, src: url });
      tiles.push(fill(tile, { style: { left: `${x * tileSize - origin.x}px`, top: `${y * tileSize - origin.y}px` } }, []));
    }
  }
  return tiles;
}

function draw() {
  if (!view) {
    frame.replaceChildren();
    byId('tiles').replaceChildren();
    return;
  }

  const [origin, width, height] = [corner(), frame.clientWidth, frame.clientHeight];
  const project = places => places.map(place => {
    const { x, y } = inWorld(place);
    return { ...place, x: x - origin.x, y: y - origin.y };
  });
  const sheet = { width, height, metresPerPixel: metresPerPixel(), chosenStreet, pins: project(pins) };
  const { houses, streets, towns } = surroundings;
  byId('tiles').replaceChildren(...(tileUrl ? drawTiles(origin, width, height) : []));
  frame.replaceChildren(
    ...drawSurroundings(sheet, project(houses), project(streets), project(towns)), ...drawPins(sheet), ...drawScale(sheet));
}

const fetchSurroundings = latestOnly('map', answer => {
  surroundings = answer ?? nothing;
  draw();
});

function look() {
  draw();
  const reach = Math.hypot(frame.clientWidth, frame.clientHeight) / 2;
  fetchSurroundings(view && { ...centre(), radiusMetres: reach * metresPerPixel() });
}

export function moveTo(place) {
  view = place && { lat: place.lat, lon: place.lon, zoom: zoomFor(place.precision) };
  look();
}

export function zoomBy(steps) {
  if (!view) return;
  view.zoom = Math.max(widest, Math.min(closest, view.zoom + steps));
  look();
}

export function setPins(places, street) {
  [pins, chosenStreet] = [places, street];
  draw();
}

export function setTiles(url, credit) {
  tileUrl = url;
  byId('credit').textContent = url ? credit : '';
}

export function startMap(onClick) {
  const slack = 5;
  let [grip, hasMoved, lastTurn] = [null, false, 0];
  frame.addEventListener('pointerdown', event => {
    if (!view || event.button !== 0) return;
    [grip, hasMoved] = [event, false];
    frame.setPointerCapture(event.pointerId);
  });
  frame.addEventListener('pointermove', event => {
    if (grip?.pointerId !== event.pointerId) return;
    const [right, down] = [event.clientX - grip.clientX, event.clientY - grip.clientY];
    if (!hasMoved && Math.hypot(right, down) < slack) return;
    [grip, hasMoved] = [event, true];
    Object.assign(view, placeAt(frame.clientWidth / 2 - right, frame.clientHeight / 2 - down));
    draw();
  });
  frame.addEventListener('pointerup', event => {
    if (grip?.pointerId !== event.pointerId) return;
    grip = null;
    const box = frame.getBoundingClientRect();
    if (hasMoved) look();
    else onClick(placeAt(event.clientX - box.left, event.clientY - box.top));
  });
  frame.addEventListener('pointercancel', () => { grip = null; });
  frame.addEventListener('wheel', event => {
    event.preventDefault();

    // A touchpad sends dozens of events for one gesture.
    if (event.timeStamp - lastTurn < 200) return;
    lastTurn = event.timeStamp;
    zoomBy(-Math.sign(event.deltaY));
  }, { passive: false });
  byId('zoom-in').addEventListener('click', () => zoomBy(1));
  byId('zoom-out').addEventListener('click', () => zoomBy(-1));
  window.addEventListener('resize', look);
}
