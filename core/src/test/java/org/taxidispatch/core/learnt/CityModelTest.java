package org.taxidispatch.core.learnt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.TownModel;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Grid;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;

class CityModelTest {
  private final TownModel town = new TownModel();

  @Test
  void situationsHaveTheRegionsOfTheirSlot() {
    List<Partition> partitions = new ArrayList<>(Town.CITY.partitions());
    partitions.set(13, Partition.oneRegionPerCell(new Grid(Town.FRAME, 3, 1, 1, 1)));
    town.city = new City(Town.SLOTS, partitions);
    assertThat(situation(13 * 60 + 20).regions()).extracting(Region::id).containsExactly(0, 1, 2);
  }

  @Test
  void horizonsStartWithThePresentSlotsTransition() {
    Transition hiring = new Transition(Town.ZEROS, Town.IDENTITY, Town.ZEROS, Town.IDENTITY);
    town.transitions.put(new Window("weekday", 13), hiring);
    assertThat(situation(13 * 60 + 20).horizon().transitions()).containsExactly(hiring);
  }

  private Situation situation(int minute) {
    return town.build(4)
        .situation(
            Town.DAY,
            60 * minute,
            new FleetState(new double[3], new double[3]),
            Taxis.none(3),
            Sight.FORECAST);
  }
}
