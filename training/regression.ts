/** One question: a row of features for each candidate, and which of them are right. None may be. */
export interface Sample {
  rows: Float64Array[];
  right: boolean[];
  weight: number;
}

/** The least and the most that a weight may be, and how strongly it is pulled towards 0. */
export interface Limits {
  min: number;
  max: number;
  shrinkage: number;
}

const MAX_ROUNDS = 100;
const MAX_HALVINGS = 20;
/** The fit has ended when a round lowers the loss by less than this. */
const SETTLED = 1e-3;

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] as number) * (b[at] as number);
  return sum;
}

function addTo(target: Float64Array, row: ArrayLike<number>, factor: number): void {
  for (let at = 0; at < target.length; at++) target[at] = (target[at] as number) + factor * (row[at] as number);
}

/** The chance of each row, and of the outcome that was wanted. "None of these" scores 0. */
function chancesOf({ rows, right }: Sample, weights: number[]): { chances: number[]; wanted: number } {
  const odds = rows.map((row) => Math.exp(dot(row, weights)));
  const all = odds.reduce((sum, it) => sum + it, 1);
  const wanted = right.includes(true) ? odds.reduce((sum, it, at) => (right[at] ? sum + it : sum), 0) : 1;
  return { chances: odds.map((it) => it / all), wanted: wanted / all };
}

function lossOf(samples: Sample[], weights: number[], limits: Limits[]): number {
  const penalty = limits.reduce((sum, { shrinkage }, at) => sum + (shrinkage * (weights[at] ?? 0) ** 2) / 2, 0);
  return samples.reduce((sum, it) => sum - it.weight * Math.log(chancesOf(it, weights).wanted), penalty);
}

/** The loss's gradient, and the covariance of the rows, which stands in for its second derivatives. */
function slopesOf(
  samples: Sample[],
  weights: number[],
  limits: Limits[],
): { gradient: Float64Array; curvature: Float64Array[] } {
  const gradient = Float64Array.from(limits, ({ shrinkage }, at) => shrinkage * (weights[at] ?? 0));
  const curvature = limits.map(({ shrinkage }, row) =>
    Float64Array.from(limits, (_, at) => (at === row ? shrinkage + 1e-6 : 0)),
  );
  const addSquare = (row: Float64Array, factor: number): void => {
    for (const [at, line] of curvature.entries()) if (row[at]) addTo(line, row, factor * (row[at] as number));
  };
  for (const sample of samples) {
    const { chances, wanted } = chancesOf(sample, weights);
    const mean = new Float64Array(limits.length);
    for (const [at, row] of sample.rows.entries()) {
      const chance = chances[at] ?? 0;
      addTo(mean, row, chance);
      addTo(gradient, row, sample.weight * chance * (sample.right[at] ? 1 - 1 / wanted : 1));
      addSquare(row, sample.weight * chance);
    }
    addSquare(mean, -sample.weight);
  }
  return { gradient, curvature };
}

/** Solves `matrix × x = values` for the free unknowns by elimination, and gives 0 for the rest. */
function solve(matrix: Float64Array[], values: Float64Array, isFree: boolean[]): number[] {
  const rows = matrix.map((row, at) => Float64Array.of(...row, values[at] ?? 0));
  for (const [at, pivot] of rows.entries()) {
    if (!isFree[at]) continue;
    for (const row of rows) if (row !== pivot) addTo(row, pivot, -(row[at] ?? 0) / (pivot[at] ?? 1));
  }
  return rows.map((row, at) => (isFree[at] ? (row.at(-1) ?? 0) / (row[at] ?? 1) : 0));
}

/** Fits a softmax over each sample's rows and "none of these", by Newton's method within the limits. It has no chance in it. */
export function fit(samples: Sample[], limits: Limits[]): number[] {
  const clamped = (values: number[]): number[] =>
    limits.map(({ min, max }, at) => Math.min(max, Math.max(min, values[at] ?? 0)));
  let weights = clamped([]);
  let loss = lossOf(samples, weights, limits);
  for (let round = 0, gain = Infinity; round < MAX_ROUNDS && gain > SETTLED; round++) {
    const { gradient, curvature } = slopesOf(samples, weights, limits);
    const isFree = limits.map(({ min, max }, at) =>
      (gradient[at] ?? 0) > 0 ? weights[at] !== min : weights[at] !== max,
    );
    const step = solve(curvature, gradient, isFree);
    gain = 0;
    for (let halvings = 0; halvings < MAX_HALVINGS && !(gain > 0); halvings++) {
      const tried = clamped(weights.map((it, at) => it - (step[at] ?? 0) / 2 ** halvings));
      gain = loss - lossOf(samples, tried, limits);
      if (gain > 0) [weights, loss] = [tried, loss - gain];
    }
  }
  return weights;
}
