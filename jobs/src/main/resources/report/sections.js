// One function per section. Each runs if the store has the table that it needs.
/* global echarts, data, roles, add, section, decimal, percent, distinct, change, clock */
/* global table, choice, canvas, series, seriesBy, plot */
"use strict";

const DATES = {
  type: "time",
  name: "date",
  minInterval: 86400000,
  splitNumber: 4,
  axisLabel: { hideOverlap: true, formatter: { year: "{yyyy}", month: "{MMM}", day: "{d} {MMM}" } },
};
const sweepRows = data.policies.sweep.map(({ setting, value, summary }) => ({
  setting,
  value,
  ...summary,
}));
const utc = (date) => Date.parse(date);

function lead() {
  const header = document.querySelector("header");
  if (data.run.synthetic)
    add(
      header,
      "p",
      "Synthetic data: these trips were generated, and say nothing about a real city.",
      "label",
    );
  if ([...data.policies.replay, ...sweepRows].some((row) => row.drawn)) {
    add(
      header,
      "p",
      "Drawn data: in the replay, times or positions were drawn inside each slot and zone.",
      "label",
    );
  }
  if (data.demand?.thin) {
    add(
      header,
      "p",
      "Thin data: there are fewer vehicles than regions, which is too few to judge a policy.",
      "label",
    );
  }
  for (const [headline, ...details] of data.policies.answers.map((answer) => answer.split("\n"))) {
    const element = add(header, "p", "", "answer");
    add(element, "strong", headline);
    add(element, "span", details.join("\n"));
  }
}

function replay(rows) {
  table(
    section(
      "Replay",
      `A fleet serves each test day's requests. Delay is the wait, with twice the patience for each rider who is lost. Changes are against ${roles.baseline}, with 95% intervals paired by day.`,
      "wide",
    ),
    [
      "policy",
      "served",
      "mean wait, s",
      "on weekdays",
      "95th percentile",
      "in the worst hour",
      "delay, s",
      "empty km a trip",
      "orders a vehicle",
      "change in delay",
      "change in wait",
      "change in empty km",
    ],
    rows.map((row) => [
      row.policy,
      percent(row.means.served_share),
      decimal(row.means.mean_wait_s, 1),
      decimal(row.extras.peaks.weekday_wait_s, 1),
      decimal(row.extras.peaks.p95_wait_s, 1),
      decimal(row.extras.peaks.worst_hour_wait_s, 1),
      decimal(row.extras.delays.mean_delay_s, 1),
      decimal(row.means.empty_km_per_trip, 3),
      decimal(row.extras.orders_per_vehicle, 1),
      change(row, {
        value: row.extras.delays.delay_change,
        low: row.extras.delays.delay_change_low,
        high: row.extras.delays.delay_change_high,
      }),
      change(row, row.wait_change),
      change(row, row.empty_km_change),
    ]),
  );
  service(
    rows,
    "Service against empty km",
    "Lower left is better, among policies that serve as many riders.",
  );
}

function service(rows, title, note) {
  const named = rows.map((row) => ({
    ...row,
    name: row.policy + (row.demand === "true" ? ", true demand" : ""),
  }));
  const point = (row) => ({
    name: row.value ?? row.policy,
    value: [row.means.empty_km_per_trip, row.means.mean_wait_s],
  });
  const label = { show: true, position: "top", formatter: "{b}" };
  plot(
    section(title, note),
    { type: "value", name: "empty km per trip" },
    { name: "mean wait, s", scale: true },
    seriesBy(named, "name", point, { symbolSize: 11, label, labelLayout: { hideOverlap: true } }),
  );
}

