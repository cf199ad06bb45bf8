// The maps: demand with the moves that meet it, and where riders wait or are lost.
/* global echarts, data, view, roles, add, section, decimal, distinct, clock, choice, canvas */
/* exported demandMap, serviceMap */

const BLUES = ["#f4f8fc", "#56b4e9", "#0072b2"];
const ORANGES = ["#fff8ee", "#f0b54a", "#a33b00"];
const MOST_ZOOM = 40;
const SERVICE_UNITS = {
  wait_minutes: "minutes of wait",
  lost: "riders lost a day",
  lost_share: "% of riders lost",
};

// A map that zooms. Its draw() keeps the place that the reader has zoomed to.
function zoomingMap(parent, onMove = () => {}) {
  const frame = add(parent, "div", "", "map");
  const chart = canvas(frame, "chart tall");
  const place = () => {
    const { zoom = 1, center = null } = chart.getOption()?.geo?.[0] ?? {};
    return { zoom, center };
  };
  const moveTo = (where) => chart.setOption({ geo: where });
  const buttons = add(frame, "div", "", "zoom");
  for (const [sign, name, factor] of [
    ["+", "Zoom in", 2],
    ["−", "Zoom out", 0.5],
  ]) {
    const onclick = () => {
      const zoom = Math.min(MOST_ZOOM, Math.max(1, factor * place().zoom));
      moveTo(zoom === 1 ? { zoom, center: null } : { zoom });
      onMove(place());
    };
    Object.assign(add(buttons, "button", sign), { ariaLabel: name, title: name, onclick });
  }
  chart.on("georoam", () => onMove(place()));
  // A plain wheel, and one finger on a map that is not zoomed, go on scrolling the page.
  const leaveToPage = (type, applies) =>
    frame.addEventListener(type, (event) => applies(event) && event.stopPropagation(), {
      capture: true,
      passive: true,
    });
  for (const type of ["wheel", "mousewheel"]) leaveToPage(type, (event) => !event.ctrlKey);
  leaveToPage("touchmove", (event) => event.touches.length === 1 && place().zoom === 1);
  const draw = (option) => chart.setOption({ ...option, geo: { ...option.geo, ...place() } }, true);
  return { chart, draw, moveTo };
}

// The dots are one picture, which is kept until the map moves. Shapes would slow the playback, and
// ECharts' large mode smears in print.
function pickupDots(places) {
  let position, image;
  const renderItem = (_, api) => {
    const [width, height] = [api.getWidth(), api.getHeight()];
    const now = [api.coord([0, 0]), api.coord([1, 1]), width, height].join();
    if (now !== position) {
      position = now;
      image = Object.assign(document.createElement("canvas"), {
        width: 2 * width,
        height: 2 * height,
      });
      const pen = Object.assign(image.getContext("2d"), { fillStyle: "#1c2430" });
      places.forEach((place) => pen.fillRect(...api.coord(place).map((at) => 2 * at), 3, 3));
    }
    return { type: "image", style: { image, x: 0, y: 0, width, height, opacity: 0.15 } };
  };
  return {
    type: "custom",
    coordinateSystem: "geo",
    silent: true,
    data: places.slice(0, 1),
    renderItem,
  };
}

// One partition's regions, which give their names on hover, and the places of pickups.
function regionsOption(index, describe = () => "") {
  const regions = data.demand?.map.partitions[index] ?? [];
  const features = regions.map((region) => ({
    type: "Feature",
    properties: { name: region.name },
    geometry: { type: "MultiPolygon", coordinates: region.rings.map((ring) => [ring]) },
  }));
  echarts.registerMap("regions" + index, { type: "FeatureCollection", features });
  // ECharts would read a name in braces as a style.
  const formatter = ({ name, value }) => name.replace(/[{}]/g, "") + describe(value);
  return {
    animation: false,
    tooltip: { renderMode: "richText", confine: true, hideDelay: 0, formatter },
    geo: {
      map: "regions" + index,
      roam: true,
      scaleLimit: { min: 1, max: MOST_ZOOM },
      aspectScale: Math.cos(((regions[0]?.centre[1] ?? 0) * Math.PI) / 180),
      layoutCenter: ["50%", "50%"],
      layoutSize: "98%",
      itemStyle: { borderColor: "#b8c0ca", borderWidth: 0.5, areaColor: "#eceff3" },
      emphasis: { label: { show: false }, itemStyle: { areaColor: "#ffe9a8" } },
    },
    series: [
      {
        type: "map",
        geoIndex: 0,
        selectedMode: false,
        data: regions.map(({ name }) => ({ name })),
      },
      pickupDots(data.demand?.map.pickup_places ?? []),
    ],
  };
}

