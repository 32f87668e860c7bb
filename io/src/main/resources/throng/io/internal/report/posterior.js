// A fit's parameters: the table of estimates, priors against posteriors, profiles, pairs and traces.

const MOST_PARAMETER_CHARTS = 6;
const ENOUGH_DRAWS = 400;
const HIGHEST_RHAT = 1.01;

/** Returns [folder, entry] for each fit that has a parameter in a table. */
const entriesOf = (table, parameter) => folders.flatMap(folder => (folder.fit[table] ?? []).filter(entry => entry.parameter === parameter).map(entry => [folder, entry]));
const parametersIn = table => unique(folders.flatMap(folder => folder.fit[table] ?? []).map(entry => entry.parameter));

function estimatesTable(folder) {
  const rows = folder.fit.estimates;
  const columns = [
    [folder.goal === 'maximum' ? 'Maximum' : 'Posterior mean', 'estimate', row => format(row.estimate, 4)],
    ['sd', 'sd', row => format(row.sd, 2)],
    ['95% interval', 'low', row => (row.low === null && row.high === null ? '–' : `${format(row.low, 4)} to ${format(row.high, 4)}`)],
    ['Effective draws', 'ess', row => (isNumber(row.ess) ? format((row.ess < ENOUGH_DRAWS ? Math.floor : Math.round)(row.ess)) : '–'), row => row.ess < ENOUGH_DRAWS && `under ${ENOUGH_DRAWS}`],
    ['R-hat', 'rhat', row => (isNumber(row.rhat) ? row.rhat.toFixed(3) : format(row.rhat)), row => Number(row.rhat) >= HIGHEST_RHAT && `${HIGHEST_RHAT} or more`],
  ].filter(([, column]) => rows.some(row => row[column] !== null || (column === 'low' && row.high !== null)));
  const cell = (row, [, column, text, fault]) => {
    const why = row[column] !== null && fault?.(row);
    return element('td', why ? { class: 'doubtful' } : {}, text(row), why && ` (${why})`);
  };
  return element('div', { class: 'panel estimates' },
    element('h3', {}, swatch(folder.colour), folder.label),
    element('table', {},
      element('thead', {}, element('tr', {}, ['Parameter', ...columns.map(([heading]) => heading)].map(text => element('th', { scope: 'col' }, text)))),
      element('tbody', {}, rows.map(row => element('tr', {}, element('th', { scope: 'row' }, row.parameter), columns.map(column => cell(row, column)))))));
}

/** On a logarithmic axis the density is that of the logarithm, so that equal areas are equal probabilities. */
function posteriorSeries(folder, { edges: ends, probability }, log) {
  const width = i => (log ? Math.log(ends[i + 1] / ends[i]) : ends[i + 1] - ends[i]);
  const steps = probability.flatMap((share, i) => [[ends[i], share / width(i)], [ends[i + 1], share / width(i)]]);
  const areaStyle = { color: folder.colour, opacity: 0.2 };
  return line(`${folder.label}, posterior`, [[ends[0], 0], ...steps, [ends.at(-1), 0]], { color: folder.colour, type: folder.dash }, { areaStyle, tip: ([, y]) => format(y, 3) });
}

function priorSeries(name, color, { value, density }, log) {
  const data = zip(value, density).filter(([x, y], i) => isNumber(x) && isNumber(y) && x !== value[i - 1]).map(([x, y]) => [x, log ? x * y : y]);
  return line(name, data, { color, type: 'dashed' }, { tip: ([, y]) => format(y, 3) });
}

/** Returns whether a prior's median is nearer the middle of its quantiles on a logarithmic axis than on a linear one. */
function suitsLogAxis(quantiles) {
  const [low, median, high] = [quantiles[0], quantiles[quantiles.length >> 1], quantiles.at(-1)];
  const offCentre = scale => Math.abs((scale(median) - scale(low)) / (scale(high) - scale(low)) - 0.5);
  return low > 0 && high > 5 * low && !quantiles.every(Number.isInteger) && offCentre(Math.log) < offCentre(Number);
}

function posteriorChart(controls, parameter) {
  const posteriors = entriesOf('posterior', parameter);
  const priors = entriesOf('priors', parameter).filter(([folder, prior]) => prior.density && folder.goal === 'posterior')
    .filter(([, prior], i, all) => !all.slice(0, i).some(([, other]) => String(other.value) === String(prior.value)));
  const drawn = extent(posteriors.flatMap(([, { edges: ends }]) => ends));
  const whole = extent([...drawn, ...priors.flatMap(([, prior]) => prior.value)]);
  const wide = priors.some(([, prior]) => suitsLogAxis(prior.value));
  const log = whole[0] > 0 && controls.isLog('xscale', 'Scale', wide);
  const span = ([low, high]) => (log ? Math.log(high / low) : high - low);
  // Under a vague prior the whole posterior would be one line.
  const range = controls.menu('range', 'Range of the', priors.length ? ['prior', 'posterior'] : ['posterior'], span(drawn) < span(whole) / 20 ? 'posterior' : 'prior');
  const ends = range === 'prior' ? whole : drawn;
  return {
    title: `Prior and posterior of ${parameter}`, x: { name: parameter, log, ...(log ? logRange(ends) : paddedRange(ends)) },
    y: { name: log ? `density of ln ${parameter}` : 'density', zero: true },
    series: [
      ...posteriors.map(([folder, posterior]) => posteriorSeries(folder, posterior, log)),
      ...priors.map(([folder, prior]) => (priors.length > 1 ? priorSeries(`${folder.label}, prior`, folder.colour, prior, log) : priorSeries('prior', INK, prior, log))),
    ],
    note: 'A posterior like its prior has learnt little from the data. One that is heaped at an end of the prior is held there by it.',
  };
}

