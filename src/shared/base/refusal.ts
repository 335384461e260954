/** Where in the user's input a fault lies. */
export interface Place {
  /** A path into the experiment, such as `problem.subjectTo.0`. */
  field?: string
  /** Character offsets into the formula in that field. */
  from?: number
  to?: number
  file?: string
  /** From 1. */
  line?: number
  column?: number
}

/** Input that Subgrad will not take. The message stands alone: it names the cause, the place and the remedy. */
export class Refusal extends Error {
  override readonly name = 'Refusal'

  constructor(
    message: string,
    readonly place: Place = {},
    /** The message without its place, for an editor that shows it at the place. */
    readonly reason: string = message,
  ) {
    super(message)
  }
}
