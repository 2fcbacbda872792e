"use strict";
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const timeline = element("timeline");
const overview = element("overview");

/** Cuts a flat list into rows of `width` numbers, and makes an object of each. */
function rowsOf(flat, width, make) {
  const rows = [];
  for (let i = 0; i < flat.length; i += width) rows.push(make(...flat.slice(i, i + width)));
  return rows;
}
const notes = rowsOf(data.notes, 5, (ms, length, pitch, part, percent) =>
  ({ from: ms / 1e3, to: (ms + length) / 1e3, pitch, part, confidence: percent / 100 }));
const beats = rowsOf(data.beats, 3, (ms, tenths, beat) => ({ at: ms / 1e3, bpm: tenths / 10, beat }));
const events = rowsOf(data.events, 2, (ms, tenths) => ({ at: ms / 1e3, bpm: tenths / 10 }));
const picture = atob(data.picture);
const waveform = atob(data.waveform);
const pictureRowBytes = picture.length / data.rows;
const isDoubtful = (bar) => bar.bar > 0 && bar.confidence < data.doubtful_below;
const doubts = data.bars.filter(isDoubtful);

const GUTTER = 44;
/** Where the lane of notes ends. A waveform needs less room. */
const FLOOR = waveform ? 164 : 364;
const LANES = {
  notes: [24, FLOOR - 24], confidence: [FLOOR + 6, 12], tempo: [FLOOR + 30, 124], time: [FLOOR + 156, 20],
};
timeline.classList.toggle("short", Boolean(waveform));
const FIRST_VIEW_SECONDS = 40;
const NARROWEST_VIEW_SECONDS = 0.5;
const LEAD_IN_SECONDS = 1;
const SLIVER_SECONDS = 0.06;
const view = { from: 0, seconds: Math.min(data.seconds, FIRST_VIEW_SECONDS) };
const audio = new Audio();
let colours;
let cursorSeconds = -1;
let onCursorMoved = () => {};

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const plotWidth = () => timeline.clientWidth - GUTTER;
const xOf = (seconds) => GUTTER + ((seconds - view.from) / view.seconds) * plotWidth();
const secondsOf = (x) => view.from + ((x - GUTTER) / plotWidth()) * view.seconds;
const rowHeight = LANES.notes[1] / data.rows;
const yOfPitch = (pitch) => LANES.notes[0] + (data.lowest + data.rows - 1 - pitch) * rowHeight;
const inView = (item) => item.to >= view.from && item.from <= view.from + view.seconds;
const pitchName = (pitch) =>
  "C C♯ D E♭ E F F♯ G A♭ A B♭ B".split(" ")[pitch % 12] + (Math.floor(pitch / 12) - 1);
const partColour = (part) => colours.parts[part % colours.parts.length];
const partName = (part) => data.parts[part].name || `Part ${part + 1}`;

