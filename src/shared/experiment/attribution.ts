import type { BoundName, TermName } from './bounds'

/** A run repeated with one source of error switched off, or with all of them. */
export interface ErrorCost {
  /** The experiment's field that holds the source, or `all`. */
  source: string
  label: string
  /** The gap without it; null if that run failed, or nothing says where the optimum is. */
  gap: number | null
  /** By how much it widened the gap. It is negative where the error happened to help. */
  cost: number | null
  /** The terms of the bound that it counts in, and their sum. Sources can share a term. */
  terms: TermName[]
  allowed: number | null
}

/** Which error cost what. The costs are measured on one run, and are no guarantee. */
export interface Attribution {
  /** What `gap` is, in words: the quantity that the bound limits. */
  quantity: string
  gap: number | null
  iterations: number
  /** The tightest deterministic bound that applies to the run, and what it takes on trust. */
  bound: { name: BoundName; value: number; caveat?: string } | null
  costs: ErrorCost[]
}
