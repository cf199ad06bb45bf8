"""Makes the tables of docs/results.md. Arguments: DISPATCH DATA SCRATCH [TABLE...]."""

import sys
from functools import cache
from pathlib import Path

from stores import Store, change, interval_of, print_tables, table

DISPATCH, DATA, SCRATCH = sys.argv[1], Path(sys.argv[2]).resolve(), Path(sys.argv[3]).resolve()
ZONES = DATA / "geo/taxi_zones.geojson"
MANHATTAN = ["--conf=nyc-zones", f"regions.zones-file={ZONES}", "split.test-from=2019-10-01"]
# What `tune` found for the rules on September 2019, where it beat their defaults.
FAIR = [
    "fleet.shifts=none",
    "fleet.size=4000",
    "min-cost-flow.slope=0.425",
    "min-cost-flow.base=2.79",
    "min-cost-flow.soon-minutes=9.19",
    "adaptive.max-move-km=5.14",
]
SERVICE_HEADINGS = ["Policy", "Served", "Wait, s", "Delay, s", "Empty km a trip"]
SERVICE_HEADINGS += ["Orders a vehicle", "Delay against `nominal`"]


def built(name, ingest, build):
    store = Store(DISPATCH, SCRATCH / name)
    return store.run("ingest", *ingest).run("build", *build)


@cache
def manhattan():
    return built("manhattan", ["--conf=nyc-zones", DATA / "nyc-zone-counts"], MANHATTAN)


@cache
def san_francisco():
    traces = [DATA / "sf-traces", DATA / "sf-traces-rest"]
    return built("san-francisco", ["--conf=san-francisco", *traces], ["--conf=san-francisco"])


def full_day(name):
    files = [DATA / "nyc-sample-2010-2013/*2013", DATA / "nyc-full-day/yellow_2015-12-01.csv.gz"]
    return Store(DISPATCH, SCRATCH / name).run("ingest", *files)


def service(store, note=""):
    sql = f"""SELECT policy, served_share, mean_wait_s, mean_delay_s, empty_km_per_trip,
        orders_per_vehicle, {interval_of("delay_change")} FROM replay_summary"""
    return [
        [f"`{name}`{note}", f"{served:.1%}", f"{wait:.1f}", f"{delay:.1f}", f"{km:.3f}"]
        + [f"{orders:.1f}", change(*against)]
        for name, served, wait, delay, km, orders, *against in store.rows(sql)
    ]


def fair():
    policies = "policies=none,reactive,adaptive,rhc,min-cost-flow,nominal,shortfall"
    store = manhattan().run("replay", *FAIR, "replay.days=8", policies)
    rows = service(store)
    store.run("replay", *FAIR, "replay.days=8", "policies=shortfall", "shortfall.order-km=1.5")
    rows += service(store, " with `shortfall.order-km=1.5`")
    table(SERVICE_HEADINGS, rows)


@cache
def run_by_default(city):
    """`run` in a city, with no setting but the shapes of its zones."""
    areas = DATA / "geo/chicago-community-areas.geojson"
    cities = {
        "Manhattan": [f"regions.zones-file={ZONES}", DATA / "nyc-zone-counts"],
        "Chicago": [
            f"regions.zones-file={areas}",
            DATA / "chicago-zone-counts/2023-0[3-6].parquet",
        ],
        "San Francisco": [DATA / "sf-traces", DATA / "sf-traces-rest"],
    }
    return Store(DISPATCH, SCRATCH / f"defaults-{city}").run("run", *cities[city])


def defaults():
    replays, regrets = [], []
    for city in ("Manhattan", "Chicago", "San Francisco"):
        store = run_by_default(city)
        replays += [[city, *row] for row in service(store)]
        rows = store.rows("SELECT policy, mean_regret, coverage FROM policy_summary")
        cells = [f"{km:,.0f}" + ("" if kept is None else f"; {kept:.0%}") for _, km, kept in rows]
        regrets.append([city, *cells])
    table(["City", *SERVICE_HEADINGS], replays)
    table(["City", *(f"`{policy}`" for policy, _, _ in rows)], regrets)


