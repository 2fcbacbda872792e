// Lists the playing order and the notes of Guitar Pro files as alphaTab reads them.
// ListNotes.java prints the same lines from Tactus.
const fs = require("fs");
const path = require("path");
const { importer, midi, model, Settings } = require("@coderline/alphatab");

function playingOrder(score) {
  const handler = new midi.AlphaSynthMidiFileHandler(new midi.MidiFile());
  const generator = new midi.MidiFileGenerator(score, new Settings(), handler);
  generator.generate();
  return generator.tickLookup.masterBars.map((played) => played.masterBar.index + 1);
}

function soundingBar(bar) {
  if (bar.simileMark === model.SimileMark.None) return bar;
  const before = bar.previousBar;
  return soundingBar(bar.simileMark === model.SimileMark.Simple ? before : before.previousBar);
}

function key(note, track) {
  if (!note.isPercussion) return note.realValue;
  const own = track.percussionArticulations[note.percussionArticulation];
  return own ? own.outputMidiNumber : note.percussionArticulation;
}

function* notes(track, bar) {
  for (const voice of soundingBar(bar).voices) {
    let quarters = 0;
    for (const beat of voice.beats) {
      const grace = beat.graceType !== model.GraceType.None;
      const tuplet = beat.hasTuplet ? beat.tupletDenominator / beat.tupletNumerator : 1;
      const length = grace ? 0 : (4 / beat.duration) * (2 - 2 ** -beat.dots) * tuplet;
      for (const note of beat.notes.filter((note) => !note.isTieDestination)) {
        const place = `bar ${bar.index + 1} at ${(quarters + 1e-7).toFixed(3)}`;
        yield `track ${track.index} ${place} key ${key(note, track)}${grace ? " grace" : ""}`;
      }
      quarters += length;
    }
  }
}

for (const file of process.argv.slice(2)) {
  const score = importer.ScoreLoader.loadScoreFromBytes(new Uint8Array(fs.readFileSync(file)));
  const lines = score.tracks.flatMap((track) =>
    track.staves.flatMap((staff) => staff.bars.flatMap((bar) => [...notes(track, bar)])),
  );
  if (lines.length > 0) lines.push(`order ${playingOrder(score).join(" ")}`);
  for (const line of lines.sort()) console.log(`${path.basename(file)} ${line}`);
}
