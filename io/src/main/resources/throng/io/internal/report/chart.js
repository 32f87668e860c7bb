// Turns a short description of a chart into an ECharts figure with its axes, legend, colour bar and controls.
//
// A description has: title; x and y, each {name, log, min, max}; series; and optionally differences (series for a lower
// panel), scale {name, min, max, log, diverging} for shaded series, hover ('item' or 'axis'), backdrop, note, and the plot's
// height and left margin. A time axis adds `dated`, and `heading` for tooltips; `rows` marks an axis of a map's rows.

const INK = '#1c2430';
// Both run from light to dark, or from blue to orange, so they can be read without telling red from green.
const SHADES = ['#ffffe0', '#d9f0b8', '#97d6b9', '#52bcc2', '#2498c1', '#2c6db3'];
const DIVERGING_SHADES = ['#0072b2', '#9ccbe8', '#f7f7f7', '#f3bd8e', '#d55e00'];
const PLOT_HEIGHT = 310;
const DIFFERENCE_HEIGHT = 80;

function axisOf({ name, log, min, max, zero, dated, rows }, gridIndex, nameGap) {
  // Dates and the names of rows are drawn by series of their own.
  const show = !dated && !rows;
  return {
    type: log ? 'log' : 'value', name, min, max, gridIndex, nameGap, scale: !zero, nameLocation: 'middle', inverse: Boolean(rows),
    nameTextStyle: { color: INK, fontSize: 14 },
    axisLine: { show: true, onZero: false, lineStyle: { color: '#4a5565' } },
    axisTick: { show }, minorTick: { show: Boolean(log), splitNumber: 9 },
    splitLine: { show, lineStyle: { color: '#eceef2' } },
    axisLabel: {
      show, color: INK, fontSize: 13, margin: 10, hideOverlap: true, formatter: value => format(value, 13),
      showMinLabel: isRound(min), showMaxLabel: isRound(max),
    },
  };
}

/** An end of an axis gets a label only if it is as round as the ticks are. */
const isRound = end => end === undefined || (Math.abs(end) % 1 !== 0.5 && Number(end.toPrecision(2)) === end && /^-?[0.]*(\d|\d[05])0*$/.test(end));

function reachOf(differences) {
  const [, largest] = extent(differences.flatMap(one => one.data.map(datum => Math.abs(datum[1]))));
  return largest > 4 ? roundStep(largest) : 4;
}

const valuesUp = series => series.flatMap(one => one.data.flatMap(datum => [one.encode.y].flat().map(column => datum[column])));

/** Returns the room that the labels of the vertical axis need, before its name. */
function nameGapOf({ y, series, differences = [] }) {
  const [low, high] = y.max === undefined ? extent(valuesUp(series)) : [y.min, y.max];
  const labels = y.log || !isNumber(low) ? [0.0001] : roundValues(low, high, 8);
  const widths = [...labels, -reachOf(differences)].map(label => format(label, 13).length);
  return Math.min(66, 24 + 7 * Math.max(3, ...widths));
}

/** Where the mouse is, in the units of the axes, for a series whose one datum spans many values. */
let pointer = [0, 0];

function tooltipOf(description, series) {
  const { name: across, heading: headingOf = value => `${across} = ${format(value)}` } = description.x;
  const formatter = hovered => {
    const seen = new Set();
    const items = [hovered].flat().filter(item => series[item.seriesIndex].tip && !seen.has(item.seriesIndex) && seen.add(item.seriesIndex));
    if (!items.length) return '';
    const rows = items.map(item => {
      const { name, color, tip } = series[item.seriesIndex];
      return element('div', {}, name && [swatch(color), `${name}: `], tip(item.data, pointer));
    });
    const heading = Array.isArray(hovered) && element('b', {}, headingOf(items[0].data[0]));
    const panel = description.panels?.[series[items[0].seriesIndex].xAxisIndex];
    return element('div', {}, panel && element('div', {}, element('b', {}, panel.title)), heading, rows);
  };
  return { trigger: description.hover ?? 'axis', confine: true, transitionDuration: 0, formatter };
}

/** A colour bar with ticks. A logarithmic scale shades by log10 of the value. */
function colourBar({ name, min, max, log, diverging }, series, top, width, height) {
  const high = max > min ? max : min + 1;
  const left = width - 92;
  const decades = log && high - min > 1.5;
  const ticks = decades ? roundValues(min, high, 6).filter(Number.isInteger).map(power => 10 ** power)
    : roundValues(...[min, high].map(end => (log ? 10 ** end : end)), 6);
  const text = (x, y, style, more) => ({ type: 'text', x, y, silent: true, style: { fill: INK, verticalAlign: 'middle', ...style }, ...more });
  const heightOf = tick => top + height * (high - (log ? Math.log10(tick) : tick)) / (high - min);
  return {
    visualMap: {
      min, max: high, dimension: 4, left, top, padding: 0, itemWidth: 14, itemHeight: height, hoverLink: false,
      seriesIndex: series.flatMap((one, i) => (one.shaded ? [i] : [])),
      inRange: { color: diverging ? DIVERGING_SHADES : SHADES },
    },
    graphic: [
      ...ticks.map(tick => text(left + 18, heightOf(tick), { text: format(tick), fontSize: 12 })),
      text(width - 12, top + height / 2, { text: name, fontSize: 14, align: 'center' }, { rotation: Math.PI / 2 }),
    ],
  };
}

