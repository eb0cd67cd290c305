/** Seeded choices, in a tree: each part of a program has its own, so pruning one part leaves the others as they were. */

function mix(value) {
  value = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return (value ^ (value >>> 16)) >>> 0;
}

export class Choices {
  #state;
  #children = 0;

  /** `pruned` has the paths of the parts that are to be as simple as can be. `paths` collects those of all the others. */
  constructor(seed, pruned = new Set(), paths = [], path = "") {
    this.#state = mix(seed);
    Object.assign(this, { seed, pruned, paths, path, isPruned: pruned.has(path) });
    if (path && !this.isPruned) paths.push(path);
  }

  part() {
    const index = ++this.#children;
    return new Choices(mix(this.seed + mix(index)), this.pruned, this.paths, `${this.path}/${index}`);
  }

  below(count) {
    this.#state = (this.#state + 0x9e3779b9) >>> 0;
    return mix(this.#state) % count;
  }

  chance(share) {
    return this.below(1000) < 1000 * share;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Runs one of `[weight, make]`. One that gives nothing does not apply here, and another is tried. */
  oneOf(options) {
    const total = options.reduce((sum, [weight]) => sum + weight, 0);
    for (;;) {
      let left = this.below(total);
      const made = options.find(([weight]) => (left -= weight) < 0)[1]();
      if (made) return made;
    }
  }
}
