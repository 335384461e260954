import type { ReadOptions } from '@shared/experiment/schema'
import { LIMITS } from '@shared/base/limits'
import { SparseBuilder } from '@shared/numeric/matrix'
import { matrixDataset, type Dataset } from '@shared/table/dataset'
import { checkLimit, fileRefusal, placed, quote } from '@shared/table/messages'
import type { Format, SourceFile } from '../format'
import { encodingOf } from '../text/decode'
import { linesOf } from '../text/lines'
import { finiteNumber, wholeNumber, wordLines, type Words } from '../text/words'

/** Where the label stands until the number of features is known. */
const LABEL = LIMITS.variables + 1

/** Visits the `index:value` pairs of a line. */
function forEachFeature(file: string, { line, words }: Words, visit: (index: number, value: number) => void): void {
  const seen = new Set<number>()
  for (let k = words[1]?.startsWith('qid:') ? 2 : 1; k < words.length; k++) {
    const place = { file, line, column: k + 1 }
    const colon = words[k].indexOf(':')
    if (colon < 0) throw fileRefusal(place, `${quote(words[k])} is not of the form index:value.`)
    const index = wholeNumber(words[k].slice(0, colon), place)
    checkLimit(place, index, 'features', LIMITS.variables)
    if (seen.has(index)) throw fileRefusal(place, `Feature ${index} occurs twice on this line.`)
    seen.add(index)
    visit(index, finiteNumber(words[k].slice(colon + 1), place))
  }
}

/** The features keep their numbers as columns, and the labels follow in a last column. */
async function readData(source: SourceFile, options: ReadOptions): Promise<Dataset> {
  const file = source.name
  const encoding = encodingOf(source, options.encoding)
  const builder = new SparseBuilder(LABEL + 1)
  let [first, last] = [1, -1]
  for (const example of wordLines(linesOf(source, encoding.label), '#')) {
    const label = finiteNumber(example.words[0], { file, line: example.line, column: 1 })
    forEachFeature(file, example, (index, value) => {
      builder.add(index, value)
      first = Math.min(first, index)
      last = Math.max(last, index)
    })
    builder.add(LABEL, label)
    builder.endRow()
  }
  if (last < 0) throw fileRefusal({ file }, 'It has no features. A line is a label, then pairs such as 3:0.5.')
  const target = last - first + 1
  const numbers = { ...builder.build(), columns: target + 1 }
  numbers.indices.forEach((index, k, indices) => (indices[k] = Math.min(index - first, target)))
  const warnings = first === 0 ? [placed({ file }, 'Its features count from 0, so feature 0 is column 1.')] : []
  return { ...matrixDataset(file, numbers, warnings), target, aside: new Set([target]) }
}

export const libsvm: Format = {
  title: 'a LIBSVM file',
  kind: 'libsvm',
  extensions: ['libsvm', 'svm', 'svmlight'],
  // After any comments and bare labels, a label and nothing but pairs. A time of day, as in "1 10:30 2.5", is not that.
  signature:
    /^(?:[ \t]*(?:#.*|[-+\d.]+[ \t]*)?(?:\r\n|\n|\r(?!\n)))*[ \t]*[-+\d.e]+(?:[ \t]+(?:qid|\d+):[-+\d.e]+)+[ \t]*(?:[#\r\n]|[\d:]*$)/i,
  readData,
}
