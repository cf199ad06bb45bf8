// The two maps: demand with the moves that meet it, and where riders wait or are lost.
/* global echarts, data, roles, section, decimal, distinct, clock, choice, canvas */
/* exported shortName, demandMap, serviceMap */

const shortName = (region) => region.name.replace(/ \(\d+\)$/, "");

// What lets a reader find the way on a map: the places of pickups, and as many names as fit.
function landmarks(regions, values) {
  const onMap = { type: "scatter", coordinateSystem: "geo", silent: true };
  return [
    {
      ...onMap,
      large: true,
      progressive: 0,
      symbolSize: 2,
      itemStyle: { color: "#1c2430", opacity: 0.22 },
      data: data.demand.map.pickup_places,
    },
    {
      ...onMap,
      z: 5,
      itemStyle: { color: "transparent", opacity: 1 },
      label: {
        show: true,
        formatter: "{b}",
        fontSize: 11,
        padding: [9, 4],
        color: "#1c2430",
        textBorderColor: "#ffffff",
        textBorderWidth: 2,
      },
      labelLayout: { hideOverlap: true },
      // Where two names overlap, that of the larger symbol stays.
      data: regions.map((region, at) => ({
        name: shortName(region),
        value: region.centre,
        symbolSize: 1 + Math.log1p(values[at] ?? 0),
      })),
    },
  ];
}

// Shades one partition's regions by a value each.
function shaded(index, values, topLabel, colours) {
  const regions = data.demand.map.partitions[index];
  const features = regions.map((region) => ({
    type: "Feature",
    properties: { name: region.name },
    geometry: { type: "MultiPolygon", coordinates: region.rings.map((ring) => [ring]) },
  }));
  echarts.registerMap("regions" + index, { type: "FeatureCollection", features });
  const most = Math.max(0, ...values.filter((value) => value != null));
  return {
    animation: false,
    tooltip: { renderMode: "richText", confine: true },
    geo: {
      map: "regions" + index,
      aspectScale: Math.cos((regions[0].centre[1] * Math.PI) / 180),
      itemStyle: { borderColor: "#8a94a0", areaColor: "#e6e6e6" },
      emphasis: { label: { show: false } },
    },
    visualMap: {
      min: 0,
      max: most || 1,
      seriesIndex: 0,
      top: 8,
      text: [`${decimal(most, 1)} ${topLabel}`, "0"],
      inRange: { color: colours },
    },
    series: [
      {
        type: "map",
        name: topLabel,
        geoIndex: 0,
        data: regions.map((region, at) => ({ name: region.name, value: values[at] ?? NaN })),
      },
      ...landmarks(regions, values),
    ],
  };
}

function arrows(moves, regions) {
  const centre = Object.fromEntries(regions.map((region) => [region.id, region.centre]));
  const largest = Math.max(...moves.map((move) => move.vehicles));
  return {
    type: "lines",
    symbol: ["none", "arrow"],
    symbolSize: 8,
    lineStyle: { color: "#d55e00", opacity: 0.9, curveness: 0.15 },
    data: moves
      .filter((move) => move.from in centre && move.to in centre)
      .map((move) => ({
        name: decimal(move.vehicles, 1) + " vehicles",
        coords: [centre[move.from], centre[move.to]],
        lineStyle: { width: 0.6 + (4 * move.vehicles) / largest },
      })),
  };
}

function demandMap(map) {
  const element = section(
    "Demand and moves",
    "Darker regions have more pickups in the slot. Arrows are a policy's largest mean moves, in the slots that were evaluated.",
    "first",
  );
  const slot = choice(
    element,
    "slot",
    map.of_slot.map((_, index) => index),
    clock,
    draw,
  );
  const policies = distinct(data.policies.summary, "policy");
  const policy = choice(element, "policy", policies, String, draw);
  policy.parentElement.hidden = policies.length === 0;
  slot.value = map.moves[0]?.slot ?? Math.floor(0.75 * map.of_slot.length);
  policy.value = policies.includes(roles.baseline) ? roles.baseline : policies[0];
  const chart = canvas(element, "chart tall");

  function draw() {
    const index = map.of_slot[slot.value];
    const option = shaded(index, map.pickups[slot.value], "pickups", [
      "#f4f8fc",
      "#56b4e9",
      "#0072b2",
    ]);
    const moves = map.moves.filter(
      (move) => move.policy === policy.value && move.slot === +slot.value,
    );
    option.series.splice(1, 0, arrows(moves, map.partitions[index]));
    chart.setOption(option, true);
  }
  draw();
}

function serviceMap(places) {
  const units = {
    wait_minutes: "minutes of wait",
    lost: "riders lost a day",
    lost_share: "% of riders lost",
  };
  const element = section(
    "Where riders wait and are lost",
    "Darker regions are served worse, over all the replayed days. Compare it with the demand: quiet edges often wait longest.",
  );
  const measure = choice(element, "show", Object.keys(units), (key) => units[key], draw);
  const policies = distinct(places, "policy");
  const policy = choice(element, "under", policies, String, draw);
  policy.value = roles.ranking[0];
  const chart = canvas(element, "chart tall");

  function draw() {
    const index = data.demand.map.of_slot[0];
    const scale = measure.value === "lost_share" ? 100 : 1;
    const values = new Map(
      places
        .filter((place) => place.policy === policy.value && place[measure.value] != null)
        .map((place) => [place.region, +(scale * place[measure.value]).toFixed(2)]),
    );
    const regions = data.demand.map.partitions[index];
    chart.setOption(
      shaded(
        index,
        regions.map((region) => values.get(region.id)),
        units[measure.value],
        ["#fff8ee", "#e69f00", "#a33b00"],
      ),
      true,
    );
  }
  draw();
}
