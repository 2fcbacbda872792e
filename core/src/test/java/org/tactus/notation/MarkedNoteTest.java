package org.tactus.notation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkedNoteTest {
  @ParameterizedTest
  @CsvSource({"60,0,C4", "70,0,B♭4", "66,0,F♯4", "70,6,A♯4", "60,7,B♯3", "67,7,G4", "59,-6,C♭4"})
  void aPitchIsSpeltAsItsKeyWould(int pitch, int keyFifths, String name) {
    assertThat(MarkedNote.name(pitch, keyFifths)).isEqualTo(name);
  }
}
