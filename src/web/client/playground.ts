import { InputError, messageOf } from "../../core/input-error.ts";
import { isPython } from "../../heuristic/language.ts";
import { parseHeuristic } from "../../heuristic/parse.ts";
import { call } from "./api.ts";
import { BinsPicture } from "./bins-picture.ts";
import { element, field, find } from "./dom.ts";
import { type Scores, showScores } from "./score-table.ts";

const TYPING_PAUSE_MS = 450;

/** The message, and under it the line with the faulty column marked. */
function describe(error: unknown, source: string): (Node | string)[] {
  if (!(error instanceof InputError) || typeof error.fields.column !== "number")
    return [messageOf(error)];
  const line = source.split("\n")[Number(error.fields.line) - 1];
  const at = error.fields.column - 1;
  const excerpt = element(
    "pre",
    "",
    line.slice(Math.max(0, at - 60), at),
    element("mark", "", line[at] ?? " "),
    line.slice(at + 1, at + 40),
  );
  return [error.message, excerpt];
}

export class Playground {
  readonly #text = field<HTMLTextAreaElement>("heuristic");
  readonly #picture = new BinsPicture();
  readonly #answers = new Map<string, Promise<Scores>>();
  #latest = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(root: HTMLElement) {
    this.#text.addEventListener("input", () => this.#afterPause());
    field("example").addEventListener("change", () => {
      this.#text.value = field("example").value || this.#text.value;
      this.#update();
    });
    for (const name of ["suite", "instance", "file", "capacity"])
      field(name).addEventListener("change", () => this.#update());
    field("set").addEventListener("change", () => this.#listInstances());
    find("#forget-file").addEventListener("click", () => {
      field("file").value = "";
      this.#update();
    });
    find("#share").addEventListener("click", () => this.#share());
    this.#acceptDrops(root);
    this.#listInstances();
  }

  #afterPause(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#update(), TYPING_PAUSE_MS);
  }

  #acceptDrops(root: HTMLElement): void {
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      root.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        root.classList.toggle("dropping", type === "dragover");
        if (type !== "drop") return;
        field("file").files = event.dataTransfer.files;
        this.#update();
      });
    }
  }

  #keepInAddress(): void {
    const kept = {
      heuristic: this.#text.value,
      suite: field("suite").value,
      set: field("set").value,
    };
    history.replaceState(null, "", `?${new URLSearchParams(kept)}`);
    find("#share").textContent = "Copy a link";
  }

  async #share(): Promise<void> {
    this.#keepInAddress();
    try {
      await navigator.clipboard.writeText(location.href);
      find("#share").textContent = "Link copied";
    } catch {
      find("#share").textContent = "Copy it from the address bar";
    }
  }

  async #listInstances(): Promise<void> {
    try {
      const { instances } = await call<{ instances: { name: string }[] }>(
        `/sets/${encodeURIComponent(field("set").value)}`,
      );
      field("instance").replaceChildren(...instances.map(({ name }) => new Option(name, name)));
      await this.#update();
    } catch (error) {
      this.#showError(error);
    }
  }

  /** Asks once for each request, unless it fails. */
  #score(json: object): Promise<Scores> {
    const key = JSON.stringify(json);
    const answer = this.#answers.get(key) ?? call<Scores>("/score", { json });
    this.#answers.set(key, answer);
    answer.catch(() => this.#answers.delete(key));
    return answer;
  }

  /** The heuristic's scores, Best Fit's, and the answer that holds the packing to draw. */
  async #ask(heuristic: string, file: File | undefined): Promise<[Scores, Scores, Scores]> {
    if (file === undefined) {
      const suite = field("suite").value;
      const drawn = {
        heuristic,
        sets: [field("set").value],
        instance: field("instance").value,
        packing: true,
      };
      return Promise.all([
        this.#score({ heuristic, suite }),
        this.#score({ heuristic: "BestFit", suite }),
        this.#score(drawn),
      ]);
    }
    const onFile = (query: Record<string, string>): Promise<Scores> =>
      call("/score", { query: { ...query, capacity: field("capacity").value }, file });
    const own = await onFile({ heuristic, packing: "true" });
    return [own, await onFile({ heuristic: "BestFit" }), own];
  }

  async #update(): Promise<void> {
    const turn = ++this.#latest;
    const file = field("file").files?.[0];
    this.#keepInAddress();
    find("#forget-file").hidden = file === undefined;
    for (const name of ["suite", "set", "instance"]) field(name).disabled = file !== undefined;
    this.#markStale(true);
    try {
      const itemOrder = isPython(this.#text.value)
        ? null
        : parseHeuristic(this.#text.value).itemOrder;
      const [own, bestFit, drawn] = await this.#ask(this.#text.value, file);
      if (turn !== this.#latest) return;
      find("#syntax").replaceChildren();
      showScores(own, bestFit);
      const instance = drawn.sets[0].instances?.[0];
      if (instance !== undefined) this.#picture.show(instance, itemOrder);
      this.#markStale(false);
    } catch (error) {
      if (turn === this.#latest) this.#showError(error);
    }
  }

  #showError(error: unknown): void {
    find("#syntax").replaceChildren(...describe(error, this.#text.value));
  }

  #markStale(isStale: boolean): void {
    for (const id of ["#scores", "#verdict", "#bins"]) find(id).classList.toggle("stale", isStale);
  }
}
