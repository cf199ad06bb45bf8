package org.taxidispatch.core.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Town.at;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Grid;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.trips.Slots;

class WorldTest {

  @Test
  void slotsWithTheSameRegionsShareOneAtlasAndDaysWrapRound() {
    Partition whole = Partition.oneRegionPerCell(new Grid(Town.FRAME, 1, 1, 3, 1));
    Slots slots = new Slots(480);
    List<Atlas> atlases =
        World.atlases(
            Town.FRAME, new City(slots, List.of(Town.CITY.at(0), whole, Town.CITY.at(0))));
    World world = new World(slots, atlases, null, null, 600, 60, 60);
    assertThat(world.atlasAt(20 * 3600)).isSameAs(world.atlasAt(0));
    assertThat(world.atlasAt(8 * 3600).regions()).isEqualTo(whole.regions());
    assertThat(world.atlasAt(32 * 3600).regions()).isEqualTo(whole.regions());
  }

  @Test
  void reachShrinksAsTheRiderWaits() {
    assertClose(Town.world(4).reachKm(new Request(100, at(0), at(1), 1), 400), 0.5);
  }
}
