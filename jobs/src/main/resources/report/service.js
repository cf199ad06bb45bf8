// What riders and drivers notice when whole days are replayed.
/* global view, roles, HOURS, section, verdict, decimal, percent, change, timeOfDay, table, seriesBy, plot */
/* exported sweepRows, usualDay, sheets, againstValue, replay, tradeOff, curves, waitByHour, byHour, plugsByHour */

// A replay's summary and a sweep's rows have the columns of replay_summary and sweep_metrics.
const sweepRows = view.policies.sweeps.replayed;

const changeIn = (row, column) =>
  change(row, { value: row[column], low: row[column + "_low"], high: row[column + "_high"] });

function usualDay(rows) {
  table(
    section(
      "Service on " + view.subject.day,
      "A rider is lost if no vehicle can come within their patience, or if their region is closed. Empty km are the moves that a policy orders or that lead to plugs, the drives to pickups, and the returns from rides that ended outside the regions.",
      "wide",
    ),
    ["policy", "wait, minutes", "riders lost", "empty km", "moves", "to pickups", "returns"],
    rows.map((row) => [
      row.policy,
      decimal(row.wait_minutes, 1),
      `${decimal(row.lost)} (${percent(row.lost_share)})`,
      decimal(row.empty_km),
      decimal(row.empty_km_parts.moves),
      decimal(row.empty_km_parts.fetches),
      decimal(row.empty_km_parts.returns),
    ]),
  );
}

function sheets(all) {
  for (const { title, note, rows } of all)
    table(section(title, note, "wide"), rows[0], rows.slice(1));
}

function againstValue(rows) {
  const { setting } = rows[0];
  const forecast = rows.filter((row) => row.demand !== "true");
  const numeric = rows.every((row) => Number.isFinite(+row.value));
  if (numeric) forecast.sort((first, second) => first.value - second.value);
  for (const [title, unit, figure] of [
    ["Riders served", "% of riders", (row) => 100 * row.served_share],
    ["Mean wait", "s", (row) => row.mean_wait_s],
    ["Empty km", "km a trip", (row) => row.empty_km_per_trip],
    ["Margin", "a day", (row) => row.margin],
    ["Wait for a plug", "s", (row) => row.plug_wait_s],
  ]) {
    if (forecast.some((row) => figure(row) == null)) continue;
    plot(
      section(`${title} against ${setting}`, "Each point is a replay of the same days."),
      { type: numeric ? "value" : "category", name: setting },
      { name: unit, scale: true },
      seriesBy(forecast, "policy", (row) => [
        numeric ? +row.value : row.value,
        +figure(row).toFixed(3),
      ]),
    );
  }
}

function replay(rows) {
  const element = section(
    "The replay in detail",
    `A simulated fleet serves each test day's requests. Delay is the mean wait of all who asked, where a rider who gave up counts as twice their patience. Changes are against ${roles.baseline}, with 95% intervals paired by day.`,
    "wide",
  );
  verdict(element, view.policies.words.replay_verdict);
  table(
    element,
    [
      "policy",
      "served",
      "mean wait, s",
      "on weekdays",
      "95th percentile",
      "delay, s",
      "hour of most delay",
      "delay then, s",
      "empty km a trip",
      "orders a vehicle",
      "change in delay",
      "change in wait",
      "change in empty km",
    ],
    rows.map((row) => [
      row.policy,
      percent(row.served_share),
      decimal(row.mean_wait_s, 1),
      decimal(row.weekday_wait_s, 1),
      decimal(row.p95_wait_s, 1),
      decimal(row.mean_delay_s, 1),
      row.worst_hour == null ? "–" : timeOfDay(60 * row.worst_hour),
      decimal(row.worst_hour_delay_s, 1),
      decimal(row.empty_km_per_trip, 3),
      decimal(row.orders_per_vehicle, 1),
      changeIn(row, "delay_change"),
      changeIn(row, "wait_change"),
      changeIn(row, "empty_km_change"),
    ]),
  );
}

