package org.tactus.plugin.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraggedFilesTest {
  @Test
  void aDragClearsAwayOnlyFilesThatNobodyHasDraggedForAMonth(@TempDir Path folder)
      throws IOException {
    DraggedFiles dragged = new DraggedFiles(folder);
    Path old = dragged.add("a.mid", new byte[] {1});
    Path again = dragged.add("a.mid", new byte[] {2});
    Path recent = dragged.add("a.mid", new byte[] {3});
    FileTime longAgo = FileTime.from(Instant.now().minus(DraggedFiles.KEPT_FOR.plusDays(1)));
    Files.setLastModifiedTime(old, longAgo);
    Files.setLastModifiedTime(again, longAgo);

    assertThat(dragged.add("a.mid", new byte[] {2})).isEqualTo(again).exists();
    assertThat(recent).exists();
    assertThat(old.getParent()).doesNotExist();
  }
}
