/** A cache that forgets its oldest entry when full, so that long-lived processes do not grow. */
export class RecentCache<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(
    private readonly capacity: number,
    private readonly isWorthKeeping: (value: Value) => boolean = (): boolean => true,
  ) {}

  get(key: string, make: () => Value): Value {
    let value = this.entries.get(key);
    if (value === undefined) {
      value = make();
      if (!this.isWorthKeeping(value)) return value;
      if (this.entries.size >= this.capacity) this.entries.delete(this.entries.keys().next().value as string);
      this.entries.set(key, value);
    }
    return value;
  }
}
