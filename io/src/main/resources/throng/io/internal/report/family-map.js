// A family's means as a heat map: time across, and a row for each member from the top down.

const MOST_MAP_HEIGHT = 520;
const PIXELS_PER_LABEL = 16;
const NO_VALUE = '#e4e6ea';

/** Returns the cells of a map as [from, to, index of the sample]. An incidence fills the interval before its sample. */
function mapColumns(map, incidence) {
  if (incidence) return intervalsOf(map).map((interval, i) => [...interval, i + 1]);
  const bounds = edges(map.time);
  return map.time.map((_, i) => [bounds[i], bounds[i + 1], i]);
}

/** Returns one map minus another, over the members and the columns that they share. */
function mapDifference(map, other, incidence) {
  const key = (of, i) => (incidence ? [of.time[i - 1], of.time[i]] : [of.time[i]]).map(Math.fround).join();
  const columnOf = new Map(other.time.map((_, i) => [key(other, i), i]));
  const columns = map.time.map((_, i) => columnOf.get(key(map, i)));
  const rowOf = new Map(other.members.map((name, i) => [name, other.mean[i]]));
  const minus = (a, b) => (isNumber(a) && isNumber(b) ? a - b : null);
  return { ...map, mean: map.mean.map((row, i) => row.map((mean, j) => minus(mean, rowOf.get(map.members[i])?.[columns[j]]))) };
}

/** Each row is one rectangle with a stepped gradient, since a hundred thousand rectangles would stall the page. */
function stripes(shades, columns, scale, more) {
  const [from, to] = [columns[0][0], columns.at(-1)[1]];
  const palette = scale.diverging ? DIVERGING_SHADES : SHADES;
  const colours = Array.from({ length: 257 }, (_, i) => echarts.color.lerp(i / 256, palette));
  const colour = shade => (isNumber(shade) ? colours[Math.round(256 * Math.max(0, shade - scale.min) / (scale.max - scale.min || 1))] : NO_VALUE);
  const fills = shades.map(row => ({
    type: 'linear', x: 0, y: 0, x2: 1, y2: 0,
    colorStops: columns.flatMap(([left, right, i]) => [left, right].map(time => ({ offset: (time - from) / (to - from), color: colour(row[i]) }))),
  }));
  const draw = ({ dataIndex: row }, api) => {
    const [[left, top], [right, bottom]] = [api.coord([from, row]), api.coord([to, row + 1])];
    const shape = { x: left, y: Math.round(top), width: right - left, height: Math.max(1, Math.round(bottom) - Math.round(top)) };
    return { type: 'rect', shape, style: { fill: fills[row] }, emphasisDisabled: true };
  };
  return custom(shades.map((_, row) => [from, to, row, row + 1, scale.min]), { x: [0, 1], y: [2, 3] }, draw, { z: 1, shaded: true, ...more });
}

/** Labels as many of the rows in view as there is room for. */
function rowLabels(labels, from) {
  const draw = ({ coordSys: frame }, api) => {
    const middle = row => api.coord([from, row + 0.5])[1];
    const rough = PIXELS_PER_LABEL / (middle(1) - middle(0));
    const step = rough <= 1 ? 1 : roundStep(rough);
    const wanted = row => (row === 0 || (row + 1) % step === 0 && row >= rough) && middle(row) >= frame.y && middle(row) <= frame.y + frame.height;
    const text = (label, row) => ({
      type: 'text', style: { text: label, x: frame.x - 6, y: middle(row), fill: INK, font: '12px sans-serif', align: 'right', verticalAlign: 'middle' },
    });
    return { type: 'group', children: labels.flatMap((label, row) => (wanted(row) ? [text(label, row)] : [])) };
  };
  return custom([[from, 0]], { x: 0, y: 1 }, draw, { clip: false, silent: true });
}

