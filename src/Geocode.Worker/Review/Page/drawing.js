// Draws what the reference has. It knows points and no lines, so a street shows by its name and by its rows of houses.

// Houses further apart are not next door, whatever their numbers say.
const nextDoorMetres = 70;

const isOn = (sheet, { x, y }) => x >= 0 && y >= 0 && x <= sheet.width && y <= sheet.height;
const at = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const dots = (places, size) => svg('path', {
  class: 'spot',
  d: places.map(place => `M${at(place)}m${-size / 2} ${-size / 2}h${size}v${size}h${-size}z`).join(''),
});

// Joins the houses on each side of a street in the order of their numbers.
function frontages(sheet, houses) {
  const sides = Map.groupBy(houses, house => `${parseInt(house.number) % 2} ${house.name}`);
  return [...sides.values()].map(side => {
    side.sort((one, other) => parseInt(one.number) - parseInt(other.number));
    const isNextDoor = (house, last) =>
      last && Math.hypot(house.x - last.x, house.y - last.y) * sheet.metresPerPixel < nextDoorMetres;
    return svg('path', {
      class: side[0].name === sheet.chosenStreet ? 'frontage chosen' : 'frontage',
      d: side.map((house, index) => `${isNextDoor(house, side[index - 1]) ? 'L' : 'M'}${at(house)}`).join(''),
    });
  });
}

// The first to ask for a spot gets it. Text is not measured, since that would lay out the page for each name.
function labeller(sheet) {
  const taken = sheet.pins.map(pin => ({ x: pin.x, y: pin.y, width: 26, height: 26 }));
  return (place, text, kind, size) => {
    const box = { x: place.x, y: place.y - size / 2 - 4, width: 0.58 * size * text.length + 3, height: size + 2 };
    const clashes = other =>
      2 * Math.abs(other.x - box.x) < other.width + box.width && 2 * Math.abs(other.y - box.y) < other.height + box.height;
    if (!isOn(sheet, box)) return [];
    box.x = Math.max(box.width / 2, Math.min(sheet.width - box.width / 2, box.x));
    if (kind !== 'number' && taken.some(clashes)) box.y -= size + 2;
    if (taken.some(clashes)) return [];
    taken.push(box);
    return svg('text', { class: kind, x: box.x, y: box.y + size / 3 }, text);
  };
}

// A street is named at its middle house in view, and else at its own point.
function streetNames(sheet, houses, streets) {
  const built = [...Map.groupBy(houses.filter(house => isOn(sheet, house)), house => house.name).values()]
    .map(row => row.toSorted((one, other) => one.x + one.y - other.x - other.y)[row.length >> 1]);
  const named = new Set(built.map(house => house.name));
  const isChosen = street => street.name === sheet.chosenStreet;
  return [...built, ...streets.filter(street => !named.has(street.name))].sort((one, other) => isChosen(other) - isChosen(one));
}

export function drawSurroundings(sheet, houses, streets, towns) {
  const label = labeller(sheet);
  const numbered = houses.filter(house => sheet.metresPerPixel < 0.6 || house.name === sheet.chosenStreet);
  return [
    ...frontages(sheet, houses),
    dots(houses, sheet.metresPerPixel < 1 ? 4 : 3),
    dots(houses.length > 0 ? [] : streets.length > 0 ? streets : towns, 4),
    ...towns.flatMap(town => label(town, town.name, 'town', 14)),
    ...streetNames(sheet, houses, streets).flatMap(street => label(street, street.name, 'street', 12)),
    ...numbered.flatMap(house => label(house, house.number ?? '', 'number', 9)),
  ];
}

export const drawPins = sheet => sheet.pins.filter(pin => isOn(sheet, pin))
  .sort((one, other) => (one.kind === 'chosen') - (other.kind === 'chosen'))
  .map(pin => svg('g', { class: `pin ${pin.kind}`, transform: `translate(${at(pin)})` },
    svg('circle', { r: 11 }), svg('text', { y: 4 }, pin.text)));

export function drawScale({ height, metresPerPixel }) {
  const most = 110 * metresPerPixel;
  const metres = [5, 2, 1].map(step => step * 10 ** Math.floor(Math.log10(most))).find(length => length <= most);
  const [length, y] = [metres / metresPerPixel, height - 12];
  return [
    svg('line', { class: 'scale', x1: 12, x2: 12 + length, y1: y, y2: y }),
    svg('text', { x: 12 + length / 2, y: y - 6 }, metres < 1000 ? `${metres} m` : `${metres / 1000} km`),
  ];
}
