//! How a function goes on after it has called the guest.
//!
//! Host code cannot wait, since a state may be saved at any instant. So the function ends, and
//! leaves on the guest's stack a journal of what it has been told so far. When the guest returns,
//! the function runs again from its start. Until it has caught up, its calls are answered from the
//! journal, and its writes and charges are dropped.
//!
//! Memory is read afresh each time. So if the way to a guest call depends on memory that the guest
//! or the function itself changes, read it through [`Call::remember`] or inside [`Call::once`].

use std::ops::ControlFlow;

use super::{Call, Result, Stop, Value};

// What the first byte of a block's entry says of it. Its state, value or error code follows.
const RUNNING: u8 = 0;
const FINISHED: u8 = 1;
const FAILED: u8 = 2;

/// With this much room, most journals are allocated only once.
const USUAL_SIZE: usize = 64;

#[derive(Default)]
pub(super) struct Journal {
    bytes: Vec<u8>,
    replayed: usize,
}

impl Journal {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn is_replaying(&self) -> bool {
        self.replayed < self.bytes.len()
    }

    /// The next entry, while there are any. A damaged journal is filled up with zeros.
    pub(super) fn replay<T: Value>(&mut self) -> Option<T> {
        self.is_replaying().then(|| self.take())
    }

    fn take<T: Value>(&mut self) -> T {
        T::load(self.take_bytes(T::SIZE))
    }

    pub(super) fn take_bytes(&mut self, size: usize) -> &[u8] {
        let start = self.replayed;
        self.replayed += size;
        self.bytes.resize(self.bytes.len().max(self.replayed), 0);
        &self.bytes[start..self.replayed]
    }

    /// Adds an entry to be replayed.
    pub(super) fn append<T: Value>(&mut self, value: &T) {
        value.store(self.room(T::SIZE));
    }

    /// Adds an entry, for the caller to fill in.
    pub(super) fn room(&mut self, size: usize) -> &mut [u8] {
        let start = self.bytes.len();
        self.bytes.reserve(USUAL_SIZE);
        self.bytes.resize(start + size, 0);
        &mut self.bytes[start..]
    }

    /// Replaces everything from `start` on with one entry. That of a block has a `kind`.
    fn rewrite(&mut self, start: usize, kind: Option<u8>, value: &impl Value) {
        self.bytes.truncate(start);
        kind.iter().for_each(|kind| self.append(kind));
        self.append(value);
        self.replayed = self.bytes.len();
    }
}

impl Call<'_> {
    /// Does something that never calls the guest, and gives the same answer in every later run.
    pub(crate) fn noted<T: Value>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        if self.excursion.is_some() {
            return T::load(&vec![0; T::SIZE]);
        }
        self.frame.journal.replay().unwrap_or_else(|| {
            let start = self.frame.journal.replayed;
            let value = action(self);
            self.frame.journal.rewrite(start, None, &value);
            value
        })
    }

    /// Gives every later run the `value` that the first run had here.
    pub(crate) fn remember<T: Value>(&mut self, value: T) -> T {
        self.noted(|_| value)
    }

    /// Runs a block, which may call the guest. Once it has ended, later runs skip it, and the
    /// guest's stack holds nothing of it but its value.
    pub(crate) fn once<T: Value>(&mut self, block: impl Fn(&mut Self) -> Result<T>) -> Result<T> {
        self.repeat((), |call, ()| block(call).map(ControlFlow::Break))
    }

    /// A loop that may call the guest. Only the turn in progress is run again, from its `state`.
    pub(crate) fn repeat<State: Value, T: Value>(
        &mut self,
        first: State,
        turn: impl Fn(&mut Self, State) -> Result<ControlFlow<T, State>>,
    ) -> Result<T> {
        let (start, scratch) = (self.frame.journal.replayed, self.frame.scratch);
        let journal = &mut self.frame.journal;
        let mut state = match journal.replay() {
            _ if self.excursion.is_some() => return Err(Stop::Suspended),
            Some(FINISHED) => return Ok(journal.take()),
            Some(FAILED) => return Err(Stop::Error(journal.take())),
            Some(_) => journal.take(),
            None => {
                journal.rewrite(start, Some(RUNNING), &first);
                first
            }
        };
        loop {
            let outcome = turn(self, state);
            if self.excursion.is_some() {
                return Err(Stop::Suspended);
            }
            self.frame.scratch = scratch;
            let journal = &mut self.frame.journal;
            match outcome {
                Ok(ControlFlow::Continue(next)) => {
                    journal.rewrite(start, Some(RUNNING), &next);
                    state = next;
                }
                Ok(ControlFlow::Break(value)) => {
                    journal.rewrite(start, Some(FINISHED), &value);
                    return Ok(value);
                }
                Err(Stop::Error(code)) => {
                    journal.rewrite(start, Some(FAILED), &code);
                    return Err(Stop::Error(code));
                }
                Err(stop) => return Err(stop),
            }
        }
    }

    /// [`repeat`](Self::repeat), for each number below `count`.
    pub(crate) fn for_each(
        &mut self,
        count: u16,
        turn: impl Fn(&mut Self, u16) -> Result,
    ) -> Result {
        self.repeat((0, count), |call, (index, count)| {
            if index >= count {
                return Ok(ControlFlow::Break(()));
            }
            turn(call, index).map(|()| ControlFlow::Continue((index + 1, count)))
        })
    }

    /// Puts `bytes` on the guest's stack, for a guest call to point to, and gives their address.
    /// They stay until the enclosing block or the function ends.
    pub(crate) fn scratch(&mut self, bytes: &[u8]) -> u32 {
        let address = self.frame.reserve(bytes.len() as u16).into();
        self.write(address, bytes);
        address
    }

    pub(crate) fn scratch_value(&mut self, value: impl Value) -> u32 {
        self.scratch(&value.to_bytes())
    }

    /// With a length byte.
    pub(crate) fn scratch_string(&mut self, text: &[u8]) -> u32 {
        self.scratch(&[&[text.len() as u8], text].concat())
    }
}