function clock(seconds, places) {
  const rounded = Number(seconds.toFixed(places));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(places).padStart(places ? places + 3 : 2, "0")}`;
}

/** The tempo axis is logarithmic, and leaves out the few wildest beats. */
const tempoAxis = (() => {
  const sorted = beats.map((beat) => beat.bpm).filter((bpm) => bpm > 0).sort((a, b) => a - b);
  const quantile = (share) => sorted[Math.floor(share * sorted.length)] || 120;
  const low = quantile(0.01) / 1.15;
  const high = quantile(0.99) * 1.15;
  return { low, high, share: (bpm) => clamp(Math.log(bpm / low) / Math.log(high / low), 0, 1) };
})();
const yOfTempo = (bpm) => LANES.tempo[0] + LANES.tempo[1] * (1 - tempoAxis.share(bpm));

function contextOf(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  pen.textBaseline = "middle";
  return pen;
}

function box(pen, colour, x, y, width, height, alpha = 1) {
  pen.fillStyle = colour;
  pen.globalAlpha = alpha;
  pen.fillRect(x, y, width, height);
  pen.globalAlpha = 1;
}

function label(pen, colour, text, x, y, align = "left") {
  pen.fillStyle = colour;
  pen.textAlign = align;
  pen.fillText(text, x, y);
}

function drawTake(pen) {
  const width = Math.round(plotWidth());
  if (!picture || width < 1) return;
  const sheet = Object.assign(document.createElement("canvas"), { width, height: data.rows });
  const sheetPen = sheet.getContext("2d");
  box(sheetPen, colours.sound, 0, 0, width, data.rows);
  const image = sheetPen.getImageData(0, 0, width, data.rows);
  for (let x = 0; x < width; x++) {
    const frame = Math.floor(secondsOf(GUTTER + x + 0.5) * data.frame_rate);
    for (let row = 0; row < data.rows; row++) {
      const pair = frame < 2 * pictureRowBytes ? picture.charCodeAt(row * pictureRowBytes + (frame >> 1)) : 0;
      const level = (frame % 2 ? pair & 15 : pair >> 4) / 15;
      image.data[4 * ((data.rows - 1 - row) * width + x) + 3] = 150 * level ** 1.5;
    }
  }
  sheetPen.putImageData(image, 0, 0);
  pen.drawImage(sheet, GUTTER, LANES.notes[0], width, LANES.notes[1]);
}

/** The take's level, mirrored, under the names of its sections and chords, with a line at each beat. */
function drawWaveform(pen) {
  if (!waveform) return;
  const top = LANES.notes[0] + 40;
  const half = (FLOOR - top) / 2;
  for (const beat of beats) {
    if (view.seconds < plotWidth() / 20 && inView({ from: beat.at, to: beat.at })) box(pen, colours.line, xOf(beat.at), top, 1, 2 * half);
  }
  for (let x = GUTTER; x < timeline.clientWidth; x++) {
    const [first, last] = [x, x + 1].map((edge) => Math.round(secondsOf(edge) * data.waveform_rate));
    let level = 0;
    for (let i = first; i <= Math.max(first, last - 1); i++) level = Math.max(level, waveform.charCodeAt(i) || 0);
    const height = Math.max(0.5, (half * level) / 255);
    box(pen, colours.sound, x, top + half - height, 1, 2 * height, 0.55);
  }
}

function drawSlips(pen) {
  pen.strokeStyle = colours.slip;
  pen.lineWidth = 2;
  for (const slip of data.slips.filter(({ at }) => inView({ from: at, to: at }))) {
    box(pen, colours.slip, xOf(slip.at) - 1.5, LANES.confidence[0] - 2, 3, LANES.confidence[1] + 4);
    if (slip.pitch < 0) continue;
    pen.beginPath();
    pen.arc(xOf(slip.at) + 1, yOfPitch(slip.pitch) + rowHeight / 2, 8, 0, 2 * Math.PI);
    pen.stroke();
  }
}

function drawBars(pen) {
  let freeFrom = -Infinity;
  const bottom = LANES.tempo[0] + LANES.tempo[1];
  data.bars.forEach((bar, i) => {
    if (!inView(bar)) return;
    const x = xOf(bar.from);
    const width = xOf(bar.to) - x;
    if (bar.bar === 0) {
      box(pen, colours.band, x, 0, width, bottom, 0.7);
      if (width > 110) label(pen, colours.quiet, data.outside, x + width / 2, 12, "center");
      return;
    }
    const jumped = i > 0 && data.bars[i - 1].bar !== bar.bar - 1;
    if (jumped || width > 8) box(pen, jumped ? colours.accent : colours.line, x, 0, jumped ? 2 : 1, bottom);
    if (isDoubtful(bar)) box(pen, colours.doubt, x, LANES.notes[0], width, LANES.notes[1], 0.12);
    const height = isDoubtful(bar) ? LANES.confidence[1] : LANES.confidence[1] / 2;
    box(pen, isDoubtful(bar) ? colours.doubt : colours.sure, x, LANES.confidence[0] + (LANES.confidence[1] - height) / 2,
      width > 8 ? width - 1 : width + 0.5, height);
    if (x >= freeFrom) {
      const text = bar.label && bar.label !== String(bar.bar) && width > 70 ? `${bar.bar} (${bar.label})` : bar.bar;
      label(pen, jumped ? colours.accent : colours.text, text, x + 5, 12);
      freeFrom = x + pen.measureText(text).width + 16;
    }
  });
}

function drawNotes(pen) {
  const height = Math.min(rowHeight, 12);
  for (const note of notes.filter(inView)) {
    const x = xOf(note.from);
    const y = yOfPitch(note.pitch) + (rowHeight - height) / 2;
    const width = Math.max(1, xOf(note.to) - x);
    box(pen, partColour(note.part), x, y, width, height, 0.55);
    box(pen, partColour(note.part), x, y - 1, Math.min(2.5, width), height + 2);
  }
}

function drawNames(pen, places, colour, y) {
  let freeFrom = -Infinity;
  for (const place of places) {
    const x = xOf(place.at);
    if (x < Math.max(freeFrom, 0) || x > timeline.clientWidth) continue;
    label(pen, colour, place.name, x + 5, y);
    freeFrom = x + pen.measureText(place.name).width + 8;
  }
}

function stroke(pen, colour, width, points) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.lineJoin = "round";
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.stroke();
}

/** The map's tempo, over each stretch of music; what bridges the lead-in and gaps is left out. */
function drawTempo(pen) {
  const music = [];
  data.bars.forEach((bar, i) => {
    if (bar.bar === 0) return;
    if (data.bars[i - 1]?.bar) music.at(-1).to = bar.to;
    else music.push({ from: bar.from, to: bar.to });
  });
  const end = music.at(-1)?.to ?? 0;
  for (const stretch of music.filter(inView)) {
    const steps = events
      .map((event, i) => ({ from: event.at, to: events[i + 1]?.at ?? end, bpm: event.bpm }))
      .filter((step) => step.to > stretch.from + SLIVER_SECONDS && step.from < stretch.to - SLIVER_SECONDS && inView(step));
    stroke(pen, colours.accent, 1.75, steps.flatMap((step) =>
      [step.from, step.to].map((at) => [xOf(clamp(at, stretch.from, stretch.to)), yOfTempo(step.bpm)])));
  }
  beats.forEach((beat, i) => {
    const middle = (beat.at + Math.min(beats[i + 1]?.at ?? end, beat.at + 60 / beat.bpm)) / 2;
    if (inView({ from: middle, to: middle })) box(pen, colours.quiet, xOf(middle) - 1.5, yOfTempo(beat.bpm) - 1.5, 3, 3, 0.8);
  });
}

function drawAxes(pen) {
  const line = (text, y) => {
    label(pen, colours.quiet, text, GUTTER - 8, y, "right");
    box(pen, colours.line, GUTTER, y, plotWidth(), 1, 0.6);
  };
  for (let pitch = Math.max(0, Math.ceil(data.lowest / 12) * 12); !waveform && pitch < data.lowest + data.rows; pitch += 12) {
    line(pitchName(pitch), yOfPitch(pitch) + rowHeight / 2);
  }
  const bpmStep = [5, 10, 20, 50, 100].find((step) => (tempoAxis.high - tempoAxis.low) / step < 5) ?? 500;
  for (let bpm = Math.ceil(tempoAxis.low / bpmStep) * bpmStep; bpm < tempoAxis.high; bpm += bpmStep) {
    line(yOfTempo(bpm) > LANES.tempo[0] + 18 ? bpm : "", yOfTempo(bpm));
  }
  label(pen, colours.quiet, "Bar", GUTTER - 8, 12, "right");
  label(pen, colours.quiet, "Doubt", GUTTER - 8, LANES.confidence[0] + LANES.confidence[1] / 2, "right");
  label(pen, colours.quiet, "BPM", GUTTER - 8, LANES.tempo[0] + 4, "right");
  label(pen, colours.quiet, "Time", GUTTER - 8, LANES.time[0] + 10, "right");
  const step = [0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600].find((s) => (s / view.seconds) * plotWidth() > 80) ?? 3600;
  for (let i = Math.ceil(view.from / step); xOf(i * step) < timeline.clientWidth - 44; i++) {
    box(pen, colours.quiet, xOf(i * step), LANES.time[0], 1, 16, 0.5);
    label(pen, colours.quiet, clock(i * step, step < 1 ? 1 : 0), xOf(i * step) + 5, LANES.time[0] + 10);
  }
}

function drawOverview() {
  const pen = contextOf(overview);
  const height = overview.clientHeight;
  const x = (seconds) => GUTTER + (seconds / data.seconds) * plotWidth();
  label(pen, colours.quiet, "Take", GUTTER - 8, height / 2, "right");
  box(pen, colours.band, GUTTER, 0, plotWidth(), height);
  stroke(pen, colours.quiet, 1, beats.map((beat) => [x(beat.at), 4 + (height - 12) * (1 - tempoAxis.share(beat.bpm))]));
  for (const bar of doubts) box(pen, colours.doubt, x(bar.from), height - 6, Math.max(2, x(bar.to) - x(bar.from)), 6);
  for (const slip of data.slips) box(pen, colours.slip, x(slip.at) - 1, 0, 2, 8);
  const width = Math.max(3, x(view.seconds) - GUTTER);
  box(pen, colours.accent, x(view.from), 0, width, height, 0.14);
  pen.strokeStyle = colours.accent;
  pen.strokeRect(x(view.from) + 0.5, 0.5, width - 1, height - 1);
}

function draw() {
  const pen = contextOf(timeline);
  drawAxes(pen);
  pen.beginPath();
  pen.rect(GUTTER, 0, plotWidth(), timeline.clientHeight);
  pen.clip();
  drawBars(pen);
  drawTake(pen);
  drawNotes(pen);
  drawWaveform(pen);
  drawSlips(pen);
  drawNames(pen, data.sections, colours.text, LANES.notes[0] + 10);
  drawNames(pen, data.chords, colours.accent, LANES.notes[0] + (data.sections.length ? 28 : 10));
  drawTempo(pen);
  if (cursorSeconds >= 0) box(pen, colours.text, xOf(cursorSeconds), 0, 1.5, LANES.time[0]);
  drawOverview();
  timeline.dataset.view = `${view.from.toFixed(2)}-${(view.from + view.seconds).toFixed(2)}`;
  timeline.dataset.notes = notes.filter(inView).length;
}

function show(from, seconds = view.seconds) {
  view.seconds = Math.min(data.seconds, Math.max(NARROWEST_VIEW_SECONDS, seconds));
  view.from = clamp(from, 0, data.seconds - view.seconds);
  draw();
}

function zoom(factor, around = view.from + view.seconds / 2) {
  const seconds = Math.min(data.seconds, Math.max(NARROWEST_VIEW_SECONDS, view.seconds * factor));
  show(around - ((around - view.from) * seconds) / view.seconds, seconds);
}

function moveCursor(seconds) {
  cursorSeconds = seconds;
  onCursorMoved();
}

/** Moves the cursor, and the audio if one is chosen. While that plays, it starts a little earlier. */
function seek(seconds, leadInSeconds = 0) {
  const at = audio.paused ? seconds : Math.max(0, seconds - leadInSeconds);
  if (audio.src) audio.currentTime = at;
  moveCursor(at);
  draw();
}

function focusOn(from, to) {
  const margin = Math.max(3, to - from);
  show(from - margin, to - from + 2 * margin);
  seek(from, LEAD_IN_SECONDS);
}

let shownDoubt = -1;
function nextDoubt() {
  if (!doubts.length) return;
  shownDoubt = (shownDoubt + 1) % doubts.length;
  focusOn(doubts[shownDoubt].from, doubts[shownDoubt].to);
}

/** Goes on from the slip last shown while the cursor is still near it, and else from the cursor. */
let shownSlip = -1;
function stepSlip(step) {
  const count = data.slips.length;
  if (!count) return;
  const near = Math.abs(data.slips[shownSlip]?.chord_at - cursorSeconds) <= 2 * LEAD_IN_SECONDS;
  const ahead = data.slips.filter((slip) => slip.chord_at < cursorSeconds).length;
  showSlip(((near ? shownSlip + step : ahead + Math.min(step, 0)) + count) % count);
}

function showSlip(index) {
  shownSlip = index;
  const slip = data.slips[index];
  const label = data.bars.find((bar) => bar.bar === slip.bar)?.label;
  const printed = label && label !== String(slip.bar) ? `, printed as ${label}` : "";
  focusOn(slip.chord_at, slip.chord_at);
  element("readout").textContent = element("slip-shown").textContent =
    `Slip ${index + 1} of ${data.slips.length} · ${clock(slip.at, 2)} · bar ${slip.bar}${printed} · ${slip.words}`;
}

function describe(x, y) {
  const at = clamp(secondsOf(x), 0, data.seconds);
  const words = [clock(at, 2)];
  const bar = data.bars.find((item) => item.from <= at && at < item.to);
  const beat = beats.findLast((item) => item.at <= at);
  if (bar?.bar && beat) words.push(`bar ${bar.bar}, beat ${beat.beat}`, `${beat.bpm} BPM`);
  const note = notes.findLast((item) =>
    item.from <= at && at <= item.to && Math.abs(yOfPitch(item.pitch) + rowHeight / 2 - y) <= rowHeight / 2 + 1);
  if (note) {
    words.push(`${partName(note.part)} ${pitchName(note.pitch)} at ${clock(note.from, 3)}`,
      `confidence ${Math.round(100 * note.confidence)} %`);
  }
  const slip = data.slips.find((item) => Math.abs(xOf(item.at) - x) <= 8);
  if (slip) words.push(slip.words);
  element("readout").textContent = words.join(" · ");
}

/** While the take plays: moves the playhead, and books each beat's click a little ahead. */
const CLICK_AHEAD_SECONDS = 0.15;
let speakers;
let clickedUntil = 0;
function follow() {
  if (audio.paused) return;
  const now = audio.currentTime;
  for (const beat of beats) {
    if (beat.at < Math.max(now, clickedUntil) || beat.at >= now + CLICK_AHEAD_SECONDS) continue;
    const start = speakers.currentTime + beat.at - now;
    const tone = new OscillatorNode(speakers, { frequency: beat.beat === 1 ? 2000 : 1500 });
    const fader = new GainNode(speakers);
    fader.gain.setValueAtTime(0.3, start).exponentialRampToValueAtTime(0.001, start + 0.04);
    tone.connect(fader).connect(speakers.destination);
    tone.start(start);
    tone.stop(start + 0.04);
  }
  clickedUntil = now + CLICK_AHEAD_SECONDS;
  moveCursor(now);
  show(now < view.from || now > view.from + view.seconds ? now : view.from);
  requestAnimationFrame(follow);
}

function playOrPause() {
  if (!audio.src) return element("file").click();
  if (!audio.paused) return audio.pause();
  audio.play().catch(() => {});
}

element("file").onchange = (event) => {
  if (!event.target.files.length) return;
  if (!speakers) {
    speakers = new AudioContext();
    speakers.createMediaElementSource(audio).connect(speakers.destination);
  }
  audio.src = URL.createObjectURL(event.target.files[0]);
  audio.currentTime = cursorSeconds >= 0 ? cursorSeconds : view.from;
  playOrPause();
};
const listenButtons = document.querySelectorAll(".listen");
const nameListenButtons = (name) => listenButtons.forEach((button) => { button.textContent = name; });
audio.onplay = () => { nameListenButtons("Pause"); speakers.resume(); follow(); };
audio.onpause = () => { nameListenButtons("Play"); };
audio.onseeking = () => { clickedUntil = 0; draw(); };
audio.onerror = () => {
  audio.removeAttribute("src");
  nameListenButtons("Listen…");
  element("readout").textContent = "This browser cannot play that file. Choose a WAV, FLAC or MP3 of the take.";
};

let grip = null;
timeline.onpointerdown = (event) => {
  grip = { x: event.offsetX, from: view.from };
  timeline.setPointerCapture(event.pointerId);
};
timeline.onpointermove = (event) => {
  if (grip) show(grip.from - ((event.offsetX - grip.x) / plotWidth()) * view.seconds);
  else describe(event.offsetX, event.offsetY);
};
timeline.onpointerup = (event) => {
  if (grip && Math.abs(event.offsetX - grip.x) < 3) seek(clamp(secondsOf(event.offsetX), 0, data.seconds));
  grip = null;
};
timeline.onpointercancel = () => { grip = null; };
timeline.addEventListener("wheel", (event) => {
  const sideways = event.deltaX || (event.shiftKey ? event.deltaY : 0);
  if (event.ctrlKey || event.metaKey) zoom(Math.exp(clamp(event.deltaY, -40, 40) / 100), secondsOf(event.offsetX));
  else if (Math.abs(sideways) >= Math.abs(event.deltaY)) show(view.from + (sideways / plotWidth()) * view.seconds);
  else return;
  event.preventDefault();
}, { passive: false });
overview.onpointerdown = overview.onpointermove = (event) => {
  if (event.buttons) show(((event.offsetX - GUTTER) / plotWidth()) * data.seconds - view.seconds / 2);
};

const keys = {
  "+": () => zoom(0.5),
  "=": () => zoom(0.5),
  "-": () => zoom(2),
  0: () => show(0, data.seconds),
  n: nextDoubt,
  s: () => stepSlip(1),
  S: () => stepSlip(-1),
  ArrowLeft: () => show(view.from - view.seconds / 4),
  ArrowRight: () => show(view.from + view.seconds / 4),
};
document.onkeydown = (event) => {
  const action = event.key === " " && event.target.matches?.("#timeline, #sheet") ? playOrPause : keys[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
};
element("in").onclick = keys["+"];
element("out").onclick = keys["-"];
element("all").onclick = keys[0];
element("next").onclick = nextDoubt;
element("next").disabled = !doubts.length;
for (const button of listenButtons) button.onclick = playOrPause;
for (const button of document.querySelectorAll(".next-slip")) {
  button.onclick = keys.s;
  button.hidden = !data.slips.length;
}
document.querySelectorAll("#slips button").forEach((button, index) => {
  button.onclick = () => {
    showSlip(index);
    (element("score").hidden ? timeline : element("score")).scrollIntoView({ behavior: "smooth", block: "nearest" });
  };
});
for (const button of document.querySelectorAll("button[data-from]")) {
  button.onclick = () => {
    focusOn(Number(button.dataset.from), Number(button.dataset.to));
    timeline.scrollIntoView({ behavior: "smooth", block: "nearest" });
  };
}

function applyTheme() {
  const style = getComputedStyle(document.documentElement);
  const read = (name) => style.getPropertyValue(`--${name}`).trim();
  const names = ["line", "text", "quiet", "accent", "doubt", "slip", "sure", "band", "sound"];
  colours = { ...Object.fromEntries(names.map((name) => [name, read(name)])), parts: read("parts").split(/\s+/) };
  const played = [...new Set(notes.map((note) => note.part))].sort((a, b) => a - b);
  element("legend").replaceChildren(...played.map((part) => {
    const item = document.createElement("li");
    const swatch = document.createElement("i");
    swatch.style.background = partColour(part);
    item.append(swatch, partName(part));
    return item;
  }));
  draw();
}
matchMedia("(prefers-color-scheme: dark)").onchange = applyTheme;
window.onresize = draw;
applyTheme();
show((notes[0]?.from ?? data.chords[0]?.at ?? 0) - 2);
