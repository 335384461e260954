// Rounds a fractional cover to a whole one: node round-cover.mjs sets.txt primal.csv
//
// Each try takes set j with probability x[j], covers what is left greedily, and drops the sets that are then needless.
import { readFileSync } from 'node:fs'

const TRIES = 1000

const linesOf = (file) => readFileSync(file, 'utf8').trim().split('\n')
const x = linesOf(process.argv[3]).slice(1).map((line) => Number(line.split(',')[1]))
const sets = linesOf(process.argv[2]).map((line, j) => {
  const [cost, ...elements] = line.trim().split(/\s+/).map(Number)
  return { number: j + 1, weight: x[j], cost, elements }
})

let seed = 1
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
const costOf = (cover) => cover.reduce((sum, { cost }) => sum + cost, 0)
/** How many of the set's elements no other set of the cover holds. */
const gain = (set, cover) => set.elements.filter((i) => !cover.some((other) => other !== set && other.elements.includes(i))).length

function tryOnce() {
  let cover = sets.filter(({ weight }) => random() < weight)
  for (;;) {
    const useful = sets.filter((set) => !cover.includes(set) && gain(set, cover) > 0)
    if (useful.length === 0) break
    cover.push(useful.reduce((a, b) => (a.cost / gain(a, cover) <= b.cost / gain(b, cover) ? a : b)))
  }
  for (const set of cover.toSorted((a, b) => b.cost - a.cost))
    if (gain(set, cover) === 0) cover = cover.filter((other) => other !== set)
  return cover
}

const best = Array.from({ length: TRIES }, tryOnce).reduce((a, b) => (costOf(a) <= costOf(b) ? a : b))
const numbers = best.map(({ number }) => number).sort((a, b) => a - b)
console.log(`The sets ${numbers.join(', ')} cover every element, and cost ${costOf(best)}.`)
