import { z } from 'zod'
import type { Experiment, FileData } from '../../experiment/schema'
import { parseWith } from '../../experiment/schema-issues'
import type { Matrix } from '../../numeric/matrix'
import { boxOfRadius } from './boxes'
import type { LinearTemplate, Scale, TemplateOption, TemplateOptions } from './template'

const OPTION_RANGES: Record<TemplateOption, z.ZodNumber> = {
  quantile: z.number().gt(0).lt(1),
  penalty: z.number().min(0),
  radius: z.number().positive(),
}

export interface ModelData {
  /** What the table is called. */
  source: string
  X: FileData
  y: FileData
  /** X and y as they were read. */
  values: [Matrix, Float64Array]
  /** One for each column of X. */
  columns: Scale[]
  target: Scale
}

/** The options become data, so that `--set` and sweeps reach them. */
export function linearModel(template: LinearTemplate, data: ModelData, options: TemplateOptions): Experiment {
  const { source, X, y, columns, target } = data
  const { radius, ...settings }: TemplateOptions = Object.fromEntries(
    template.options.map((key) => [
      key,
      parseWith(OPTION_RANGES[key].optional(), options[key] ?? template.defaults[key], [key]),
    ]),
  )
  const box = radius === undefined ? template.box(...data.values, settings) : boxOfRadius(radius)
  const units = template.classifies
    ? `The columns are standardised, and X*w + c > 0 predicts "${y.positive}".`
    : 'The columns and the target are standardised, so the objective is in deviations of the target.'
  return {
    version: 1,
    name: `${template.title} of ${target.name} (${source})`,
    description: `${template.summary} ${units}`,
    problem: {
      variables: { w: columns.length, c: 1 },
      data: { X, y, ...settings, ...box.data },
      minimize: template.objective,
      subjectTo: box.subjectTo,
      labels: { w: columns.map(({ name }) => name) },
      coefficients: { weights: 'w', intercept: 'c', columns, target },
    },
  }
}
