// The result of `throng bench`: cost against size, error against time, and the rows at one point.

const MOST_BARS = 60;
const SYMBOLS = ['circle', 'triangle', 'rect', DIAMOND];

/** Returns [time, its standard deviation] from a rate and its own. */
const timeOf = (row, rate, unit) => [unit / row[rate], unit * row[`${rate}_sd`] / row[rate] ** 2];

const COSTS = new Map([
  ['event', ['time per event (ns)', row => timeOf(row, 'events_per_second', 1e9)]],
  ['replicate', ['time per replicate (s)', row => timeOf(row, 'replicates_per_second', 1)]],
  ['setup', ['set-up time (s)', row => [row.setup_seconds]]],
  ['memory', ['memory (bytes)', row => [row.memory_bytes]]],
]);
const WORK = new Map([
  ['updates', ['propensity updates per event', row => [row.updates_per_event]]],
  ['search', ['search steps per event', row => [row.search_steps_per_event]]],
  ['rejections', ['rejections per event', row => [row.rejections_per_event]]],
]);

const capitalised = text => text[0].toUpperCase() + text.slice(1);
const methodName = ({ method, kernel }) => (kernel === 'scalar' ? method : `${method}, ${kernel}`);
const stepText = row => ['step', 'epsilon'].filter(key => key in row).map(key => `${key} ${format(row[key])}`).join(', ');
const rowName = row => [methodName(row), stepText(row)].filter(Boolean).join(', ');
const placeOf = row => ('parameter' in row ? ` at ${row.parameter} = ${format(row.value)}` : '');
const isPositive = value => isNumber(value) && value > 0;

/** Returns a marked line for each method and kernel among some rows. Both keep their looks from chart to chart. */
function methodLines(result, rows, dataOf, more) {
  const methods = unique([...result.bench].sort((a, b) => b.exact - a.exact).map(row => row.method));
  return unique(rows.map(methodName)).map(name => {
    const own = rows.filter(row => methodName(row) === name);
    const index = methods.indexOf(own[0].method);
    return line(name, dataOf(own), { color: colourOf(index), type: own[0].kernel === 'scalar' ? 'solid' : DASHES[0] },
      { showSymbol: true, showAllSymbol: true, symbol: SYMBOLS[index % SYMBOLS.length], symbolSize: 9, inLegend: true, ...more });
  }).filter(series => series.data.length);
}

/** Adds to each [x, y, error] the slope on logarithmic axes from the one before: 1 if the cost grows as the size does. */
function withSlopes(data) {
  return data.map(([x, y, error], i) => [x, y, error ?? null, i > 0 && data[i - 1][0] > 0 ? Math.log(y / data[i - 1][1]) / Math.log(x / data[i - 1][0]) : null]);
}

function costChart(controls, result, measures) {
  const timed = result.bench.filter(row => row.exact);
  const offered = [...measures].filter(([, [, of]]) => timed.some(row => isPositive(of(row)[0])));
  const sizes = [['value', timed[0]?.parameter], ['reactions', 'reactions'], ['species', 'species']]
    .filter(([column]) => unique(timed.map(row => row[column]).filter(isNumber)).length > 1);
  if (!offered.length || !sizes.length) return null;
  const [name, of] = measures.get(controls.menu('y', 'Cost', offered.map(([key, [words]]) => [key, words])));
  const column = controls.menu('x', 'against', sizes);
  const rows = timed.filter(row => isNumber(row[column]) && isPositive(of(row)[0]));
  const xs = rows.map(row => row[column]);
  const log = xs.every(isPositive);
  const tip = ([, y, , slope]) => format(y, 3) + (isNumber(slope) ? `, slope ${format(Number(slope.toFixed(2)))}` : '');
  const lines = methodLines(result, rows, own => withSlopes(own.map(row => [row[column], ...of(row)]).sort((a, b) => a[0] - b[0])), { tip });
  const across = new Map(sizes).get(column);
  return {
    title: `${capitalised(name)} against ${across}`,
    x: { name: across, log, ...(log ? decades(xs) : paddedRange(xs)) }, y: { name, log: true, ...decades(rows.map(row => of(row)[0])) },
    series: lines.flatMap(one => [one, errorBars(one.name, one.data, one.color, true)]),
    note: [
      'Exact methods. A slope of 1 is a cost that grows as the size does; hover for the slope from the size before.',
      lines.some(one => one.data.some(([, , error]) => error > 0)) && 'Errors are ±1 sd of the timings.',
      rows.length < timed.length && 'Rows with zero or no value are not drawn.',
    ].filter(Boolean).join(' '),
  };
}

