package org.taxidispatch.core.foundations.flow;

import java.util.Arrays;

/**
 * The basis of the network simplex: a rooted tree in which a subtree can be hung from another arc.
 */
final class SpanningTree {
  private static final int NONE = -1;

  private final int[] parent;
  private final int[] arcAbove;
  private final int[] depth;
  private final int[] firstChild;
  private final int[] nextSibling;
  private final int[] previousSibling;

  SpanningTree(int nodes) {
    parent = new int[nodes];
    arcAbove = new int[nodes];
    depth = new int[nodes];
    firstChild = new int[nodes];
    nextSibling = new int[nodes];
    previousSibling = new int[nodes];
    Arrays.fill(firstChild, NONE);
    Arrays.fill(arcAbove, NONE);
  }

  int parent(int node) {
    return parent[node];
  }

  int arcAbove(int node) {
    return arcAbove[node];
  }

  int commonAncestor(int first, int second) {
    int left = first;
    int right = second;
    while (left != right) {
      if (depth[left] > depth[right]) {
        left = parent[left];
      } else {
        right = parent[right];
      }
    }
    return left;
  }

  void attach(int node, int newParent, int arc) {
    parent[node] = newParent;
    arcAbove[node] = arc;
    depth[node] = depth[newParent] + 1;
    previousSibling[node] = NONE;
    nextSibling[node] = firstChild[newParent];
    if (firstChild[newParent] != NONE) {
      previousSibling[firstChild[newParent]] = node;
    }
    firstChild[newParent] = node;
  }

  /**
   * Cuts off the subtree below {@code oldTop}, and hangs it by its node {@code newTop} from another
   * parent. Call {@link #addToSubtree} next, which mends the depths.
   */
  void rehang(int oldTop, int newTop, int newParent, int newArc) {
    int node = newTop;
    int above = newParent;
    int arc = newArc;
    while (above != oldTop) {
      int oldParent = parent[node];
      int oldArc = arcAbove[node];
      detach(node);
      attach(node, above, arc);
      above = node;
      node = oldParent;
      arc = oldArc;
    }
  }

  /** Adds an amount to the value of every node at or below one, and renews their depths. */
  void addToSubtree(int top, long[] values, long amount) {
    for (int node = top; node != NONE; node = nextBelow(node, top)) {
      values[node] += amount;
      depth[node] = depth[parent[node]] + 1;
    }
  }

  /** The node after one, in an order of a subtree that has parents first; −1 after the last. */
  int nextBelow(int node, int top) {
    if (firstChild[node] != NONE) {
      return firstChild[node];
    }
    int at = node;
    while (at != top && nextSibling[at] == NONE) {
      at = parent[at];
    }
    return at == top ? NONE : nextSibling[at];
  }

  private void detach(int node) {
    if (previousSibling[node] == NONE) {
      firstChild[parent[node]] = nextSibling[node];
    } else {
      nextSibling[previousSibling[node]] = nextSibling[node];
    }
    if (nextSibling[node] != NONE) {
      previousSibling[nextSibling[node]] = previousSibling[node];
    }
  }
}
