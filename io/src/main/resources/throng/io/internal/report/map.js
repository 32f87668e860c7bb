// A single number over two swept parameters: a map with contours for a grid, and coloured dots for other points.

const OUTLINE_STYLES = [{ color: '#d55e00', width: 2 }, { color: '#8e3b75', width: 2, type: [6, 3] }];

/** Returns the levels that mean something for a quantity, if it has such. */
function naturalLevels(id) {
  return new Map([['stability:im_re_ratio', [0, 1]]]).get(id);
}

function gridOf(folder, positions, names) {
  const [xs, ys] = names.map(name => folder.axes.get(name));
  const [column, row] = [xs, ys].map(axis => new Map(axis.map((value, i) => [value, i])));
  const [across, up] = names.map(name => swept(folder, name));
  const place = position => [column.get(across[position]), row.get(up[position])];
  const field = value => {
    const rows = ys.map(() => xs.map(() => null));
    positions.forEach(position => { rows[place(position)[1]][place(position)[0]] = value(position); });
    return rows;
  };
  return { xs, ys, place, field };
}

/** Outlines the regions in which the first variables' spectra have a peak. */
function peakOutlines(controls, folder, { xs, ys, field }, preset) {
  const peaks = [...folder.scalars.values()].filter(({ table, column }) => table === 'peaks' && column === 'omega')
    .sort((a, b) => folder.variables.indexOf(a.key[0]) - folder.variables.indexOf(b.key[0]));
  if (!peaks.length || controls.menu('peaks', 'Regions with a spectral peak', ['outlined', 'hidden'], preset) === 'hidden') return [];
  return peaks.slice(0, OUTLINE_STYLES.length).map(({ key, values }, i) =>
    polylines(`edge of a spectral peak in ${key[0]}`, contour(xs, ys, field(position => Number(isNumber(values[position]))), 0), OUTLINE_STYLES[i]));
}

function mapChart(controls, folder, point, preset) {
  const id = controls.menu('z', 'Result', quantityOptions(quantitiesOf([folder])), preset);
  const offered = unique([...decidingNames(folder, quantities.get(id).key[0]), ...folder.sweep.names]);
  const across = controls.menu('x', 'Across', offered);
  const names = [across, controls.menu('y', 'Up', offered.filter(name => name !== across))];
  const surface = id === LOG_LIKELIHOOD;
  const log = !surface && controls.isLog('scale', 'Colours', false);
  const { values, errors } = folder.scalars.get(id);
  const what = quantities.get(id).name;
  const positions = positionsOver(folder, point, names);
  const defined = positions.filter(position => isNumber(values[position]) && (!log || values[position] > 0));
  const highest = extent(defined.map(position => values[position]))[1];
  const floor = surface ? highest - VISIBLE_FALL : -Infinity;
  const shade = position => (log ? Math.log10(values[position]) : Math.max(floor, values[position]));
  const tip = datum => `${describePoint(pointAt(folder, datum[5]))}: ${formatWithError(values[datum[5]], errors?.[datum[5]])}`;
  const pick = datum => pickPoint(pointAt(folder, datum[5]));
  const [min, max] = defined.length ? extent(defined.map(shade)) : [0, 1];
  const [x, y] = names.map(name => ({ name, log: looksGeometric(folder.axes.get(name)) }));
  const picked = dots(undefined, [names.map(name => point.get(name))], INK, {
    symbolSize: 11, silent: true, z: 8, itemStyle: { color: 'transparent', borderColor: INK, borderWidth: 2, opacity: 1 },
  });
  const held = new Map([...point].filter(([name]) => heldNames(folder, names).includes(name)));
  const description = {
    title: `${what}: ${folder.label}${held.size ? ` at ${describePoint(held)}` : ''}`, hover: 'item', x, y,
    scale: { name: what, min, max, log }, backdrop: '#e4e6ea', note: 'Click to pick a point; the ring marks it. Grey has no value.',
  };
  if (surface) description.note = `Click to pick a point; the ring marks it. Grey is −∞, or a failed point. Values more than ${VISIBLE_FALL} under the highest share the lightest colour.`;
  if (!folder.isGrid) {
    const data = defined.map(position => [...names.map(name => swept(folder, name)[position]), 0, 0, shade(position), position]);
    return { ...description, series: [dots(undefined, data, INK, { symbolSize: data.length > 1000 ? 5 : 9, shaded: true, tip, pick }), picked] };
  }
  const grid = gridOf(folder, positions, names);
  const [left, bottom] = [edges(grid.xs, x.log), edges(grid.ys, y.log)];
  Object.assign(x, { min: left[0], max: left.at(-1) });
  Object.assign(y, { min: bottom[0], max: bottom.at(-1) });
  const data = defined.map(position => {
    const [i, j] = grid.place(position);
    return [left[i], left[i + 1], bottom[j], bottom[j + 1], shade(position), position];
  });
  const falls = surface && defined.length ? [FALL_OF_TWO, 10].map(fall => Number((highest - fall).toFixed(1))) : undefined;
  if (falls) description.note += ` Contours start at ${FALL_OF_TWO} under the highest, roughly a 95% region, and 10 under it.`;
  const levels = controls.numbers(`levels:${id}`, 'Contours', falls ?? naturalLevels(id) ?? contourLevels(defined.map(position => values[position])));
  const series = [
    { ...cells(data, tip), pick },
    ...contourSeries(grid.xs, grid.ys, grid.field(position => values[position]), levels),
    ...peakOutlines(controls, folder, grid, naturalLevels(id) ? 'outlined' : 'hidden'),
    picked,
  ];
  return { ...description, series };
}
