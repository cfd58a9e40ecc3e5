//! Where the sound goes.

pub trait Speakers {
    /// Plays a frame's samples, multiplied by `gain`.
    fn play(&mut self, samples: &[[i16; 2]], gain: f32);

    /// The machine has stood still or been silent for a while, so nothing need listen until it is woken.
    fn rest(&mut self) {}

    /// Ends any rest. Returns whether it has had to wait in order to be ready.
    fn wake(&mut self, _must_be_ready: bool) -> bool {
        false
    }

    /// Called once a frame. Returns what the user should be told of the sound, if anything.
    fn poll(&mut self) -> Option<&'static str> {
        None
    }

    /// The state of the sound that is waiting, for the log.
    fn describe(&self) -> String;
}
