//! Sound output. The wall clock paces the machine, and the sound is bent to fit the device, so
//! that the machine's speed never depends on there being one.

mod device;
mod feeder;
mod queue;
#[cfg(test)]
mod tests;

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use cortland_front::Speakers;
use device::{Event, Signal};
use feeder::Feeder;

/// How long a sound holds up the machine while the device opens after a rest.
const LONGEST_WAIT: Duration = Duration::from_millis(230);
/// A device that has just opened fills its buffer at a gulp, which would empty the queue.
const PRIMING: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, PartialEq)]
enum State {
    Awake,
    Resting,
    /// The device has been asked to open, and has not answered.
    Waking,
}

/// The host's loudspeakers, which may come and go.
pub(crate) struct Audio {
    events: Receiver<Event>,
    device: Sender<Signal>,
    feeder: Option<Box<Feeder>>,
    is_absent: bool,
    loss_reported: bool,
    state: State,
}

impl Audio {
    pub(crate) fn start() -> Self {
        let (sender, events) = mpsc::channel();
        Self::new(device::spawn(sender), events)
    }

    fn new(device: Sender<Signal>, events: Receiver<Event>) -> Self {
        let state = State::Awake;
        Self { events, device, feeder: None, is_absent: false, loss_reported: false, state }
    }

    fn heed(&mut self, event: Event) {
        if self.state == State::Waking && !matches!(event, Event::Closed(_)) {
            self.state = State::Awake;
        }
        self.is_absent = matches!(event, Event::Absent(_));
        self.feeder = match event {
            Event::Opened(feeder) => {
                self.loss_reported = false;
                Some(feeder)
            }
            Event::Closed(cause) | Event::Absent(cause) => {
                log::debug!("sound: {cause}");
                None
            }
        };
    }
}

impl Speakers for Audio {
    /// Follows the device's comings and goings. Returns a message once for each loss.
    fn poll(&mut self) -> Option<&'static str> {
        if let Ok(event) = self.events.try_recv() {
            self.heed(event);
        }
        let is_news = self.is_absent && !std::mem::replace(&mut self.loss_reported, true);
        is_news.then_some("There is no sound device, so Cortland runs silently.")
    }

    fn wake(&mut self, must_be_ready: bool) -> bool {
        if self.state == State::Resting {
            self.device.send(Signal::Resume).ok();
            self.state = State::Waking;
        }
        let has_to_wait = must_be_ready && self.state == State::Waking;
        while has_to_wait && self.state == State::Waking {
            match self.events.recv_timeout(LONGEST_WAIT) {
                Ok(event) => self.heed(event),
                Err(_) => self.state = State::Awake,
            }
        }
        if has_to_wait && self.feeder.is_some() {
            std::thread::sleep(PRIMING);
        }
        has_to_wait
    }

    fn play(&mut self, samples: &[[i16; 2]], gain: f32) {
        if let Some(feeder) = &mut self.feeder {
            feeder.feed(samples, gain);
        }
    }

    fn rest(&mut self) {
        if std::mem::replace(&mut self.state, State::Resting) != State::Resting {
            self.device.send(Signal::Rest).ok();
        }
    }

    fn describe(&self) -> String {
        self.feeder.as_ref().map_or("no sound device".into(), |feeder| {
            let queue = feeder.queue.lock();
            format!("{:.1?} of sound queued, {} gaps", queue.delay(), queue.interruptions())
        })
    }
}

impl Drop for Audio {
    fn drop(&mut self) {
        self.device.send(Signal::Quit).ok();
    }
}
