// Derivatives of the means by parameters: ranked at one time, and over time.

/** Each has its words for a menu and for an axis, and the factor on a derivative, from the parameter's value and the mean. */
const SENSITIVITY_SCALES = new Map([
  ['percent', { option: 'change for a rise of 1%', axis: name => `change in mean ${name} for a 1% rise`, factor: value => value / 100 }],
  ['elasticity', { option: 'elasticity', axis: name => `elasticity of mean ${name}`, factor: (value, mean) => value / mean }],
  ['derivative', { option: 'derivative', axis: name => `derivative of mean ${name}`, factor: () => 1 }],
]);

/** Returns the scale that the reader chose, and [folder, curve] with the derivatives on it. */
function scaledSensitivities(controls, shown, variable) {
  const found = overlay(shown, 'sensitivities', { variable }, 'derivative');
  const offered = [...SENSITIVITY_SCALES].filter(([key]) => key === 'derivative' || found.every(([, { value }]) => isNumber(value)));
  const key = controls.menu('scale', 'Show', offered.map(([name, { option }]) => [name, option]));
  const { axis, factor } = SENSITIVITY_SCALES.get(key);
  const curves = found.map(([folder, curve]) => {
    const moments = curvesOf(folder, 'moments', { variable })[0];
    const means = new Map(moments?.mean ? zip(moments.time.map(Math.fround), moments.mean) : []);
    const factors = curve.time.map(time => factor(curve.value, means.get(Math.fround(time))));
    const scaled = (column, sized) => column?.map((value, i) => (isNumber(value) && isNumber(factors[i]) ? value * sized(factors[i]) : null));
    return [folder, { ...curve, derivative: scaled(curve.derivative, Number), derivative_se: scaled(curve.derivative_se, Math.abs) }];
  });
  const note = {
    percent: 'The derivative times a hundredth of the parameter\'s value.',
    elasticity: 'The percentage by which the mean changes when the parameter rises by 1%.',
    derivative: 'Each derivative is per unit of its own parameter, so their sizes may not be comparable.',
  }[key];
  return { curves, name: axis(variable), note };
}

/** Returns the time at which the mean is furthest from its start: the peak of an outbreak, or the end of a total. */
function tellingTime(folder, variable, curve) {
  const moments = curvesOf(folder, 'moments', { variable })[0];
  const start = moments?.mean?.find(isNumber);
  const distances = moments?.mean?.map(mean => Math.abs((mean ?? start) - start)) ?? [];
  const time = moments?.time[distances.lastIndexOf(extent(distances)[1])];
  return time === undefined ? curve.time.at(-1) : curve.time[rowNear(curve, time)];
}

function sensitivityRanking(controls, shown, variable) {
  const { curves, name, note } = scaledSensitivities(controls, shown, variable);
  if (!curves.length) return null;
  const times = ascending(curves.flatMap(([, curve]) => curve.time));
  const time = Number(controls.menu('time', 'Time', times.map(timeOption), String(tellingTime(curves[0][0], variable, curves[0][1]))));
  const parameters = unique(curves.map(([, curve]) => curve.parameter));
  const groups = unique(curves.map(([folder]) => folder)).map(folder => ({
    name: folder.label, colour: folder.colour,
    values: parameters.map(parameter => valueAt(curves.find(([other, curve]) => other === folder && curve.parameter === parameter)?.[1], 'derivative', time)),
  }));
  return rankedChart(`Sensitivity of ${variable} ${atTime(time)}`, { name }, parameters, groups, `${note} Errors are ±1 standard error.`);
}

function sensitivityCourses(controls, shown, variable) {
  const { curves, name, note } = scaledSensitivities(controls, shown, variable);
  const lines = curves.map(([folder, curve]) => [folder, curve.parameter, zip(curve.time, curve.derivative, curve.derivative_se)]);
  return lines.length ? parameterLines(`Sensitivity of ${variable} over time`, { name }, lines, `${note} Bands are ±1 standard error.`) : null;
}

function drawSensitivities(parent, shown, groups) {
  section(parent, 'Sensitivities', cards => groups.forEach(group => {
    const offered = membersIn(shown, group, 'sensitivities');
    memberChart(cards, `sensitivity:${group.id}`, group, offered, (controls, name) => sensitivityRanking(controls, shown, name));
    memberChart(cards, `sensitivities:${group.id}`, group, offered, (controls, name) => sensitivityCourses(controls, shown, name));
  }));
}
