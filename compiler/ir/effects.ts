/** What an operation may do besides giving its result. */

export const enum Effects {
  None = 0,
  Throws = 1,
  /** It writes something that none of the next three covers, such as an array's element. */
  Stores = 2,
  /** It may resize an array, or move its storage. */
  Moves = 32,
  /** It may move an array that holds `Int64`s to wider storage. */
  Widens = 64,
  /** It may set a field. */
  Assigns = 128,
  Writes = Stores | Moves | Widens | Assigns,
  /** It reads memory that can change. */
  Reads = 4,
  /** It is not proved to end. */
  Loops = 8,
  /** What keeps an operation from being dropped when its result is unused. */
  Observable = Throws | Writes | Loops,
  All = Observable | Reads,
}
