import { constant } from '../guarantees/keys'
import type { Theorem } from '../guarantees/theorem'

/** What proof.ts computes, for the theory page. */
export const DEVICE_BOUND: Pick<Theorem, 'title' | 'summary' | 'latex' | 'keys'> = {
  title: 'A solver in integers',
  summary:
    'Peaceman and Rachford’s method contracts toward its fixed point, so rounding sets a floor and does not add up. This is the bound of the generated C.',
  latex: {
    hypotheses: [
      String.raw`f(x) = \tfrac12 x^\top H x + (Fp + c)^\top x + \textstyle\sum_i h_i(x_i), \quad \mu I \preceq H \preceq \beta I, \quad \mu > 0,
        \quad \gamma = 1 / \sqrt{\mu \beta}`,
      String.raw`K = (I + \gamma H)^{-1}, \quad M = 2K - I, \quad N = -2 \gamma K F, \quad b = -2 \gamma K c, \quad \|\tilde M\|_2 \le \rho < 1`,
      String.raw`w_0 = 0, \quad x_t = \mathrm{prox}_{\gamma h}(w_t), \quad z_t = 2 x_t - w_t, \quad
        w_{t+1} = \mathrm{clip}\,\mathrm{round}(\tilde M z_t + \tilde N \tilde p + \tilde b), \quad \text{with } w^* \text{ inside the clip}`,
      String.raw`e \ge \|\tilde M - M\|_2 \|z^*\| + \|\tilde N \tilde p - N p\| + \|\tilde b - b\| + \sqrt n / 2
        \quad \text{for every } p \text{ in the range, and every limit and threshold of } \gamma h \text{ is an integer}`,
    ],
    conclusions: [
      String.raw`\|x_t - x^*\| \le d_t = \rho^t \|w^*\| + \frac{e}{1 - \rho}, \qquad f(x_t) - f^* \le \frac{\beta d_t^2}{2}`,
      String.raw`f(x_t) - f^* \le \frac{\beta (1 + \gamma \mu)^2}{8} \, (\|\Delta_t\| + e)^2 \Bigl( 1 + \frac{\|\tilde M - M\|_2}{1 - \rho} \Bigr)^2`,
      String.raw`\|\Delta_t\| \le (1 + \rho) \Bigl( \rho^t (\|w^*\| + \delta) + \frac{\sqrt n / 2}{1 - \rho} \Bigr) + \frac{\sqrt n}{2},
        \quad \text{if the clip holds the ball around } w^* \text{ of radius } \delta = \frac{e - \sqrt n / 2}{1 - \rho}`,
    ],
  },
  keys: [
    ['h', 'h_i', 'the limits and kinks of one variable'],
    ['n', 'n', 'the number of variables, with one for each soft constraint and Huber term'],
    [
      'M',
      String.raw`\tilde M`,
      'with Ñ and b̃, the rounded tables that the device holds; p̃ is the nearest integers to p',
    ],
    ['w', 'w^*, z^*', 'the fixed point of the exact iteration, and its reflection'],
    ['e', 'e', 'all the rounding of one step; a limit or threshold that is no integer adds to it'],
    ['Delta', String.raw`\Delta_t`, 'the step from w_t, before the clip; the code stops once it is short enough'],
  ].map(([name, latex, meaning]) => ({ ...constant(name, meaning), latex })),
}
