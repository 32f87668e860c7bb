// Lays out small multiples: a description with `panels`, each {title, series}, on shared axes and under one legend.

const PANEL_GAP = 16;
const PANEL_TITLE = 26;

/** Returns round ends that hold every panel's values. */
function sharedRange(series, zero) {
  const [low, high] = extent([...valuesUp(series), ...(zero ? [0] : [])]);
  if (!(high > low)) return isNumber(low) ? { min: low, max: low + 1 } : {};
  const step = roundStep((high - low) / 5);
  const [min, max] = [Math.floor(low / step), Math.ceil(high / step)].map(steps => Number((steps * step).toPrecision(14)));
  // A band that dips just under zero should not cost every panel a whole step.
  return { min: low < 0 && -low < step / 2 ? low : min, max, step };
}

function multiplesOption(description, width) {
  const { x, panels } = description;
  const all = panels.flatMap((panel, i) => panel.series.map(one => ({ ...one, xAxisIndex: i, yAxisIndex: i })));
  const y = { ...description.y, ...sharedRange(all, description.y.zero) };
  const { option } = optionOf({ ...description, x: { ...x, dated: false }, y, series: all }, width);
  const { left, right, top } = option.grid[0];
  const columns = Math.max(1, Math.min(Math.ceil(Math.sqrt(panels.length)), Math.floor((width - left - right) / 115)));
  const rows = Math.ceil(panels.length / columns);
  const across = (width - left - right + PANEL_GAP) / columns;
  const height = Math.max(90, (PLOT_HEIGHT + PANEL_TITLE) / rows - PANEL_TITLE);
  const lowest = i => i + columns >= panels.length;
  option.grid = panels.map((_, i) => ({
    left: left + (i % columns) * across, top: top + 16 + Math.floor(i / columns) * (height + PANEL_TITLE), width: across - PANEL_GAP, height,
  }));
  const small = (axis, labelled, more) => ({
    ...axis, name: '', splitNumber: 3, axisLabel: { ...axis.axisLabel, ...more, show: labelled && axis.axisLabel.show },
  });
  option.xAxis = panels.map((_, i) => small(axisOf(x, i, 0), lowest(i), columns > 1 && { showMaxLabel: false }));
  option.yAxis = panels.map((_, i) => ({ ...small(axisOf(y, i, 0), i % columns === 0), splitNumber: 6, minInterval: y.step, maxInterval: y.step }));
  if (x.dated) option.series.push(...panels.map((_, i) => dateMarks(x, i, { labelled: lowest(i), ruled: true })));
  const bottom = option.grid.at(-1).top + height;
  const text = (at, style, more) => ({ type: 'text', x: at[0], y: at[1], silent: true, style: { fill: INK, ...style }, ...more });
  option.graphic = [
    ...panels.map(({ title }, i) => text([option.grid[i].left + 2, option.grid[i].top - 16],
      { text: echarts.format.truncateText(title, across - PANEL_GAP, 'bold 12px sans-serif'), font: 'bold 12px sans-serif' })),
    text([(left + width - right) / 2, bottom + 30], { text: x.name, fontSize: 14, align: 'center' }),
    text([8, (top + bottom) / 2], { text: y.name, fontSize: 14, align: 'center' }, { rotation: y.name.length > 2 ? Math.PI / 2 : 0 }),
  ];
  // Zooming one panel would leave the others on axes that only look shared.
  delete option.toolbox.feature.dataZoom;
  return { option, height: bottom + 54 };
}
