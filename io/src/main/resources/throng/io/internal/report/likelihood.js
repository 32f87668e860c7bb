// The data of a likelihood or a fit over their predictions, and how the filter fared at each row.

const LOG_LIKELIHOOD = scalarId('likelihood', 'log_likelihood', []);
const MOST_MEASURED = 6;
const ALARM = '#b00020';

/** Half the 95% points of χ² with one and two degrees of freedom: the falls that bound an interval and a region. */
const FALL_OF_ONE = 1.92;
const FALL_OF_TWO = 3;

/** A log-likelihood further than this under the highest is hopeless, and would flatten the rest of a chart. */
const VISIBLE_FALL = 20;

/** Returns what a chart of [folder, data] of the log-likelihood against one name adds: a range near the top, and its lines. */
function likelihoodTop(controls, curves) {
  const ranges = curves.map(([, data]) => extent(data.map(([, y]) => y))).filter(([, high]) => isNumber(high));
  const [lowest, [lowTop, highTop]] = [extent(ranges.flat())[0], extent(ranges.map(([, high]) => high))];
  const cut = lowest < lowTop - VISIBLE_FALL && controls.menu('range', 'Range', [['top', 'near the top'], 'all']) === 'top';
  return {
    range: cut ? { min: Math.floor(lowTop - VISIBLE_FALL), max: Math.ceil(highTop + 1) } : {},
    series: ranges.map(([, high]) => guide('y', high - FALL_OF_ONE)),
    note: ` The level line is ${FALL_OF_ONE} under the highest.${cut ? ' Much lower values are off the chart.' : ''} Points at −∞ are not drawn.`,
  };
}

/** Returns [time, value] of a measured column. The predictions bring their own, thinned alike, but end at an impossible row. */
function observedIn(folder, column) {
  const predicted = curvesOf(folder, 'predictive', { column }).find(curve => curve.observed);
  const given = folder.fit.data?.find(curve => curve.column === column);
  const later = given ? zip(given.time, given.value).filter(([time]) => !predicted || time > predicted.time.at(-1) && !same(time, predicted.time.at(-1))) : [];
  return [...(predicted ? zip(predicted.time, predicted.observed) : []), ...later].filter(([, value]) => isNumber(value));
}

const predictionsOf = (folder, column) => curvesOf(folder, 'predictive', { column }).filter(curve => curve.value).sort((a, b) => a.q - b.q);
const bandName = (low, high) => `${format(100 * (high.q - low.q), 4)}%`;

function predictiveSeries(folder, levels) {
  return levels.slice(0, Math.ceil(levels.length / 2)).map((low, i) => {
    const high = levels.at(-1 - i);
    return low === high ? folderLine(folder, zip(low.time, low.value), { tip: ([, y]) => `median ${format(y)}` })
      : spreadBand(folder, zip(low.time, low.value, high.value), `${bandName(low, high)} band`);
  }).reverse();
}

/** Returns the data that lie outside the widest band. */
function outliersOf(data, levels) {
  const limits = new Map(zip(levels[0].time, levels[0].value, levels.at(-1).value).map(([time, ...ends]) => [time, ends]));
  return data.filter(([time, value]) => limits.get(time)?.every(isNumber) && (value < limits.get(time)[0] || value > limits.get(time)[1]));
}

