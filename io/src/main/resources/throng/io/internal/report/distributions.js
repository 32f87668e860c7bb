// Histograms: a heat map over time for each folder, and the folders overlaid at one time.

const DECADES_SHOWN = 4;

const binsOf = curve => zip(curve.low, curve.high, curve.probability);
const densityOf = ([low, high, probability]) => probability / (high - low);

/** Overlaid folders share one colour scale, so that their maps can be compared. */
function heatMap(folder, histogram, all, variable) {
  const top = Math.log10(extent(all.flatMap(binsOf).map(densityOf))[1]);
  const visible = bin => Math.log10(densityOf(bin)) > top - DECADES_SHOWN;
  const [min, max] = extent(binsOf(histogram).filter(visible).flatMap(([low, high]) => [low, high]));
  if (min > max) return null;
  const times = ascending(histogram.time);
  const bounds = edges(times);
  // An incidence has counted nothing at the first sample.
  const first = Number(isIncidence(folder, variable));
  const column = new Map(times.map((time, i) => [time, i]));
  const data = binsOf(histogram).flatMap((bin, row) => {
    const i = column.get(histogram.time[row]);
    return visible(bin) && i >= first ? [[bounds[i], bounds[i + 1], bin[0], bin[1], Math.log10(densityOf(bin)), times[i], bin[2]]] : [];
  });
  const tip = ([, , low, high, , time, probability]) =>
    `${timeLabel(time)}: P(${format(low)} ≤ ${variable} < ${format(high)}) = ${format(probability, 4)}`;
  const means = overlay([folder], 'moments', { variable }, 'mean')
    .map(([, moments]) => polylines('mean', [zip(moments.time, moments.mean).slice(first)], { color: INK, width: 1.5 }));
  return {
    title: `Distribution of ${variable}: ${folder.label}`, hover: 'item', x: timeAxis([histogram]), y: { name: variable, min, max },
    scale: { name: 'probability density', min: top - DECADES_SHOWN, max: top, log: true }, series: [cells(data, tip), ...means],
  };
}

function densityChart(controls, curves, title, name) {
  const log = controls.isLog('y', 'Scale', false);
  const top = extent(curves.flatMap(([, bins]) => bins.map(densityOf)))[1];
  const least = top / 10 ** (log ? 6 : DECADES_SHOWN);
  const [min, max] = extent(curves.flatMap(([, bins]) => bins.filter(bin => densityOf(bin) > least).flatMap(bin => bin.slice(0, 2))));
  const steps = bins => densitySteps(bins).map(([x, density]) => [x, log && density < least ? null : density]);
  return {
    title, x: { name, min, max }, y: { name: 'probability density', log, zero: !log },
    series: curves.map(([folder, bins]) => folderLine(folder, steps(bins))),
  };
}

function sliceChart(controls, shown, variable) {
  const overTime = overlay(shown, 'histogram', { variable }, 'probability');
  const pooled = overlay(shown, 'histogram_pooled', { variable }, 'probability');
  const times = ascending(overTime.flatMap(([, curve]) => curve.time));
  if (!times.length && !pooled.length) return null;
  const when = controls.menu('time', 'Time', [...(pooled.length ? ['stationary'] : []), ...times.map(timeOption)], pooled.length ? 'stationary' : String(times.at(-1)));
  const curves = when === 'stationary' ? pooled.map(([folder, curve]) => [folder, binsOf(curve)])
    : overTime.map(([folder, curve]) => [folder, binsOf(curve).filter((_, row) => same(curve.time[row], Number(when)))]);
  const title = when === 'stationary' ? `Stationary distribution of ${variable}` : `Distribution of ${variable} ${atTime(Number(when))}`;
  return densityChart(controls, curves.filter(([, bins]) => bins.length), title, variable);
}

function drawDistributions(parent, shown, groups) {
  section(parent, 'Distributions', cards => groups.forEach(group => {
    const offered = membersIn(shown, group, 'histogram', 'histogram_pooled');
    shown.forEach(folder => memberChart(cards, `density:${group.id}:${folder.label}`, group, offered, (_, variable) => {
      const found = overlay(shown, 'histogram', { variable }, 'probability');
      const own = found.find(([other]) => other === folder);
      return own && heatMap(...own, found.map(([, histogram]) => histogram), variable);
    }));
    memberChart(cards, `distribution:${group.id}`, group, offered, (controls, variable) => sliceChart(controls, shown, variable));
  }));
}