/** A line's symbol is shown only if its series says `inLegend`. */
function legendOf(series, width) {
  const names = unique(series.map(one => one.name).filter(Boolean));
  const entries = names.map(name => {
    const { type, inLegend } = series.find(one => one.name === name);
    return { name, itemStyle: type === 'line' && !inLegend ? { opacity: 0 } : {} };
  });
  const textStyle = { color: INK, fontSize: 13, width: 240, overflow: 'truncate' };
  const measure = document.createElement('canvas').getContext('2d');
  measure.font = '13px sans-serif';
  let rows = names.length ? 1 : 0;
  let used = 0;
  names.map(name => 48 + Math.min(textStyle.width, measure.measureText(name).width)).forEach(size => {
    rows += used + size > width - 20 ? 1 : 0;
    used = used + size > width - 20 ? size : used + size;
  });
  const formatter = name => echarts.format.truncateText(name, textStyle.width, measure.font);
  const legend = { data: entries, top: 28, left: 4, itemWidth: 30, itemGap: 12, formatter, textStyle: { color: INK, fontSize: 13 } };
  return { legend, height: rows * 25 };
}

function optionOf(description, width) {
  const { title, x, y, scale, backdrop, differences = [], height = PLOT_HEIGHT, left = 84 } = description;
  const lower = differences.map(one => ({ ...one, xAxisIndex: 1, yAxisIndex: 1 }));
  const series = [...description.series, ...lower];
  const { legend, height: legendHeight } = legendOf(description.series, width);
  const top = 42 + legendHeight;
  const frame = { left, right: scale ? 108 : 24 };
  const option = {
    animation: false, backgroundColor: '#fff', textStyle: { fontFamily: 'sans-serif' }, legend, series,
    title: { text: title, textStyle: { color: INK, fontSize: 15, width: width - 110, overflow: 'truncate' } },
    grid: [{ ...frame, top, height, show: Boolean(backdrop), backgroundColor: backdrop, borderWidth: 0 }],
    xAxis: [axisOf(x, 0, 30)],
    yAxis: [{ ...axisOf(y, 0, nameGapOf(description)), nameRotate: y.name.length > 2 ? 90 : 0 }],
    tooltip: tooltipOf(description, series),
    toolbox: {
      right: 4,
      feature: {
        dataZoom: { filterMode: 'none', yAxisIndex: 0, title: { zoom: 'Zoom', back: 'Undo zoom' } },
        saveAsImage: { title: 'Save as image', pixelRatio: 3, name: title.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 80) },
      },
    },
    ...(scale && colourBar(scale, series, top, width, height)),
  };
  if (scale) [...option.xAxis, ...option.yAxis].forEach(axis => Object.assign(axis, { z: 3, splitLine: { show: false } }));
  if (lower.length) addLowerPanel(option, description, { ...frame, top: top + height + 20, height: DIFFERENCE_HEIGHT });
  if (x.dated) series.push(...option.grid.map((_, i) => dateMarks(x, i, { labelled: i === option.grid.length - 1, ruled: !scale })));
  const bottom = option.grid.at(-1);
  return { option, height: bottom.top + bottom.height + 54 };
}

function addLowerPanel(option, description, grid) {
  const { x, series, differences } = description;
  const [low, high] = extent(series.flatMap(one => one.data.map(datum => datum[0])).filter(value => !x.log || value > 0));
  const shared = { ...x, min: x.min ?? low, max: x.max ?? high };
  const upper = axisOf({ ...shared, name: '' }, 0, 0);
  const reach = reachOf(differences);
  option.grid.push(grid);
  option.xAxis = [{ ...upper, axisLabel: { show: false } }, axisOf(shared, 1, 30)];
  option.yAxis.push({ ...axisOf({ name: 'difference / SE', min: -reach, max: reach }, 1, nameGapOf(description)), interval: reach });
  option.axisPointer = { link: [{ xAxisIndex: 'all' }] };
}

function disposeCharts(parent) {
  parent.querySelectorAll('.plot').forEach(plot => echarts.dispose(plot));
}

/** Adds a chart. `describe` is given its controls and runs again when one changes; it returns nothing for no chart. */
function chart(parent, id, describe) {
  const figure = parent.appendChild(element('figure', { 'data-chart': id }));
  const draw = () => {
    const controls = element('div', { class: 'controls' });
    const description = describe(controlsOf(id, controls, draw));
    disposeCharts(figure);
    if (!description) return figure.remove();
    const plot = element('div', { class: 'plot', role: 'img', 'aria-label': description.title });
    figure.replaceChildren(plot, element('figcaption', {}, description.note), controls);
    const { option, height } = (description.panels ? multiplesOption : optionOf)(description, plot.clientWidth);
    plot.style.height = `${height}px`;
    const instance = echarts.init(plot, null, { locale: 'EN' });
    instance.setOption(option);
    // In the capturing phase, so that it is known before ECharts asks for the tooltip.
    plot.addEventListener('mousemove', ({ offsetX, offsetY }) => { pointer = instance.convertFromPixel({ gridIndex: 0 }, [offsetX, offsetY]); }, true);
    // Picking redraws the page, which must wait until ECharts has finished with the click.
    instance.on('click', ({ seriesIndex, data }) => setTimeout(() => option.series[seriesIndex]?.pick?.(data)));
  };
  draw();
}
