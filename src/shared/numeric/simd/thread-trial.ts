/** Times are compared over this long. It is also about what starting a thread costs, so a shorter run starts none. */
const SPELL_MILLISECONDS = 50
/** Threads that are slower by this factor are waiting for cores. Blocks alone cost less, while a thread is starting. */
const SLOWER = 1.25
/** Each loss in a row multiplies the spells before the next trial. */
const BACK_OFF = { factor: 4, most: 64 }

/** Finds by the clock whether threads pay, as on a busy machine they do not. No bit depends on the answer. */
export class ThreadTrial {
  usesThreads = false
  private spellsAlone = 1
  private millisecondsAlone = 0
  private calls = 0
  private milliseconds = 0

  /** One more call took so long. */
  note(milliseconds: number): void {
    this.calls++
    this.milliseconds += milliseconds
    if (this.milliseconds < SPELL_MILLISECONDS * (this.usesThreads ? 2 : this.spellsAlone)) return
    const mean = this.milliseconds / this.calls
    this.calls = this.milliseconds = 0
    if (!this.usesThreads) {
      this.millisecondsAlone = mean
      this.usesThreads = true
    } else if (mean > SLOWER * this.millisecondsAlone) {
      this.spellsAlone = Math.min(this.spellsAlone * BACK_OFF.factor, BACK_OFF.most)
      this.usesThreads = false
    } else this.spellsAlone = 1
  }
}
