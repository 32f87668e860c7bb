// How much each varied name decides the means over a design: over time, and ranked at one time.

const IMPORTANCE_MEASURES = new Map([
  ['total', { words: 'total Sobol index', note: 'The share of the variance between points that a name has a part in, interactions included.' }],
  ['first_order', { words: 'first-order Sobol index', note: 'The share of the variance between points that a name explains alone.' }],
  ['prcc', { words: 'partial rank correlation', note: 'From −1 to 1. It sees only effects that keep one direction.' }],
]);

const SOBOL_ERROR = '±1 standard error, without the replicates\' own noise. A notice at the end of the page says if that is large.';

/** Returns each folder with the importance of the design that holds a point, or of the nearest that the page has. */
function designsAt(point) {
  return folders.filter(folder => Object.keys(folder.importance).length).map(folder => {
    const outer = folder.sweep.names.filter(name => !folder.sweep.varied.includes(name));
    const position = nearest(folder, Object.keys(folder.importance).map(Number), point, outer);
    return { ...folder, tables: folder.importance[position], held: new Map(outer.map(name => [name, swept(folder, name)[position]])) };
  });
}

const measuresIn = curves => [...IMPORTANCE_MEASURES.keys()].filter(column => curves.some(curve => curve[column]));

function designTitle(designs) {
  const places = unique(designs.map(({ held }) => describePoint(held)).filter(Boolean));
  return places.length ? `, at ${places.join('; ')}` : '';
}

/** Returns a design's varied names, first those that decide a variable most at the end. */
function decidingNames(folder, variable) {
  const curves = (Object.values(folder.importance)[0]?.importance ?? []).filter(curve => curve.variable === variable);
  const size = curve => Math.abs((curve.total ?? curve.prcc)?.at(-1) ?? 0);
  return unique([...curves.sort((a, b) => size(b) - size(a)).map(curve => curve.parameter), ...folder.sweep.varied]);
}

function importanceCourses(controls, designs, variable) {
  const measures = measuresIn(designs.flatMap(design => curvesOf(design, 'importance', { variable })));
  if (!measures.length) return null;
  const column = controls.menu('measure', 'Measure', measures.map(key => [key, IMPORTANCE_MEASURES.get(key).words]));
  const { words, note } = IMPORTANCE_MEASURES.get(column);
  const lines = overlay(designs, 'importance', { variable }, column)
    .map(([design, curve]) => [design, curve.parameter, zip(curve.time, curve[column], curve[`${column}_se`])]);
  return parameterLines(`What decides mean ${variable} over time${designTitle(designs)}`, { name: words, ...(column === 'prcc' && { min: -1, max: 1 }) },
    lines, column === 'prcc' ? note : `${note} Bands are ${SOBOL_ERROR}`);
}

function importanceRanking(controls, designs, variable) {
  const having = designs.filter(design => measuresIn(curvesOf(design, 'importance', { variable })).length);
  if (!having.length) return null;
  const label = controls.menu('folder', 'Folder', having.map(design => design.label));
  const design = having.find(other => other.label === label);
  const curves = curvesOf(design, 'importance', { variable });
  const measures = measuresIn(curves);
  const views = [['sobol', 'Sobol indices', 'total'], ['prcc', IMPORTANCE_MEASURES.get('prcc').words, 'prcc']].filter(([, , column]) => measures.includes(column));
  const sobol = controls.menu('measure', 'Measure', views) === 'sobol';
  const columns = sobol ? ['total', 'first_order'] : ['prcc'];
  const times = ascending(curves.flatMap(curve => curve.time.filter((_, i) => isNumber(curve[columns[0]]?.[i]))));
  const time = Number(controls.menu('time', 'Time', times.map(timeOption), String(times.at(-1))));
  const groups = columns.map((column, i) =>
    ({ name: IMPORTANCE_MEASURES.get(column).words, colour: [PALETTE[0], PALETTE[5]][i], values: curves.map(curve => valueAt(curve, column, time)) }));
  return rankedChart(`What decides mean ${variable} ${atTime(time)}${designTitle([design])}`,
    sobol ? { name: 'share of the variance between points' } : { name: groups[0].name, min: -1, max: 1 }, curves.map(curve => curve.parameter), groups,
    sobol ? `The total exceeds the first order by a name's interactions with others. Errors are ${SOBOL_ERROR}` : IMPORTANCE_MEASURES.get('prcc').note);
}

function drawImportance(parent, point, groups) {
  const designs = designsAt(point);
  section(parent, 'Which parameters matter', cards => groups.forEach(group => {
    const offered = membersIn(designs, group, 'importance');
    memberChart(cards, `importance:${group.id}`, group, offered, (controls, name) => importanceCourses(controls, designs, name));
    memberChart(cards, `ranking:${group.id}`, group, offered, (controls, name) => importanceRanking(controls, designs, name));
  }));
}
