import type { TemplateName } from '../../api/contract'
import { LASSO } from '../../tasks/outcome/linear-model'
import { extremeBox, lassoBox, medianBox, svmBox } from './boxes'
import type { LinearTemplate, Template, TemplateOption, TemplateOptions } from './template'

function model(
  description: Pick<LinearTemplate, 'title' | 'summary' | 'objective' | 'box' | 'classifies'>,
  defaults: TemplateOptions = {},
): LinearTemplate {
  const options = [...Object.keys(defaults), 'radius'] as TemplateOption[]
  return { ...description, needsTarget: true, defaults, options }
}

export const LINEAR_MODELS: Record<Exclude<TemplateName, 'game'>, LinearTemplate> = {
  median: model({
    title: 'Median regression',
    summary: 'Fits the typical value of the target. A few outliers hardly move it.',
    objective: 'mean(abs(X*w + c - y))',
    box: medianBox,
  }),
  quantile: model(
    {
      title: 'Quantile regression',
      summary: 'Fits the level that a chosen share of the targets stay below.',
      objective: 'mean(pinball(y - X*w - c, quantile))',
      box: extremeBox,
    },
    { quantile: 0.9 },
  ),
  minimax: model({
    title: 'Minimax fit',
    summary: 'Makes the largest error as small as it can be.',
    objective: 'normInf(X*w + c - y)',
    box: extremeBox,
  }),
  lasso: model(
    {
      title: 'Lasso',
      summary: 'Least squares with a penalty that draws the coefficients of weak columns to zero.',
      objective: LASSO,
      box: lassoBox,
    },
    { penalty: 0.1 },
  ),
  svm: model(
    {
      title: 'Support vector machine',
      summary: 'Separates two classes by a plane with a wide margin.',
      objective: 'mean(pos(1 - y .* (X*w + c))) + penalty / 2 * sumSquares(w)',
      box: svmBox,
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
