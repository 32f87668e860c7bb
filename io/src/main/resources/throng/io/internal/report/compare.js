// Differences between folders, in standard errors.

/** Returns (a − b) over its standard error, taking the two as independent; null if neither has an error. */
function standardScore(a, errorA, b, errorB) {
  const error = Math.hypot(errorA ?? 0, errorB ?? 0);
  return isNumber(a) && isNumber(b) && error > 0 ? (a - b) / error : null;
}

/** The folder that the others are compared with: the first simulation. */
const baseOf = some => some.find(folder => !folder.prediction);

/** Takes [folder, data] with data as [x, y, error], and returns series of the differences where the x agree. */
function differences(curves, asDots) {
  const base = baseOf(curves.map(([folder]) => folder));
  const baseData = curves.find(([folder]) => folder === base)?.[1] ?? [];
  const series = curves.filter(([folder]) => folder !== base).flatMap(([folder, data]) => {
    const byX = new Map(data.map(datum => [Math.fround(datum[0]), datum]));
    const scores = baseData.map(([x, y, error]) => {
      const other = byX.get(Math.fround(x));
      return [x, other ? standardScore(y, error, other[1], other[2]) : null];
    }).filter(([, score]) => score !== null);
    const tip = ([, score]) => `${base.label} differs by ${format(score, 3)} SE`;
    if (!scores.length) return [];
    return [asDots ? dots(folder.label, scores, folder.colour, { tip }) : line(folder.label, scores, { color: folder.colour, width: 1.5 }, { tip })];
  });
  if (!series.length) return {};
  const markArea = { silent: true, itemStyle: { color: '#8a94a330' }, data: [[{ yAxis: -2 }, { yAxis: 2 }]] };
  return {
    differences: [...series, { type: 'line', data: [], markArea }],
    comparison: `Below: ${base.label} minus each other folder, in standard errors (SE); grey is ±2.`,
  };
}

/** Adds the panel of differences, and a sentence about it, to a chart's description. */
function compared(description, curves, asDots) {
  const { differences: series, comparison } = differences(curves, asDots);
  return { ...description, differences: series, note: [description.note, comparison].filter(Boolean).join(' ') };
}

/** Lines with a band of one standard error, for [folder, data]. */
function linesWithErrors(curves, log) {
  return curves.flatMap(([folder, data]) => [
    folderLine(folder, data.filter(([, y]) => !log || y > 0)),
    band(folder.label, errorRanges(data, log), folder.colour),
  ]);
}

const errorNote = curves => (baseOf(curves.map(([folder]) => folder)) ? 'Bands are ±1 standard error.' : '');
