// Charts over time: means with their spread and kept paths, covariances, and survival.

const timeAxis = curves => ({ name: 'time', min: 0, max: extent(curves.map(curve => curve.time.at(-1)))[1] });

/** Only the first folder's band is shaded, since several shades over one another turn to mud. */
function spreadBand(folder, rows, what) {
  return band(folder.label, rows, folder.colour, what, folder.dash === 'solid' ? undefined : folder.dash);
}

function deviationBand(folder, moments) {
  const rows = zip(moments.time, moments.mean, moments.variance).filter(row => row.every(isNumber));
  return spreadBand(folder, rows.map(([time, mean, variance]) => [time, mean - Math.sqrt(variance), mean + Math.sqrt(variance)]), '±1 sd');
}

/** Pairs the quantiles from the outside in. One left in the middle is a thin line. */
function quantileBands(folder, variable) {
  const levels = curvesOf(folder, 'quantiles', { variable }).filter(curve => curve.value).sort((a, b) => a.q - b.q);
  return levels.slice(0, Math.ceil(levels.length / 2)).map((low, i) => {
    const high = levels.at(-1 - i);
    return low === high
      ? line(folder.label, zip(low.time, low.value), { color: folder.colour, width: 1, type: 'dotted' }, { tip: ([, y]) => `quantile ${low.q}: ${format(y)}` })
      : spreadBand(folder, zip(low.time, low.value, high.value), `quantiles ${low.q} and ${high.q}`);
  });
}

const PATH_COUNTS = ['0', '1', '5', '20'];

/** Returns how many kept paths to draw, offering the choice if there are any. */
function pathCount(controls, shown, preset) {
  const kept = shown.some(folder => curvesOf(folder, 'trajectories').length);
  return kept ? Number(controls.menu('paths', 'Paths, at most', PATH_COUNTS, preset)) : 0;
}

function pathLines(folder, lines) {
  const style = { color: folder.colour, width: 0.9, opacity: lines.length > 1 ? 0.45 : 0.7 };
  return lines.length ? [{ ...polylines(`${folder.label}, paths`, lines, style), z: 2 }] : [];
}

function courseChart(controls, shown, variable) {
  const found = overlay(shown, 'moments', { variable }, 'mean');
  if (!found.length) return null;
  const levels = ascending(shown.flatMap(folder => curvesOf(folder, 'quantiles', { variable }).map(curve => curve.q)));
  const spread = controls.menu('band', 'Band', [['sd', '±1 sd'], ...(levels.length ? ['quantiles'] : []), 'none']);
  const paths = pathCount(controls, shown, quantities.has(scalarId('stationary', 'mean', [variable])) ? '1' : '5');
  const means = found.map(([folder, moments]) => [folder, zip(moments.time, moments.mean, moments.mean_se)]);
  const series = found.flatMap(([folder, moments], i) => [
    folderLine(folder, means[i][1]),
    ...(spread === 'sd' ? [deviationBand(folder, moments)] : []),
    ...(spread === 'quantiles' ? quantileBands(folder, variable) : []),
    ...pathLines(folder, curvesOf(folder, 'trajectories', { variable }).slice(0, paths).map(path => zip(path.time, path.value))),
  ]);
  const bands = { sd: ' ± 1 sd', quantiles: `, with quantiles ${levels.join(', ')}`, none: '' };
  const hasSpread = found.some(([, moments]) => moments.variance);
  return compared({
    title: `Mean of ${variable}${hasSpread ? bands[spread] : ''}`,
    x: timeAxis(found.map(([, moments]) => moments)), y: { name: variable }, series,
  }, means);
}

/** Several quantities of several folders in one chart: a colour for each quantity, and a dash for each folder. */
function familyChart(shown, members, title, name) {
  const curves = members.flatMap(([label, find, column], index) => shown.flatMap(folder => {
    const curve = find(folder);
    return curve?.[column] ? [{ folder, curve, label, colour: colourOf(index), column }] : [];
  }));
  if (!curves.length) return null;
  const series = curves.map(({ folder, curve, label, colour, column }) => line(
    shown.length > 1 ? `${label}: ${folder.label}` : label, zip(curve.time, curve[column]), { color: colour, type: folder.dash }));
  return { title, x: timeAxis(curves.map(({ curve }) => curve)), y: { name }, series };
}

function survivalChart(controls, shown, condition) {
  const found = overlay(shown, 'survival', { condition }, 'fraction');
  if (!found.length) return null;
  const log = controls.isLog('y', 'Scale', false);
  const curves = found.map(([folder, { time, fraction }]) => {
    const n = scalarAt(folder, 'passage', 'n', condition);
    return [folder, zip(time, fraction, fraction.map(share => binomialError(share, n)))];
  });
  return compared({
    title: `Not yet ${condition}`, x: timeAxis(found.map(([, curve]) => curve)),
    y: { name: 'fraction of replicates', log, ...(!log && { min: 0, max: 1 }) },
    series: linesWithErrors(curves, log), note: errorNote(curves),
  }, curves);
}

function drawCourses(parent, shown, variables) {
  const each = column => variables.map(variable => [variable, folder => curvesOf(folder, 'moments', { variable })[0], column]);
  const pairs = pairsOf(variables).slice(0, PALETTE.length)
    .map(([a, b]) => [`${a}, ${b}`, folder => pairCurve(folder, 'covariance', a, b), 'covariance']);
  section(parent, 'Over time', cards => {
    variables.forEach(variable => chart(cards, `mean:${variable}`, controls => courseChart(controls, shown, variable)));
    if (variables.length > 1) chart(cards, 'means', () => familyChart(shown, each('mean'), 'Means', 'mean'));
    chart(cards, 'variances', () => familyChart(shown, each('variance'), 'Variances', 'variance'));
    chart(cards, 'covariances', () => familyChart(shown, pairs, 'Covariances', 'covariance'));
    unique(shown.flatMap(folder => curvesOf(folder, 'survival').map(curve => curve.condition)))
      .forEach(condition => chart(cards, `survival:${condition}`, controls => survivalChart(controls, shown, condition)));
  });
}
