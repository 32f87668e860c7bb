// Horizontal bars, one row for each name, and the few helpers that charts of parameters share.

const ROW_HEIGHT = 30;
const MOST_LINES = 7;
const GREY = '#8a94a3';

/** A group is {name, colour, values}, with [value, standard error] or nothing for each label. */
function rowBars({ name, colour, values }, place, count, labels) {
  const data = values.flatMap((entry, row) => {
    const [value, error] = entry ?? [];
    return isNumber(value) ? [[value, row + 0.15 + 0.7 * (place + 0.5) / count, value - (error ?? 0), value + (error ?? 0), error ?? null, row]] : [];
  });
  const draw = (item, api) => {
    const [[zero], [end, y], [low], [high]] = [0, api.value(0), api.value(2), api.value(3)].map(x => api.coord([x, api.value(1)]));
    const thickness = Math.abs(api.coord([0, 0.7 / count])[1] - api.coord([0, 0])[1]);
    const bar = { type: 'rect', shape: { x: Math.min(zero, end), y: y - thickness / 2, width: Math.max(1, Math.abs(end - zero)), height: thickness }, style: { fill: colour } };
    const points = [[low, y - 3], [low, y + 3], [low, y], [high, y], [high, y - 3], [high, y + 3]];
    return { type: 'group', children: high > low ? [bar, { type: 'polyline', shape: { points }, style: { stroke: INK, lineWidth: 1.2, fill: null } }] : [bar] };
  };
  return custom(data, { x: [2, 3], y: 1 }, draw, { name, color: colour, z: 3, tip: datum => `${labels[datum[5]]}: ${formatWithError(datum[0], datum[4])}` });
}

/** Describes a chart with the largest of the first group on top. Groups that never meet in a row get its whole height. */
function rankedChart(title, x, labels, groups, note) {
  const size = row => Math.abs(groups.map(group => group.values[row]?.[0]).find(isNumber) ?? 0);
  const order = labels.map((_, row) => row).sort((a, b) => size(b) - size(a));
  const ranked = order.map(row => labels[row]);
  const shortened = ranked.map(label => echarts.format.truncateText(label, 190, '12px sans-serif'));
  const widest = extent(shortened.map(label => echarts.format.getTextRect(label, '12px sans-serif').width))[1];
  const abreast = order.some(row => groups.filter(group => group.values[row]).length > 1) ? groups.length : 1;
  const bars = groups.map((group, i) => rowBars({ ...group, values: order.map(row => group.values[row]) }, i % abreast, abreast, ranked));
  return {
    title, note, hover: 'item', x: { zero: true, ...x }, y: { name: '', min: 0, max: labels.length, rows: true },
    left: Math.max(40, widest + 16), height: Math.max(120, labels.length * Math.max(ROW_HEIGHT, 12 * abreast)),
    series: [...bars, guide('x', 0), rowLabels(shortened, 0)],
  };
}

/** Returns the row of a curve whose time is nearest to a time. */
function rowNear(curve, time) {
  const distances = curve.time.map(own => Math.abs(own - time));
  return distances.indexOf(extent(distances)[0]);
}

/** Returns [value, standard error] of a curve at exactly a time, or nothing. */
function valueAt(curve, column, time) {
  const row = curve?.[column] ? rowNear(curve, time) : -1;
  return row >= 0 && same(curve.time[row], time) ? [curve[column][row], curve[`${column}_se`]?.[row]] : undefined;
}

/** Describes a chart of [folder, parameter, data] over time, for the parameters that reach furthest from zero. */
function parameterLines(title, y, curves, note) {
  const reach = name => extent(curves.filter(([, parameter]) => parameter === name).flatMap(([, , data]) => data.map(datum => Math.abs(datum[1]))))[1];
  const all = unique(curves.map(([, parameter]) => parameter));
  const strongest = [...all].sort((a, b) => reach(b) - reach(a)).slice(0, MOST_LINES);
  // In the table's order, so that a parameter keeps its colour from chart to chart.
  const names = all.filter(name => strongest.includes(name));
  const several = unique(curves.map(([folder]) => folder.label)).length > 1;
  const series = curves.filter(([, parameter]) => names.includes(parameter)).flatMap(([folder, parameter, data]) => {
    const [label, color] = [several ? `${parameter}: ${folder.label}` : parameter, colourOf(names.indexOf(parameter))];
    const marked = data.filter(datum => isNumber(datum[1])).length <= HANDFUL;
    return [line(label, data, { color, type: several ? folder.dash : 'solid' }, { showSymbol: marked, symbolSize: 6 }), band(label, errorRanges(data), color)];
  });
  return {
    title, x: timeAxis(curves.map(([, , data]) => ({ time: data.map(([time]) => time) }))), y: { zero: true, ...y }, series: [...series, guide('y', 0)],
    note: [note, names.length < all.length && `The ${names.length} that reach furthest are drawn.`].filter(Boolean).join(' '),
  };
}

/** Adds a chart for each name, or for the first few, each with a menu of all. */
function chartsOfNames(cards, id, label, names, most, describe) {
  names.slice(0, most).forEach(preset => chart(cards, `${id}:${preset}`, controls =>
    describe(controls, names.length > most ? controls.menu('name', label, names, preset) : preset)));
}
