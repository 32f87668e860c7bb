// Groups of variables, and which of their members a chart shows. A group is a family, such as I[], or a plain variable.

const HANDFUL = 12;

/** Up to this many variables share the charts of several variables. Beyond it, one member stands for each family. */
const MOST_TOGETHER = 4;

const isMember = name => name.indexOf('[') > 0 && name.endsWith(']');
const familyKey = name => (isMember(name) ? `${name.slice(0, name.indexOf('['))}[]` : name);
const labelOf = name => name.slice(name.indexOf('[') + 1, -1);

/** Each has an id, a name to show and its members in model order. A family of one is a plain variable. */
const allGroups = unique(allVariables.map(familyKey)).map(key => {
  const members = allVariables.filter(name => familyKey(name) === key);
  const isFamily = members.length > 1;
  return { id: isFamily ? key : members[0], name: isFamily ? key.slice(0, -2) : members[0], members, isFamily };
});

const groupOf = name => allGroups.find(group => familyKey(group.id) === familyKey(name));

/** Returns the member that the reader chose for a family, or else the one that moves most, among those `offered`. */
function chosenMember(group, offered = group.members) {
  return [choices.get(`member.${group.id}`), ...folders.flatMap(folder => folder.firstOfEach), offered[0]].find(name => offered.includes(name));
}

/** The choice holds for the whole page, so that a member's charts can be read side by side. */
function memberMenu(group, offered = group.members) {
  return menu(`Member of ${group.name}`, offered.map(name => [name, labelOf(name)]), chosenMember(group, offered), name => {
    choose(`member.${group.id}`, name);
    drawResults();
  });
}

/** Returns the members of a group that have curves in a table. */
function membersIn(shown, group, ...tables) {
  const having = new Set(shown.flatMap(folder => tables.flatMap(table => curvesOf(folder, table)))
    .flatMap(curve => [curve.variable, curve.variable_a, curve.variable_b]));
  return group.members.filter(name => having.has(name));
}

/** Adds one chart for a group. `describe` is given the controls and the member, which a menu chooses among `offered`. */
function memberChart(cards, id, group, offered, describe) {
  if (!offered.length) return;
  chart(cards, id, controls => {
    if (offered.length > 1) controls.add(memberMenu(group, offered));
    return describe(controls, chosenMember(group, offered));
  });
}

/** Returns the variables that stand for some groups in a chart of several, and a way to offer other members. */
function standIns(shown, groups, table) {
  const all = groups.flatMap(group => group.members);
  if (all.length <= MOST_TOGETHER) return { names: all, offer: () => {} };
  const offers = groups.map(group => [group, group.isFamily ? membersIn(shown, group, table) : group.members]).filter(([, offered]) => offered.length);
  if (offers.length === 1 && offers[0][1].length > 1) {
    // A family that is picked alone is paired with itself.
    const [group, offered] = offers[0];
    offers.push([{ id: `${group.id}2`, name: `${group.name} (second)` }, offered.filter(name => name !== chosenMember(group, offered))]);
  }
  return {
    names: offers.map(([group, offered]) => chosenMember(group, offered)),
    offer: (controls, only) => offers.filter(([, offered]) => offered.length > 1 && (!only || only.some(name => offered.includes(name))))
      .forEach(([group, offered]) => controls.add(memberMenu(group, offered))),
  };
}