def drivers():
    sql = """SELECT date, traced_hours, drivers_vehicle_hours, traced_empty_km, drivers_empty_km,
        empty_km, served / requests FROM scenario_metrics WHERE name = 'run-drivers' ORDER BY 1"""
    rows = [
        [str(date), *(f"{amount:,.0f}" for amount in amounts), f"{served:.1%}"]
        for date, *amounts, served in run_by_default("San Francisco").rows(sql)
    ]
    drivers = ["Live hours", "Hours charged", "Traced empty km", "Empty km charged"]
    table(["Date", *drivers, "Our empty km", "We serve"], rows)


@cache
def chicago():
    shapes = f"regions.zones-file={DATA / 'geo/chicago-community-areas.geojson'}"
    counts = DATA / "chicago-zone-counts/2023-0[3-6].parquet"
    return built("chicago", ["--conf=chicago-areas", counts], ["--conf=chicago-areas", shapes])


@cache
def autumn():
    months = [DATA / f"nyc-zone-counts/2019-{month:02}.parquet" for month in range(6, 12)]
    return built("autumn", ["--conf=nyc-zones", *months], MANHATTAN)


def three_cities():
    """Each city's store, and the settings of its replays."""
    same = ["--conf=realistic", "policies=shortfall", "fleet.shifts=none"]
    return {
        "Manhattan": (autumn(), [*same, "fleet.size=4000", "replay.days=4"]),
        "Chicago": (chicago(), ["--conf=chicago-areas", *same, "fleet.size=6000", "replay.days=2"]),
        "San Francisco": (san_francisco(), ["--conf=san-francisco", *same, "fleet.size=300"]),
    }


def pooling():
    sql = """SELECT served_share, mean_wait_s, mean_detour_s, km_per_trip FROM replay_summary"""
    rows = []
    for city, (store, rules) in three_cities().items():
        for matcher in ["batch", "insertion", "pool"]:
            store.run("replay", *rules, "replay.days=1", f"replay.matching={matcher}")
            served, wait, detour, km = store.rows(sql)[0]
            rows.append(
                [city, f"`{matcher}`", f"{served:.1%}", f"{wait:.0f}", f"{detour:.0f}", f"{km:.2f}"]
            )
    table(["City", "Matcher", "Served", "Wait, s", "Detour, s", "All km a trip"], rows)


def electric():
    rows = []
    for city, (store, rules) in three_cities().items():
        stations = DATA / "chargers/new-york-2022.csv"
        if city != "Manhattan":
            # No stations are known there, so each region gets fast plugs by its pickups.
            stations = SCRATCH / "plugs.csv"
            sql = """SELECT lon, lat, ceil(sum(pickups))::INT // 100 + 1, 50
                FROM profiles JOIN regions USING (slot, region) GROUP BY 1, 2 ORDER BY 1, 2"""
            lines = [",".join(map(str, row)) for row in store.rows(sql)]
            stations.write_text("\n".join(["lon,lat,plugs,kw", *lines]))
            rules = [*rules, f"charging.plugs={300 if city == 'Chicago' else 16}"]
        battery = ["fleet.electric-share=1", f"charging.stations-file={stations}"]
        cells = []
        threshold = [*battery, "charging.rule=threshold", "charging.up-to=0.9"]
        for own in [[], threshold, battery]:
            store.run("replay", *rules, *own)
            sql = "SELECT mean_delay_s, start_charge, final_charge FROM replay_summary"
            delay, start, final = store.rows(sql)[0]
            cells.append(f"{delay:.1f}" + (f"; {start:.0%} to {final:.0%}" if own else ""))
        rows.append([city, *cells])
    table(["City", "Petrol", "`threshold`", "`planned`"], rows)


