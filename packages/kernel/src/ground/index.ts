export { GroundStateFinder } from "./finder.ts";
export type { Hamiltonian, SearchProgress } from "./hamiltonian.ts";
export type { FoundState, GroundStateReport } from "./ledger.ts";
export { findGroundState, type GroundStateSearch } from "./search.ts";
export { groundStateStarts } from "./starts.ts";