// Shades the regions by a value each, on a scale from 0 to the most.
function shaded(index, values, most, unit, colours) {
  const option = regionsOption(index, (value) =>
    Number.isFinite(value) ? `\n${decimal(value, 1)} ${unit}` : "",
  );
  option.series[0].data.forEach((region, at) => (region.value = values[at] ?? NaN));
  option.visualMap = {
    min: 0,
    max: most || 1,
    seriesIndex: 0,
    left: 0,
    bottom: 0,
    itemWidth: 10,
    itemHeight: 90,
    hoverLink: false,
    text: [decimal(most, 1), "0"],
    inRange: { color: colours },
  };
  return option;
}

const largest = (values) => values.reduce((most, value) => Math.max(most, value ?? 0), 0);

function arrows(moves, regions, mostVehicles) {
  const centre = Object.fromEntries(regions.map((region) => [region.id, region.centre]));
  return {
    type: "lines",
    progressive: 0,
    symbol: ["none", "arrow"],
    symbolSize: 8,
    lineStyle: { color: "#d55e00", opacity: 0.9, curveness: 0.15 },
    data: moves
      .filter((move) => move.from in centre && move.to in centre)
      .map((move) => ({
        name: decimal(move.vehicles, 1) + " vehicles",
        coords: [centre[move.from], centre[move.to]],
        lineStyle: { width: 0.6 + (4 * move.vehicles) / mostVehicles },
      })),
  };
}

// Arrows have the same scale under every policy, and shades the same in every slot.
function drawDemand(picture, slot, policy) {
  const { of_slot, pickups, moves, partitions } = data.demand.map;
  const option = shaded(of_slot[slot], pickups[slot], largest(pickups.flat()), "pickups", BLUES);
  const inSlot = moves.filter((move) => move.slot === slot);
  option.series.splice(
    1,
    0,
    arrows(
      inSlot.filter((move) => move.policy === policy),
      partitions[of_slot[slot]],
      largest(inSlot.map((move) => move.vehicles)),
    ),
  );
  picture.draw(option);
}

// The scale covers all the places given, so that their policies can be compared by eye.
function drawService(picture, places, measure, policy) {
  const index = data.demand.map.of_slot[0];
  const value = (place) =>
    place[measure] == null ? null : (measure === "lost_share" ? 100 : 1) * place[measure];
  const own = new Map(
    places.filter((place) => place.policy === policy).map((place) => [place.region, value(place)]),
  );
  const values = data.demand.map.partitions[index].map((region) => own.get(region.id));
  picture.draw(shaded(index, values, largest(places.map(value)), SERVICE_UNITS[measure], ORANGES));
}

function demandMap(map) {
  const element = section(
    "Demand and moves",
    "Darker regions have more pickups in the slot. Arrows are a policy's largest mean moves, in the slots that were evaluated.",
  );
  const slot = choice(
    element,
    "slot",
    map.of_slot.map((_, index) => index),
    clock,
    draw,
  );
  const policies = distinct(view.policies.summary, "policy");
  const policy = choice(element, "policy", policies, String, draw);
  policy.parentElement.hidden = policies.length === 0;
  slot.value = map.moves[0]?.slot ?? Math.floor(0.75 * map.of_slot.length);
  policy.value = policies.includes(roles.baseline) ? roles.baseline : policies[0];
  const picture = zoomingMap(element);

  function draw() {
    drawDemand(picture, +slot.value, policy.value);
  }
  draw();
}

// The best policy's map and, if there is another, one beside it. They zoom together.
function policyMaps(parent, policies, [name, besideName], redraw) {
  const pair = add(parent, "div", "", "pair");
  const panes = [
    [name, policies[0]],
    [besideName, policies.at(-1)],
  ]
    .slice(0, policies.length)
    .map(([label, first]) => {
      const element = add(pair, "div");
      const policy = choice(element, label, policies, String, redraw);
      policy.value = first;
      const picture = zoomingMap(element, (place) =>
        panes.forEach((pane) => pane.picture !== picture && pane.picture.moveTo(place)),
      );
      return { element, policy, picture };
    });
  return panes;
}

function serviceMap(places) {
  const element = section(
    "Where riders wait and are lost",
    "Darker regions are served worse, over all the replayed days. Every policy is on the same scale. Quiet edges often wait longest.",
    "wide",
  );
  const measure = choice(
    element,
    "show",
    Object.keys(SERVICE_UNITS),
    (key) => SERVICE_UNITS[key],
    draw,
  );
  const panes = policyMaps(element, roles.ranking, ["under", "against"], draw);

  function draw() {
    panes.forEach(({ picture, policy }) =>
      drawService(picture, places, measure.value, policy.value),
    );
  }
  draw();
}
