package org.spikewire.io.tree;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.io.raw.Column;
import org.spikewire.support.Text;

/**
 * A link that leads nowhere. A search passes it by, since files often come without the raw signals
 * that they link to, but asking for it by name is an error.
 *
 * @param targetFile empty for a link within the file
 */
public record BrokenLink(Path file, String path, String targetFile, String targetPath)
    implements TreeNode {
  /** Returns the error for one who needs what it leads to. */
  public BadInputException fault() {
    String link = Text.brief(path) + " is a link to " + Text.brief(targetPath);
    return new BadInputException(
        file,
        targetFile.isEmpty()
            ? link + ", which the file does not have. Save it again."
            : link
                + " in "
                + Text.brief(targetFile)
                + (LinkedFiles.isRemote(targetFile)
                    ? ", and links are followed only to local files. Save one file that holds both."
                    : ", which is missing or does not hold it. Put that file beside this one."));
  }

  @Override
  public TreeNode reached() {
    throw fault();
  }

  @Override
  public Map<String, TreeNode> children() {
    return Map.of();
  }

  @Override
  public boolean isArray() {
    return false;
  }

  @Override
  public int[] shape() {
    return new int[] {0};
  }

  @Override
  public List<String> fields() {
    return List.of();
  }

  @Override
  public Column read(String field) {
    throw fault();
  }

  @Override
  public Optional<String> attribute(String name) {
    return Optional.empty();
  }
}
