// Draws the page, and draws its results again when the reader picks another point or variable.

function drawResults() {
  const parent = document.getElementById('results');
  const scrolled = window.scrollY;
  disposeCharts(parent);
  parent.replaceChildren();
  if (folders.length) drawFolders(parent);
  benches.forEach(result => drawBench(parent, result));
  window.scrollTo(0, scrolled);
}

function drawFolders(parent) {
  const point = pickedPoint();
  const groups = pickedGroups();
  const curvePoint = pointWithCurves(point);
  const shown = foldersAt(curvePoint).filter(folder => folder.tables);
  drawPicker(document.getElementById('picker'), point, groups);
  drawEstimates(parent);
  drawImportance(parent, point, groups);
  drawSweep(parent, point, groups);
  if (sweptNames.length) parent.append(pointNote(curvePoint, curvePoint !== point, shown));
  [drawPredictions, drawParameters, drawDifferences, drawSensitivities, drawCourses, drawDistributions, drawPlane, drawSignals].forEach(draw => draw(parent, shown, groups));
  drawNumbers(parent, foldersAt(point), groups, point);
}

function pointNote(point, substituted, shown) {
  const missing = folders.filter(folder => !shown.some(other => other.label === folder.label)).map(folder => folder.label);
  return element('p', { id: 'point-note', class: substituted || missing.length ? 'warning' : '' },
    `The charts below are at ${describePoint(point)}`,
    substituted ? ', the nearest point whose curves this page holds.' : '.',
    missing.length > 0 && ` There are no curves here for ${missing.join(', ')}.`);
}

function redrawOnResize() {
  let width = window.innerWidth;
  let timer;
  window.addEventListener('resize', () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (width !== window.innerWidth) drawResults();
      width = window.innerWidth;
    }, 200);
  });
}

drawHeading(document.getElementById('heading'));
drawAbout(document.getElementById('about'));
drawResults();
redrawOnResize();
