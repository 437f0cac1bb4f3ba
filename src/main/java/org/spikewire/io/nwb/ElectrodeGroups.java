package org.spikewire.io.nwb;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.spikewire.io.tree.TreeNode;

/**
 * NWB's groups of electrodes. Each is a shank, a tetrode or a whole probe, and links to its device.
 */
final class ElectrodeGroups {
  private ElectrodeGroups() {}

  private static Map<String, TreeNode> under(TreeNode root, String name) {
    return Optional.ofNullable(root.children().get("general"))
        .map(general -> general.children().get(name))
        .map(TreeNode::children)
        .orElse(Map.of());
  }

  private static Map<String, String> namesByIdentity(Map<String, TreeNode> nodes) {
    Map<String, String> names = new HashMap<>();
    nodes.forEach((name, node) -> names.put(node.identity(), name));
    return names;
  }

  /** Returns the name of each unit's group; none if the table has no such column. */
  static List<String> ofUnits(TreeNode root, TreeNode units) {
    Map<String, String> names = namesByIdentity(under(root, "extracellular_ephys"));
    return units.array("electrode_group").map(TreeNode::references).orElse(List.of()).stream()
        .map(group -> names.getOrDefault(group.identity(), ""))
        .toList();
  }

  /**
   * Returns each group's probe, if there are several. That is its device. Where one device stands
   * for a whole rig, it is the start of a name such as {@code probeA} or {@code imec1_shank0}.
   */
  static Map<String, String> probes(TreeNode root) {
    Map<String, String> devices = namesByIdentity(under(root, "devices"));
    Map<String, String> byDevice = new HashMap<>();
    Map<String, String> byName = new HashMap<>();
    under(root, "extracellular_ephys")
        .forEach(
            (name, group) -> {
              Optional.ofNullable(group.children().get("device"))
                  .map(device -> devices.get(device.identity()))
                  .or(() -> Optional.of(name).filter(devices::containsValue))
                  .ifPresent(device -> byDevice.put(name, device));
              if (name.matches("(?i)(probe|imec|array)[ _-]?([a-z]|\\d+)([ _.-].*)?")) {
                byName.put(
                    name, name.replaceFirst("(?i)^((probe|imec|array)[ _-]?([a-z]|\\d+)).*", "$1"));
              }
            });
    return Set.copyOf(byDevice.values()).size() > 1
        ? byDevice
        : Set.copyOf(byName.values()).size() > 1 ? byName : Map.of();
  }
}
