/** A random priority function, made of the forms that the fast paths must tell apart. */
export function randomPriority(random) {
  const pick = (...choices) => {
    const choice = choices[random.below(choices.length)];
    return typeof choice === "function" ? choice() : choice;
  };
  const indent = (lines) => lines.map((line) => `    ${line}`);
  const some = (make) => Array.from({ length: random.between(1, 3) }, make).flat();
  const isWild = random.below(3) > 0;
  const leaf = () =>
    isWild && random.below(5) === 0
      ? pick(
          "i",
          "t",
          "u",
          "s[i]",
          "s[0]",
          "s[i - 1]",
          "bins[i - 1]",
          "bins[-1]",
          "len(row)",
          "max(s)",
          "alias[i]",
          "s[-1]",
          "bins[min(i + 1, len(bins) - 1)]",
          "sum(1 for o in bins if o < gap)",
          "peek()",
        )
      : pick("gap", "gap", "item", "bins[i]", "max(bins)", "2", "0.5", "7");
  const scalar = (depth = 2) =>
    depth === 0
      ? leaf()
      : pick(
          leaf,
          () => `(${scalar(depth - 1)} ${pick("+", "-", "*")} ${scalar(depth - 1)})`,
          () => `(${scalar(depth - 1)} % 5)`,
          () => `abs(${scalar(depth - 1)})`,
          () => `min(${scalar(depth - 1)}, ${leaf()})`,
        );
  const test = () =>
    pick(
      () => `${scalar(1)} ${pick("<", ">=", "==")} ${scalar(1)}`,
      "gap == max(bins)",
      "gap < item + 3",
      ...(isWild ? ["i > 20", "i == 17", "i < len(bins) - 2", "i != 30"] : []),
    );
  const step = (depth) =>
    pick(
      () => [`s[i] ${pick("=", "=", "+=")} ${scalar()}`],
      () => [`s[i] = ${scalar()}`],
      () => [`v = ${scalar()}`, "s[i] = v"],
      ...(isWild
        ? [
            () => [
              pick(
                `t = ${scalar()}`,
                "t += 1",
                `u = max(u, ${scalar(1)})`,
                "t = i",
                `row.append(${scalar(1)})`,
                "s[0] += 1",
                "alias[i] = 3",
                "s[i - 1] = gap",
                "bins[i] -= 1",
                "t, u = u, t",
              ),
            ],
            () => [`if ${test()}:`, ...indent([pick("continue", "break")])],
            () => [
              `for j in range(${pick("2", "len(bins)")}):`,
              ...indent([pick("s[i] += bins[j] > gap", "s[j] = gap", "u = bins[j]")]),
            ],
          ]
        : []),
      ...(depth === 0
        ? []
        : [
            () => [
              `if ${test()}:`,
              ...indent(step(depth - 1)),
              "else:",
              ...indent(step(depth - 1)),
            ],
          ]),
    );
  const loop = () => {
    const [header, ...start] = pick(
      ["for i, gap in enumerate(bins):"],
      ["for i, gap in enumerate(bins):"],
      ["for i in range(len(bins)):", "gap = bins[i]"],
      ["for i in np.where(bins > item + 1)[0]:", "gap = bins[i]"],
      ...(isWild
        ? [
            ["for i, gap in enumerate(bins[1:]):"],
            ["for i, (gap, u) in enumerate(zip(bins, s)):"],
            ["for i in range(2, len(bins)):", "gap = bins[i]"],
            ["for i, gap in enumerate(list(bins)):"],
          ]
        : []),
    );
    return [header, ...indent([...start, ...some(() => step(2))])];
  };
  const ramp = (depth = 3) =>
    depth === 0
      ? pick(
          "np.arange(len(bins))",
          "np.arange(len(bins))",
          "(bins - item)",
          "0.3",
          "2",
          "-9",
          "1e17",
          "0",
        )
      : pick(
          () => `(np.arange(len(bins)) ${pick("+", "-", "*", "/", "<")} ${ramp(depth - 1)})`,
          () =>
            `np.${pick("add", "subtract", "multiply", "divide", "maximum")}(${ramp(depth - 1)}, ${ramp(depth - 1)} * np.ones_like(bins))`,
          () =>
            `np.${pick("sqrt", "log", "exp", "abs", "negative")}(${ramp(depth - 1)} * 1.0 + 0 * bins)`,
          () => `(${ramp(depth - 1)} + 0 * bins) ** ${pick("2", "0.5", "-1.0", "3")}`,
        );
  const array = () =>
    pick(
      "bins",
      "(bins - item)",
      "(bins % 4)",
      "np.sqrt(bins - item - 2)",
      "(bins / bins.max())",
      "np.where(bins > 2 * item, 1.5, bins)",
      ...(isWild
        ? [
            ramp,
            ramp,
            ramp,
            "np.arange(len(bins)) % 3",
            "(bins - bins.mean())",
            "bins[::-1]",
            "np.sort(bins)",
            "np.cumsum(bins) % 5",
            "(bins - bins.min())",
            "np.roll(bins, 1)",
          ]
        : []),
    );
  const mask = () => `(${array()} ${pick("<", ">", "==")} ${pick("item", "3", "item + 2")})`;
  const whole = () =>
    pick(
      () => [`s = s + ${array()}`],
      ...(isWild
        ? [
            () => [
              `s = 1.0 * ${ramp()}`,
              pick("s += bins", "s[bins == item] = 9", "s = s.astype(int)", "pass"),
            ],
          ]
        : []),
      () => [
        `s = np.array([${pick("gap % 3", "item - gap", "-abs(gap - 2 * item)")} for gap in bins]) - s`,
      ],
      () => [
        `m = ${mask()}`,
        `if ${pick("m.any()", "not np.all(m)", "len(bins[m]) > 0", "np.sum(m) == 0")}:`,
        ...indent([pick("s = s * -1.0", "s = np.array(s)", "s = s + bins")]),
        "s = np.array(s, dtype=float)",
        "s[m] += bins[m] / 3",
      ],
      ...(isWild
        ? [
            () => [
              "s = np.array(s, dtype=float)",
              pick(
                "s[1:] -= s[:-1]",
                "s[np.argmin(bins)] += 4",
                "s[-1] += t + len(row)",
                "s[:5] = u",
                "s[i] += 2",
              ),
            ],
          ]
        : []),
    );
  const start = pick(
    "np.zeros(len(bins))",
    "np.zeros_like(bins)",
    ...(isWild ? ["[0] * len(bins)"] : []),
  );
  const state = isWild ? ["t, u, i, row, alias = 0, 1, 0, [], s", "peek = lambda: t + u"] : [];
  const body = [
    `s = ${start}`,
    ...state,
    ...(random.below(4) > 0 ? loop() : []),
    ...some(() => pick(whole, whole, [], loop)),
    "return s",
  ];
  return ["def priority(item, bins):", ...indent(body)].join("\n");
}
