// Numbers as text, and the small pieces of arithmetic that axes need.

const isNumber = Number.isFinite;
const unique = values => [...new Set(values)];
const ascending = values => unique(values).sort((a, b) => a - b);

function format(value, digits = 6) {
  if (typeof value === 'string') return value.replace('-Infinity', '−∞').replace('Infinity', '∞');
  if (!isNumber(value)) return '–';
  const size = Math.abs(value);
  const rounded = size >= 10 ** digits && size < 1e7 ? Math.round(value) : Number(value.toPrecision(digits));
  const text = size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
  return text.replace('e+', 'e').replaceAll('-', '−');
}

/** Gives the value to the second digit of its standard error. */
function formatWithError(value, error) {
  if (!(error > 0) || !isNumber(value)) return format(value);
  const digits = Math.floor(Math.log10(Math.abs(value) || error)) - Math.floor(Math.log10(error)) + 2;
  return `${format(value, Math.min(15, Math.max(1, digits)))} ± ${format(error, 2)}`;
}

/** Returns [least, greatest] of the finite values, or [Infinity, -Infinity]. */
function extent(values) {
  return values.filter(isNumber).reduce(([lo, hi], v) => [Math.min(lo, v), Math.max(hi, v)], [Infinity, -Infinity]);
}

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find(factor => factor * power >= rough * 0.999);
}

/** Returns the multiples of a round step between two numbers, at most about `count` of them. */
function roundValues(low, high, count) {
  if (!(high > low)) return [low];
  const step = roundStep((high - low) / count);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(14)));
}

/** Returns {min, max} of an axis that holds the values with a little room, and stays off negative counts. */
function paddedRange(values) {
  const [low, high] = extent(values);
  const room = (high - low) * 0.05 || 1;
  return { min: low >= 0 ? Math.max(0, low - room) : low - room, max: high + room };
}

/** Returns the edges of cells centred on ascending values. */
function edges(centres, log) {
  if (log) return edges(centres.map(Math.log)).map(Math.exp);
  if (centres.length === 1) return [centres[0] - 0.5, centres[0] + 0.5];
  const inner = centres.slice(1).map((centre, i) => (centres[i] + centre) / 2);
  return [2 * centres[0] - inner[0], ...inner, 2 * centres.at(-1) - inner.at(-1)];
}

/** Returns whether ascending values are spaced more evenly on a logarithmic axis than on a linear one. */
function looksGeometric(values) {
  if (values.length < 3 || values[0] <= 0 || values.at(-1) < 20 * values[0]) return false;
  const middle = (values[values.length >> 1] + values[(values.length - 1) >> 1]) / 2;
  return middle - values[0] < 0.25 * (values.at(-1) - values[0]);
}

/** Returns {min, max} of a logarithmic axis that holds positive values, with round ends. */
function logRange(values) {
  const [low, high] = extent(values);
  return { min: 1 / roundStep(1.02 / low), max: roundStep(1.02 * high) };
}

/** Returns {min, max} of a logarithmic axis of whole decades. */
function decades(values) {
  const [low, high] = extent(values).map(Math.log10);
  return { min: Number(`1e${Math.floor(low)}`), max: Number(`1e${Math.max(Math.floor(low) + 1, Math.ceil(high))}`) };
}
