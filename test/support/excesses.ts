/** What each bound limits, by its statement; every other one limits the mean, the best and the value at the average. */
function gapsUnder(name, setting, { best, mean, atAverage, last, dualityGap }, optimum) {
  if (setting === 'game')
    return ['sharp', 'extragradient'].includes(name)
      ? [dualityGap]
      : [Math.abs(mean - optimum), Math.abs(atAverage - mean)]
  if (['sharpBest', 'anchored', 'smooth'].includes(name)) return [best - optimum]
  return ['contraction', 'descent', 'accelerated'].includes(name)
    ? [last - optimum]
    : [best - optimum, mean - optimum, atAverage - optimum]
}

/** The largest gap that the bound limits, as a share of the bound. */
export const shareOfBound = (name, { setting, observed, bounds }, optimum) =>
  Math.max(...gapsUnder(name, setting, observed, optimum)) / bounds[name].value

/** Every applicable bound that some checkpoint exceeds, judged by the given optimum alone. */
export function excesses(checkpoints, setting, optimum, slack) {
  return checkpoints.flatMap(({ t, observed, bounds }) =>
    Object.entries(bounds).flatMap(([name, { applies, value, radius }]) => {
      const holds = gapsUnder(name, setting, observed, optimum).every((gap) => gap <= value + slack)
      return applies && !(holds && observed.largestNorm <= (radius ?? Infinity)) ? [`${name} at ${t}`] : []
    }),
  )
}
