/**
 * The range of worlds in which a finding holds. Each definition makes a new world; one that changes a finding ends
 * its range, and with it the range of all that relied on it.
 */
export class Validity {
  private dependents: Validity[] = [];

  constructor(
    public first = 0,
    public last = Infinity,
  ) {}

  holdsIn(world: number): boolean {
    return this.first <= world && world <= this.last;
  }

  relyOn(other: Validity): void {
    if (other === this) return;
    this.first = Math.max(this.first, other.first);
    this.endAfter(other.last);
    if (other.dependents.at(-1) !== this) other.dependents.push(this);
  }

  endAfter(world: number): void {
    if (this.last <= world) return;
    const open: Validity[] = [this];
    for (let next = open.pop(); next; next = open.pop()) {
      if (next.last <= world) continue;
      next.last = world;
      for (const dependent of next.dependents) open.push(dependent);
    }
  }
}
