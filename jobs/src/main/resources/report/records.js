// What was learnt of demand, and what the run was given.
/* global data, view, DATES, utc, section, folded, decimal, percent, distinct, clock, table, seriesBy, plot */
/* exported forecasts, sets, placement, days, files, run */

function forecasts(rows) {
  const scores = data.demand.forecast_scores
    .filter((row) => row.rmse != null)
    .map((row) => `${row.model}: RMSE ${decimal(row.rmse, 2)}, MAPE ${percent(row.mape)}.`);
  plot(
    section(
      "Forecasts against what came",
      [
        "The whole city's pickups in the last week of data. The nearer a line stays to actual, the better that model foresees the next slot.",
        ...scores,
      ].join(" "),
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
      "Solid lines are the city's usual pickups. Dashed lines add up every region's least and most, so a wide band means uncertain demand.",
    ),
    { type: "category", name: "time of day", data: slots.map(clock) },
    { name: "pickups a slot" },
    [...lines("mean"), ...lines("lower", dashed), ...lines("upper", dashed)],
  );
}

function placement(rows) {
  plot(
    section(
      "Placement rewards",
      "The share of vehicles that met a pickup in the cell that they were sent to, so higher is better. Only opt sees the future.",
    ),
    { type: "value", name: "hour of day", min: 0, max: 24 },
    { name: "% of vehicles" },
    seriesBy(rows, "policy", (row) => [row.hour, +(100 * row.reward).toFixed(1)]),
  );
}

function days(rows) {
  const list = (role, words) => {
    const dates = rows.filter((row) => row.role === role).map((row) => row.date);
    const more = dates.length > 12 ? " and more" : "";
    return dates.length
      ? `${dates.length} ${words}: ${dates.slice(0, 12).join(", ")}${more}. `
      : "";
  };
  const gaps = list("missing", "missing") + list("incomplete", "left out as incomplete");
  const note = gaps || "No day is missing, and none is incomplete.";
  plot(
    section(
      "Days",
      "Each dot is a date. Sets are learnt from the training days, and policies are judged on the test days. " +
        note,
    ),
    DATES,
    { name: "pickups a day" },
    seriesBy(rows, "role", (row) => [utc(row.date), row.pickups], {
      type: "scatter",
      symbolSize: 5,
    }),
  );
}

function files(rows) {
  const element = folded(
    "Input files",
    `${decimal(data.inputs.file_count)} files were read. Those with the most rejected rows come first.`,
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
    folded("Settings", note),
    ["stage", "setting", "value"],
    view.settings.map((setting) => [setting.stage, setting.key, setting.value]),
  );
}