function errorChart(result, rows, column, what) {
  const timed = rows.filter(row => isPositive(row.replicates_per_second));
  const approximate = timed.filter(row => !row.exact && isPositive(row[column]));
  if (!approximate.length) return null;
  const seconds = row => 1 / row.replicates_per_second;
  const label = { show: true, position: 'top', color: INK, fontSize: 11, formatter: ({ data }) => (data[3] === null ? '' : format(data[3], 3)) };
  const tip = ([x, y, floor, , index]) =>
    [stepText(approximate[index]), `error ${format(y, 3)}`, isNumber(floor) && `noise ${format(floor, 3)}`, `${format(x, 3)} s`].filter(Boolean).join(', ');
  const datum = row => [seconds(row), row[column], row[`${column}_floor`] ?? null, row.step ?? row.epsilon ?? null, approximate.indexOf(row)];
  // A method's fixed steps and its adaptive ones are two curves.
  const path = own => [true, false].map(fixed => own.filter(row => 'step' in row === fixed).map(datum).sort((a, b) => a[3] - b[3]))
    .filter(part => part.length).flatMap((part, i) => (i ? [[null, null], ...part] : part));
  const lines = methodLines(result, approximate, path, { tip, label, labelLayout: { hideOverlap: true } });
  const floors = lines.flatMap(one => one.data).filter(([, , floor]) => isPositive(floor)).map(([x, , floor]) => [x, floor]);
  const fastest = timed.filter(row => row.exact).sort((a, b) => seconds(a) - seconds(b)).slice(0, 1);
  const y = { name: `relative error of ${what}`, log: true, ...decades([...approximate.map(row => row[column]), ...floors.map(([, floor]) => floor)]) };
  return {
    title: `Error of ${what} against time${placeOf(rows[0])}`, hover: 'item',
    x: { name: 'time per replicate (s)', log: true, ...decades([...approximate, ...fastest].map(seconds)) }, y,
    series: [
      ...lines,
      ...(floors.length ? [dots('sampling noise', floors, GREY, { symbol: 'rect', symbolSize: [14, 3], z: 3, tip: ([, floor]) => format(floor, 3) })] : []),
      ...fastest.map(row => polylines(`fastest exact: ${methodName(row)}`, [[[seconds(row), y.min], [seconds(row), y.max]]], { color: INK, width: 1.5, type: 'dashed' })),
    ],
    note: 'Lower and further left is better. Points are labelled with their step or epsilon. An error near its sampling noise is not resolved.'
      + (fastest.length ? ' Right of the upright line, an exact method is faster.' : ''),
  };
}

function speedChart(rows) {
  const timed = rows.filter(row => isPositive(row.replicates_per_second))
    .sort((a, b) => b.replicates_per_second - a.replicates_per_second).slice(0, MOST_BARS);
  if (!timed.length) return null;
  const groups = [['exact', 1], ['approximate', 0]].map(([name, exact], i) => ({
    name, colour: PALETTE[i], values: timed.map(row => (row.exact === exact ? [row.replicates_per_second, row.replicates_per_second_sd] : undefined)),
  })).filter(group => group.values.some(Boolean));
  return rankedChart(`Speed${placeOf(rows[0])}`, { name: 'replicates per second', min: 0 }, timed.map(rowName), groups, 'Errors are ±1 sd of the timings.');
}

function benchTable(rows) {
  const number = column => row => format(row[column], 3);
  const columns = [
    ['Kind', row => (row.exact ? 'exact' : 'approximate') + (row.auto ? ', the default' : '')],
    ['Events/s', number('events_per_second')], ['Replicates/s', number('replicates_per_second')], ['Set-up (s)', number('setup_seconds')],
    ['Deviation', number('deviation')], ['By chance', number('chance_deviation')], ['Note', row => row.note ?? ''],
  ];
  return element('table', {},
    element('thead', {}, element('tr', {}, ['Method', ...columns.map(([heading]) => heading)].map(text => element('th', { scope: 'col' }, text)))),
    element('tbody', {}, rows.map(row => element('tr', {}, element('th', { scope: 'row' }, rowName(row)), columns.map(([, text]) => element('td', {}, text(row)))))));
}

function drawBench(parent, result) {
  if (!result.bench.length) return;
  const id = name => `bench-${name}:${result.label}`;
  const points = new Map(result.bench.map(row => [String(row.point), row]));
  const controls = element('div', { class: 'controls' });
  const options = [...points].map(([key, row]) => [key, placeOf(row).slice(' at '.length) || key]);
  const point = controlsOf(id('point'), controls, drawResults).menu('at', 'Point', options, options.at(-1)[0]);
  const rows = result.bench.filter(row => String(row.point) === point);
  section(parent, `Cost against size: ${result.label}`, cards => {
    chart(cards, id('cost'), own => costChart(own, result, COSTS));
    chart(cards, id('work'), own => costChart(own, result, WORK));
  });
  const cards = element('div', { class: 'cards' });
  parent.append(element('section', {}, element('h2', {}, `Methods${placeOf(rows[0])}: ${result.label}`), controls, cards, element('div', { class: 'panel rows' }, benchTable(rows))));
  chart(cards, id('mean'), () => errorChart(result, rows, 'mean_error', 'the mean'));
  chart(cards, id('sd'), () => errorChart(result, rows, 'sd_error', 'the sd'));
  chart(cards, id('speed'), () => speedChart(rows));
}
