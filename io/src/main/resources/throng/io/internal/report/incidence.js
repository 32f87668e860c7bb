// Incidence: bars over the intervals between samples, inside a fan of quantiles.
// A step is [middle, low, high, from, to].

/** The page lists only the members that have curves, and the others are like them. */
function isIncidence(folder, variable) {
  return folder.variables.includes(variable) ? folder.incidences.includes(variable)
    : folder.incidences.some(name => familyKey(name) === familyKey(variable));
}

/** Returns [from, to] for each sample but the first. A thinned curve says where its intervals begin. */
const intervalsOf = curve => curve.time.slice(1).map((to, i) => [curve.from?.[i + 1] ?? curve.time[i], to]);

const intervalText = (from, to) => `${timeLabel(from)} to ${timeText(to)}`;

function isUneven(curves) {
  const [shortest, longest] = extent(curves.flatMap(intervalsOf).map(([from, to]) => to - from));
  return longest > 1.01 * shortest;
}

/** Returns 'day' or '7 days', say, if the curves have dates and one length of interval. */
function intervalName(curves) {
  const [from, to] = curves.flatMap(intervalsOf)[0] ?? [];
  const days = format(to - from, 3);
  return pageOrigin === null || from === undefined || isUneven(curves) ? 'interval' : days === '1' ? 'day' : `${days} days`;
}

function stepsOf(curve, lows, highs, asRate) {
  return intervalsOf(curve).flatMap(([from, to], i) => {
    const ends = [lows[i + 1], highs[i + 1]];
    return ends.every(isNumber) ? [[(from + to) / 2, ...ends.map(end => (asRate ? end / (to - from) : end)), from, to]] : [];
  });
}

/** Splits steps wherever one does not begin at the end of the last. */
function unbroken(steps) {
  const starts = steps.flatMap(([, , , from, to], i) => (i > 0 && from - steps[i - 1][4] < (to - from) / 100 ? [] : [i]));
  return starts.map((start, i) => steps.slice(start, starts[i + 1]));
}

const stairs = (steps, side) => steps.flatMap(step => [[step[3], step[side]], [step[4], step[side]]]);

/** One path for all the steps, so that those narrower than a pixel neither vanish nor darken one another. */
function shadedSteps(name, steps, color, { opacity, gaps, z, tip }) {
  const path = api => steps.map(([, low, high, from, to]) => {
    const [[left, bottom], [right, top]] = [api.coord([from, low]), api.coord([to, high])];
    const gap = gaps && right - left > 4 ? Math.min(1, (right - left) / 10) : 0;
    return `M${left + gap} ${bottom}H${Math.max(left + 1, right - gap)}V${top}H${left + gap}Z`;
  }).join('');
  const draw = (item, api) => (item.dataIndex > 0 ? null : { type: 'path', shape: { pathData: path(api) }, style: { fill: color, opacity } });
  return custom(steps, { x: 0, y: [1, 2] }, draw, { name, color, silent: true, z, tip });
}

/** The stairs along some sides of the steps. They have two corners at each time, so an unseen series gives the tips. */
function outlinedSteps({ label, colour, dash }, steps, sides, width, tip) {
  return [
    polylines(label, unbroken(steps).flatMap(run => sides.map(side => stairs(run, side))), { color: colour, width, type: dash }),
    custom(steps, { x: 0, y: [1, 2] }, () => null, { name: label, color: colour, silent: true, tip }),
  ];
}

/** Returns [what, curve, lows, highs] for each band, from the outside in. */
function incidenceRanges(folder, variable, moments, spread) {
  if (spread === 'sd' && moments.variance) {
    const side = sign => zip(moments.mean, moments.variance).map(([mean, variance]) => (variance === null ? null : mean + sign * Math.sqrt(variance)));
    return [['±1 sd', moments, side(-1), side(1)]];
  }
  const levels = spread === 'quantiles' ? quantilesOf(folder, variable) : [];
  return levels.slice(0, levels.length >> 1).map((low, i) => [`quantiles ${low.q} and ${levels.at(-1 - i).q}`, low, low.value, levels.at(-1 - i).value]);
}

const medianOf = (folder, variable) => quantilesOf(folder, variable).find(curve => curve.q === 0.5);

