/* Formats that are known only so that their refusal names them, rather than a fault in a table. */
import { NO_SEMIDEFINITE } from '@shared/formula/advice'
import type { Format } from '../format'

export const sdpa: Format = {
  title: 'a semidefinite program in the SDPA format',
  kind: 'program',
  extensions: ['dat-s', 'sdpa'],
  // After any comments: the named count of variables; or two counts, the blocks, the costs and an entry of a matrix.
  signature:
    /^(?:["*].*\r?\n)*[ \t]*\d+[ \t]*(?:=[ \t]*mDIM|(?:=.*)?\r?\n[ \t]*\d+[ \t]*(?:=.*)?\r?\n.+\r?\n.+\r?\n[ \t]*(?:\{|(?:\d+[ \t]+){4}[-+.\d]))/i,
  whyUnread: NO_SEMIDEFINITE,
}

export const efg: Format = {
  title: 'a Gambit game in extensive form',
  kind: 'game',
  extensions: ['efg'],
  signature: /^\s*EFG\s+\d/,
  whyUnread: 'Subgrad reads games in strategic form. Export it from Gambit as an .nfg file.',
}
