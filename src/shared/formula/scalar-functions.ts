/** The ends of an interval, which may be infinite. */
export type Span = [lower: number, upper: number]

/** A function of numbers, with one of intervals that holds all its values. What is undefined may be left out. */
export interface Unary {
  at(a: number): number
  over(a: Span): Span
}

export interface Binary {
  at(a: number, b: number): number
  over(a: Span, b: Span): Span
}

const WHOLE_LINE: Span = [-Infinity, Infinity]

const rising = (at: Unary['at'], from = -Infinity): Unary => ({
  at,
  over: ([lower, upper]) => [at(Math.max(lower, from)), at(Math.max(upper, from))],
})

const magnitude = ([lower, upper]: Span): Span => [Math.max(lower, -upper, 0), Math.max(-lower, upper)]

/** For a function that is monotone in each argument, whatever the other. A corner such as ∞ / ∞ is only a limit. */
function betweenCorners(at: Binary['at'], a: Span, b: Span): Span {
  const corners = [at(a[0], b[0]), at(a[0], b[1]), at(a[1], b[0]), at(a[1], b[1])].filter((v) => !Number.isNaN(v))
  return corners.length > 0 ? [Math.min(...corners), Math.max(...corners)] : WHOLE_LINE
}

const monotone = (at: Binary['at']): Binary => ({ at, over: (a, b) => betweenCorners(at, a, b) })

const quotient: Binary = {
  at: (a, b) => a / b,
  over: (a, [lower, upper]) =>
    lower < 0 && upper >= 0 ? WHOLE_LINE : betweenCorners(quotient.at, a, [lower + 0, upper + 0]),
}

const power: Binary = {
  at: (a, b) => a ** b,
  over(a, b) {
    const sizes = betweenCorners((base, exponent) => (base === 1 ? 1 : base ** exponent), magnitude(a), b)
    return a[0] >= 0 || (b[0] === b[1] && b[0] % 2 === 0) ? sizes : [-sizes[1], sizes[1]]
  },
}

export const UNARY = new Map<string, Unary>([
  ['sqrt', rising(Math.sqrt, 0)],
  ['log', rising(Math.log, 0)],
  ['log2', rising(Math.log2, 0)],
  ['log10', rising(Math.log10, 0)],
  ['exp', rising(Math.exp)],
  ['abs', { at: Math.abs, over: magnitude }],
  ['floor', rising(Math.floor)],
  ['ceil', rising(Math.ceil)],
  ['pos', rising((a) => Math.max(a, 0))],
])

export const NEGATION: Unary = { at: (a) => -a, over: ([lower, upper]) => [-upper, -lower] }

export const BINARY = new Map<string, Binary>([
  ['+', monotone((a, b) => a + b)],
  ['-', monotone((a, b) => a - b)],
  ['*', { at: (a, b) => a * b, over: (a, b) => betweenCorners((u, v) => u * v || 0, a, b) }],
  ['/', quotient],
  ['^', power],
  ['min', monotone(Math.min)],
  ['max', monotone(Math.max)],
])
