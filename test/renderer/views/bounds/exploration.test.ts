import { bareConstants, fromQuery, initialExploration, settingsOf, toQuery } from '@renderer/views/bounds/exploration'
import { expect, it } from 'vitest'

it('comes back whole from its address', () => {
  const exploration = { ...initialExploration(), against: 'Delta' as const, accuracy: undefined, withPrinted: true }
  exploration.conditions.alpha = 0.25
  exploration.adjustments = {
    scales: { y: 'linear' },
    zoom: { x: [10, 1e5], y: [-1, 0.1] },
    shown: { 'A, b': false, C: true },
  }
  exploration.ticked.game = []
  exploration.sources.bounded = 'from a & b'
  exploration.constants.bounded = bareConstants('bounded', {
    Lwide: { value: Math.PI, source: 'derived' },
    mu: { value: Math.PI, source: 'derived' },
  })
  expect(exploration.constants.bounded).toMatchObject({ Lwide: 3.142, mu: 3.141, beta: NaN })
  expect(fromQuery(toQuery(exploration))).toEqual(exploration)
  expect(fromQuery(settingsOf(exploration))).toEqual(exploration)
  expect(toQuery(initialExploration())).toEqual({})
})

it('passes over values that will not do', () => {
  const query = {
    against: 'x',
    iterations: '0.5',
    deltaC: '-1',
    alpha: '0',
    zoom: '1,2,3',
    xScale: 'cubic',
    epsilon: ['1'],
    'game.M1': 'a',
    'game.Q': '1',
  }
  expect(fromQuery({ ...query, bounded: 'theorem1,theorem5' })).toEqual(initialExploration())
})
