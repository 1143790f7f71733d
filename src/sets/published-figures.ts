export interface PublishedFigures {
  readonly name: string;
  readonly source: string;
  readonly knowsLength: boolean;
  /** Online, over the lower bound, by set. */
  readonly excessPercent: Readonly<Record<string, number>>;
}

/** Figures that others report on the published sets. Never ranked. */
export const PUBLISHED_FIGURES: readonly PublishedFigures[] = [
  {
    name: "FunSearch",
    source:
      "Romera-Paredes et al., Nature 625, 2024; one heuristic for binpack, another for Weibull",
    knowsLength: false,
    excessPercent: {
      binpack1: 5.3,
      binpack2: 4.19,
      binpack3: 3.11,
      binpack4: 2.47,
      weibull5k: 0.68,
    },
  },
  {
    name: "FWSS",
    source: "github.com/Addes4/swedishScienceMafia, not peer-reviewed",
    knowsLength: true,
    excessPercent: {
      binpack1: 4.69,
      binpack2: 3.3,
      binpack3: 1.91,
      binpack4: 1.1,
      weibull5k: 0.08,
    },
  },
];
