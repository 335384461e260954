/** How the host lends threads to large products. */
export interface Threads {
  /** With the caller's own: the most that there will ever be, and those that it may use now. */
  most: number
  now(): number
  /** Starts a thread that calls `joinSum` with this. */
  start(share: object): void
}

export let threads: Threads | undefined

/** For matrices that are made from now on. */
export function useThreads(lent: Threads): void {
  threads = lent.most > 1 ? lent : undefined
}
