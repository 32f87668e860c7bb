// Fluctuations over the window: spectra, correlations and the intervals between crossings.

const OMEGA = 'angular frequency ω';

/** Returns the frequency past which every spectrum stays under a fiftieth of its top. */
function lastStrongFrequency(curves) {
  return extent(curves.map(([, data]) => {
    const top = extent(data.map(([, power]) => power))[1];
    return data[Math.min(data.length - 1, data.findLastIndex(([, power]) => power > top / 50) + 1)][0];
  }))[1];
}

function peakMark(folder, variable) {
  const [omega, power, width, quality] = ['omega', 'power', 'width', 'quality'].map(column => scalarAt(folder, 'peaks', column, variable));
  if (!isNumber(omega)) return [];
  const tip = () => `peak at ω = ${format(omega, 4)}, width ${format(width, 4)}, Q = ${format(quality, 4)}`;
  const text = `peak ω = ${format(omega, 3)}${isNumber(quality) ? `, Q = ${format(quality, 3)}` : ''}`;
  return [dots(text, [[omega, power]], folder.colour, { symbol: DIAMOND, symbolSize: 11, tip })];
}

function spectrumChart(controls, shown, variable) {
  const found = overlay(shown, 'spectrum', { variable }, 'power');
  if (!found.length) return null;
  const view = controls.menu('view', 'Axes', [['peak', 'linear, where the power is'], ['all', 'linear, all frequencies'], ['log', 'logarithmic']]);
  const log = view === 'log';
  const curves = found.map(([folder, curve]) => [folder, zip(curve.omega, curve.power, curve.power_se).filter(([omega]) => !log || omega > 0)]);
  const [min, max] = extent(curves.flatMap(([, data]) => data.map(([omega]) => omega)));
  const folded = found.some(([folder]) => folder.prediction)
    ? 'Theory\'s curve is folded as sampling folds a run\'s. Its peak is not, and lies below the curve if samples are sparse.' : '';
  return compared({
    title: `Power spectrum of ${variable}`,
    x: { name: OMEGA, log, min, max: view === 'peak' ? lastStrongFrequency(curves) : max },
    y: { name: 'power P(ω)', log, zero: !log }, note: `${errorNote(curves)} ${folded}`.trim(),
    series: [...linesWithErrors(curves, log), ...found.flatMap(([folder]) => peakMark(folder, variable))],
  }, curves);
}

/** Cov(a(t + lag), b(t)). At negative lags it is the swapped pair's. */
function correlationChart(shown, a, b) {
  const lagged = (folder, first, second) => overlay([folder], 'correlation', { variable_a: first, variable_b: second }, 'covariance')
    .flatMap(([, curve]) => zip(curve.lag, curve.covariance, curve.covariance_se));
  const curves = shown.map(folder => {
    const before = a === b ? [] : lagged(folder, b, a).slice(1).map(([lag, ...rest]) => [-lag, ...rest]).reverse();
    return [folder, [...before, ...lagged(folder, a, b)]];
  }).filter(([, data]) => data.length);
  if (!curves.length) return null;
  const [min, max] = extent(curves.flatMap(([, data]) => data.map(([lag]) => lag)));
  const zero = polylines(undefined, [[[min, 0], [max, 0]]], { color: '#8a94a3', width: 1 });
  return compared({
    title: a === b ? `Autocovariance of ${a}` : `Cross-covariance of ${a} and ${b}`,
    x: { name: 'lag τ', min, max }, y: { name: `Cov(${a}(t + τ), ${b}(t))` },
    series: [...linesWithErrors(curves), { ...zero, z: 2 }], note: errorNote(curves),
  }, curves);
}

function crossSpectrumChart(controls, shown, a, b) {
  const found = overlay(shown, 'cross_spectrum', { variable_a: a, variable_b: b }, 'real');
  if (!found.length) return null;
  const part = controls.menu('part', 'Show', ['coherence', 'phase', 'real', 'imaginary']);
  const values = curve => (part === 'phase' ? curve.real.map((real, i) => Math.atan2(curve.imaginary[i], real)) : curve[part]);
  const name = { coherence: 'squared coherence', phase: 'phase (radians)', real: 'real part', imaginary: 'imaginary part' }[part];
  return {
    title: `Cross spectrum of ${a} and ${b}`, x: { name: OMEGA, min: 0, max: extent(found.map(([, curve]) => curve.omega.at(-1)))[1] },
    y: { name, ...(part === 'coherence' && { min: 0, max: 1 }) },
    series: found.map(([folder, curve]) => folderLine(folder, zip(curve.omega, values(curve)))),
  };
}

function crossingChart(controls, shown, variable) {
  const curves = overlay(shown, 'crossing_intervals', { variable }, 'probability').map(([folder, curve]) => [folder, binsOf(curve)]);
  return curves.length ? densityChart(controls, curves, `Intervals between crossings of ${variable}`, 'interval') : null;
}

function drawSignals(parent, shown, groups) {
  section(parent, 'Spectra, correlations and crossings', cards => {
    const each = (table, idOf, describe) => groups.forEach(group => memberChart(cards, idOf(group.id), group, membersIn(shown, group, table), describe));
    const eachPair = (table, prefix, describe) => {
      const { names, offer } = standIns(shown, groups, table);
      pairsOf(names).slice(0, 6).forEach(([a, b]) => chart(cards, `${prefix}:${a}:${b}`, controls => {
        offer(controls, [a, b]);
        return describe(controls, a, b);
      }));
    };
    each('spectrum', id => `spectrum:${id}`, (controls, name) => spectrumChart(controls, shown, name));
    each('correlation', id => `correlation:${id}:${id}`, (_, name) => correlationChart(shown, name, name));
    eachPair('correlation', 'correlation', (_, a, b) => correlationChart(shown, a, b));
    eachPair('cross_spectrum', 'cross', (controls, a, b) => crossSpectrumChart(controls, shown, a, b));
    each('crossing_intervals', id => `crossings:${id}`, (controls, name) => crossingChart(controls, shown, name));
  });
}
