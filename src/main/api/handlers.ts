import type { Calls } from '@shared/api/calls'
import type { Library } from '../library/library'
import type { ArgumentOf } from './arguments'

/** A call whose result is null need give nothing. */
type Answer<Result> = [Result] extends [null] ? void : Result
export type Handlers = {
  [Name in keyof Calls]: (
    argument: ArgumentOf<Name>,
    library: Library,
  ) => Answer<ReturnType<Calls[Name]>> | Promise<Answer<ReturnType<Calls[Name]>>>
}
