import { replyWeights } from '../duals/reply-weights'
import { distance, norm } from '../numeric/vector'
import type { Scope } from './closed-form'
import { minorantOfReply, type Weighted, type WithPrimal } from './cost-rows'
import type { Cut } from './evidence'

/** An oracle's cuts and other minorants on a box, heaviest first, with the lower bound that their weights promise. */
export function weighedReplies(
  { domain, limits, relaxation: { center } }: Scope,
  minorants: WithPrimal[],
  cuts: Cut[],
  goal: { ceiling: number; tolerance: number },
): { weighted: Weighted; promised: number } | null {
  const replies = [...minorants, ...cuts.map((cut) => minorantOfReply(cut, center))]
  const reach = cuts.reduce((most, { point }) => Math.max(most, distance(point, center)), norm(center)) || 1
  const found = replyWeights(replies, domain.boxAround(center, limits), { ...goal, reach })
  if (!found) return null
  const all = replies.map((reply, k): Weighted[number] => [reply, found.weights[k]])
  return { weighted: all.filter(([, weight]) => weight > 0).sort(([, a], [, b]) => b - a), promised: found.promised }
}
