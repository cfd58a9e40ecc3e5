//! Keeps a stream open on the host's default sound device, for as long as there is one.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use cortland_machine::sound::SAMPLE_RATE;
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, ErrorKind, FromSample, SampleFormat, SizedSample, StreamConfig};
use parking_lot::Mutex;

use super::feeder::Feeder;
use super::queue::Queue;

/// Requests to the device in a second. It buffers two of them.
const REQUESTS_PER_SECOND: u32 = 150;
const LOUDEST: f32 = 32767.0 / 32768.0;
const RETRY_INTERVAL: Duration = Duration::from_secs(2);
/// Time for the host to settle on another device after a stream has ended.
const CHANGE_OVER: Duration = Duration::from_millis(200);

/// News from the thread that owns the device.
pub(super) enum Event {
    Opened(Box<Feeder>),
    /// The stream has ended, as it also does on Windows and macOS when headphones are plugged in.
    Closed(String),
    Absent(String),
}

/// What the thread that owns the device is told.
pub(super) enum Signal {
    Failed(String),
    /// Close the device, so that it and the processor can sleep.
    Rest,
    Resume,
    Quit,
}

/// Starts the thread that owns the device. Opening one can take seconds, so no other thread does.
pub(super) fn spawn(events: Sender<Event>) -> Sender<Signal> {
    let (sender, signals) = mpsc::channel();
    let for_streams = sender.clone();
    std::thread::spawn(move || {
        // Dropping the stream closes it.
        let (mut stream, mut until_opening) = (None, Duration::ZERO);
        loop {
            let (event, pause) = match signals.recv_timeout(until_opening) {
                Ok(Signal::Quit) | Err(RecvTimeoutError::Disconnected) => return,
                Ok(Signal::Failed(_)) if stream.is_none() => continue,
                Ok(Signal::Failed(cause)) => (Event::Closed(cause), CHANGE_OVER),
                Ok(Signal::Rest) => {
                    (Event::Closed("there is nothing to hear".into()), Duration::MAX)
                }
                Ok(Signal::Resume) | Err(RecvTimeoutError::Timeout) => match open(&for_streams) {
                    Err(cause) => (Event::Absent(cause), RETRY_INTERVAL),
                    Ok((opened, feeder)) => {
                        stream = Some(opened);
                        (Event::Opened(Box::new(feeder)), Duration::MAX)
                    }
                },
            };
            stream.take_if(|_| !matches!(event, Event::Opened(_)));
            until_opening = pause;
            events.send(event).ok();
        }
    });
    sender
}

fn open(end: &Sender<Signal>) -> Result<(cpal::Stream, Feeder), String> {
    // ALSA would print eight lines to the terminal at each attempt.
    #[cfg(target_os = "linux")]
    let _captured_messages = alsa::Output::local_error_handler();

    let device = cpal::default_host().default_output_device().ok_or("no output device")?;
    let supported = device.default_output_config().map_err(|error| error.to_string())?;
    let feeder = Feeder::new(SAMPLE_RATE, supported.sample_rate())?;
    let build = match supported.sample_format() {
        SampleFormat::I8 => build_stream::<i8>,
        SampleFormat::I16 => build_stream::<i16>,
        SampleFormat::I24 => build_stream::<cpal::I24>,
        SampleFormat::I32 => build_stream::<i32>,
        SampleFormat::I64 => build_stream::<i64>,
        SampleFormat::U8 => build_stream::<u8>,
        SampleFormat::U16 => build_stream::<u16>,
        SampleFormat::U24 => build_stream::<cpal::U24>,
        SampleFormat::U32 => build_stream::<u32>,
        SampleFormat::U64 => build_stream::<u64>,
        SampleFormat::F64 => build_stream::<f64>,
        _ => build_stream::<f32>,
    };
    let short_buffer = BufferSize::Fixed(supported.sample_rate() / REQUESTS_PER_SECOND);
    let with_buffer = |buffer_size| {
        let config = StreamConfig { buffer_size, ..supported.config() };
        build(&device, config, feeder.queue.clone(), end.clone())
    };
    let stream = with_buffer(short_buffer)
        .or_else(|_| with_buffer(BufferSize::Default))
        .and_then(|stream| stream.play().map(|()| stream))
        .map_err(|error| error.to_string())?;
    log::info!("sound: {} Hz, {} channels", supported.sample_rate(), supported.channels());
    Ok((stream, feeder))
}

fn build_stream<T: SizedSample + FromSample<f32>>(
    device: &cpal::Device,
    config: StreamConfig,
    queue: Arc<Mutex<Queue>>,
    end: Sender<Signal>,
) -> Result<cpal::Stream, cpal::Error> {
    let channels = usize::from(config.channels);
    device.build_output_stream(
        config,
        move |output: &mut [T], _| fill(output, channels, &mut queue.lock()),
        move |error| match error.kind() {
            ErrorKind::Xrun | ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied => {
                log::debug!("sound: {error}");
            }
            _ => drop(end.send(Signal::Failed(error.to_string()))),
        },
        None,
    )
}

/// Answers one request of a device with any number of channels.
pub(super) fn fill<T: SizedSample + FromSample<f32>>(
    output: &mut [T],
    channels: usize,
    queue: &mut Queue,
) {
    queue.begin_request(output.len() / channels);
    for frame in output.chunks_exact_mut(channels) {
        // The resampler overshoots a loud edge, and a 24-bit sample past its end would wrap round.
        let [left, right] = queue.pop().map(|level| level.clamp(-1.0, LOUDEST));
        match frame {
            [first, second, rest @ ..] => {
                (*first, *second) = (T::from_sample(left), T::from_sample(right));
                rest.fill(T::EQUILIBRIUM);
            }
            mono => mono.fill(T::from_sample((left + right) / 2.0)),
        }
    }
}