// A sweep gives each policy a curve, and a replay gives it one point.
function tradeOff(rows) {
  const swept = rows[0].setting;
  const hasDelay = rows.every((row) => row.mean_delay_s != null);
  const named = rows
    .map((row) => ({
      ...row,
      name: row.policy + (row.demand === "true" ? ", told the true demand" : ""),
    }))
    .sort((first, second) => first.empty_km_per_trip - second.empty_km_per_trip);
  const point = (row) => ({
    name: row.value ?? row.policy,
    value: [
      +row.empty_km_per_trip?.toFixed(3),
      +(hasDelay ? row.mean_delay_s : row.mean_wait_s)?.toFixed(1),
    ],
  });
  const label = { show: true, position: "top", formatter: "{b}" };
  plot(
    section(
      swept ? `Delay against empty km, as ${swept} varies` : "Delay against empty km",
      swept
        ? "Each point is one value. A policy whose curve lies lower serves better for the same driving."
        : "Lower left is better. A policy that drives more tends to serve better, so only a sweep compares them at equal km.",
    ),
    { type: "value", name: "empty km a trip" },
    { name: hasDelay ? "delay, s" : "mean wait, s", scale: true },
    seriesBy(named, "name", point, { symbolSize: 11, label, labelLayout: { hideOverlap: true } }),
    named.filter((row) => row.demand === "true").map((row) => row.name),
  );
}

function curves(rows) {
  const rival = rows.some((row) => row.rival === roles.baseline) ? roles.baseline : rows[0].rival;
  table(
    section(
      "At equal km, and at equal delay",
      `Each curve is compared with that of ${rival}, with 95% intervals. A dash means that the two share no range.`,
    ),
    ["policy", "change in delay at equal km", "change in km at equal delay"],
    rows
      .filter((row) => row.rival === rival)
      .map((row) => [
        row.policy,
        change(row, row.at_equal_km.delay_change),
        change(row, row.at_equal_delay.empty_km_change),
      ]),
  );
}

function plugsByHour(rows) {
  for (const [title, note, key] of [
    ["Plugs in use", "The mean number of vehicles that charge.", "busy"],
    ["Queues for plugs", "The mean number that wait, and serve nobody meanwhile.", "queue"],
  ])
    plot(
      section(title, note),
      { ...HOURS, name: "hour" },
      { name: "vehicles" },
      seriesBy(rows, "policy", (row) => [row.hour, +row[key].toFixed(1)]),
    );
}

// The brief's chart has only its leading policies.
function waitByHour(element, rows) {
  plot(
    element,
    { ...HOURS, name: "hour of the request" },
    { name: "minutes" },
    seriesBy(rows, "policy", (row) => [row.hour, row.wait_minutes], {
      showSymbol: false,
      lineStyle: { width: 2.5 },
    }),
  );
}

function byHour(rows) {
  const hours = { ...HOURS, name: "hour of the request" };
  if (view.brief.policies.length < roles.ranking.length)
    waitByHour(
      section("Wait by hour, under every policy", "The mean wait of the riders who were served."),
      rows,
    );
  if (rows.some((row) => row.delay_seconds != null))
    plot(
      section(
        "Delay by hour",
        "The mean wait of all who asked, where a rider who gave up counts as twice their patience. Each line's peak is that policy's worst hour.",
      ),
      hours,
      { name: "s" },
      seriesBy(rows, "policy", (row) => [row.hour, row.delay_seconds]),
    );
  plot(
    section(
      "Riders lost by hour",
      "The share who gave up. Read it with the wait, since losing the hardest riders shortens that.",
    ),
    hours,
    { name: "% of riders" },
    seriesBy(rows, "policy", (row) => [
      row.hour,
      row.lost_share && +(100 * row.lost_share).toFixed(1),
    ]),
  );
}
