//! The whole path from the machine to a simulated device, on a simulated clock.

use std::f64::consts::TAU;
use std::sync::mpsc;

use cortland_front::Speakers;
use cortland_machine::sound::SAMPLE_RATE as SOURCE_RATE;
use cpal::{FromSample, SizedSample};

use super::Audio;
use super::device::{self, Event, Signal};
use super::feeder::Feeder;

const FRAME_SAMPLES: usize = 801;
const FRAME_SECONDS: f64 = FRAME_SAMPLES as f64 / SOURCE_RATE as f64;
const TONE_HZ: f64 = 220.0;
/// The tone's steepest step at half volume is 0.016; a click is many times that.
const CLICK: f32 = 0.03;

struct Device {
    rate: u32,
    request: usize,
    /// How much faster than it claims the device's clock runs.
    drift: f64,
}

const TYPICAL: Device = Device { rate: 48_000, request: 320, drift: 0.0 };

struct Heard {
    largest_step: f32,
    /// From the end of a frame's emulation until its last sample has left the device's buffer.
    worst_delay: f64,
    interruptions: u64,
    ends_loud: bool,
}

/// Plays a tone, with frame `n` delivered at `delivery(n)` seconds.
fn listen(device: &Device, frames: usize, delivery: impl Fn(usize) -> f64) -> Heard {
    let mut feeder = Feeder::new(SOURCE_RATE, device.rate).unwrap();
    let request_seconds = device.request as f64 / f64::from(device.rate) / (1.0 + device.drift);
    let (mut device_time, mut worst_delay, mut output) = (0.0, 0.0_f64, Vec::new());
    for frame in 0..frames {
        while device_time <= delivery(frame) {
            let mut request = vec![0.0_f32; device.request];
            device::fill(&mut request, 1, &mut feeder.queue.lock());
            output.extend(request);
            device_time += request_seconds;
        }
        let tone: Vec<_> = (frame * FRAME_SAMPLES..(frame + 1) * FRAME_SAMPLES)
            .map(|n| {
                [((n as f64 * TAU * TONE_HZ / f64::from(SOURCE_RATE)).sin() * 16384.0) as i16; 2]
            })
            .collect();
        feeder.feed(&tone, 1.0);
        if frame > frames / 2 {
            let in_device = device_time - delivery(frame) + request_seconds;
            worst_delay = worst_delay.max(feeder.queue.lock().delay().as_secs_f64() + in_device);
        }
    }
    Heard {
        largest_step: output.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max),
        worst_delay,
        interruptions: feeder.queue.lock().interruptions(),
        ends_loud: output.iter().rev().take(500).any(|sample| *sample > 0.45),
    }
}

fn on_time(frame: usize) -> f64 {
    frame as f64 * FRAME_SECONDS
}

fn assert_clean(heard: &Heard, interruptions: u64) {
    assert_eq!(heard.interruptions, interruptions);
    assert!(heard.largest_step < CLICK, "a click of {}", heard.largest_step);
    assert!(heard.worst_delay < 0.060, "{} s behind", heard.worst_delay);
    assert!(heard.ends_loud);
}

#[test]
fn drifting_devices_and_late_frames_cause_no_gap() {
    for (rate, request, drift) in [(48_000, 320, 0.001), (44_100, 294, -0.001), (96_000, 640, 0.0)]
    {
        let up_to_10_ms_late = |frame| on_time(frame) + (frame * 7 % 11) as f64 / 1000.0;
        let heard = listen(&Device { rate, request, drift }, 3000, up_to_10_ms_late);
        println!("{rate} Hz: at most {:.1} ms behind", heard.worst_delay * 1000.0);
        assert_clean(&heard, 0);
    }
}

#[test]
fn a_device_with_long_requests_gets_a_longer_queue() {
    let heard = listen(&Device { request: 2048, ..TYPICAL }, 1200, |frame| 1.0 + on_time(frame));
    assert!(heard.interruptions <= 1, "{} gaps", heard.interruptions);
    assert!(heard.largest_step < CLICK);
}

#[test]
fn a_host_that_is_often_late_stops_causing_gaps() {
    // Fifty times, three frames come together, 33 ms late.
    let late = |frame| on_time(if frame % 30 >= 28 { frame / 30 * 30 + 30 } else { frame });
    let heard = listen(&TYPICAL, 1500, late);
    assert!((1..15).contains(&heard.interruptions), "{} gaps", heard.interruptions);
    assert!(heard.largest_step < CLICK);
}

#[test]
fn a_pause_fades_out_and_in() {
    let paused = |frame| on_time(frame) + if frame > 100 { 1.0 } else { 0.0 };
    assert_clean(&listen(&TYPICAL, 300, paused), 1);
}

#[test]
fn a_burst_after_a_stall_leaves_no_lasting_delay() {
    let stalled = |frame| on_time(if (100..105).contains(&frame) { 105 } else { frame });
    let heard = listen(&TYPICAL, 1200, stalled);
    assert!(heard.interruptions > 0);
    assert_clean(&heard, heard.interruptions);
}

/// The last sample that a device of this format gets of a steady level.
fn settled<T: SizedSample + FromSample<f32>>(level: i16, gain: f32) -> T {
    let (mut feeder, mut output) =
        (Feeder::new(SOURCE_RATE, 48_000).unwrap(), [T::EQUILIBRIUM; 800]);
    for _ in 0..8 {
        feeder.feed(&[[level; 2]; FRAME_SAMPLES], gain);
        device::fill(&mut output, 1, &mut feeder.queue.lock());
    }
    output[799]
}

#[test]
fn unsigned_and_24_bit_samples_have_the_right_level_and_never_wrap() {
    assert_eq!(settled::<u8>(0, 1.0), 0x80);
    assert!(settled::<u16>(0x4000, 1.0).abs_diff(0xC000) <= 1);
    assert!(settled::<cpal::I24>(-0x4000, 1.0).inner().abs_diff(-0x40_0000) <= 2);
    assert_eq!(settled::<cpal::I24>(i16::MAX, 1.1).inner(), 0x7F_FF00);
    assert_eq!(settled::<cpal::U24>(i16::MAX, 1.1).inner(), 0xFF_FF00);
}

#[test]
fn the_first_sound_after_a_rest_waits_for_the_device() {
    let ((device, signals), (news, events)) = (mpsc::channel(), mpsc::channel());
    let mut audio = Audio::new(device, events);
    audio.rest();
    assert!(!audio.wake(false));
    assert!(matches!(Vec::from_iter(signals.try_iter())[..], [Signal::Rest, Signal::Resume]));

    let feeder = Feeder::new(SOURCE_RATE, TYPICAL.rate).unwrap();
    let queue = feeder.queue.clone();
    news.send(Event::Closed(String::new())).unwrap();
    news.send(Event::Opened(Box::new(feeder))).unwrap();
    assert!(audio.wake(true));
    audio.play(&[[8000; 2]; FRAME_SAMPLES], 1.0);
    assert!((0..4 * FRAME_SAMPLES).any(|_| queue.lock().pop()[0] > 0.2));
}