/** One folder has the bars and the shaded fan. The others are stairs over them. */
function incidenceSeries(folder, moments, variable, { spread, paths, statistic, asRate }, hasBars) {
  const { label, colour } = folder;
  const median = statistic === 'median' && medianOf(folder, variable);
  const heights = median ? median.value : moments.mean;
  const steps = stepsOf(median || moments, heights.map(() => 0), heights, asRate);
  const tip = ([, , height]) => `${median ? 'median' : 'mean'} ${format(height)}`;
  const bands = incidenceRanges(folder, variable, moments, spread).flatMap(([what, curve, lows, highs]) => {
    const rangeTip = ([, low, high]) => `${what}: ${format(low)} to ${format(high)}`;
    const range = stepsOf(curve, lows, highs, asRate);
    return hasBars ? shadedSteps(label, range, colour, { opacity: 0.22, z: 2, tip: rangeTip })
      : outlinedSteps(folder, range, [1, 2], 0.7, rangeTip);
  });
  const kept = curvesOf(folder, 'trajectories', { variable }).slice(0, paths)
    .flatMap(path => unbroken(stepsOf(path, path.value, path.value, asRate)).map(run => stairs(run, 1)));
  return [
    // The bars are grey under a fan, whose lower half would be lost on its own colour.
    ...(hasBars ? [{ ...shadedSteps(label, steps, bands.length ? '#8a94a3' : colour, { opacity: 0.6, gaps: true, z: 1, tip }), color: colour }] : []),
    ...outlinedSteps(folder, steps, [2], hasBars ? 1.5 : 2, hasBars ? null : tip),
    ...bands, ...pathLines(folder, kept),
  ];
}

/** Asks how to draw the incidences of `found`, which is [folder, moments] for one variable or several. */
function incidenceStyle(controls, shown, found) {
  const levels = levelsOf(found);
  const statistic = controls.menu('bars', 'Bars', [...(levels.includes(0.5) ? ['median'] : []), 'mean']);
  const spread = controls.menu('band', 'Band', [...(levels.length > 1 ? ['quantiles'] : []), ['sd', '±1 sd'], 'none']);
  // The averaged rows of a heat map have lost the lengths of their intervals.
  const exact = found.map(([, moments]) => moments).filter(moments => !(moments.stride > 1));
  const uneven = isUneven(exact);
  const unit = pageOrigin === null ? 'unit of time' : 'day';
  const asRate = uneven && exact.length === found.length && controls.menu('per', 'Per', ['interval', ['time', unit]]) === 'time';
  const without = unique(found.filter(([folder, { variable }]) => statistic === 'median' && !medianOf(folder, variable)).map(([folder]) => folder.label));
  const pairs = levels.slice(0, levels.length >> 1).map((low, i) => `${low} to ${levels.at(-1 - i)}`);
  const note = [
    asRate ? 'Each bar is the count between two samples, divided by the time between them.' : 'Each bar is the count between two samples.',
    spread === 'quantiles' && `Bands run from quantile ${pairs.join(', and from ')}.`,
    uneven && !asRate && 'The intervals differ in length, and a longer one collects more.',
    found.some(([, moments]) => moments.from) && 'To fit the page, only some intervals are drawn, each at its true width. The gaps are not zeros.',
    without.length > 0 && `The mean is drawn for ${without.join(', ')}, where no median is recorded.`,
  ].filter(Boolean).join(' ');
  return { statistic, spread, asRate, note, per: asRate ? unit : intervalName(exact), paths: pathCount(controls, shown, '0') };
}

/** Returns the means as [time, mean, error], but only over the first simulation's intervals: others count other things. */
function comparableMeans(found, anchors) {
  const key = interval => interval.map(Math.fround).join();
  const base = baseOf(found.map(([folder]) => folder));
  const shared = new Set(found.filter(([folder]) => folder === base).flatMap(([, moments]) => intervalsOf(moments).map(key)));
  return found.map(([folder, moments]) => [folder, intervalsOf(moments).flatMap(([from, to], i) =>
    (shared.has(key([from, to])) ? anchors(from, to).map(time => [time, moments.mean[i + 1], moments.mean_se?.[i + 1]]) : []))]);
}

function incidenceDrawing(controls, shown, all) {
  const style = incidenceStyle(controls, shown, all);
  const intervals = all.flatMap(([, moments]) => intervalsOf(moments));
  // A tooltip tells of the nearest datum. With one just inside each end, that is always the bar under the mouse.
  const inset = extent(intervals.map(([from, to]) => to - from))[0] / 4;
  const anchors = (from, to) => [from + inset, to - inset];
  const anchored = one => (one.type !== 'custom' ? one
    : { ...one, data: one.data.flatMap(step => anchors(step[3], step[4]).map(time => [time, ...step.slice(1)])) });
  const intervalAt = new Map(intervals.flatMap(interval => anchors(...interval).map(time => [time, interval])));
  const bands = style.spread === 'quantiles' ? ', with quantile bands' : style.spread === 'sd' && all.some(([, moments]) => moments.variance) ? ', with mean ± 1 sd' : '';
  return {
    title: name => `${style.statistic === 'median' ? 'Median' : 'Mean'} of ${name} per ${style.per}${bands}`,
    x: { ...timeAxis(all.map(([, moments]) => moments)), heading: time => intervalText(...intervalAt.get(time)) },
    y: name => ({ name: `${name} per ${style.per}`, zero: true }), note: style.note, means: found => comparableMeans(found, anchors),
    series: found => {
      const withBars = baseOf(found.map(([folder]) => folder)) ?? found[0][0];
      return found.flatMap(([folder, moments]) => incidenceSeries(folder, moments, moments.variable, style, folder === withBars)).map(anchored);
    },
  };
}
