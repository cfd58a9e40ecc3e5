//! The machine's turns: run a frame, hand over its picture and sound, rest.

use std::sync::Arc;
use std::time::Duration;

use cortland_machine::time::Ticks;
use cortland_monitor::{Monitor, Speed};
use cortland_ui::picture::Picture;
use cortland_ui::{Notice, Status};
use parking_lot::MutexGuard;
use web_time::Instant;

use super::calm::Calm;
use super::hands::{self, Hands};
use super::loading::{Loading, Signs};
use super::mailbox::{Manner, Shared};
use super::pace::{self, Meter};
use super::speakers::Speakers;
use crate::input::Joystick;

/// How many frames each turn of rewinding goes back.
const REWIND_FRAMES: Ticks = 3;
/// After standing still for this long, the machine lets the sound device go and takes fewer turns.
const BEFORE_DOZING: Duration = Duration::from_secs(5);
/// The time between those turns, for which a command may have to wait.
const DOZE: Duration = Duration::from_millis(80);

pub struct Runner {
    shared: Arc<Shared>,
    audio: Box<dyn Speakers>,
    joystick: Joystick,
    hands: Hands,
    loading: Loading,
    meter: Meter,
    /// `None` where the runner cannot be woken by the user's input.
    calm: Option<Calm>,
    /// [`Monitor::activity`] after the last turn.
    activity: u64,
    due: Instant,
    /// How long before it is due the next turn is to be taken.
    lead: Duration,
    /// The machine's time, and since when it has had that.
    standing: (Ticks, Instant),
    /// The machine's time when it last began to run a frame.
    last_start: Ticks,
    picture: Arc<Picture>,
    frame_revision: Option<u64>,
    status: Status,
}

impl Runner {
    pub(super) fn new(shared: Arc<Shared>, audio: Box<dyn Speakers>) -> Self {
        let status = shared.mailbox.lock().status.clone();
        Self {
            shared,
            audio,
            joystick: Joystick::new(),
            hands: Hands::default(),
            loading: Loading::default(),
            meter: Meter::new(Instant::now()),
            calm: None,
            activity: 0,
            due: Instant::now(),
            lead: Duration::ZERO,
            standing: (0, Instant::now()),
            last_start: 0,
            picture: Arc::default(),
            frame_revision: None,
            status,
        }
    }

    pub(super) fn run(mut self, wake: impl Fn()) {
        self.calm = Some(Calm::new(Instant::now()));
        while !self.shared.mailbox.lock().stop {
            if self.take_turn() {
                wake();
            }
            let now = Instant::now();
            match &self.calm {
                Some(calm) if calm.runs_ahead_to(self.due, now) => {}
                _ if self.is_calm() => self.shared.sleep_unless_stirred(self.rest()),
                _ => std::thread::sleep(self.rest()),
            }
        }
    }

    /// Runs for a frame of real time. True if there is something new to show.
    pub fn take_turn(&mut self) -> bool {
        let shared = self.shared.clone();
        let mut monitor = shared.monitor.lock();
        let length = pace::real_time(monitor.machine().frame_length());
        let is_stirred = std::mem::take(&mut self.shared.mailbox.lock().is_stirred);
        let ran = self.turn(&mut monitor, length);
        // Running ahead is not speed.
        if self.meter.count(if self.is_calm() { 0 } else { ran }, Instant::now()) {
            log::debug!("{} % of real speed, {}", self.meter.percent, self.audio.describe());
        }
        let has_changed = self.publish(&mut monitor);
        if monitor.machine().now() != self.standing.0 {
            self.standing = (monitor.machine().now(), Instant::now());
        }
        let activity = monitor.activity();
        let is_active = std::mem::replace(&mut self.activity, activity) != activity;
        let is_off_pace =
            ran == 0 || self.meter.percent != 100 || pace::is_hopeless(self.due, Instant::now());
        if is_stirred || has_changed || is_active || is_off_pace {
            self.notice_life();
        }
        // Flat out there is no sleep, and the window's thread would otherwise never get the lock.
        MutexGuard::unlock_fair(monitor);
        self.due = pace::next_due(self.due, length, Instant::now());
        if self.standing.1.elapsed() > BEFORE_DOZING {
            self.audio.rest();
            self.due = Instant::now() + DOZE;
        }
        if self.calm.as_ref().is_some_and(|calm| calm.is_deep(Instant::now())) {
            self.audio.rest();
        }
        has_changed
    }

    /// The time until the next turn is due.
    pub fn rest(&self) -> Duration {
        self.due.saturating_duration_since(Instant::now() + self.lead)
    }

