/** One question: a row of features for each candidate, and which of them are right. None may be. */
export interface Sample {
  rows: Float64Array[];
  right: boolean[];
  weight: number;
}

export interface Model {
  weights: number[];
  /** The score of "none of these". */
  none: number;
}

/** Pulls weights towards 0, so that a rare feature stays bounded and features that say the same share the load. */
const SHRINKAGE = 0.4;
const STEP = 0.08;
const NEGLIGIBLE = 1e-4;

function scoreOf(row: Float64Array, parameters: Float64Array): number {
  let score = 0;
  for (let at = 0; at < row.length; at++) score += (row[at] ?? 0) * (parameters[at] ?? 0);
  return score;
}

/** The samples' negative log-likelihood under a softmax, and its gradient. The last parameter is the score of none. */
function lossOf(samples: Sample[], values: number[]): { loss: number; gradient: number[] } {
  const parameters = Float64Array.from(values);
  const last = parameters.length - 1;
  const gradient = new Float64Array(parameters.length);
  const none = Math.exp(parameters[last] ?? 0);
  let loss = 0;
  for (const { rows, right, weight } of samples) {
    const odds = rows.map((row) => Math.exp(scoreOf(row, parameters)));
    const all = odds.reduce((sum, it) => sum + it, none);
    const hasRight = right.includes(true);
    const wanted = hasRight ? odds.reduce((sum, it, at) => (right[at] ? sum + it : sum), 0) : none;
    loss -= weight * Math.log(wanted / all);
    gradient[last] = (gradient[last] ?? 0) + weight * (none / all - (hasRight ? 0 : 1));
    rows.forEach((row, at) => {
      const excess = weight * (odds[at] ?? 0) * (1 / all - (right[at] ? 1 / wanted : 0));
      if (Math.abs(excess) < NEGLIGIBLE) return;
      for (let n = 0; n < last; n++) gradient[n] = (gradient[n] ?? 0) + excess * (row[n] ?? 0);
    });
  }
  return { loss, gradient: Array.from(gradient) };
}

/** The least and the most that a weight may be. */
export type Bounds = [min: number, max: number];

/** Fits the weights within their bounds, by Adam from `start`. Also gives the mean loss. */
export function fit(samples: Sample[], start: Model, bounds: Bounds[], rounds: number): Model & { loss: number } {
  let parameters = [...start.weights, start.none];
  let [mean, square] = [parameters.map(() => 0), parameters.map(() => 0)];
  for (let round = 1; round <= rounds; round++) {
    const slopes = lossOf(samples, parameters).gradient.map(
      (it, at) => it + SHRINKAGE * (at < bounds.length ? (parameters[at] ?? 0) : 0),
    );
    mean = mean.map((it, at) => 0.9 * it + 0.1 * (slopes[at] ?? 0));
    square = square.map((it, at) => 0.99 * it + 0.01 * (slopes[at] ?? 0) ** 2);
    const size = (STEP * Math.sqrt(1 - 0.99 ** round)) / (1 - 0.9 ** round);
    parameters = parameters.map((it, at) => {
      const [min, max] = bounds[at] ?? [-Infinity, Infinity];
      return Math.min(max, Math.max(min, it - (size * (mean[at] ?? 0)) / (Math.sqrt(square[at] ?? 0) + 1e-9)));
    });
  }
  const total = samples.reduce((sum, { weight }) => sum + weight, 0);
  return {
    weights: parameters.slice(0, -1),
    none: parameters.at(-1) ?? 0,
    loss: lossOf(samples, parameters).loss / total,
  };
}
