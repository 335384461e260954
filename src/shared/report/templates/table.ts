import type { TemplateName } from '../../api/contract'
import type { LinearTemplate, Template, TemplateOption, TemplateOptions } from './template'

/** On standardised data a coefficient is seldom past 1, unless columns nearly repeat each other. */
const DEFAULT_RADIUS = 5

function model(
  description: Pick<LinearTemplate, 'title' | 'summary' | 'objective' | 'classifies'>,
  ownDefaults: TemplateOptions = {},
): LinearTemplate {
  const defaults = { ...ownDefaults, radius: DEFAULT_RADIUS }
  return { ...description, needsTarget: true, defaults, options: Object.keys(defaults) as TemplateOption[] }
}

export const LINEAR_MODELS: Record<Exclude<TemplateName, 'game'>, LinearTemplate> = {
  median: model({
    title: 'Median regression',
    summary: 'Fits the typical value of the target. A few outliers hardly move it.',
    objective: 'mean(abs(X*w + c - y))',
  }),
  quantile: model(
    {
      title: 'Quantile regression',
      summary: 'Fits the level that a chosen share of the targets stay below.',
      objective: 'mean(pinball(y - X*w - c, quantile))',
    },
    { quantile: 0.9 },
  ),
  minimax: model({
    title: 'Minimax fit',
    summary: 'Makes the largest error as small as it can be.',
    objective: 'normInf(X*w + c - y)',
  }),
  lasso: model(
    {
      title: 'Lasso',
      summary: 'Least squares with a penalty that draws the coefficients of weak columns to zero.',
      objective: 'mean((X*w + c - y)^2) / 2 + penalty * norm1(w)',
    },
    { penalty: 0.1 },
  ),
  svm: model(
    {
      title: 'Support vector machine',
      summary: 'Separates two classes by a plane with a wide margin.',
      objective: 'mean(pos(1 - y .* (X*w + c))) + penalty / 2 * sumSquares(w)',
      classifies: true,
    },
    { penalty: 0.01 },
  ),
}

export const TEMPLATES: Record<TemplateName, Template> = {
  ...LINEAR_MODELS,
  game: {
    title: 'Matrix game',
    summary: "Finds both players' best mixed strategies. The table holds what the column player pays the row player.",
    needsTarget: false,
    options: [],
    defaults: {},
  },
}