    fn is_calm(&self) -> bool {
        self.calm.as_ref().is_some_and(|calm| calm.holds(Instant::now()))
    }

    /// The machine keeps any lead that it has over the clock, and goes on a frame at a time.
    fn notice_life(&mut self) {
        let now = Instant::now();
        if self.is_calm() {
            self.due = self.due.min(now);
        }
        self.calm.iter_mut().for_each(|calm| calm.disturb(now));
    }

    /// Does the work of `length` of real time. Returns how far the machine ran forward.
    fn turn(&mut self, monitor: &mut Monitor, length: Duration) -> Ticks {
        let start = Instant::now();
        let manner = self.shared.mailbox.lock().manner;
        self.lead = Duration::ZERO;
        if manner.rewind {
            // Whole frames, so that the picture is never cut by the beam.
            monitor.rewind(REWIND_FRAMES * monitor.machine().frame_length());
            // Commands are answered all the same.
            monitor.advance(0);
            return 0;
        }
        let gestures = hands::take_batch(&mut self.shared.mailbox.lock().gestures);
        if gestures.iter().any(|gesture| gesture.is_press()) {
            self.lead = pace::lead_after_press(length);
        }
        gestures.into_iter().for_each(|gesture| self.hands.perform(gesture, monitor));
        if monitor.is_running() {
            self.joystick
                .poll(manner.stick, manner.trim)
                .into_iter()
                .for_each(|input| monitor.input(input));
        }

        // In a hurry the clock would be set sixty times a second, to no one's benefit.
        if monitor.is_running() && !self.is_in_a_hurry(monitor, manner) {
            monitor.session_mut().follow_host_clock();
        }
        let mut ran = 0;
        loop {
            let (ticks, samples) = (self.run_frame(monitor), monitor.take_samples());
            let signs = Signs::of(monitor.machine(), &samples, self.hands.are_pressing());
            self.loading.watch(signs, ticks);
            ran += ticks;
            let is_in_a_hurry = self.is_in_a_hurry(monitor, manner);
            let is_audible = samples.iter().any(|&sample| sample != 0);
            if is_in_a_hurry || is_audible {
                self.notice_life();
            }
            if !(is_in_a_hurry || samples.is_empty() || self.is_calm()) {
                // Making up for that wait would flood the sound's queue.
                if self.audio.wake(is_audible) {
                    self.due = Instant::now();
                }
                self.audio.play(samples.as_chunks().0, manner.gain);
            }
            if !is_in_a_hurry || start.elapsed() >= length {
                return ran;
            }
        }
    }

    fn is_in_a_hurry(&self, monitor: &Monitor, manner: Manner) -> bool {
        let is_loading = manner.fast_disks && self.loading.is_unattended();
        let is_waiting = is_loading || monitor.debugger().launching().is_some();
        monitor.is_running() && (manner.fast_forward || monitor.speed() == Speed::Max || is_waiting)
    }

    fn run_frame(&mut self, monitor: &mut Monitor) -> Ticks {
        let (now, end) = (monitor.machine().now(), monitor.machine().next_frame_end());
        let ticks = if monitor.is_running() { end - now } else { 0 };
        if ticks > 0 {
            // A machine that was rewound or loaded holds the keys that were down then, not now.
            let then = std::mem::replace(&mut self.last_start, now);
            if !(then..then + 2 * monitor.machine().frame_length()).contains(&now) {
                self.hands.restate(monitor);
                self.joystick.forget();
            }
        }
        monitor.advance(end - now);
        ticks
    }

    /// Leaves whatever has changed in the mailbox. True if anything has.
    fn publish(&mut self, monitor: &mut Monitor) -> bool {
        let mut notices: Vec<_> = monitor.take_news().into_iter().map(Notice::from).collect();
        notices.extend(self.audio.poll().map(Notice::warning));
        let copied = monitor.session_mut().clipboard().take_copied();
        let status = Status::of(monitor, self.meter.percent);
        let revision = Some(monitor.machine().frame_revision());
        let may_differ = std::mem::replace(&mut self.frame_revision, revision) != revision;
        let frame = may_differ.then(|| monitor.machine().frame());
        if let Some(frame) = frame.filter(|frame| !self.picture.shows(frame)) {
            self.picture = Arc::new(Picture::new(frame));
        } else if status == self.status && notices.is_empty() && copied.is_none() {
            return false;
        }
        self.status = status;
        let mut mailbox = self.shared.mailbox.lock();
        mailbox.picture = self.picture.clone();
        mailbox.status = self.status.clone();
        mailbox.notices.extend(notices);
        mailbox.copied = copied.or(mailbox.copied.take());
        true
    }
}
