// The master equation's lattice of states: its probability with the currents over it, and Kolmogorov's cycle ratios.

const ARROWS_ACROSS = 20;

function currentArrows(lattice, rows) {
  const [xs, ys] = [0, 1].map(side => ascending(rows.map(row => row[side])));
  const [everyX, everyY] = [xs, ys].map(values => Math.ceil(values.length / ARROWS_ACROSS));
  const drawn = rows.filter(([a, b]) => xs.indexOf(a) % everyX === 0 && ys.indexOf(b) % everyY === 0);
  // Lengths are in units of the space between arrows.
  const lengthOf = ([, , , u, v]) => Math.hypot(u / (everyX * lattice.width), v / (everyY * lattice.height));
  const longest = extent(drawn.map(lengthOf))[1];
  const data = drawn.filter(row => lengthOf(row) > 0.04 * longest)
    .map(([a, b, , u, v]) => [a, b, 1.5 * u / longest, 1.5 * v / longest, u, v]);
  return arrows(data, INK, ([a, b, , , u, v]) => `current at (${format(a)}, ${format(b)}): (${format(u, 4)}, ${format(v, 4)})`);
}

function cellAxes(lattice, data) {
  const axis = (name, side) => {
    const [min, max] = extent(data.flatMap(cell => cell.slice(side, side + 2)));
    return { name, min, max };
  };
  return { x: axis(lattice.variable_a, 0), y: axis(lattice.variable_b, 2), hover: 'item' };
}

function currentsChart(folder, lattice) {
  const { width, height } = lattice;
  const top = extent(lattice.probability)[1];
  const rows = zip(lattice.a, lattice.b, lattice.probability, lattice.current_a, lattice.current_b).filter(row => row[2] > 1e-3 * top);
  if (!rows.length) return null;
  const data = rows.map(([a, b, probability]) => [a - width / 2, a + width / 2, b - height / 2, b + height / 2, probability, a, b]);
  const tip = ([, , , , probability, a, b]) => `(${format(a)}, ${format(b)}): probability ${format(probability, 4)}`;
  // Under detailed balance the currents are the solver's rounding, which arrows would blow up into a pattern.
  const balanced = lattice.ratio?.every(ratio => ratio === null || Math.abs(ratio - 1) < 1e-9)
    && folder.scalars.get('stability:detailed_balance')?.categories[scalarAt(folder, 'stability', 'detailed_balance')] !== 'no';
  return {
    title: `Probability and its currents: ${folder.label}`, ...cellAxes(lattice, data),
    scale: { name: width * height === 1 ? 'probability' : 'probability per cell', min: 0, max: top },
    series: [cells(data, tip), ...(balanced ? [] : [currentArrows(lattice, rows)])],
    note: balanced ? 'Detailed balance holds, so there are no currents.' : 'An arrow\'s length is proportional to the net current.',
  };
}

function cyclesChart(controls, folder, lattice) {
  const rows = zip(lattice.a, lattice.b, lattice.ratio).filter(([, , ratio]) => isNumber(ratio) && ratio > 0);
  if (!rows.length) return null;
  // A square lies above and to the right of the state that names it.
  const [xs, ys] = [lattice.a, lattice.b].map(ascending);
  const { width, height } = lattice;
  const data = rows.map(([a, b, ratio]) => [a + (1 - width) / 2, a + (1 + width) / 2, b + (1 - height) / 2, b + (1 + height) / 2, Math.log10(ratio), a, b, ratio]);
  const field = ys.map(() => xs.map(() => null));
  rows.forEach(([a, b, ratio]) => { field[ys.indexOf(b)][xs.indexOf(a)] = ratio; });
  const levels = controls.numbers('levels', 'Contours', contourLevels(rows.map(row => row[2])));
  const [low, high] = extent(data.map(cell => cell[4]));
  const reach = Math.max(-low, high, 1e-3);
  const oneWay = low > 1e-9;
  return {
    title: `Cycle ratio: ${folder.label}`, ...cellAxes(lattice, data), backdrop: '#e4e6ea',
    scale: { name: 'clockwise / anticlockwise', log: true, min: oneWay ? 0 : -reach, max: reach, diverging: !oneWay },
    series: [
      cells(data, ([, , , , , a, b, ratio]) => `square at (${format(a)}, ${format(b)}): ratio ${format(ratio)}`),
      ...contourSeries(xs.map(x => x + 0.5), ys.map(y => y + 0.5), field, levels),
    ],
    note: 'The product of the rates round each unit square, one way over the other. It is 1 under detailed balance; grey squares have a step with no reverse.',
  };
}
