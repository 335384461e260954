// Rounds a fractional cover to a whole one: node round-cover.mjs sets.txt primal.csv
//
// It takes the sets in the order of their weights, each if it covers something new, and then drops those that the
// others make needless, dearest first.
import { readFileSync } from 'node:fs'

const linesOf = (file) => readFileSync(file, 'utf8').trim().split('\n')
const weights = linesOf(process.argv[3])
  .slice(1)
  .map((line) => Number(line.split(',')[1]))
const sets = linesOf(process.argv[2]).map((line, j) => {
  const [cost, ...elements] = line.trim().split(/\s+/).map(Number)
  return { number: j + 1, weight: weights[j], cost, elements }
})

const addsTo = (cover, set) => set.elements.some((i) => !cover.some((other) => other !== set && other.elements.includes(i)))

let cover = []
for (const set of sets.toSorted((a, b) => b.weight - a.weight)) if (addsTo(cover, set)) cover.push(set)
for (const set of cover.toSorted((a, b) => b.cost - a.cost))
  if (!addsTo(cover, set)) cover = cover.filter((other) => other !== set)

const numbers = cover.map(({ number }) => number).sort((a, b) => a - b)
console.log(`The sets ${numbers.join(', ')} cover every element, and cost ${cover.reduce((sum, { cost }) => sum + cost, 0)}.`)
