// The table of single numbers at the picked point, with the differences between folders.

function drawNumbers(parent, shown, groups, point) {
  const large = groups.filter(group => group.members.length > HANDFUL);
  const listed = groups.flatMap(group => (large.includes(group) ? [chosenMember(group)] : group.members));
  const paired = standIns(shown, groups, 'moments').names;
  const base = baseOf(shown);
  const others = base ? shown.filter(folder => folder !== base) : [];
  const cell = (folder, id) => {
    const scalar = folder.scalars.get(id);
    const value = scalar?.values[folder.position] ?? null;
    return [scalar?.categories?.[value] ?? value, scalar?.errors?.[folder.position]];
  };
  const concernsPicked = ({ table, key }) => {
    const names = key.filter(name => allVariables.includes(name));
    return table === 'circulation' || names.every(name => (names.length > 1 ? paired : listed).includes(name));
  };
  const rows = [...quantities.values()].filter(concernsPicked)
    .filter(({ id }) => shown.some(folder => cell(folder, id)[0] !== null))
    .map(({ id, name }) => element('tr', { 'data-quantity': id },
      element('th', { scope: 'row' }, name),
      shown.map(folder => element('td', {}, formatWithError(...cell(folder, id)))),
      others.map(folder => element('td', {}, format(standardScore(...cell(base, id), ...cell(folder, id)), 3)))));
  if (!rows.length) return;
  const headings = ['Result', ...shown.map(folder => folder.label), ...others.map(folder => `(${base.label} − ${folder.label}) / SE`)];
  const table = element('table', {},
    element('thead', {}, element('tr', {}, headings.map(text => element('th', { scope: 'col' }, text)))), element('tbody', {}, rows));
  const title = point.size ? `Numbers at ${describePoint(point)}` : 'Numbers';
  const menus = large.length > 0 && element('div', { class: 'controls' }, large.map(group => memberMenu(group)));
  parent.append(element('section', {}, element('h2', {}, title), element('div', { class: 'panel' }, menus, table)));
}
