import { styleTags, tags } from '@lezer/highlight'
import { parser } from './formula.grammar'

/** The one grammar, for the compiler and for the editor's highlighting. */
export const formulaParser = parser.configure({
  props: [
    styleTags({
      Number: tags.number,
      Name: tags.variableName,
      FunctionName: tags.function(tags.variableName),
      'AddOp MultiplyOp PowerOp': tags.arithmeticOperator,
      CompareOp: tags.compareOperator,
    }),
  ],
})
