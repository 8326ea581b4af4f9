/** Values that tests have ruled out. It never changes, and a long row of tests adds to it without copying. */
export class Exclusions<Value> {
  /** `order` is shared with the sets that were made from this one, which owns its first `size` entries. */
  constructor(
    private readonly order = new Map<Value, number>(),
    private readonly size = 0,
  ) {}

  has(value: Value): boolean {
    return (this.order.get(value) ?? this.size) < this.size;
  }

  values(): Value[] {
    return [...this.order.keys()].slice(0, this.size);
  }

  with(value: Value): Exclusions<Value> {
    if (this.has(value)) return this;
    const order = this.order.size === this.size ? this.order : new Map([...this.order].slice(0, this.size));
    return new Exclusions(order.set(value, this.size), this.size + 1);
  }
}
