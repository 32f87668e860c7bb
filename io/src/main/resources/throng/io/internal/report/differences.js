// Each replicate less its twin. The differences are drawn as variables of their own, such as ΔI, by the usual charts.

const DIFFERENCE_TABLES = [['moments', 'differences'], ['quantiles', 'difference_quantiles'], ['histogram', 'difference_histogram']];

const delta = name => `Δ${name}`;

function differencesAsFolder(folder) {
  const tables = DIFFERENCE_TABLES.map(([usual, own]) => [usual, curvesOf(folder, own).map(curve => ({ ...curve, variable: delta(curve.variable) }))]);
  return { ...folder, twinned: true, tables: Object.fromEntries(tables), variables: folder.variables.map(delta), incidences: folder.incidences.map(delta) };
}

function twinNote(twins, name) {
  const values = unique(twins.map(folder => folder.versus)).length === 1 ? twins[0].versus : twins.map(folder => `${folder.versus} in ${folder.label}`).join('; ');
  return `${delta(name)} is ${name} in a replicate minus ${name} in its twin, which has ${values || 'other values'}. Above zero, the twin has less.`;
}

function differenceChart(controls, twins, group, members) {
  const views = members.length > 1 && members.length <= MOST_PANELS ? [['multiples', 'small multiples'], ['member', 'one member']] : ['member'];
  const together = controls.menu('view', 'View', views, members.length > HANDFUL ? 'member' : undefined) === 'multiples';
  if (!together && members.length > 1) controls.add(memberMenu(group, members));
  const name = together ? group.name : chosenMember(group, members);
  const drawn = together ? multiplesChart(controls, twins, { name: delta(name) }, members.map(delta)) : courseChart(controls, twins, delta(name));
  if (!drawn) return null;
  (drawn.panels ?? [drawn]).forEach(({ series }) => series.push(guide('y', 0)));
  return { ...drawn, y: { ...drawn.y, zero: true }, note: `${twinNote(twins, name)} ${drawn.note ?? ''}`.trim() };
}

function differenceSlice(controls, twins, name) {
  const drawn = sliceChart(controls, twins, delta(name));
  return drawn && { ...drawn, series: [...drawn.series, guide('x', 0)], note: twinNote(twins, name) };
}

function drawDifferences(parent, shown, groups) {
  const twins = shown.filter(folder => curvesOf(folder, 'differences').length).map(differencesAsFolder);
  section(parent, 'Differences from the twin', cards => groups.forEach(group => {
    const members = membersIn(shown, group, 'differences');
    if (members.length) chart(cards, `difference:${group.id}`, controls => differenceChart(controls, twins, group, members));
    memberChart(cards, `difference-distribution:${group.id}`, group, membersIn(shown, group, 'difference_histogram'),
      (controls, name) => differenceSlice(controls, twins, name));
  }));
}
