// Time as a number or as a date. Dates are reckoned in UTC, so that they are the same in every time zone.

const DAY = 86400000;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const PIXELS_PER_DATE = 62;

const originOf = folder => Date.parse(`${folder.origin}T00:00:00Z`);

/** The moment of time 0 on this page, or null unless every folder has one. */
const pageOrigin = folders.length && folders.every(folder => isNumber(originOf(folder))) ? originOf(folders[0]) : null;

// Folders with other origins move to the first one's clock, so that equal times are equal dates.
folders.filter(folder => pageOrigin !== null && originOf(folder) !== pageOrigin).forEach(folder => {
  const move = time => (time === null ? null : Number((time + (originOf(folder) - pageOrigin) / DAY).toPrecision(14)));
  [...Object.values(folder.curves), ...Object.values(folder.importance), folder.fit].flatMap(Object.values).flat().forEach(curve =>
    ['time', 'from'].filter(column => curve[column]).forEach(column => { curve[column] = curve[column].map(move); }));
});

/** Returns what the reader must know if the folders' origins differ. */
function originNote() {
  if (unique(folders.map(originOf)).length <= 1) return '';
  const each = folders.map(folder => `${folder.label}: ${folder.origin ?? 'no date'}`).join('; ');
  return pageOrigin === null
    ? `Not every folder has a date for time 0 (${each}), so charts show each folder's own time and no dates.`
    : `Time 0 differs between folders (${each}). Charts line them up by date; times to a passage count from each one's own.`;
}

const dateOf = time => new Date(pageOrigin + Math.round(time * DAY / 1000) * 1000);

/** Years of more than four digits are better read as numbers. */
const hasDate = time => pageOrigin !== null && Math.abs(dateOf(time).getUTCFullYear() - 5000) < 5000;

/** Returns a time as a number, or as a date with the time of day unless it is midnight. */
function timeText(time) {
  if (!hasDate(time)) return format(time);
  return dateOf(time).toISOString().slice(0, 19).replace('T00:00:00', '').replace(/(T\d\d:\d\d):00/, '$1').replace('T', ' ');
}

const timeLabel = time => (hasDate(time) ? timeText(time) : `time ${format(time)}`);
const atTime = time => (hasDate(time) ? `on ${timeText(time)}` : `at time ${time}`);
const timeOption = time => [String(time), hasDate(time) ? timeText(time) : String(time)];

/** The axis from the first to the last time of some curves. */
function timeAxis(curves) {
  const [first, last] = extent(curves.flatMap(curve => [curve.time[0], curve.time.at(-1)]));
  const [min, max] = first < last ? [first, last] : [first - 0.5, last + 0.5];
  const dated = hasDate(min) && hasDate(max);
  return { name: dated ? '' : 'time', min, max, dated, heading: time => (dated ? timeText(time) : `time = ${format(time)}`) };
}

/** Returns at most about `count` dates between two times: whole minutes, hours, days, Mondays, months or years. */
function roundDates(low, high, count) {
  const rough = (high - low) / count;
  const [start, end] = [dateOf(low), dateOf(high)];
  const multiples = (from, to, step) =>
    Array.from({ length: Math.max(0, Math.floor(to / step) - Math.ceil(from / step) + 1) }, (_, i) => (Math.ceil(from / step) + i) * step);
  const minutes = [1, 5, 15, 30, 60, 180, 360, 720, 1440, 2880, 10080, 20160].find(step => step >= rough * 1440);
  if (minutes) {
    const monday = Date.UTC(1970, 0, 5);
    return multiples(start - monday, end - monday, minutes * 60000).map(moment => new Date(monday + moment));
  }
  const months = [1, 2, 3, 6].find(step => step * 31 >= rough) ?? 12 * Math.max(1, roundStep(rough / 366));
  const monthOf = date => 12 * date.getUTCFullYear() + date.getUTCMonth();
  return multiples(monthOf(start), monthOf(end), months)
    .map(month => new Date(new Date(0).setUTCFullYear(Math.floor(month / 12), month % 12))).filter(date => date >= start);
}

/** Returns [time, label] for each tick. A second line gives the year, or the day, where it changes. */
function dateTicks(low, high, count) {
  const dates = roundDates(low, high, count);
  const day = date => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
  const year = date => String(date.getUTCFullYear());
  const [upper, lower] = dates.some(date => date % DAY) ? [date => date.toISOString().slice(11, 16), date => `${day(date)} ${year(date)}`]
    : high - low < 28 || dates.some(date => date.getUTCDate() > 1) ? [day, year]
      : high - low < 365 || dates.some(date => date.getUTCMonth()) ? [date => MONTHS[date.getUTCMonth()], year] : [year, () => ''];
  return dates.map((date, i) =>
    [(date - pageOrigin) / DAY, i > 0 && lower(date) === lower(dates[i - 1]) ? upper(date) : `${upper(date)}\n${lower(date)}`]);
}

/** Draws a dated axis's ticks. ECharts spaces a number axis evenly, which months are not; a series follows the zoom. */
function dateMarks(x, index, { labelled, ruled }) {
  const draw = ({ coordSys: frame }, api) => {
    const pixel = time => api.coord([time, 1])[0];
    const timeAt = place => x.min + (x.max - x.min) * (place - pixel(x.min)) / (pixel(x.max) - pixel(x.min));
    const bottom = frame.y + frame.height;
    const ticks = dateTicks(timeAt(frame.x), timeAt(frame.x + frame.width), Math.max(2.5, frame.width / PIXELS_PER_DATE));
    const children = ticks.flatMap(([time, text]) => {
      const at = Math.round(pixel(time)) + 0.5;
      const stroke = (y1, y2, colour) => ({ type: 'line', shape: { x1: at, x2: at, y1, y2 }, style: { stroke: colour } });
      const style = { text, x: at, y: bottom + 9, fill: INK, font: '13px sans-serif', lineHeight: 15, align: 'center', verticalAlign: 'top' };
      return [stroke(bottom, bottom + 5, '#4a5565'), ruled && stroke(frame.y, bottom, '#eceef2'), labelled && { type: 'text', style }];
    });
    return { type: 'group', children: children.filter(Boolean) };
  };
  return custom([[x.min, null]], { x: 0, y: 1 }, draw, { xAxisIndex: index, yAxisIndex: index, clip: false, silent: true, z: 0, tooltip: { show: false } });
}
