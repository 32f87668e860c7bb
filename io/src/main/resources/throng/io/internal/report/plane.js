// The phase plane: kept paths, the mean, ellipses of the covariance, nullclines and the fixed point.

const ELLIPSE_SHARES = [0.5, 0.95, 0.99];
const NULLCLINE_STYLES = [{ color: INK, width: 1.5 }, { color: '#7a8494', width: 1.5, type: [5, 3] }];

/** Returns {centre, variances, covariance} of two variables over the window, or null. */
function stationarySpread(folder, a, b) {
  const centre = [a, b].map(name => scalarAt(folder, 'stationary', 'mean', name));
  const variances = [a, b].map(name => scalarAt(folder, 'stationary', 'variance', name));
  const covariance = pairCurve(folder, 'correlation', a, b)?.covariance?.[0]
    ?? (folder.method === 'lna' ? scalarAt(folder, 'matrices', 'value', 'covariance', a, b) : undefined);
  return [...centre, ...variances, covariance].every(isNumber) ? { centre, variances, covariance } : null;
}

function spreadAt(folder, a, b, time) {
  const at = (curve, column) => curve?.[column]?.[curve.time.findIndex(other => same(other, time))];
  const moments = [a, b].map(variable => curvesOf(folder, 'moments', { variable })[0]);
  const [centre, variances] = ['mean', 'variance'].map(column => moments.map(curve => at(curve, column)));
  const covariance = at(pairCurve(folder, 'covariance', a, b), 'covariance');
  return [...centre, ...variances, covariance].every(isNumber) ? { centre, variances, covariance } : null;
}

/** The ellipse that holds a share of a normal distribution: the image of a circle under Cholesky's factor. */
function ellipse({ centre, variances, covariance }, share) {
  const radius = Math.sqrt(-2 * Math.log(1 - share));
  const across = Math.sqrt(variances[0]);
  const shear = across > 0 ? covariance / across : 0;
  const up = Math.sqrt(Math.max(0, variances[1] - shear * shear));
  return Array.from({ length: 121 }, (_, i) => {
    const [u, v] = [Math.cos, Math.sin].map(part => radius * part(i * Math.PI / 60));
    return [centre[0] + across * u, centre[1] + shear * u + up * v];
  });
}

function ellipseSeries(folder, spread, labelled) {
  const name = `${folder.label}, ellipses`;
  const rings = ELLIPSE_SHARES.map(share => ellipse(spread, share));
  const tags = rings.map((ring, i) => tag(ring[[30, 18, 30][i]], `${100 * ELLIPSE_SHARES[i]}%`, folder.colour, name));
  const tip = ([x, y]) => `centre (${format(x)}, ${format(y)}), variances ${spread.variances.map(v => format(v)).join(' and ')}, covariance ${format(spread.covariance)}`;
  return [
    polylines(name, rings, { color: folder.colour, width: 1.8, type: folder.dash }),
    dots(name, [spread.centre], folder.colour, { tip }),
    ...(labelled ? tags : []),
  ];
}

function nullclineSeries(shown, a, b) {
  const folder = shown.find(candidate => pairCurve(candidate, 'nullclines', a, b));
  const curves = folder ? curvesOf(folder, 'nullclines').filter(curve => [a, b].includes(curve.variable)) : [];
  return curves.map((curve, i) => {
    const place = end => (curve.variable_a === a ? end : end.reverse());
    const segments = zip(curve.a_from, curve.b_from, curve.a_to, curve.b_to).map(row => [place(row.slice(0, 2)), place(row.slice(2))]);
    return { ...polylines(`d${curve.variable}/dt = 0`, chain(segments), NULLCLINE_STYLES[i % 2]), z: 3 };
  });
}

function planePaths(folder, a, b, count) {
  return curvesOf(folder, 'trajectories', { variable: a }).slice(0, count).flatMap(first =>
    curvesOf(folder, 'trajectories', { variable: b, replicate: first.replicate }).map(second => zip(first.value, second.value)));
}

function meanOrbit(folder, a, b) {
  const [first, second] = [a, b].map(variable => curvesOf(folder, 'moments', { variable })[0]);
  if (!first?.mean || !second?.mean) return [];
  const tip = ([x, y, time]) => `${timeLabel(time)}: (${format(x)}, ${format(y)})`;
  const more = { tip, showSymbol: first.time.length < 500, showAllSymbol: true, itemStyle: { opacity: 0 } };
  return [line(`${folder.label}, mean`, zip(first.mean, second.mean, first.time), { color: folder.colour, type: folder.dash }, more)];
}