function decisions(rows) {
  table(
    section(
      "One decision at a time",
      `Every policy starts from the same fleet. Cost is km plus weighted imbalance, and regret is the cost less that of the best plan for the demand that came. Changes are against ${roles.baseline}, with 95% intervals.`,
      "wide",
    ),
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
  data.policies.daily.forEach(
    (row) => (cheapest[row.date] = Math.min(cheapest[row.date] ?? Infinity, row.cost)),
  );
  // Not moving is so much worse that it would flatten the other lines.
  const hidden = rows.length > 2 ? [roles.idle] : [];
  plot(
    section("Cost by day", "Above that day's cheapest policy. Click a name to show or hide it."),
    DATES,
    { name: "% above the cheapest" },
    seriesBy(data.policies.daily, "policy", (row) => [
      utc(row.date),
      +(100 * (row.cost / cheapest[row.date] - 1)).toFixed(4),
    ]),
    hidden,
  );
  plot(
    section("Ratio error by day", "How unevenly vehicles met demand, per decision."),
    DATES,
    { name: "trips per vehicle" },
    seriesBy(data.policies.daily, "policy", (row) => [utc(row.date), +row.ratio_error.toFixed(1)]),
    hidden,
  );
  const promising = rows.filter((row) => row.coverage != null);
  const bars = (name, value) =>
    series(
      name,
      promising.map(value).map((share) => share && +(100 * share).toFixed(1)),
      { type: "bar" },
    );
  plot(
    section(
      "Promised against achieved coverage",
      "How often cost stayed under the promise. A policy without a promised bar promises a mean, not a share.",
    ),
    { type: "category", data: promising.map((row) => row.policy) },
    { name: "% of decisions", max: 100 },
    [
      bars(
        "promised",
        (row) =>
          data.policies.promises.find((promise) => promise.policy === row.policy)?.coverage ?? null,
      ),
      bars("achieved", (row) => row.coverage),
    ],
  );
}

function evaluateSweep(rows) {
  const named = rows.map(({ value, summary }) => ({ value, ...summary }));
  const axis = { type: "category", name: rows[0].setting };
  plot(
    section("Regret against " + axis.name, "One decision at a time, for each value."),
    axis,
    { name: "km per decision" },
    seriesBy(named, "policy", (row) => [row.value, +row.regrets.mean_regret.toFixed(1)]),
    [roles.idle],
  );
  plot(
    section("Coverage against " + axis.name, "How often cost stayed under the promise."),
    axis,
    { name: "% of decisions", max: 100 },
    seriesBy(
      named.filter((row) => row.coverage != null),
      "policy",
      (row) => [row.value, +(100 * row.coverage).toFixed(1)],
    ),
  );
}

function map(outlines) {
  const element = section(
    "Demand and moves",
    "Colour is mean pickups in the slot. Arrows are the largest mean moves, in the slots that were evaluated.",
    "high",
  );
  const slot = choice(
    element,
    "slot",
    outlines.of_slot.map((_, index) => index),
    clock,
    draw,
  );
  const policies = distinct(data.policies.summary, "policy");
  const policy = choice(element, "policy", policies, String, draw);
  slot.value = outlines.moves[0]?.slot ?? Math.floor(0.75 * outlines.of_slot.length);
  policy.value = policies.includes(roles.baseline) ? roles.baseline : policies[0];
  const chart = canvas(element, "chart tall");

  function draw() {
    const index = outlines.of_slot[slot.value];
    const regions = outlines.partitions[index];
    const features = regions.map((region) => ({
      type: "Feature",
      properties: { name: region.name },
      geometry: { type: "MultiPolygon", coordinates: region.rings.map((ring) => [ring]) },
    }));
    echarts.registerMap("regions" + index, { type: "FeatureCollection", features });
    const pickups = outlines.pickups[slot.value];
    const centre = Object.fromEntries(regions.map((region) => [region.id, region.centre]));
    const moves = outlines.moves.filter(
      (move) =>
        move.policy === policy.value &&
        move.slot === +slot.value &&
        move.from in centre &&
        move.to in centre,
    );
    const largest = Math.max(...moves.map((move) => move.vehicles));
    chart.setOption(
      {
        animation: false,
        tooltip: { renderMode: "richText", confine: true },
        geo: {
          map: "regions" + index,
          aspectScale: Math.cos((regions[0].centre[1] * Math.PI) / 180),
          top: 8,
          bottom: 8,
          itemStyle: { borderColor: "#8a94a0" },
        },
        visualMap: {
          min: 0,
          max: Math.max(...pickups) || 1,
          seriesIndex: 0,
          top: 8,
          text: [decimal(Math.max(...pickups), 1) + " pickups", "0"],
          inRange: { color: ["#f4f8fc", "#56b4e9", "#0072b2"] },
        },
        series: [
          {
            type: "map",
            name: "pickups",
            geoIndex: 0,
            data: regions.map((region, at) => ({ name: region.name, value: pickups[at] })),
          },
          {
            type: "lines",
            symbol: ["none", "arrow"],
            symbolSize: 8,
            lineStyle: { color: "#d55e00", opacity: 0.9, curveness: 0.15 },
            data: moves.map((move) => ({
              name: decimal(move.vehicles, 1) + " vehicles",
              coords: [centre[move.from], centre[move.to]],
              lineStyle: { width: 0.6 + (4 * move.vehicles) / largest },
            })),
          },
        ],
      },
      true,
    );
  }
  draw();
}

function forecasts(rows) {
  const scores = data.demand.forecast_scores
    .filter((row) => row.rmse != null)
    .map((row) => `${row.model}: RMSE ${decimal(row.rmse, 2)}, MAPE ${percent(row.mape)}.`);
  plot(
    section(
      "Forecasts against what came",
      ["The whole city, one slot ahead, in the last week of data.", ...scores].join(" "),
    ),
    DATES,
    { name: "pickups a slot" },
    seriesBy(rows, "name", (row) => [
      utc(row.date) + 60000 * row.slot * data.demand.slot_minutes,
      Math.round(row.pickups),
    ]),
  );
}

function sets(rows) {
  const slots = distinct(rows, "slot").sort((first, second) => first - second);
  const lines = (key, extra) =>
    seriesBy(rows, "day_type", (row) => [clock(row.slot), Math.round(row[key])], {
      showSymbol: false,
      ...extra,
    });
  const dashed = { lineStyle: { type: "dashed", width: 1 } };
  plot(
    section(
      "The sets over the day",
      "The whole city's mean, and dashed, the box's lower and upper corners.",
    ),
    { type: "category", name: "time of day", data: slots.map(clock) },
    { name: "pickups a slot" },
    [...lines("mean"), ...lines("lower", dashed), ...lines("upper", dashed)],
  );
}

function drift(rows) {
  plot(
    section("Drift between nights", "Each night's new days and sets against the night before."),
    DATES,
    { name: "% change" },
    seriesBy(rows, "measure", (row) => [utc(row.date), +(100 * row.change).toFixed(1)]),
  );
}

function placement(rows) {
  plot(
    section(
      "Placement rewards",
      "Vehicles that met a pickup in their cell. Only opt sees the future.",
    ),
    { type: "value", name: "hour of day", min: 0, max: 24 },
    { name: "% of vehicles" },
    seriesBy(rows, "policy", (row) => [row.hour, +(100 * row.reward).toFixed(1)]),
  );
}

function days(rows) {
  const missing = rows.filter((row) => row.role === "missing").map((row) => row.date);
  const note = missing.length
    ? `${missing.length} missing: ${missing.slice(0, 12).join(", ")}${missing.length > 12 ? " and more" : ""}.`
    : "No day is missing.";
  plot(
    section("Days", note),
    DATES,
    { name: "pickups a day" },
    seriesBy(rows, "role", (row) => [utc(row.date), row.pickups], {
      type: "scatter",
      symbolSize: 5,
    }),
  );
}

function files(rows) {
  const element = section(
    "Data quality",
    `${decimal(data.inputs.file_count)} input files, those with the most rejected rows first.`,
    "wide",
  );
  table(
    element,
    ["file", "layout", "status", "rows read", "accepted", "rejected"],
    rows.map((row) => [
      row.file,
      row.layout,
      row.status,
      decimal(row.rows.rows_read),
      decimal(row.rows.rows_accepted),
      decimal(row.rows.rows_rejected),
    ]),
  );
  if (data.inputs.rejects.length)
    table(
      element,
      ["reason", "rows rejected"],
      data.inputs.rejects.map((row) => [row.reason, decimal(row.row_count)]),
    );
}

function run(about) {
  const note = `Run ${about.number} (${about.command}) finished at ${about.finished_at} on version ${about.version}. Inputs: ${about.inputs.join(", ") || "see above"}.`;
  table(
    section("Settings", note, "wide"),
    ["stage", "setting", "value"],
    about.settings.map((setting) => [setting.stage, setting.key, setting.value]),
  );
}

lead();
for (const [rows, show] of [
  [data.policies.replay, replay],
  [
    sweepRows,
    (rows) =>
      service(
        rows,
        "Sweep of " + rows[0].setting,
        "Each point is one value. Lower left is better, where as many riders are served.",
      ),
  ],
  [data.policies.evaluate_sweep, evaluateSweep],
  [data.policies.summary, decisions],
  [data.demand?.forecasts, forecasts],
  [data.demand?.map, map],
  [data.demand?.sets, sets],
  [data.drift, drift],
  [data.placement, placement],
  [data.demand?.days, days],
  [data.inputs.files, files],
  [data.run, run],
]) {
  if (rows && rows.length !== 0) show(rows);
}
