// The one cache of derived facts. A query records the inputs and queries that it reads, and runs again only when one
// of those has changed. docs/architecture.md has an example.
export { Input, Signal } from "./input";
export { attempt, isLoadWanted, isPendingSoFar, waitFor, whenDone } from "./pending";
export { currentRevision, Query, query, QueryMap, untracked } from "./query";
export { sameJson, sameList, sameMapOfLists } from "./same";
export { inTurns, pauseBetweenTurns } from "./turns";
