// How single decisions scored, on the test days and night by night.
/* global view, roles, DATES, utc, add, section, decimal, change, table, series, seriesBy, plot */
/* exported decisions, evaluateSweep, nights, drift */

function decisions(rows) {
  const element = section(
    "One decision at a time",
    `Every policy starts from the same fleet. Cost is km plus weighted imbalance, and regret is the cost less that of the best plan for the demand that came. Changes are against ${roles.baseline}, with 95% intervals.`,
    "wide",
  );
  add(
    element,
    "p",
    "This is the papers' test, without riders or a clock, so it recommends nothing. By its own cost: " +
      view.policies.words.decision_verdict,
    "note lines",
  );
  table(
    element,
    [
      "policy",
      "km moved",
      "ratio error",
      "cost, km",
      "regret, km",
      "on the worst tenth of days",
      "change in regret",
    ],
    rows.map((row) => [
      row.policy,
      decimal(row.means.mean_move_km, 1),
      decimal(row.means.mean_ratio_error, 1),
      decimal(row.means.mean_cost),
      decimal(row.regrets.mean_regret, 1),
      decimal(row.regrets.worst_tenth_regret, 1),
      change(row, {
        value: row.regrets.regret_change,
        low: row.regrets.regret_change_low,
        high: row.regrets.regret_change_high,
      }),
    ]),
  );
  const cheapest = {};
  view.policies.daily.forEach(
    (row) => (cheapest[row.date] = Math.min(cheapest[row.date] ?? Infinity, row.cost)),
  );
  // Not moving is so much worse that it would flatten the other lines.
  const hidden = rows.length > 2 ? [roles.idle] : [];
  if (rows.length > 1)
    plot(
      section(
        "Cost by day",
        "How far each policy's cost was above that day's cheapest, so lower is better. Tick a name to show it.",
      ),
      DATES,
      { name: "% above the cheapest" },
      seriesBy(view.policies.daily, "policy", (row) => [
        utc(row.date),
        +(100 * (row.cost / cheapest[row.date] - 1)).toFixed(4),
      ]),
      hidden,
    );
  plot(
    section(
      "Ratio error by day",
      "How far the regions' riders per vehicle were from the city's, summed over a decision. Lower is more even.",
    ),
    DATES,
    { name: "trips per vehicle" },
    seriesBy(view.policies.daily, "policy", (row) => [utc(row.date), +row.ratio_error.toFixed(1)]),
    hidden,
  );
  const promising = rows.filter((row) => row.coverage != null);
  if (promising.length === 0) return;
  const bars = (name, color, value) =>
    series(
      name,
      promising.map(value).map((share) => share && +(100 * share).toFixed(1)),
      { type: "bar", color },
    );
  plot(
    section(
      "Promised against achieved coverage",
      "Each plan promises a cost, and coverage is how often the real cost stayed under it. Equal bars are ideal. A policy with only one bar promises a mean, not a share.",
    ),
    { type: "category", data: promising.map((row) => row.policy) },
    { name: "% of decisions", max: 100 },
    [
      bars(
        "promised",
        "#b8c0ca",
        (row) =>
          view.policies.promises.find((promise) => promise.policy === row.policy)?.coverage ?? null,
      ),
      bars("achieved", "#1c2430", (row) => row.coverage),
    ],
  );
}

function evaluateSweep(rows) {
  const named = rows.map(({ value, summary }) => ({ value, ...summary }));
  const axis = { type: "category", name: rows[0].setting === "epsilon" ? "ε" : rows[0].setting };
  const reading =
    axis.name === "ε" ? " A smaller ε makes the sets larger, and the plans more cautious." : "";
  plot(
    section(
      "Regret against " + axis.name,
      "Regret is what a decision cost beyond the best one in hindsight, so lower is better." +
        reading,
    ),
    axis,
    { name: "km per decision" },
    seriesBy(named, "policy", (row) => [row.value, +row.regrets.mean_regret.toFixed(1)]),
    [roles.idle],
  );
  plot(
    section(
      "Coverage against " + axis.name,
      "How often the real cost stayed under the promised one." +
        (reading && " A robust policy should reach at least 1 − ε."),
    ),
    axis,
    { name: "% of decisions", max: 100 },
    seriesBy(
      named.filter((row) => row.coverage != null),
      "policy",
      (row) => [row.value, +(100 * row.coverage).toFixed(1)],
    ),
  );
}

function nights(rows) {
  plot(
    section(
      "The nightly record: regret",
      "Each night grades its new days with the sets from before them. A line that climbs means that the sets are falling behind.",
    ),
    DATES,
    { name: "km a decision" },
    seriesBy(rows, "policy", (row) => [utc(row.date), row.regret]),
    [roles.idle],
  );
  plot(
    section(
      "The nightly record: coverage",
      "The share of all graded decisions so far whose cost stayed under the promise. It should settle at or above what the policy promises.",
    ),
    DATES,
    { name: "% of decisions", max: 100 },
    seriesBy(runningCoverage(rows), "policy", (row) => [
      utc(row.date),
      +(100 * row.coverage).toFixed(1),
    ]),
  );
}

function runningCoverage(rows) {
  const sums = new Map();
  return rows
    .filter((row) => row.coverage != null)
    .map((row) => {
      const [total, days] = sums.get(row.policy) ?? [0, 0];
      sums.set(row.policy, [total + row.coverage, days + 1]);
      return { ...row, coverage: (total + row.coverage) / (days + 1) };
    });
}

function drift(rows) {
  plot(
    section(
      "Drift between nights",
      "Each night's new days and sets against those of the night before. Volume is pickups and the gammas are the sets' sizes, so lines near zero mean a steady city. Coverage is measured against the promise, and should stay above zero.",
    ),
    DATES,
    { name: "% change" },
    seriesBy(rows, "measure", (row) => [utc(row.date), +(100 * row.change).toFixed(1)]),
  );
}