function predictiveChart(controls, fits, column) {
  const found = fits.map(folder => ({ folder, data: observedIn(folder, column), levels: predictionsOf(folder, column) }));
  const curves = [...found.flatMap(({ levels }) => levels), ...found.filter(({ data }) => data.length).map(({ data }) => ({ time: data.map(([time]) => time) }))];
  if (!curves.length) return null;
  const predicted = found.filter(({ levels }) => levels.length > 1);
  const sets = found.filter(({ data }, i) => data.length && !found.slice(0, i).some(other => String(other.data) === String(data)));
  const tip = ([, value]) => format(value);
  const series = [
    ...sets.map(({ folder, data }) => dots(sets.length > 1 ? `data: ${folder.label}` : 'data', data, sets.length > 1 ? folder.colour : INK,
      { tip, symbolSize: data.length > 200 ? 4 : 7 })),
    ...predicted.flatMap(({ folder, levels }) => predictiveSeries(folder, levels)),
  ];
  const x = { ...timeAxis(curves), ...roomAround(timeAxis(curves)) };
  const y = { name: column, zero: found.every(({ data }) => data.every(([, value]) => Number.isInteger(value))) };
  if (!predicted.length) return { title: `Data: ${column}`, x, y, series, note: 'There are no predictions here. A likelihood has them only without a sweep.' };
  const { folder, data, levels } = predicted[0];
  const widest = bandName(levels[0], levels.at(-1));
  const outside = outliersOf(data, levels);
  const ring = { symbolSize: 15, z: 6, itemStyle: { color: 'transparent', borderColor: ALARM, borderWidth: 2, opacity: 1 } };
  const bands = levels.slice(0, levels.length >> 1).map((low, i) => bandName(low, levels.at(-1 - i))).reverse().join(' and ');
  return {
    title: `Data and predictions: ${column}`, x, y, series: [...series, ...(outside.length ? [dots(`outside the ${widest} band`, outside, ALARM, ring)] : [])],
    note: `Each row is predicted from the rows before it${folder.goal === 'likelihood' ? '' : ' and the fitted parameters'}: the median, with ${bands} bands. `
      + `Outside the ${widest} band${predicted.length > 1 ? ` of ${folder.label}` : ''}: ${outside.length} of ${counted(data.filter(([time]) => time <= levels[0].time.at(-1)).length, 'value')}.`,
  };
}

/** Keeps dots at the first and last time off the frame. An end that happened to be round would get a label. */
const roomAround = ({ min, max }) => ({ min: min - (max - min) / 47, max: max + (max - min) / 47 });

function rowsChart(found, column, description) {
  const marked = curve => ({ showSymbol: curve.time.length <= 200, showAllSymbol: true, symbolSize: 6 });
  const series = found.map(([folder, curve]) => folderLine(folder, zip(curve.time, curve[column].map(value => (isNumber(value) ? value : null))), marked(curve)));
  const x = timeAxis(found.map(([, curve]) => curve));
  return { ...description, x: { ...x, ...roomAround(x) }, series: [...series, ...description.series] };
}

function termsChart(fits) {
  const found = overlay(fits, 'filter', {}, 'log_likelihood');
  if (!found.length) return null;
  const impossible = found.filter(([, curve]) => curve.log_likelihood.at(-1) === '-Infinity');
  return rowsChart(found, 'log_likelihood', {
    title: 'Log-likelihood of each row', y: { name: 'log-likelihood' },
    series: impossible.map(([, curve]) => guide('x', curve.time.at(-1), ALARM)),
    note: ['Each row\'s own term, given the rows before it. A sharp dip is a row that the model did not expect; large counts have lower terms anyway.',
      ...impossible.map(([folder, curve]) => `In ${folder.label}, the row ${atTime(curve.time.at(-1))} is impossible, and the filter ends there.`)].join(' '),
  });
}

function effectiveSizeChart(fits) {
  const found = overlay(fits, 'filter', {}, 'ess');
  if (!found.length) return null;
  const particles = unique(found.map(([folder]) => scalarAt(folder, 'likelihood', 'particles')).filter(isNumber));
  return rowsChart(found, 'ess', {
    title: 'Effective size at each row', y: { name: 'effective particles', zero: true, max: particles.length ? Math.max(...particles) : undefined }, series: [],
    note: `${particles.length ? `Of ${particles.map(count => count.toLocaleString('en')).join(' or ')} particles. ` : ''}Near zero, a few particles carry the whole estimate.`,
  });
}

function drawPredictions(parent, shown) {
  const fits = shown.filter(folder => folder.goal);
  const columns = unique(fits.flatMap(folder => [...curvesOf(folder, 'predictive'), ...(folder.fit.data ?? [])].map(curve => curve.column)));
  section(parent, 'The model and the data', cards => {
    chartsOfNames(cards, 'predictive', 'Column', columns, MOST_MEASURED, (controls, column) => predictiveChart(controls, fits, column));
    chart(cards, 'terms', () => termsChart(fits));
    chart(cards, 'ess', () => effectiveSizeChart(fits));
  });
}