function fixedPoint(shown, a, b) {
  const places = shown.map(folder => [a, b].map(name => scalarAt(folder, 'equilibrium', 'value', name)));
  const tip = ([x, y]) => `(${format(x)}, ${format(y)})`;
  return places.filter(place => place.every(isNumber)).slice(0, 1)
    .map(place => dots('fixed point', [place], INK, { symbol: DIAMOND, symbolSize: 11, z: 7, tip }));
}

/** Returns when the ellipses are taken: 'stationary', 'none' or a time. */
function ellipseTime(controls, shown, a, b) {
  const curves = shown.map(folder => pairCurve(folder, 'covariance', a, b)).filter(curve => curve?.covariance);
  const step = Math.ceil((curves[0]?.time.length ?? 1) / 200);
  const times = (curves[0]?.time ?? []).filter((_, i, all) => i > 0 && (i % step === 0 || i === all.length - 1));
  const stationary = shown.some(folder => stationarySpread(folder, a, b));
  const options = [...(stationary ? ['stationary'] : []), ...times.map(timeOption), 'none'];
  // Where zero is within one standard deviation, as after an epidemic, a normal distribution is no guide.
  const misleading = shown.map(folder => spreadAt(folder, a, b, times.at(-1)))
    .some(spread => spread?.centre.some((mean, i) => mean > 0 && mean * mean < spread.variances[i]));
  return controls.menu('ellipses', 'Ellipses at time', options, stationary ? 'stationary' : misleading ? 'none' : String(times.at(-1)));
}

/** Returns each folder's spread, or null where it has none or the reader wants another's. */
function chosenSpreads(controls, shown, a, b, when) {
  const spreads = shown.map(folder => (when === 'stationary' ? stationarySpread(folder, a, b) : spreadAt(folder, a, b, Number(when))));
  const having = shown.filter((_, i) => spreads[i]);
  const options = [['', 'all folders'], ...(having.length > 1 ? having.map(folder => folder.label) : [])];
  const only = controls.menu('of', 'of', options, having.length > 2 ? having.find(folder => folder.method === 'lna')?.label : '');
  return spreads.map((spread, i) => (only === '' || only === shown[i].label ? spread : null));
}

function planeChart(controls, shown, variables) {
  const a = controls.menu('x', 'Across', allVariables, variables[0]);
  const b = controls.menu('y', 'Up', allVariables.filter(name => name !== a), variables.find(name => name !== a));
  const when = ellipseTime(controls, shown, a, b);
  const spreads = chosenSpreads(controls, shown, a, b, when);
  const paths = pathCount(controls, shown, when === 'stationary' ? '1' : '5');
  const means = controls.menu('means', 'Means', ['shown', 'hidden'], when === 'stationary' ? 'hidden' : 'shown') === 'shown';
  const labelled = spreads.findLastIndex(Boolean);
  const series = [
    ...shown.flatMap((folder, i) => [
      ...pathLines(folder, planePaths(folder, a, b, paths)),
      ...(means ? meanOrbit(folder, a, b) : []),
      ...(spreads[i] ? ellipseSeries(folder, spreads[i], i === labelled) : []),
    ]),
    ...fixedPoint(shown, a, b),
  ];
  const range = side => paddedRange(series.flatMap(one => one.data.map(datum => datum[side])));
  const moment = when === 'stationary' ? 'stationary ellipses' : `ellipses ${atTime(Number(when))}`;
  return {
    title: `Phase plane${labelled < 0 ? '' : `, ${moment}`}`, hover: 'item',
    x: { name: a, ...(series.length && range(0)) }, y: { name: b, ...(series.length && range(1)) },
    series: [...series, ...nullclineSeries(shown, a, b)],
    note: labelled < 0 ? '' : 'The ellipses would hold 50, 95 and 99% of a normal distribution with the same mean and covariance.',
  };
}

function drawPlane(parent, shown, groups) {
  const variables = standIns(shown, groups, 'moments').names;
  section(parent, 'Phase plane', cards => {
    const circulating = [...quantities.values()].find(({ table }) => table === 'circulation')?.key ?? [];
    if (allVariables.length > 1 && shown.some(folder => folder.tables)) {
      chart(cards, 'plane', controls => planeChart(controls, shown, [...circulating, ...variables]));
    }
    shown.forEach(folder => curvesOf(folder, 'lattice').filter(lattice => lattice.probability).forEach(lattice => {
      chart(cards, `currents:${folder.label}`, () => currentsChart(folder, lattice));
      chart(cards, `cycles:${folder.label}`, controls => cyclesChart(controls, folder, lattice));
    }));
  });
}
