export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table => Object.prototype.toString.call(value) === "[object Object]";
