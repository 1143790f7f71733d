import type { InstanceReport } from "../../heuristic/score-report.ts";
import { type SortDirection, sortedOrder } from "../../packing/instance.ts";
import { field, find } from "./dom.ts";

const SVG = "http://www.w3.org/2000/svg";
const BIN = { width: 16, height: 110 };
const MOST_ITEMS_DRAWN = 1000;
const PLAY_MS = 120;

export interface PackingOrder {
  readonly itemOrder: SortDirection | null;
  /** As a fill rule packs. */
  readonly isBinByBin: boolean;
}

interface Placement {
  readonly size: number;
  readonly bin: number;
}

function shape(tag: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** A packing as a picture of bins, which can be stepped through item by item. */
export class BinsPicture {
  readonly #slider = field("step");
  #placements: Placement[] = [];
  #capacity = 1;
  #name = "";
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    this.#slider.addEventListener("input", () => this.#draw());
    find("#back").addEventListener("click", () => this.#step(-1));
    find("#forward").addEventListener("click", () => this.#step(1));
    find("#play").addEventListener("click", () => this.#setPlaying(this.#timer === undefined));
  }

  show({ name, capacity, packing }: InstanceReport, order: PackingOrder): void {
    const { bins = [], assignment = [] } = packing ?? {};
    const taken = bins.map(() => 0);
    const sizes = Int32Array.from(assignment, (bin) => bins[bin][taken[bin]++]);
    this.#placements = Array.from(sortedOrder(sizes, order.itemOrder), (item) => ({
      size: sizes[item],
      bin: assignment[item],
    }));
    if (order.isBinByBin) this.#placements.sort((a, b) => a.bin - b.bin || b.size - a.size);
    this.#capacity = capacity;
    this.#name = name;
    this.#slider.max = String(Math.min(sizes.length, MOST_ITEMS_DRAWN));
    this.#slider.value = this.#slider.max;
    this.#setPlaying(false);
    this.#draw();
  }

  #step(by: number): void {
    this.#slider.valueAsNumber += by;
    if (this.#slider.value === this.#slider.max) this.#setPlaying(false);
    this.#draw();
  }

  #setPlaying(playing: boolean): void {
    clearInterval(this.#timer);
    if (playing && this.#slider.value === this.#slider.max) this.#slider.value = "0";
    this.#timer = playing ? setInterval(() => this.#step(1), PLAY_MS) : undefined;
    find("#play").textContent = playing ? "Pause" : "Play";
  }

  #draw(): void {
    const placed = this.#placements.slice(0, this.#slider.valueAsNumber);
    const scale = BIN.height / this.#capacity;
    const loads: number[] = [];
    const bins: SVGElement[] = [];
    for (const [at, { size, bin }] of placed.entries()) {
      bins[bin] ??= shape("svg", BIN);
      loads[bin] = (loads[bin] ?? 0) + size;
      const box = { y: BIN.height - loads[bin] * scale, width: BIN.width, height: size * scale };
      bins[bin].append(shape("rect", { ...box, class: at === placed.length - 1 ? "newest" : "" }));
    }
    find("#bins").replaceChildren(...bins);
    const last = placed.at(-1);
    const move =
      last &&
      `Item ${placed.length} of ${this.#placements.length}, size ${last.size}, goes to bin ${last.bin + 1} and leaves ${this.#capacity - loads[last.bin]} of ${this.#capacity}. Bins so far: ${bins.length}.`;
    const cut =
      this.#placements.length > MOST_ITEMS_DRAWN
        ? ` Only the first ${MOST_ITEMS_DRAWN} items are drawn.`
        : "";
    find("#caption").textContent = `${this.#name}. ${move ?? "No item is placed yet."}${cut}`;
  }
}
