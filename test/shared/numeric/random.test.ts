import { expect, test } from 'vitest'
import { Random } from '@shared/numeric/random'

const draws = (random, count) => Array.from({ length: count }, () => random.normal())

test('a seed and a stream fix the numbers', () => {
  expect(draws(new Random(5, 1), 9)).toEqual(draws(new Random(5, 1), 9))
  expect(
    new Set(
      [
        [5, 1],
        [5, 2],
        [6, 1],
        [-5, 1],
      ].map(([seed, stream]) => new Random(seed, stream).uniform()),
    ).size,
  ).toBe(4)
})

test('normal numbers follow the normal distribution', () => {
  const sample = draws(new Random(1), 200_000)
  for (const [x, share] of [
    [-2, 0.02275],
    [-0.5, 0.30854],
    [0, 0.5],
    [1, 0.84134],
    [3.5, 0.99977],
  ])
    expect(Math.abs(sample.filter((each) => each <= x).length / sample.length - share)).toBeLessThan(
      4 * Math.sqrt((share * (1 - share)) / sample.length),
    )
})
