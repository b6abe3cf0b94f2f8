import { DistributedArray, isLazy, LazyArray } from "./ranks/lazy-array.ts";

/** @deprecated Use `LazyArray`. */
export const FarArray: typeof LazyArray = LazyArray;
/** @deprecated Use `LazyArray`. */
export type FarArray = LazyArray;
/** @deprecated Use `DistributedArray`. */
export const SpreadArray: typeof DistributedArray = DistributedArray;
/** @deprecated Use `DistributedArray`. */
export type SpreadArray = DistributedArray;
/** @deprecated Use `isLazy`. */
export const isFar: typeof isLazy = isLazy;
