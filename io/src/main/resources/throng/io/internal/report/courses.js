// Charts over time: means with their spread and kept paths, covariances, and survival.

/** Only the first folder's band is shaded, since several shades over one another turn to mud. */
function spreadBand(folder, rows, what) {
  return band(folder.label, rows, folder.colour, what, folder.dash === 'solid' ? undefined : folder.dash);
}

function deviationBand(folder, moments) {
  const rows = zip(moments.time, moments.mean, moments.variance).filter(row => row.every(isNumber));
  return spreadBand(folder, rows.map(([time, mean, variance]) => [time, mean - Math.sqrt(variance), mean + Math.sqrt(variance)]), '±1 sd');
}

function intervalBand(folder, moments) {
  const rows = zip(moments.time, moments.mean, moments.mean_se).filter(row => row.every(isNumber));
  return spreadBand(folder, rows.map(([time, mean, error]) => [time, mean - 1.96 * error, mean + 1.96 * error]), '95% interval of the mean');
}

const quantilesOf = (folder, variable) => curvesOf(folder, 'quantiles', { variable }).filter(curve => curve.value).sort((a, b) => a.q - b.q);

/** Pairs the quantiles from the outside in. One left in the middle is a thin line. */
function quantileBands(folder, variable) {
  const levels = quantilesOf(folder, variable);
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

/** Returns [folder, moments] of a variable. A member without curves has the shorter row of its family's heat map. */
function momentsOf(shown, variable) {
  const rowOf = folder => curvesOf(folder, 'family_map', { family: familyKey(variable) }).flatMap(({ members, time, mean, variance, stride }) => {
    const row = members.indexOf(variable);
    return mean[row]?.length ? [[folder, { variable, time, mean: mean[row], variance: variance[row].length ? variance[row] : undefined, stride }]] : [];
  });
  return shown.flatMap(folder => [...overlay([folder], 'moments', { variable }, 'mean'), ...rowOf(folder)].slice(0, 1));
}

const levelsOf = found => ascending(found.flatMap(([folder, { variable }]) => curvesOf(folder, 'quantiles', { variable }).map(curve => curve.q)));

function spreadTitle(found, spread, levels) {
  const bands = { sd: ' ± 1 sd', quantiles: `, with quantiles ${levels.join(', ')}`, interval: ', with its 95% interval', none: '' };
  return found.some(([, moments]) => moments.variance) ? bands[spread] : '';
}

function lineDrawing(controls, shown, all) {
  const levels = levelsOf(all);
  // Of a difference, the first question is whether its mean is told from zero.
  const twinned = shown.some(folder => folder.twinned);
  const bands = [['sd', '±1 sd'], ...(levels.length ? ['quantiles'] : []), ...(twinned ? [['interval', '95% interval of the mean']] : []), 'none'];
  const spread = controls.menu('band', 'Band', bands, twinned ? (levels.length > 1 ? 'quantiles' : 'interval') : undefined);
  const names = unique(all.map(([, moments]) => moments.variable));
  // Paths in only some of a family's panels would make those members look noisier.
  const partly = names.length > 1 && names.some(variable => !overlay(shown, 'trajectories', { variable }, 'value').length);
  const paths = pathCount(controls, shown, partly ? '0' : quantities.has(scalarId('stationary', 'mean', [names[0]])) ? '1' : '5');
  const meansOf = moments => zip(moments.time, moments.mean, moments.mean_se);
  return {
    title: name => `Mean of ${name}${spreadTitle(all, spread, levels)}`,
    note: twinned && spread === 'quantiles' ? `The thick line is the mean. Quantiles ${levels.join(', ')} are paired from the outside in.` : undefined,
    x: timeAxis(all.map(([, moments]) => moments)), y: name => ({ name }),
    means: found => found.map(([folder, moments]) => [folder, meansOf(moments)]),
    series: found => found.flatMap(([folder, moments]) => [
      folderLine(folder, meansOf(moments)),
      ...(spread === 'sd' ? [deviationBand(folder, moments)] : []),
      ...(spread === 'interval' ? [intervalBand(folder, moments)] : []),
      ...(spread === 'quantiles' ? quantileBands(folder, moments.variable) : []),
      ...pathLines(folder, curvesOf(folder, 'trajectories', { variable: moments.variable }).slice(0, paths).map(path => zip(path.time, path.value))),
    ]),
  };
}

/** Adds the controls for the [folder, moments] of one variable or several, and returns how to draw any of them. */
function courseDrawing(controls, shown, all) {
  const incidence = all.every(([folder, { variable }]) => isIncidence(folder, variable));
  const drawing = (incidence ? incidenceDrawing : lineDrawing)(controls, shown, all);
  const rows = all.filter(([, moments]) => moments.stride);
  if (!rows.length) return drawing;
  const stride = extent(rows.map(([, moments]) => moments.stride))[1];
  const from = unique(rows.map(([folder]) => folder.label)).join(', ');
  const joined = incidence && stride > 1 ? ` Each of its bars is the average of up to ${stride} intervals.` : '';
  return { ...drawing, note: `${drawing.note ?? ''} For ${from}, the page holds only the heat map's row, without quantiles or standard errors.${joined}`.trim() };
}

function courseChart(controls, shown, variable) {
  const found = momentsOf(shown, variable);
  if (!found.length) return null;
  const { title, x, y, series, note, means } = courseDrawing(controls, shown, found);
  // One folder's standard error alone would overstate a difference between simulations.
  const comparable = found.filter(([, moments]) => !moments.stride);
  return compared({ title: title(variable), x, y: y(variable), series: series(found), note }, means(comparable));
}

/** Several quantities of several folders in one chart: a colour for each quantity, and a dash for each folder. */
function severalChart(shown, members, title, name) {
  const curves = members.flatMap(([label, find, column], index) => shown.flatMap(folder => {
    const curve = find(folder);
    return curve?.[column] ? [{ folder, curve, label, colour: colourOf(index), column }] : [];
  }));
  if (!curves.length) return null;
  // An incidence has counted nothing at the first sample.
  const skipped = (folder, curve) => Number(folder.incidences.includes(curve.variable));
  const series = curves.map(({ folder, curve, label, colour, column }) => line(
    shown.length > 1 ? `${label}: ${folder.label}` : label, zip(curve.time, curve[column]).slice(skipped(folder, curve)), { color: colour, type: folder.dash }));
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

function drawCourses(parent, shown, groups) {
  const [single, paired] = ['moments', 'covariance'].map(table => standIns(shown, groups, table));
  const each = column => single.names.map(variable => [variable, folder => curvesOf(folder, 'moments', { variable })[0], column]);
  const pairs = pairsOf(paired.names).slice(0, PALETTE.length)
    .map(([a, b]) => [`${a}, ${b}`, folder => pairCurve(folder, 'covariance', a, b), 'covariance']);
  section(parent, shown.length && shown.every(folder => folder.goal) ? 'The state, given the data up to each time' : 'Over time', cards => {
    const together = (id, { offer }, ...what) => chart(cards, id, controls => {
      offer(controls);
      return severalChart(shown, ...what);
    });
    groups.forEach(group => (group.isFamily ? familyCard(cards, shown, group)
      : chart(cards, `mean:${group.id}`, controls => courseChart(controls, shown, group.id))));
    if (single.names.length > 1) together('means', single, each('mean'), 'Means', 'mean');
    together('variances', single, each('variance'), 'Variances', 'variance');
    together('covariances', paired, pairs, 'Covariances', 'covariance');
    unique(shown.flatMap(folder => curvesOf(folder, 'survival').map(curve => curve.condition)))
      .forEach(condition => chart(cards, `survival:${condition}`, controls => survivalChart(controls, shown, condition)));
  });
}