function profileChart(controls, parameter) {
  const found = entriesOf('profile', parameter)
    .map(([folder, curve]) => [folder, zip(curve.value, curve.log_likelihood, curve.log_likelihood_se).filter(([, y]) => isNumber(y))]).filter(([, data]) => data.length);
  if (!found.length) return null;
  const intervals = entriesOf('estimates', parameter).flatMap(([folder, { low, high }]) => [low, high].filter(isNumber).map(end => [folder, end]));
  const xs = ascending(found.flatMap(([, data]) => data.map(([x]) => x)));
  const all = [...xs, ...intervals.map(([, end]) => end)];
  const log = extent(all)[0] > 0 && controls.isLog('xscale', 'Scale', looksGeometric(xs));
  const top = likelihoodTop(controls, found);
  return {
    title: `Profile likelihood of ${parameter}`, x: { name: parameter, log, ...(log ? logRange(all) : paddedRange(all)) }, y: { name: 'log-likelihood', ...top.range },
    series: [
      ...found.flatMap(([folder, data]) => [
        folderLine(folder, data, { showSymbol: true, showAllSymbol: true, symbolSize: 7 }), errorBars(folder.label, data, folder.colour),
      ]),
      ...top.series,
      ...intervals.map(([folder, end]) => guide('x', end, folder.colour)),
    ],
    note: `The highest likelihood at each value, ±1 standard error if it has one.${top.note}`
      + (intervals.length ? ' Upright lines are the 95% interval of the table.' : ''),
  };
}

function correlationOf(xs, ys) {
  const [a, b] = [xs, ys].map(values => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map(value => value - mean);
  });
  const dot = (u, v) => u.reduce((sum, value, i) => sum + value * v[i], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

/** Returns [folder, draws of a, draws of b] for each fit that has both. */
function jointDraws(a, b) {
  return entriesOf('posterior', a).flatMap(([folder, first]) =>
    folder.fit.posterior.filter(second => second.parameter === b).map(second => [folder, first.chains.flat(), second.chains.flat()]));
}

/** Returns an axis for draws. It is logarithmic if they are spread so. */
function drawsAxis(name, draws) {
  const log = looksGeometric([...draws].sort((a, b) => a - b));
  return { name, log, ...(log && logRange(draws)) };
}

function pairChart(controls, names, preset, choosing) {
  const a = choosing ? controls.menu('x', 'Across', names, preset[0]) : preset[0];
  const b = choosing ? controls.menu('y', 'Up', names.filter(name => name !== a), preset[1]) : preset[1];
  const found = jointDraws(a, b);
  return {
    title: `Posterior draws of ${b} against ${a}`, hover: 'item',
    x: drawsAxis(a, found.flatMap(([, xs]) => xs)), y: drawsAxis(b, found.flatMap(([, , ys]) => ys)),
    series: found.map(([folder, xs, ys]) => dots(folder.label, zip(xs, ys), folder.colour,
      { symbolSize: 4, itemStyle: { opacity: 0.35 }, progressive: 0, tip: ([x, y]) => `${a} = ${format(x)}, ${b} = ${format(y)}` })),
    note: `Correlation: ${found.map(([folder, xs, ys]) => format(correlationOf(xs, ys), 2) + (found.length > 1 ? ` in ${folder.label}` : '')).join('; ') || '–'}.`
      + ' Along a narrow ridge, the data fix a combination of the two better than either.',
  };
}

function traceChart(controls, parameter) {
  const found = entriesOf('posterior', parameter);
  const label = controls.menu('folder', 'Folder', found.map(([folder]) => folder.label));
  const { chains, stride } = found.find(([folder]) => folder.label === label)[1];
  return {
    title: `Trace of ${parameter}`, x: { name: 'draw after warm-up', min: 0, max: Math.max(1, stride * (chains[0].length - 1)) }, y: drawsAxis(parameter, chains.flat()),
    series: chains.map((draws, chain) => line(`chain ${chain}`, draws.map((value, i) => [i * stride, value]), { color: colourOf(chain), width: 0.8, opacity: 0.8 })),
    note: `Chains that have converged overlap, without drifting or sticking.${stride > 1 ? ` One draw in ${stride} is drawn.` : ''}`,
  };
}

function drawEstimates(parent) {
  const tables = folders.filter(folder => folder.fit.estimates).map(estimatesTable);
  if (tables.length) parent.append(element('section', { id: 'estimates' }, element('h2', {}, 'Estimates'), tables));
}

function drawParameters(parent) {
  const names = parametersIn('posterior');
  const strength = pair => Math.abs(jointDraws(...pair).map(([, xs, ys]) => correlationOf(xs, ys))[0]) || 0;
  const pairs = pairsOf(names).filter(pair => jointDraws(...pair).length).map(pair => [pair, strength(pair)]).sort((a, b) => b[1] - a[1]).map(([pair]) => pair);
  section(parent, 'Parameters', cards => {
    chartsOfNames(cards, 'posterior', 'Parameter', names, MOST_PARAMETER_CHARTS, posteriorChart);
    chartsOfNames(cards, 'profile', 'Parameter', parametersIn('profile'), MOST_PARAMETER_CHARTS, profileChart);
    pairs.slice(0, MOST_PARAMETER_CHARTS)
      .forEach((pair, i) => chart(cards, `pair${i + 1}`, controls => pairChart(controls, names, pair, pairs.length > MOST_PARAMETER_CHARTS)));
    chartsOfNames(cards, 'trace', 'Parameter', names, MOST_PARAMETER_CHARTS, traceChart);
  });
}