/** Returns each member's shades and their scale. The folders share it, so that their maps can be compared. */
function mapShades(controls, map, all, name) {
  const mode = controls.menu('colours', 'Colours', ['linear', 'log', ['own', 'share of each member\'s peak']]);
  const shadesOf = ({ mean }) => mean.map(row => {
    const peak = extent(row.map(value => Math.abs(value)))[1];
    return row.map(value => (!isNumber(value) ? null : mode === 'log' ? Math.log10(value) : mode === 'own' ? value / (peak || 1) : value));
  });
  const [low, high] = extent(all.flatMap(one => shadesOf(one).flat()));
  const [min, max] = low <= high ? [mode === 'log' ? Math.max(low, high - 6) : low, high] : [0, 1];
  return { shades: shadesOf(map), scale: { name: mode === 'own' ? 'share of the peak' : name, min, max, log: mode === 'log' } };
}

function differenceShades(map) {
  const reach = extent([0, ...map.mean.flat().map(value => Math.abs(value))])[1] || 1;
  return { shades: map.mean, scale: { name: 'difference of means', min: -reach, max: reach, diverging: true } };
}

/** Takes [folder, map] for each folder that has the family, and what to do with a member that is clicked. */
function familyMapChart(controls, group, found, open) {
  const [base, baseMap] = found.find(([folder]) => !folder.prediction) ?? found[0];
  const incidence = found.every(([folder, { members }]) => isIncidence(folder, members[0]));
  const views = [
    ...found.map(([folder, map]) => ({ label: folder.label, map })),
    ...found.filter(([folder]) => folder !== base).map(([folder, minus]) => ({ label: `${base.label} − ${folder.label}`, minus })),
  ];
  const label = controls.menu('of', 'of', views.map(view => view.label), base.label);
  const view = views.find(other => other.label === label);
  const map = view.map ?? mapDifference(baseMap, view.minus, incidence);
  const columns = mapColumns(map, incidence);
  const per = incidence ? ` per ${intervalName(map.stride > 1 ? [] : [map])}` : '';
  const { shades, scale } = view.map ? mapShades(controls, map, found.map(([, one]) => one), `mean${per}`) : differenceShades(map);
  const tip = ([, , row], [time]) => {
    const [from, to, i] = columns.find(([, right]) => time <= right) ?? columns.at(-1);
    return `${map.members[row]}, ${incidence ? intervalText(from, to) : timeLabel(map.time[i])}: ${format(map.mean[row][i])}`;
  };
  const labels = map.members.map(name => echarts.format.truncateText(labelOf(name), 150, '12px sans-serif'));
  const height = Math.min(MOST_MAP_HEIGHT, Math.max(PLOT_HEIGHT, PIXELS_PER_LABEL * labels.length));
  const x = timeAxis([map]);
  const marks = columns.length ? [stripes(shades, columns, scale, { tip, pick: ([, , row]) => open(map.members[row]) })] : [];
  return {
    title: `Mean of ${group.name}${per}, ${counted(map.size, 'member')}${found.length > 1 || folders.length > 1 ? `: ${label}` : ''}`,
    hover: 'item', height, left: Math.min(165, Math.max(44, 16 + 7 * extent(labels.map(text => text.length))[1])), scale, backdrop: NO_VALUE,
    x, y: { name: '', min: 0, max: labels.length, rows: true }, series: [...marks, rowLabels(labels, x.min)],
    note: [
      'Click a row for that member\'s chart.',
      map.members.length < map.size && `Only ${counted(map.members.length, 'member')} are drawn, evenly spaced.`,
      labels.length > height && 'There are more rows than pixels: zoom in to see each.',
      map.stride > 1 && (incidence ? `Each cell is the average of up to ${map.stride} intervals.` : `One sample in ${map.stride} is drawn.`),
      shades.some(row => columns.some(([, , i]) => !isNumber(row[i]))) && 'Grey has no value on this scale.',
    ].filter(Boolean).join(' '),
  };
}
