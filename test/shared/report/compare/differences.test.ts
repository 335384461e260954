import { differences } from '@shared/report/compare/differences'
import type { Draft } from '@shared/api/contract'
import { expect, it } from 'vitest'

const draftOf = (hash: string, errors?: { seed: number }): Draft => ({
  experiment: {
    name: hash,
    problem: { variables: { x: 1 }, data: { b: { file: 'b.csv' } }, minimize: 'norm1(x - b)' },
    errors,
  },
  files: { 'b.csv': hash },
})

it('lists only what differs, also between files of the same name', () => {
  expect(differences([draftOf('one'), draftOf('two', { seed: 7 })])).toMatchObject([
    { label: 'Data b', cells: ['b.csv (version 1)', 'b.csv (version 2)'] },
    { label: 'Seed', cells: ['1', '7'] },
  ])
  expect(differences([draftOf('one'), draftOf('one', { seed: 1 })])).toEqual([])
})
