package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import org.taxidispatch.core.foundations.model.Transition;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.fleet.Movements;
import org.taxidispatch.core.learning.fleet.SparseCounts;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.runtime.progress.TaskProgress;
import org.taxidispatch.jobs.runtime.spark.BroadcastValue;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.JavaSerialized;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.learnt.TransitionRows;
import org.taxidispatch.jobs.store.tables.TransitionRow;
import scala.Tuple2;

/**
 * Learns and writes the transitions. Movements are shuffled by slot, so no process holds all of
 * them, and each slot is a task.
 */
record TransitionStep(Cluster cluster, Draft draft, City city, Days days, String method) {
  /** The zeros to which a slot's movements are added. */
  interface Shape extends Serializable {
    double[][] zeros(int slot);
  }

  /** Turns a window's movements over the training days into its transition. */
  interface Learner extends Serializable {
    Transition learn(Window window, double[][] movements);
  }

  private record Writing(City city, List<String> types, String method, Shape shape, Learner learner)
      implements Serializable {
    DataFile write(
        TaskFiles store, int slot, Iterable<JavaSerialized<Map<String, SparseCounts>>> parts)
        throws IOException {
      Map<Window, Transition> transitions = new LinkedHashMap<>();
      for (String type : types) {
        double[][] sum = shape.zeros(slot);
        for (JavaSerialized<Map<String, SparseCounts>> part : parts) {
          SparseCounts counts = part.value().get(type);
          if (counts != null) {
            counts.addTo(sum);
          }
        }
        Window window = new Window(type, slot);
        transitions.put(window, learner.learn(window, sum));
      }
      return store
          .write(TransitionRow.TABLE, rows -> TransitionRows.write(rows, city, transitions, method))
          .keyed(TransitionRows.key(slot));
    }
  }

  /**
   * Each task counts the movements of some items' training days, by their type. It ships a matrix
   * for every slot, so there is only one for each core.
   */
  <T> void run(
      List<T> items,
      Cluster.Task<List<T>, Map<String, Movements>> count,
      Shape shape,
      Learner learner)
      throws IOException {
    List<String> types = days.trainingTypes();
    BroadcastValue<Writing> writing =
        cluster.share(new Writing(city, types, method, shape, learner));
    TaskFiles store = TaskFiles.of(cluster, draft);
    int slots = city.slots().perDay();
    LongAccumulator done = cluster.counter();
    JavaRDD<DataFile> written =
        cluster
            .each(DayRunner.cut(items, cluster.cores()))
            .flatMapToPair(some -> bySlot(count.run(some), slots))
            .groupByKey(Math.min(slots, cluster.tasks()))
            .map(
                slot -> {
                  DataFile file = writing.value().write(store, slot._1(), slot._2());
                  done.add(TaskProgress.STEPS_PER_UNIT);
                  return file;
                });
    List<DataFile> files =
        cluster.watch("Learning transitions", slots, "slots", done, () -> Cluster.collect(written));
    draft.put(
        TransitionRow.TABLE,
        files.stream().sorted(Comparator.comparingInt(TransitionRows::slotOf)).toList());
  }

  private static Iterator<Tuple2<Integer, JavaSerialized<Map<String, SparseCounts>>>> bySlot(
      Map<String, Movements> byType, int slots) {
    return IntStream.range(0, slots)
        .mapToObj(
            slot -> {
              Map<String, SparseCounts> sparse = new HashMap<>();
              byType.forEach(
                  (type, movements) -> sparse.put(type, SparseCounts.of(movements.bySlot()[slot])));
              return new Tuple2<>(slot, JavaSerialized.of(sparse));
            })
        .iterator();
  }
}
