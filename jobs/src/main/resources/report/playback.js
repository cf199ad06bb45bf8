// A replayed day on the map, under two policies side by side.
/* global data, add, control, section, decimal, timeOfDay, regionsOption, policyMaps */
/* exported playback */

// In the order of the states in the data. Riders are crosses and rings, so colour is not the only sign.
const STATES = [
  ["idle", "#8a94a0", "●"],
  ["moving empty", "#e69f00", "●"],
  ["fetching", "#009e73", "●"],
  ["carrying", "#0072b2", "●"],
  ["riders waiting", "#cc79a7", "○"],
  ["lost so far", "#d55e00", "×"],
  ["carrying several parties", "#4b0082", "◆"],
  ["at a plug", "#1c2430", "■"],
];
const SHAPES = {
  "●": "circle",
  "○": "emptyCircle",
  "×": "path://M0 1L1 0L4 3L7 0L8 1L5 4L8 7L7 8L4 5L1 8L0 7L3 4Z",
  "◆": "diamond",
  "■": "rect",
};
const STEPS = 1024;

// A series for each state, with the places of its dots in degrees.
function dots(frame, [west, south, east, north]) {
  const places = STATES.map(() => []);
  const bytes = Uint8Array.from(atob(frame.dots), (letter) => letter.charCodeAt(0));
  for (let at = 0; at < bytes.length; at += 3) {
    const bits = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    places[bits >> 20].push([
      west + ((east - west) * ((bits >> 10) % STEPS)) / STEPS,
      south + ((north - south) * (bits % STEPS)) / STEPS,
    ]);
  }
  return STATES.map(([id, color, sign], state) => ({
    id,
    type: "scatter",
    coordinateSystem: "geo",
    silent: true,
    progressive: 0,
    symbol: SHAPES[sign],
    symbolSize: 7,
    itemStyle: { color, opacity: 0.9 },
    data: places[state],
  }));
}

// Draws a pane's map and its key. Returns what shows a frame there.
function playbackPane({ element, policy, picture }, { bounds, policies }) {
  const [west, south, east, north] = bounds;
  const option = regionsOption(data.demand?.map.of_slot[0]);
  option.geo.boundingCoords = [
    [west, north],
    [east, south],
  ];
  option.geo.aspectScale = Math.cos((north * Math.PI) / 180);
  option.geo.itemStyle.areaColor = "#f6f8fa";
  picture.draw(option);
  const key = add(element, "p", "", "note key");
  const counts = STATES.map(([, colour, sign], state) => {
    const entry = add(key, "span");
    if (!policies.some(({ frames }) => frames.some((frame) => frame.totals[state]))) entry.remove();
    add(entry, "span", sign + " ").style.color = colour;
    return add(entry, "span");
  });
  return (index) => {
    const frame = policies.find((each) => each.policy === policy.value).frames[index];
    picture.chart.setOption({ series: dots(frame, bounds) });
    frame.totals.forEach(
      (total, state) => (counts[state].textContent = `${decimal(total)} ${STATES[state][0]}`),
    );
  };
}

function playback({ date, bounds, policies }) {
  const element = section(
    `Playback of ${date}`,
    "The counts are of the whole fleet and all riders, and the map shows a sample of them. A lost rider stays on it for a quarter of an hour. The arrow keys move the slider.",
    "wide playback",
  );
  const { frames } = policies[0];
  const controls = add(element, "p", "", "controls");
  const button = add(controls, "button", "Play");
  const slider = control(controls, "input", {
    type: "range",
    name: "time",
    ariaLabel: "time of day",
    max: frames.length - 1,
    value: Math.floor(0.75 * frames.length),
    oninput: draw,
  });
  const time = add(controls, "span");
  const names = policies.map(({ policy }) => policy);
  const panes = policyMaps(element, names, ["policy shown", "beside"], draw).map((pane) =>
    playbackPane(pane, { bounds, policies }),
  );

  let timer = null;
  button.onclick = () => {
    timer = timer ? clearInterval(timer) : setInterval(advance, 150);
    button.textContent = timer ? "Pause" : "Play";
  };
  function advance() {
    slider.value = (+slider.value + 1) % frames.length;
    draw();
  }
  function draw() {
    time.textContent = slider.ariaValueText = timeOfDay(frames[slider.value].minute);
    panes.forEach((pane) => pane(slider.value));
  }
  draw();
}
