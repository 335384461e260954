// A plant as the text of a form's fields, and as the file that those stand for.
import { Refusal } from '@shared/base/refusal'
import { parseGrid } from '@shared/table/typed'

export const PLANT_LABELS = {
  name: 'Name',
  A: 'A',
  B: 'B',
  Q: 'Q',
  R: 'R',
  horizon: 'Horizon',
  terminal: 'Terminal cost',
  'inputs.lower': 'Least inputs',
  'inputs.upper': 'Greatest inputs',
  'states.lower': 'Least states',
  'states.upper': 'Greatest states',
  'states.weight': 'Weight of their excess',
  'start.lower': 'Least start',
  'start.upper': 'Greatest start',
  reference: 'Reference',
  'reference.upper': 'Greatest reference',
}
export type PlantField = keyof typeof PLANT_LABELS
export type PlantForm = Record<PlantField, string>

/** Where the last plant that was typed is kept. */
export const PLANT_PREFERENCE = 'plant'

/** A mass that is pushed for half a second at a time, to type over. */
export const FIRST_PLANT: PlantForm = {
  name: 'Double integrator',
  A: '1, 0.5\n0, 1',
  B: '0.125\n0.5',
  Q: '1, 1',
  R: '1',
  horizon: '10',
  terminal: 'riccati',
  'inputs.lower': '-1',
  'inputs.upper': '1',
  'states.lower': '-Inf, -1',
  'states.upper': 'Inf, 1',
  'states.weight': '10',
  'start.lower': '-5, -1.5',
  'start.upper': '5, 1.5',
  reference: '',
  'reference.upper': '',
}

/** One entry stands alone, so that it serves for every state or input. */
function listOf(text: string): unknown {
  const entries = parseGrid(text, { allowsInfinity: true })
    .rows.flat()
    .map((entry) => (Number.isFinite(entry) ? entry : String(entry)))
  return entries.length === 1 ? entries[0] : entries
}

function valueOf(field: PlantField, text: string): unknown {
  if (field === 'name') return text
  if (field === 'terminal' && /^riccati$/i.test(text)) return 'riccati'
  return ['A', 'B', 'Q', 'R', 'terminal'].includes(field) ? parseGrid(text).rows : listOf(text)
}

/** The plant's JSON. An empty field is left out, and a refusal names the field at fault. */
export function plantFileOf(form: PlantForm): string {
  const plant: Record<string, unknown> = {}
  for (const field of Object.keys(PLANT_LABELS) as PlantField[]) {
    const text = form[field].trim()
    const isIdle = field === 'states.weight' && !(form['states.lower'] + form['states.upper']).trim()
    if (!text || isIdle) continue
    const [group, part] = (field === 'reference' && form['reference.upper'].trim() ? 'reference.lower' : field).split(
      '.',
    )
    try {
      plant[group] = part ? { ...(plant[group] as object), [part]: valueOf(field, text) } : valueOf(field, text)
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.message, { field }) : error
    }
  }
  const lines = Object.entries(plant).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`)
  return `{\n${lines.join(',\n')}\n}\n`
}
