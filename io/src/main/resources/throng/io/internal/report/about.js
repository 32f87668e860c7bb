// What the page says in words: each folder's summary at the top, and its command, notices and model at the end.

const MOST_NOTICES_ON_TOP = 5;

const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

function fitSummary({ goal, likelihood, method, approximate, seed }) {
  const how = likelihood === 'particle' ? `particle filter (${method})` : likelihood;
  return [`${goal === 'maximum' ? 'maximum likelihood' : goal} by ${how}${approximate ? ', approximate' : ''}`, `seed ${seed}`];
}

const modelNameOf = result => result.modelName ?? result.bench[0]?.model ?? result.name;

function summaryOf(folder) {
  if (folder.bench) return [folder.bench[0]?.model, 'methods compared', folder.points > 1 && counted(folder.points, 'point')].filter(Boolean).join(' · ');
  const how = folder.goal ? fitSummary(folder) : folder.prediction ? [`theory (${folder.method})`] : [
    `${folder.approximate ? 'approximate' : 'exact'} simulation (${folder.method})`,
    counted(folder.replicates, 'replicate') + (folder.points > 1 ? ' a point' : ''),
    `seed ${folder.seed}`,
  ];
  const given = folder.given && `given ${folder.given}`;
  const origin = folder.origin && `time 0 is ${folder.origin}`;
  const design = folder.design && `design ${folder.design}`;
  const twins = folder.versus && `twins with ${folder.versus}`;
  return [folder.modelName, ...how, folder.points > 1 && counted(folder.points, 'point'), design, twins, given, origin].filter(Boolean).join(' · ');
}

function warningsOf(folder) {
  const counts = [[folder.failures, 'failure'], [folder.notices, 'notice'], [folder.leftOut, 'omission']]
    .filter(([list]) => list.length).map(([list, noun]) => counted(list.length, noun));
  return counts.length ? [' · ', element('a', { href: '#about' }, counts.join(', '))] : [];
}

function drawHeading(parent) {
  const models = unique(results.map(modelNameOf)).join(', ');
  document.title = `${models} · Throng report`;
  parent.append(
    element('h1', {}, models),
    bullets(results.map(folder => [folder.colour && swatch(folder.colour), element('b', {}, folder.label), ': ', summaryOf(folder), ...warningsOf(folder)])),
    ...folders.filter(folder => folder.caveat).map(folder => element('p', { class: 'warning' }, `${folder.label}: ${folder.caveat}`)));
  // A fit's notices say whether to believe it, so they are not left for the end of the page.
  parent.append(...folders.filter(folder => folder.goal && folder.points === 1).flatMap(folder =>
    folder.notices.slice(0, MOST_NOTICES_ON_TOP).map(notice => element('p', { class: 'warning' }, `${folder.label}: ${notice}`))));
  if (originNote()) parent.append(element('p', { class: 'warning', id: 'origin-note' }, originNote()));
  // Following the link would replace the choices that the address holds.
  parent.querySelectorAll('a').forEach(link => link.addEventListener('click', event => {
    event.preventDefault();
    document.getElementById('about').scrollIntoView();
  }));
}

function drawAbout(parent) {
  const list = (title, items) => (items.length ? [element('h4', {}, title), bullets(items)] : []);
  parent.append(element('h2', {}, 'How these results were made'), ...folders.map((folder, index) => {
    const repeated = folders.slice(0, index).some(other => other.model === folder.model);
    return element('div', { class: 'panel' },
      element('h3', {}, swatch(folder.colour), folder.label),
      summaryOf(folder),
      folder.command && [element('h4', {}, 'Command'), element('pre', {}, folder.command)],
      list('Failed points', folder.failures), list('Notices', folder.notices), list('Left out of this page', folder.leftOut),
      element('details', {}, element('summary', {}, 'Settings'), element('pre', {}, folder.settings)),
      element('details', repeated ? {} : { open: '' }, element('summary', {}, `Model: ${folder.modelName}`), element('pre', {}, folder.model)));
  }), ...benches.map(result => element('div', { class: 'panel' },
    element('h3', {}, result.label), `Timings from ${result.location}. The file records neither the command nor the machine.`, list('Left out of this page', result.leftOut))));
}
