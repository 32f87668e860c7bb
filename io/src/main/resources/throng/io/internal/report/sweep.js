// A single number against one swept parameter.

const SWEEP_CHARTS = 4;
const MOST_MARKED_POINTS = 30;
const MOST_ERROR_BARS = 100;
const MOST_SCATTERED_ERROR_BARS = 500;
const FEWEST_DOTS_ON_A_MAP = 10;

const quantityOptions = some => some.map(({ id, name }) => [id, name]);

/** Returns [x, y, error, position] along one name. The other names of a grid, or of a sweep around a design, are held at the picked point. */
function sweepData(folder, id, name, point) {
  const { values, errors } = folder.scalars.get(id);
  return positionsOver(folder, point, [name]).map(i => [swept(folder, name)[i], isNumber(values[i]) ? values[i] : null, errors?.[i] ?? null, i]).sort((a, b) => a[0] - b[0]);
}

/** Points that make no grid are joined only if every swept name moves one way along them. */
function liesOnCurve(folder, data) {
  return folder.sweep.values.every(values => {
    const steps = data.slice(1).map((datum, i) => values[datum[3]] - values[data[i][3]]);
    return steps.every(step => step >= 0) || steps.every(step => step <= 0);
  });
}

function sweepSeries(folder, data, log) {
  const pick = datum => pickPoint(pointAt(folder, datum[3]));
  const tip = ([, y, error]) => formatWithError(y, error);
  const few = data.length <= MOST_MARKED_POINTS;
  const scattered = unique(data.map(([x]) => x)).length < data.length || !(folder.isGrid || (!folder.sweep.varied.length && liesOnCurve(folder, data)));
  const crowded = scattered && data.length > MOST_SCATTERED_ERROR_BARS;
  const shown = data.map(datum => (log && !(datum[1] > 0) ? [datum[0], null, null, datum[3]] : datum));
  const mark = scattered ? dots(folder.label, shown, folder.colour, { symbolSize: few ? 7 : 4, tip, pick, ...(crowded && { itemStyle: { opacity: 0.35 } }) })
    : folderLine(folder, shown, { showSymbol: few, showAllSymbol: true, symbolSize: 7, pick });
  if (crowded) return [mark];
  const errors = data.length <= MOST_ERROR_BARS || scattered
    ? errorBars(folder.label, data, folder.colour, log) : band(folder.label, errorRanges(data, log), folder.colour);
  return [mark, errors];
}

function sweepChart(controls, point, offered, preset, against) {
  const id = controls.menu('y', 'Result', quantityOptions(offered), preset.id);
  const name = controls.menu('x', 'against', sweptNames, against ?? folders.flatMap(folder => decidingNames(folder, quantities.get(id).key[0]))[0] ?? sweptNames.at(-1));
  const curves = folders.filter(folder => folder.axes.has(name) && folder.scalars.has(id))
    .map(folder => [folder, sweepData(folder, id, name, point)]).filter(([, data]) => data.length);
  const xs = ascending(curves.flatMap(([, data]) => data.map(([x]) => x)));
  const logX = xs[0] > 0 && controls.isLog('xscale', 'x', looksGeometric(xs));
  const logY = id !== LOG_LIKELIHOOD && controls.isLog('yscale', 'y', false);
  const held = new Map([...point].filter(([other]) => curves.some(([folder]) => heldNames(folder, [name]).includes(other))));
  const range = logX ? logRange(xs) : paddedRange(xs);
  const what = quantities.get(id).name;
  const top = id === LOG_LIKELIHOOD ? likelihoodTop(controls, curves) : { series: [], note: '' };
  const series = curves.flatMap(([folder, data]) => sweepSeries(folder, data, logY));
  const withErrors = series.some(one => one.type === 'custom' && one.data.length);
  return compared({
    title: `${what}${held.size ? ` at ${describePoint(held)}` : ''}`,
    x: { name, log: logX, ...(xs.length && range) }, y: { name: what, log: logY, ...top.range }, series: [...series, ...top.series],
    note: `Click a point to pick it.${withErrors ? ' Errors are ±1 standard error.' : ''}${top.note}`,
  }, curves, true);
}

/** Prefers one result from each of the first tables to several from one, and takes one member of a family. */
function variedChoice(offered, count) {
  const firsts = offered.filter((quantity, i) => offered.findIndex(other => other.table === quantity.table) === i);
  const kind = ({ table, column, key }) => scalarId(table, column, key.map(familyKey));
  const seen = new Set();
  return [...firsts, ...offered].filter(quantity => !seen.has(kind(quantity)) && seen.add(kind(quantity))).slice(0, count);
}

/** A design asks what decides the means, so those of the ticked variables come first. */
function designPresets(sweeps, offered, groups) {
  const wanted = sweeps.some(folder => folder.sweep.varied.length) ? groups.map(group => scalarId('moments', 'mean', [chosenMember(group)])) : [];
  return offered.filter(({ id }) => wanted.includes(id));
}

function drawSweep(parent, point, groups) {
  const sweeps = folders.filter(folder => folder.sweep.names.length);
  const offered = quantitiesOf(sweeps);
  const means = designPresets(sweeps, offered, groups);
  const presets = unique([...means, ...variedChoice(offered, SWEEP_CHARTS)]).slice(0, SWEEP_CHARTS);
  section(parent, 'Across the sweep', cards => {
    sweeps.filter(folder => folder.sweep.names.length > 1 && quantitiesOf([folder]).length)
      .filter(folder => folder.isGrid || folder.positions.length >= FEWEST_DOTS_ON_A_MAP)
      .forEach(folder => chart(cards, `map:${folder.label}`, controls => mapChart(controls, folder, point, means[0]?.id)));
    // A likelihood is swept to be seen along each name.
    const surface = offered.find(({ id }) => id === LOG_LIKELIHOOD);
    const charts = surface ? sweptNames.slice(0, SWEEP_CHARTS).map(name => [surface, name]) : presets.map(preset => [preset]);
    charts.forEach((preset, i) => chart(cards, `sweep${i + 1}`, controls => sweepChart(controls, point, offered, ...preset)));
  });
}
