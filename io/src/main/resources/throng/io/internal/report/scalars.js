// The results that are one number at each point: their names in words, and the few that follow from others.

const SCALAR_NAMES = new Map(Object.entries({
  'likelihood.log_likelihood': () => 'Log-likelihood',
  'differences.mean': name => `Final mean of Δ${name}`,
  'difference_quantiles.value': (name, q) => `Final ${q} quantile of Δ${name}`,
  'stability.kind': () => 'Kind of fixed point',
  'stability.im_re_ratio': () => '|Im λ / Re λ|',
  'stability.intrinsic_frequency': () => 'Intrinsic frequency',
  'stability.circulation_ratio': () => 'Circulation ratio',
  'stability.period': () => 'Period of the damped cycle',
  'stability.entropy_production': () => 'Entropy production',
  'stability.non_normality': () => 'Non-normality',
  'stability.variance_gain': () => 'Variance gain',
  'stability.detailed_balance': () => 'Detailed balance',
  'passage.share': condition => `Share reaching ${condition}`,
  'passage.mean': condition => `Mean time to ${condition}`,
  'passage.variance': condition => `Variance of time to ${condition}`,
  'circulation.area_rate': (a, b) => `Area rate in (${a}, ${b})`,
  'peaks.omega': name => `Peak ω of ${name}`,
  'peaks.quality': name => `Quality Q of ${name}`,
  'peaks.width': name => `Peak width of ${name}`,
  'peaks.power': name => `Peak power of ${name}`,
  'crossings.cv': name => `CV of crossing intervals of ${name}`,
  'crossings.mean': name => `Mean crossing interval of ${name}`,
  'stationary.mean': name => `Stationary mean of ${name}`,
  'stationary.variance': name => `Stationary variance of ${name}`,
  'stationary.fano': name => `Variance / mean of ${name}`,
  'decay.rate': () => 'Decay rate',
  'decay.mean_lifetime': () => 'Mean lifetime',
  'moments.mean': name => `Final mean of ${name}`,
  'moments.variance': name => `Final variance of ${name}`,
  'moments.n': () => 'Replicates counted',
  'equilibrium.value': name => `Equilibrium of ${name}`,
  'quantiles.value': (name, q) => `Final ${q} quantile of ${name}`,
  'covariance.covariance': (a, b) => `Final covariance of ${a} and ${b}`,
  'eigenvalues.real': (matrix, index) => `Re of ${matrix} eigenvalue ${index}`,
  'eigenvalues.imaginary': (matrix, index) => `Im of ${matrix} eigenvalue ${index}`,
  'matrices.value': (matrix, row, column) => `Matrix ${matrix} (${row}, ${column})`,
}));

const scalarId = (table, column, key) => [table, column, ...key].join(':');
const binomialError = (share, n) => (n > 0 && isNumber(share) ? Math.sqrt(share * (1 - share) / n) : null);

/** A run counts the replicates that reached a condition, and theory gives the probability: both become a share. */
function derivedFrom(scalar, find) {
  if (scalar.table === 'passage' && scalar.column === 'reached') {
    const n = find('n')?.values;
    const values = scalar.values.map((reached, i) => (n && reached !== null ? reached / n[i] : reached));
    return [{ ...scalar, column: 'share', values, errors: n && values.map((share, i) => binomialError(share, n[i])) }];
  }
  if (scalar.table === 'stationary' && scalar.column === 'variance') {
    const means = find('mean')?.values ?? [];
    return [{ ...scalar, column: 'fano', values: scalar.values.map((v, i) => (v !== null && means[i] > 0 ? v / means[i] : null)) }];
  }
  return [];
}

/** Every scalar of any folder that has a name in words, by id. */
const quantities = new Map();

folders.forEach(folder => {
  const idOf = scalar => scalarId(scalar.table, scalar.column, scalar.key);
  const stored = new Map(folder.scalars.map(scalar => [idOf(scalar), scalar]));
  const all = folder.scalars.flatMap(scalar => {
    const needsCount = scalar.column === 'reached' && !folder.prediction;
    const find = column => stored.get(scalarId(scalar.table, column, scalar.key));
    return needsCount && !find('n') ? [] : [scalar, ...derivedFrom(scalar, find)];
  });
  folder.scalars = new Map(all.map(scalar => [idOf(scalar), scalar]));
  folder.scalars.forEach(({ table, column, key, categories }, id) => {
    const name = SCALAR_NAMES.get(`${table}.${column}`);
    const repeatsVariance = table === 'covariance' && key[0] === key[1];
    const countsParticles = folder.goal && column === 'n';
    if (name && !repeatsVariance && !countsParticles) quantities.set(id, { id, table, column, key, name: name(...key), numeric: !categories });
  });
});

/** Returns a scalar at the folder's own point, or undefined. */
function scalarAt(folder, table, column, ...key) {
  return folder.scalars.get(scalarId(table, column, key))?.values[folder.position] ?? undefined;
}

/** Returns the numeric quantities that any of the folders has, those that vary over a sweep first. */
function quantitiesOf(some) {
  const varies = ({ id }) => some.some(folder => {
    const [low, high] = extent(folder.scalars.get(id)?.values ?? []);
    return high - low > 1e-9 * Math.abs(high);
  });
  const present = [...quantities.values()].filter(({ id, numeric }) => numeric && some.some(folder => folder.scalars.has(id)));
  return unique([...present.filter(varies), ...present]);
}
