// Contour lines by marching squares.

/**
 * Returns the lines on which a field passes a level, as lists of [x, y]. `field[j][i]` is the value at (xs[i], ys[j]).
 * Squares with an undefined corner are skipped. A value equal to the level counts as below it, so the contour at 0
 * outlines the region where a field is positive.
 */
function contour(xs, ys, field, level) {
  const isFloor = field.every(row => row.every(value => value === null || value >= level));
  const crossing = ([i, j], [k, l]) => {
    const [from, to] = [field[j][i], field[l][k]];
    if (from > level === to > level) return null;
    // Where a field rests on the level, all that is known is that the edge lies somewhere between.
    const share = isFloor ? 0.5 : (level - from) / (to - from);
    return [xs[i] + share * (xs[k] - xs[i]), ys[j] + share * (ys[l] - ys[j])];
  };
  const segments = [];
  for (let j = 0; j + 1 < ys.length; j++) {
    for (let i = 0; i + 1 < xs.length; i++) {
      const corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
      const values = corners.map(([k, l]) => field[l][k]);
      if (!values.every(isNumber)) continue;
      const [a, b, c, d] = corners;
      const ends = [crossing(a, b), crossing(b, c), crossing(d, c), crossing(a, d)].filter(Boolean);
      const centreAbove = values.reduce((sum, value) => sum + value) / 4 > level;
      if (ends.length === 4 && centreAbove !== values[0] > level) ends.unshift(ends.pop());
      while (ends.length) segments.push(ends.splice(0, 2));
    }
  }
  return isFloor ? chain(segments).map(line => smoothed(smoothed(line))) : chain(segments);
}

/** Takes the grid's staircase out of a region's outline, moving it by less than a cell. */
function smoothed(line) {
  return line.map((place, i) => (i === 0 || i === line.length - 1 ? place
    : place.map((value, side) => (line[i - 1][side] + value + line[i + 1][side]) / 3)));
}

/** Joins segments that share an end, so that dashes run on along the line. */
function chain(segments) {
  const keyOf = end => end.map(value => value.toPrecision(6)).join();
  const byEnd = new Map();
  segments.forEach(segment => segment.forEach(end => byEnd.set(keyOf(end), [...(byEnd.get(keyOf(end)) ?? []), segment])));
  const unused = new Set(segments);
  const extend = line => {
    for (;;) {
      const key = keyOf(line.at(-1));
      const next = byEnd.get(key).find(segment => unused.has(segment));
      if (!next) return line;
      unused.delete(next);
      line.push(keyOf(next[0]) === key ? next[1] : next[0]);
    }
  };
  return segments.flatMap(segment => (unused.delete(segment) ? [extend(extend([...segment]).reverse())] : []));
}

/** Returns a few round levels that split the values into similar shares, however skewed they are. */
function contourLevels(values) {
  const sorted = ascending(values.filter(isNumber));
  if (sorted.length < 5 || sorted.at(-1) - sorted[0] < 1e-9 * Math.abs(sorted[0])) return [];
  const at = share => sorted[Math.floor(share * (sorted.length - 1))];
  return unique([0.2, 0.4, 0.6, 0.8].map(share => {
    const step = roundStep((at(share + 0.1) - at(share - 0.1)) / 2.5 || 1);
    return Number((Math.round(at(share) / step) * step).toPrecision(12));
  }));
}

/** Returns a series for each level, labelled on its longest line. */
function contourSeries(xs, ys, field, levels) {
  return levels.flatMap(level => {
    const lines = contour(xs, ys, field, level);
    if (!lines.length) return [];
    const longest = lines.reduce((a, b) => (b.length > a.length ? b : a));
    return [polylines(undefined, lines, { color: '#1c2430', width: 1.4 }), tag(longest[longest.length >> 1], format(level), '#1c2430')];
  });
}