def floors():
    cities = {
        "San Francisco": (san_francisco(), 0.9, ["--conf=san-francisco", "fleet.shifts=drivers"]),
        "Manhattan": (
            autumn(),
            0.85,
            ["fleet.size=4000"],
        ),
        "Chicago": (chicago(), 0.78, ["--conf=chicago-areas", "fleet.size=5000"]),
    }
    rows = []
    for city, (store, floor, own) in cities.items():
        rules = ["--conf=realistic", "replay.days=4", "policies=shortfall"]
        store.run("replay", *own, *rules, f"service.floor={floor}")
        (before, city_before), (after, city_after) = (
            store.rows(f"""SELECT avg({share}) FILTER (tenth),
                sum(requests * {share}) / sum(requests)
                FROM (SELECT *, 10 * row_number() OVER (ORDER BY {share}) < count(*) OVER () + 10
                AS tenth FROM service_floor WHERE requests >= 20)""")[0]
            for share in ("in_time_share_without", "in_time_share")
        )
        closed = (after - before) / (floor - before)
        shares = [
            f"{before:.1%}, {after:.1%}",
            f"{closed:.0%}",
            f"{city_before:.1%}, {city_after:.1%}",
        ]
        rows.append([city, f"{floor:.0%}", *shares])
    table(["City", "Floor", "Worst-served tenth", "Share of its gap closed", "Whole city"], rows)


def robust():
    store = manhattan().run("evaluate", "policies=rhc,nominal,soc,dro")
    sql = "SELECT policy, mean_ratio_error, mean_move_km, mean_cost FROM policy_summary"
    rows = [[f"`{name}`", *(f"{mean:,.1f}" for mean in means)] for name, *means in store.rows(sql)]
    table(["Policy", "Ratio error", "Km moved", "Cost"], rows)


def sharing():
    store = full_day("sharing").run("build", "split.test-from=2015-12-01")
    sweep = ["fleet.size", "4000,3000,2000", "policies=hierarchical", "sweep.true-demand=false"]
    sql = "SELECT value::INT, served_share, mean_wait_s FROM sweep_metrics ORDER BY 1 DESC"
    shared = store.run("sweep", *sweep).rows(sql)
    alone = store.run("sweep", *sweep, "sharing.enabled=false").rows(sql)
    rows = [
        [f"{size:,}", f"{served:.1%}", f"{lone[1]:.1%}", f"{wait:.0f}", f"{lone[2]:.0f}"]
        for (size, served, wait), lone in zip(shared, alone, strict=True)
    ]
    table(["Vehicles", "Served, shared", "Served, alone", "Wait shared, s", "Wait alone, s"], rows)


def regions():
    rows = []
    for preset in ("nyc-grid", "nyc-quadtree"):
        settings = [f"--conf={preset}", "split.test-from=2015-12-01", "horizon=1", "sets.kinds=box"]
        store = full_day(preset).run("build", *settings)
        store.run("replay", "policies=nominal", "fleet.size=7000", "beta=40000")
        sql = """SELECT served / requests, mean_wait_s, empty_km / served, share_error
            FROM replay_metrics"""
        served, wait, km, error = store.rows(sql)[0]
        rows.append([f"`{preset}`", f"{served:.1%}", f"{wait:.1f}", f"{km:.3f}", f"{error:.3f}"])
    table(["Regions", "Served", "Wait, s", "Empty km a trip", "Share error"], rows)


def placement():
    store = Store(DISPATCH, SCRATCH / "placement")
    store.run("ingest", DATA / "nyc-full-day/yellow_2015-12-01.csv.gz").run("place")
    rows = store.rows("SELECT policy, avg(reward) FROM placement_metrics GROUP BY 1 ORDER BY 2")
    table([f"`{name}`" for name, _ in rows], [[f"{reward:.1%}" for _, reward in rows]])


TABLES = [defaults, fair, drivers, floors, pooling, electric, robust, sharing, regions, placement]

if __name__ == "__main__":
    print_tables({make.__name__: make for make in TABLES}, sys.argv[4:], SCRATCH)
