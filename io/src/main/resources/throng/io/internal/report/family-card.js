// A family's one card over time: small multiples, a heat map, or the full chart of one member.

const MOST_PANELS = 36;

function multiplesChart(controls, shown, group, names) {
  const members = names.map(name => [name, momentsOf(shown, name)]).filter(([, found]) => found.length);
  if (!members.length) return null;
  const drawing = courseDrawing(controls, shown, members.flatMap(([, found]) => found));
  return {
    title: drawing.title(group.name), x: drawing.x, y: drawing.y(group.name), note: drawing.note,
    panels: members.map(([name, found]) => ({ title: labelOf(name), series: drawing.series(found) })),
  };
}

function familyCard(cards, shown, group) {
  const id = `family:${group.id}`;
  const maps = overlay(shown, 'family_map', { family: group.id }, 'mean');
  const members = unique([...maps.flatMap(([, map]) => map.members), ...membersIn(shown, group, 'moments')]);
  const few = members.length <= MOST_PANELS && maps.every(([, map]) => map.members.length === map.size);
  const views = [...(few || !maps.length ? [['multiples', 'small multiples']] : []), ...(maps.length ? [['map', 'heat map']] : []), ['member', 'one member']];
  if (!members.length) return;
  chart(cards, id, controls => {
    const view = controls.menu('view', 'View', views, maps.length && members.length > HANDFUL ? 'map' : undefined);
    if (view === 'multiples') return multiplesChart(controls, shown, group, members);
    if (view === 'member') {
      controls.add(memberMenu(group, members));
      return courseChart(controls, shown, chosenMember(group, members));
    }
    return familyMapChart(controls, group, maps, name => {
      choose(`${id}.view`, 'member');
      choose(`member.${group.id}`, name);
      drawResults();
    });
  });
}
