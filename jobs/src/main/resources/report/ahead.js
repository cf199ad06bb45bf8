// The day ahead: tomorrow's bands, the days that fell outside theirs, and the roster over the need.
/* global data, DATES, utc, section, decimal, percent, signed, distinct, clock, timeOfDay, add, table, choice, series, plot */
/* exported shifts, tomorrow, unusualDays, roster, rosterMethods */

function shifts(rows) {
  const element = section(
    `Tomorrow's shifts, ${rows[0].date}`,
    "The first day after the trips end. Those on duty include shifts that began the day before, and the need is the number that meets the service target.",
    "wide",
  );
  const hours = rows.map((row) => timeOfDay(60 * row.hour));
  const pair = add(element, "div", "", "pair");
  const vehicles = (key) => rows.map((row) => row[key]);
  plot(
    add(pair, "div", "", "fill"),
    { type: "category", name: "hour", data: hours },
    { name: "vehicles" },
    [
      series("on duty", vehicles("on_duty"), { type: "bar", color: "#56b4e9", symbol: "rect" }),
      series("need that is forecast", vehicles("forecast_need"), { color: "#1c2430" }),
    ],
  );
  table(
    add(pair, "div"),
    ["hour", "on duty", "need", "shifts that start"],
    rows.map((row, at) => [
      hours[at],
      decimal(row.on_duty),
      decimal(row.forecast_need),
      row.starts.map((start) => `${decimal(start.vehicles)} of ${start.hours} h`).join(", "),
    ]),
  );
}

function tomorrow(rows) {
  const element = section(
    `Tomorrow, ${rows[0].date}`,
    `Pickups should lie between the dashed lines with a chance of ${percent(1 - data.day_ahead.epsilon)}.`,
  );
  const names = new Map(
    data.demand.map.partitions.flat().map((region) => [region.id, region.name]),
  );
  const region = choice(
    element,
    "region",
    distinct(rows, "region").map(String),
    (id) => (id === "null" ? "the whole city" : (names.get(+id) ?? id)),
    () => chart.setOption({ series: lines() }),
  );
  const dashed = { color: "#55606e", lineStyle: { type: "dashed", width: 1 } };
  const lines = () =>
    ["high", "mean", "low"].map((key) =>
      series(
        key,
        rows
          .filter((row) => String(row.region) === region.value)
          .map((row) => [clock(row.slot), row[key]]),
        { showSymbol: false, ...(key === "mean" ? { color: "#0072b2" } : dashed) },
      ),
    );
  const chart = plot(
    element,
    { type: "category", name: "time of day", data: distinct(rows, "slot").map(clock) },
    { name: "pickups a slot" },
    lines(),
  );
}

function unusualDays(rows) {
  table(
    section(
      "Unusual days",
      "On these days the city's pickups fell outside the band that was forecast the evening before.",
    ),
    ["date", "side", "pickups", "forecast", "of the usual", "occasion"],
    rows.map((row) => [
      row.date,
      row.side,
      decimal(row.pickups),
      decimal(row.mean),
      percent(row.share_of_usual),
      [row.holiday, row.label].filter(Boolean).join(", "),
    ]),
  );
}

function roster(rows) {
  const line = (name, key, extra) =>
    series(
      name,
      rows.map((row) => [utc(row.date) + 3600000 * row.hour, row[key]]),
      { step: "end", showSymbol: false, ...extra },
    );
  plot(
    section(
      "The roster over the need",
      `The vehicles that ${rows[0].method} puts on duty in each hour. The need is the number that meets the service target. Where the orange line rises above the shading, vehicles were missing.`,
      "wide",
    ),
    DATES,
    { name: "vehicles" },
    [
      line("on duty", "on_duty", { color: "#56b4e9", areaStyle: { opacity: 0.3 } }),
      line("need that was forecast", "forecast_need", {
        color: "#333333",
        lineStyle: { type: "dashed", width: 1 },
      }),
      line("need that came", "need", { color: "#d55e00" }),
    ],
  );
}

function rosterMethods(rows) {
  const interval = ({ value, low, high }) =>
    signed(value) + (low == null ? "" : ` (${signed(low)} to ${signed(high)})`);
  table(
    section(
      "Ways to plan shifts",
      "Regret is what a method's rosters cost beyond the best one in hindsight, where a missing vehicle-hour costs 1/ε paid ones. Only the chosen method is replayed.",
      "wide",
    ),
    [
      "method",
      "vehicle-hours a day",
      "hours short",
      "regret",
      "replayed hours that met the target",
    ],
    rows.map((row) => [
      row.method,
      decimal(row.vehicle_hours),
      percent(row.short_share),
      interval(row.regret),
      percent(row.met_share),
    ]),
  );
}
