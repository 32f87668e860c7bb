// The folders, and how to find a point of one sweep in another. A point is a Map from swept names to values.

// Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const DASHES = [[7, 4], [2, 3], [10, 3, 2, 3]];
const colourOf = index => PALETTE[index % PALETTE.length];

const results = JSON.parse(document.getElementById('data').textContent);
results.forEach((folder, index) => {
  const earlier = results.slice(0, index);
  const shared = results.some(other => other !== folder && other.name === folder.name);
  const label = shared ? folder.location : folder.name;
  folder.label = earlier.some(other => other.label === label) ? `${label} (${index + 1})` : label;
});

/** A bench result has only its rows, and is drawn by itself. */
const benches = results.filter(result => result.bench);
const folders = results.filter(result => !result.bench);
folders.forEach((folder, index) => {
  folder.colour = colourOf(index);
  // Dashes let a curve show through another that agrees with it.
  folder.dash = index === 0 ? 'solid' : DASHES[(index - 1) % DASHES.length];
  folder.positions = folder.sweep.numbers.map((_, position) => position);
  folder.axes = new Map(folder.sweep.names.map((name, i) => [name, ascending(folder.sweep.values[i])]));
  const combinations = [...folder.axes.values()].reduce((product, axis) => product * axis.length, 1);
  // A shard or a stopped run may lack some of its grid.
  folder.isGrid = !folder.sweep.varied.length && combinations < 2 * folder.positions.length;
});

const sweptNames = unique(folders.flatMap(folder => folder.sweep.names));
const variedNames = new Set(folders.flatMap(folder => folder.sweep.varied));
const allVariables = unique(folders.flatMap(folder => folder.variables));

/** Single precision forgives the rounding in two ways of writing the same sweep. */
const same = (a, b) => Math.fround(a) === Math.fround(b);

const swept = (folder, name) => folder.sweep.values[folder.sweep.names.indexOf(name)];

function pointAt(folder, position) {
  return new Map(folder.sweep.names.map(name => [name, swept(folder, name)[position]]));
}

/** A design may vary a thousand names. */
const MOST_NAMED = 6;

function describePoint(point) {
  const unnamed = new Set([...point.keys()].filter(name => variedNames.has(name)).slice(MOST_NAMED));
  const named = [...point].filter(([name]) => !unnamed.has(name)).map(([name, value]) => `${name} = ${format(value, variedNames.has(name) ? 4 : 6)}`);
  return named.join(', ') + (unnamed.size ? ` and ${unnamed.size} more` : '');
}

/** Returns the positions of a folder's points that agree with `point` in all but the `free` names. */
function slice(folder, point, free) {
  const held = folder.sweep.names.filter(name => !free.includes(name)).map(name => [swept(folder, name), point.get(name)]);
  return folder.positions.filter(position => held.every(([values, value]) => same(values[position], value)));
}

/** Returns the names that are held at the picked point when a chart shows `free` ones. Scattered points hold none. */
function heldNames(folder, free) {
  const { names, varied } = folder.sweep;
  return folder.isGrid || varied.length ? names.filter(name => !free.includes(name) && !varied.includes(name)) : [];
}

/** Returns the positions that a chart over the `free` names shows. */
function positionsOver(folder, point, free) {
  const held = heldNames(folder, free);
  return slice(folder, point, folder.sweep.names.filter(name => !held.includes(name)));
}

/** Returns the folders that have a point, each with its position and curves there. */
function foldersAt(point) {
  return folders.flatMap(folder => {
    const matches = slice(folder, point, []);
    const position = matches.find(match => folder.curves[match]) ?? matches[0];
    return position === undefined ? [] : [{ ...folder, position, tables: folder.curves[position] }];
  });
}

/** Returns the curves of a table whose keys have the given values. */
function curvesOf(folder, table, keys = {}) {
  const wanted = Object.entries(keys);
  return (folder.tables?.[table] ?? []).filter(curve => wanted.every(([key, value]) => curve[key] === value));
}

/** Returns [folder, curve] for each folder that has the curve, with values in `column`. */
function overlay(shown, table, keys, column) {
  return shown.flatMap(folder => curvesOf(folder, table, keys).filter(curve => curve[column]).map(curve => [folder, curve]));
}

function pairsOf(items) {
  return items.flatMap((a, i) => items.slice(i + 1).map(b => [a, b]));
}

/** Returns the curve of an unordered pair of variables. */
function pairCurve(folder, table, a, b) {
  return curvesOf(folder, table, { variable_a: a, variable_b: b })[0]
    ?? curvesOf(folder, table, { variable_a: b, variable_b: a })[0];
}
