/** What a knapsack's frontier may hold, in 20 MB. */
const MOST_SUBSETS = 1 << 20;
const WIDEST = 1 << 18;

interface Store {
  readonly parents: Int32Array;
  readonly labels: Int32Array;
  lists: [List, List];
}

interface List {
  readonly weights: Int32Array;
  readonly values: Float64Array;
  readonly ids: Int32Array;
}

let store: Store | null = null;

const newList = (): List => ({
  weights: new Int32Array(WIDEST),
  values: new Float64Array(WIDEST),
  ids: new Int32Array(WIDEST),
});

/**
 * A knapsack by dynamic programming over the subsets that no lighter one matches in value, so its
 * cost does not grow with the capacity. All frontiers share their memory: use one at a time.
 */
export class Frontier {
  /** Subsets looked at so far. */
  steps = 0;
  /** True once some subsets had to be dropped for lack of room. */
  isCut = false;
  /** The best subset so far: of equal values the lightest, and of those the first found. */
  bestValue = 0;
  bestWeight = 0;
  bestId = 0;
  readonly #capacity: number;
  readonly #store: Store;
  #length = 1;
  #subsets = 1;

  constructor(capacity: number) {
    store ??= {
      parents: new Int32Array(MOST_SUBSETS),
      labels: new Int32Array(MOST_SUBSETS),
      lists: [newList(), newList()],
    };
    this.#store = store;
    this.#capacity = capacity;
    const [{ weights, values, ids }] = store.lists;
    [weights[0], values[0], ids[0]] = [0, 0, 0];
  }

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  /**
   * Offers one more item. A subset is then kept only if it has room for `smallest`, and if items
   * worth `density` a unit could bring it up to `wanted`, or else to the best so far. Returns
   * whether any subset took the item.
   */
  add(
    label: number,
    size: number,
    value: number,
    smallest: number,
    density: number,
    wanted: number | null,
  ): boolean {
    const { parents, labels, lists } = this.#store;
    const [{ weights, values, ids }, out] = lists;
    const [capacity, length] = [this.#capacity, this.#length];
    let [kept, top, isTaken] = [0, -1, false];
    for (let old = 0, base = 0; ; ) {
      const oldWeight = old < length ? weights[old] : Infinity;
      const newWeight =
        base < length && weights[base] + size <= capacity ? weights[base] + size : Infinity;
      if (oldWeight === Infinity && newWeight === Infinity) break;
      const isNew =
        newWeight < oldWeight || (newWeight === oldWeight && values[base] + value > values[old]);
      const from = isNew ? base++ : old++;
      const weight = isNew ? newWeight : oldWeight;
      const worth = isNew ? values[from] + value : values[from];
      if (worth <= top) continue;
      top = worth;
      const isBest =
        isNew && (worth > this.bestValue || (worth === this.bestValue && weight < this.bestWeight));
      const reach = worth + (capacity - weight) * density;
      const mayWin =
        wanted === null
          ? reach > this.bestValue + 0.99 ||
            reach - (capacity - this.bestWeight + 1) * density > this.bestValue - 0.01
          : reach >= wanted;
      const isKept = mayWin && capacity - weight >= smallest;
      if (!isKept && !isBest) continue;
      if (kept === WIDEST || this.#subsets === MOST_SUBSETS) {
        this.isCut = true;
        break;
      }
      const id = isNew ? this.#subsets++ : ids[from];
      if (isNew) {
        parents[id] = ids[from];
        labels[id] = label;
        isTaken = true;
      }
      if (isBest) {
        this.bestValue = worth;
        this.bestWeight = weight;
        this.bestId = id;
      }
      if (!isKept) continue;
      out.weights[kept] = weight;
      out.values[kept] = worth;
      out.ids[kept++] = id;
    }
    this.steps += 5 + length + kept;
    this.#length = kept;
    lists.reverse();
    return isTaken;
  }

  /** The best kept subset that weighs at most `room`, as its value and its id. Null if there is none. */
  within(room: number): [number, number] | null {
    const [{ weights, values, ids }] = this.#store.lists;
    let low = 0;
    for (let high = this.#length; low < high; ) {
      const middle = (low + high) >> 1;
      if (weights[middle] <= room) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? null : [values[low - 1], ids[low - 1]];
  }

  /** A subset's labels, the last added first. */
  labelsOf(subset: number): number[] {
    const { parents, labels } = this.#store;
    const found: number[] = [];
    for (let id = subset; id !== 0; id = parents[id]) found.push(labels[id]);
    return found;
  }
}
