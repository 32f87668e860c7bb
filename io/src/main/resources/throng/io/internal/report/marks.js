// The kinds of series that charts are made of. `tip` turns a datum into the text shown on hover.

// As a path, since the legend would stretch the built-in shape.
const DIAMOND = 'path://M0,-1L1,0L0,1L-1,0Z';

const zip = (...columns) => columns[0].map((_, i) => columns.map(column => column?.[i] ?? null));

/** Data are [x, y] or [x, y, standard error]. */
function line(name, data, lineStyle, more = {}) {
  return {
    type: 'line', name, data, color: lineStyle.color, showSymbol: data.length === 1, symbol: 'circle', z: 4,
    zlevel: 0, // Without it, ECharts 5.3.1 warns when the mouse passes a line that has no symbols.
    lineStyle: { width: 2, ...lineStyle }, emphasis: { disabled: true }, encode: { x: 0, y: 1 },
    tip: ([, y, error]) => formatWithError(y, error), ...more,
  };
}

function folderLine(folder, data, more) {
  return line(folder.label, data, { color: folder.colour, type: folder.dash }, more);
}

/** Separate lines as one series, with nothing shown on hover. */
function polylines(name, lines, lineStyle) {
  const data = lines.flatMap(points => [...points, [null, null]]);
  return line(name, data, lineStyle, { silent: true, tip: null, tooltip: { show: false } });
}

function dots(name, data, color, more = {}) {
  return { type: 'scatter', name, data, color, symbolSize: 7, itemStyle: { opacity: 1 }, z: 5, encode: { x: 0, y: 1 }, ...more };
}

function tag(at, text, color, name) {
  const label = { show: true, formatter: () => text, color, backgroundColor: '#fff', padding: [2, 3], fontSize: 12, textBorderWidth: 0 };
  return dots(name, [at], color, { symbolSize: 1, silent: true, label, z: 6, tooltip: { show: false } });
}

function custom(data, encode, renderItem, more) {
  return { type: 'custom', data, encode, renderItem, clip: true, progressive: 0, ...more };
}

/** A band, shaded, or outlined if it is given a dash. Data are [x, low, high]. */
function band(name, rows, color, what, lineDash) {
  const data = rows.filter(row => row.every(isNumber));
  const shapes = api => {
    const [lower, upper] = [1, 2].map(side => data.map(row => api.coord([row[0], row[side]])));
    return lineDash
      ? [lower, upper].map(points => ({ type: 'polyline', shape: { points }, style: { stroke: color, lineWidth: 1, lineDash, fill: null } }))
      : [{ type: 'polygon', shape: { points: [...lower, ...upper.reverse()] }, style: { fill: color, opacity: 0.16 } }];
  };
  // Zooming hides no data, so the first datum is always there to draw the whole band.
  const draw = (item, api) => (item.dataIndex > 0 ? null : { type: 'group', children: shapes(api) });
  const tip = what && (([, low, high]) => `${what}: ${format(low)} to ${format(high)}`);
  return custom(data, { x: 0, y: [1, 2] }, draw, { name, color, silent: true, z: 1, tip });
}

/** Returns one standard error either side of [x, y, error] data, as [x, low, high]. */
function errorRanges(data, log) {
  return data.filter(([, y, error]) => isNumber(y) && error > 0 && (!log || y > error)).map(([x, y, error]) => [x, y - error, y + error]);
}

function errorBars(name, data, color, log) {
  const draw = (item, api) => {
    const [x, low] = api.coord([api.value(0), api.value(1)]);
    const [, high] = api.coord([api.value(0), api.value(2)]);
    const points = [[x - 4, low], [x + 4, low], [x, low], [x, high], [x - 4, high], [x + 4, high]];
    return { type: 'polyline', shape: { points }, style: { stroke: color, lineWidth: 1.4, fill: null } };
  };
  return custom(errorRanges(data, log), { x: 0, y: [1, 2] }, draw, { name, color, silent: true, z: 5 });
}

/** Rectangles coloured by the chart's scale. Data are [left, right, bottom, top, shade, ...anything for the tip]. */
function cells(data, tip) {
  const draw = (item, api) => {
    const [left, bottom] = api.coord([api.value(0), api.value(2)]).map(Math.round);
    const [right, top] = api.coord([api.value(1), api.value(3)]).map(Math.round);
    // Neighbours overlap a little, or seams would show on a screen whose pixels are not whole multiples of ours.
    const shape = { x: left - 0.4, y: top - 0.4, width: right - left + 0.8, height: bottom - top + 0.8 };
    return { type: 'rect', shape, style: { fill: api.visual('color') } };
  };
  return custom(data, { x: [0, 1], y: [2, 3] }, draw, { z: 1, shaded: true, tip });
}

/** Arrows centred on their places. Data are [x, y, dx, dy, ...], with the length in the axes' units. */
function arrows(data, color, tip) {
  const draw = (item, api) => {
    const [x, y, dx, dy] = [0, 1, 2, 3].map(i => api.value(i));
    const [tail, head] = [-0.5, 0.5].map(half => api.coord([x + half * dx, y + half * dy]));
    const angle = Math.atan2(head[1] - tail[1], head[0] - tail[0]);
    const size = Math.min(6, Math.hypot(head[0] - tail[0], head[1] - tail[1]) * 0.6);
    const barb = turn => [head[0] - size * Math.cos(angle + turn), head[1] - size * Math.sin(angle + turn)];
    const points = [tail, head, barb(0.45), head, barb(-0.45)];
    return { type: 'polyline', shape: { points }, style: { stroke: color, lineWidth: 1.4, fill: null } };
  };
  return custom(data, { x: 0, y: 1 }, draw, { color, z: 3, tip });
}

/** Returns a histogram's outline as density, down to zero across the bins that it does not list. */
function densitySteps(bins) {
  return bins.flatMap(([low, high, probability], i) => {
    const density = probability / (high - low);
    const before = i === 0 || bins[i - 1][1] < low ? [[low, 0]] : [];
    const after = i === bins.length - 1 || bins[i + 1][0] > high ? [[high, 0]] : [];
    return [...before, [low, density], [high, density], ...after];
  });
}

/** A dashed line across the whole plot, at a value of the axis 'x' or 'y'. It does not stretch the axis. */
function guide(axis, value, color = '#4a5565') {
  const markLine = { silent: true, symbol: 'none', precision: 20, label: { show: false }, lineStyle: { color, type: 'dashed' }, data: [{ [`${axis}Axis`]: value }] };
  return { type: 'line', data: [], markLine };
}
