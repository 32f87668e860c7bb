// The bar that picks a point of the sweep and the variables to draw.

const MOST_CHECKBOXES = 12;

const positionsWithCurves = folder => Object.keys(folder.curves).map(Number);

/** The point in the address, or else the likeliest, or one near the middle of the smallest sweep, which most folders will share. */
function pickedPoint() {
  const point = new Map();
  [...folders].sort((a, b) => b.positions.length - a.positions.length).filter(folder => folder.positions.length).forEach(folder => {
    const centre = new Map([...folder.axes].map(([name, axis]) => [name, axis[(axis.length - 1) >> 1]]));
    pointAt(folder, folder.likeliest ?? nearest(folder, positionsWithCurves(folder), centre) ?? 0).forEach((value, name) => point.set(name, value));
  });
  sweptNames.filter(name => choices.has(`at.${name}`)).forEach(name => point.set(name, Number(choices.get(`at.${name}`))));
  return point;
}

function pickPoint(point) {
  chooseAll([...new Map([...pickedPoint(), ...point])].map(([name, value]) => [`at.${name}`, value]));
  drawResults();
}

/** Returns the nearest of some positions to a point, counting steps along each axis so that units do not matter. */
function nearest(folder, positions, point, names = folder.sweep.names) {
  const distances = positions.map(() => 0);
  names.forEach(name => {
    const [axis, values] = [folder.axes.get(name), swept(folder, name)];
    const rank = new Map(axis.map((value, i) => [value, i]));
    const target = axis.filter(value => value < point.get(name)).length;
    positions.forEach((position, i) => { distances[i] += ((rank.get(values[position]) - target) / axis.length) ** 2; });
  });
  return positions[distances.indexOf(extent(distances)[0])];
}

/** Returns the point itself if a sweep has curves there, and otherwise the nearest that has. */
function pointWithCurves(point) {
  const sweeps = folders.filter(folder => folder.sweep.names.length && positionsWithCurves(folder).length);
  if (!sweeps.length || foldersAt(point).some(folder => folder.sweep.names.length && folder.tables)) return point;
  const folder = sweeps.find(candidate => slice(candidate, point, []).length) ?? sweeps[0];
  return new Map([...point, ...pointAt(folder, nearest(folder, positionsWithCurves(folder), point))]);
}

function slider(name, point) {
  const sweeps = folders.filter(folder => folder.axes.has(name));
  const values = ascending(sweeps.flatMap(folder => folder.axes.get(name))).filter((value, i, all) => !same(value, all[i - 1]));
  const readout = element('span', {}, format(point.get(name)));
  const attributes = { type: 'range', min: 0, max: values.length - 1, value: values.findIndex(value => same(value, point.get(name))) };
  const range = input({ ...attributes, id: `slider-${sweptNames.indexOf(name)}` }, ({ value: index }) => {
    const moved = new Map([...point, [name, values[index]]]);
    const having = folder => folder.positions.filter(position => same(swept(folder, name)[position], values[index]));
    const folder = sweeps.find(candidate => slice(candidate, moved, []).length) ?? sweeps.find(candidate => having(candidate).length);
    pickPoint(pointAt(folder, nearest(folder, having(folder), moved)));
    document.getElementById(range.id).focus();
  });
  range.addEventListener('input', () => { readout.textContent = format(values[range.value]); });
  return element('label', {}, name, range, readout);
}

function pointMenu(point) {
  // Two points of a design may differ only in a name that is not described.
  const numbered = (folder, position) => (folder.sweep.varied.length ? `${folder.sweep.numbers[position]}: ` : '');
  const points = new Map(folders.filter(folder => folder.sweep.names.length).flatMap(folder => positionsWithCurves(folder)
    .map(position => [numbered(folder, position) + describePoint(pointAt(folder, position)), pointAt(folder, position)])));
  const options = [...points.keys()].map(text => [text, text]);
  const current = [...points].find(([, other]) => [...other].every(([name, value]) => same(value, point.get(name))));
  return menu('Points with curves', options, current?.[0] ?? '', text => pickPoint(points.get(text)));
}

function pickedGroups() {
  const few = allGroups.some(group => group.isFamily) ? 6 : 4;
  if (!choices.has('show') && allGroups.length <= few) return allGroups;
  // Incidence is recorded to be looked at, though it moves less than the compartments do.
  const asked = choices.has('show') ? choices.getAll('show') : [...folders[0].leading, ...unique(folders[0].incidences.map(familyKey)).slice(0, 3)];
  return allGroups.filter(group => asked.some(name => groupOf(name) === group));
}

function variableControls(groups) {
  const show = ids => {
    choose('show', ids.length ? ids : '');
    drawResults();
  };
  const ids = groups.map(group => group.id);
  const text = group => (group.isFamily ? `${group.name}[…]` : group.name);
  const many = allGroups.length > MOST_CHECKBOXES;
  const boxes = (many ? groups : allGroups).map(group => {
    const toggle = box => show(box.checked ? [...ids, group.id] : ids.filter(other => other !== group.id));
    return element('label', {}, input({ type: 'checkbox', ...(groups.includes(group) && { checked: '' }) }, toggle), text(group));
  });
  const others = allGroups.filter(group => !groups.includes(group)).map(group => [group.id, text(group)]);
  return element('div', {}, element('b', {}, 'Variables'), boxes, many && menu('Add', others, '', id => show([...ids, id])));
}

function drawPicker(parent, point, groups) {
  // A slider cannot move one name of a design alone, since no two points share the others.
  const sliding = sweptNames.filter(name => folders.some(folder => folder.axes.has(name) && !folder.sweep.varied.includes(name)));
  const pointControls = () => element('div', {}, element('b', {}, 'Point'), sliding.map(name => slider(name, point)), pointMenu(point));
  parent.replaceChildren(...(sweptNames.length ? [pointControls()] : []), variableControls(groups));
}
